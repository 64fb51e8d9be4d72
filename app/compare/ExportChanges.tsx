import { Download } from "lucide-react";
import { useEffect, useState } from "react";
import type { DiffJob } from "../../worker/query/index.ts";
import { type ExplorerConnection, openExplorer, WORKER_DIED } from "../query/explorer.ts";
import { saveOutput } from "../saving/saveOutput.ts";
import { Button } from "../ui/Button.tsx";
import { messageOf } from "../ui/errors.ts";
import { plural } from "../ui/format.ts";
import { toast } from "../ui/toast.tsx";

/** Compares once more, in a worker of its own that cancelling can end. */
export function ExportChanges({ job, name }: { job: DiffJob; name: string }) {
  const [running, setRunning] = useState<{ explorer: ExplorerConnection; isCancelled: boolean }>();
  useEffect(
    () => () => {
      if (!running) return;
      running.isCancelled = true;
      running.explorer.close();
    },
    [running],
  );

  async function save() {
    const run = { explorer: openExplorer(), isCancelled: false };
    setRunning(run);
    try {
      const result = await saveOutput(name, "text/csv", async (write) => {
        const report = await run.explorer.call((remote) => remote.saveChanges(job, write));
        if (!report && !run.isCancelled) throw new Error(WORKER_DIED);
        return report;
      });
      if (!result) return;
      const { report, saved } = result;
      toast(`Saved ${plural(report.rowCount, "row")} as ${saved.name}. ${saved.note ?? ""}`);
      saved.release();
    } catch (error) {
      toast(`The changes were not saved. ${messageOf(error)}`);
    } finally {
      setRunning((current) => (current === run ? undefined : current));
    }
  }

  return (
    <Button icon={Download} onClick={running ? () => setRunning(undefined) : save}>
      {running ? "Cancel export" : "Export changes"}
    </Button>
  );
}
