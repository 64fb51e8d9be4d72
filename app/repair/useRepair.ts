import { useEffect, useRef, useState } from "react";
import type { FixChoice, PassProgress, RepairOverview, RepairResult } from "../../worker/index.ts";
import { withUpdates } from "../connection/updates.ts";
import { type SavedFile, saveOutput } from "../saving/saveOutput.ts";
import { useDocument } from "../stores/document.ts";
import { messageOf } from "../ui/errors.ts";

export type RepairState =
  | { is: "planning" | "saving"; progress: PassProgress | null }
  | { is: "ready" }
  | { is: "saved"; saved: SavedFile; report: RepairResult }
  | { is: "failed"; message: string };

const cancel = () => void useDocument.getState().ask((inspector) => inspector.cancelRepair());

/** Finds the fixes while the dialog is open, and saves the copy. One that is stopped or fails touches no file. */
export function useRepair() {
  const [overview, setOverview] = useState<RepairOverview>();
  const [state, setState] = useState<RepairState>({ is: "planning", progress: null });
  const isOpen = useRef(false);

  useEffect(() => {
    const onProgress = (progress: PassProgress) => setState({ is: "planning", progress });
    withUpdates(onProgress, (listener) =>
      useDocument.getState().ask((inspector) => inspector.planRepair(listener)),
    )
      .then((found) => {
        if (!found) return;
        setOverview(found);
        setState({ is: "ready" });
      })
      .catch((error) => setState({ is: "failed", message: messageOf(error) }));
    isOpen.current = true;
    return () => {
      isOpen.current = false;
      cancel();
    };
  }, []);

  const saved = state.is === "saved" ? state.saved : undefined;
  // Until then, the user may ask to open the copy.
  useEffect(() => saved?.release, [saved]);

  async function save(fileName: string, skippedCodes: string[], choices: FixChoice[]): Promise<void> {
    setState({ is: "saving", progress: null });
    const onProgress = (progress: PassProgress) => setState({ is: "saving", progress });
    try {
      const outcome = await saveOutput(fileName, "application/xml", (write) =>
        withUpdates(onProgress, (listener) =>
          useDocument
            .getState()
            .ask((inspector) => inspector.saveRepair(skippedCodes, write, listener, choices)),
        ),
      );
      if (!isOpen.current) outcome?.saved.release();
      setState(outcome ? { is: "saved", ...outcome } : { is: "ready" });
    } catch (error) {
      setState({ is: "failed", message: messageOf(error) });
    }
  }

  return { overview, state, save, cancel };
}
