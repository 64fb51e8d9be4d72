import { useEffect, useRef, useState } from "react";
import type { PassProgress } from "../../worker/index.ts";
import type { ExportReport, ExportRequest } from "../../worker/query/index.ts";
import { withUpdates } from "../connection/updates.ts";
import { type ExplorerConnection, WORKER_DIED } from "../query/explorer.ts";
import { saveOutput } from "../saving/saveOutput.ts";
import { messageOf } from "../ui/errors.ts";

export interface ExportFile {
  name: string;
  mediaType: string;
  /** What `ExportReport.count` counts. */
  unit: string;
  request: ExportRequest;
}

export type Saving =
  | { is: "idle" | "cancelled" }
  | { is: "running"; progress: PassProgress | null }
  | { is: "saved"; file: ExportFile; report: ExportReport; note: string | null }
  | { is: "failed"; message: string };

/** Runs an export into a file. One that is stopped or fails touches no file. */
export function useSaving() {
  const [saving, setSaving] = useState<Saving>({ is: "idle" });
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  async function save(file: ExportFile, explorer: ExplorerConnection): Promise<void> {
    running.current = new AbortController();
    const { signal } = running.current;
    const publish = (next: Saving) => void (signal.aborted || setSaving(next));
    signal.addEventListener("abort", () => {
      void explorer.call((remote) => remote.cancel());
      setSaving({ is: "cancelled" });
    });
    publish({ is: "running", progress: null });
    try {
      const onProgress = (progress: PassProgress) => publish({ is: "running", progress });
      const outcome = await saveOutput(file.name, file.mediaType, async (write) => {
        if (signal.aborted) return null;
        const report = await withUpdates(onProgress, (listener) =>
          explorer.call((remote) => remote.save(file.request, write, listener)),
        );
        if (signal.aborted) return null;
        if (!report?.isComplete) throw new Error(WORKER_DIED);
        // From here on there is nothing left to cancel.
        running.current = null;
        return report;
      });
      outcome?.saved.release();
      publish(
        outcome
          ? { is: "saved", file, report: outcome.report, note: outcome.saved.note }
          : { is: "cancelled" },
      );
    } catch (error) {
      publish({ is: "failed", message: messageOf(error) });
    }
    if (running.current?.signal === signal) running.current = null;
  }

  return { saving, save, stop: () => running.current?.abort(), reset: () => setSaving({ is: "idle" }) };
}
