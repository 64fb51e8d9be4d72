import { create } from "zustand";
import type { SandboxRunner, Setup } from "../../../worker/playground/index.ts";
import { untilDocument, useDocument } from "../../stores/document.ts";
import { optionsFor } from "../../stores/settings.ts";
import { messageOf } from "../../ui/errors.ts";
import { noteHandlerRun, useHandlers } from "../handlers/store.ts";
import { discardSandbox } from "../sandbox/frame.ts";
import { sandboxRunner } from "../sandbox/runner.ts";

interface ActivityState {
  /** What the sandbox is doing, such as "Running"; null when it is idle. */
  label: string | null;
  /** How much of the document the job under way has read. */
  fraction: number;
  /** Why the last activity broke off, when that was not the user's wish or the handler's exception. */
  failure: string | null;
}

export const useActivity = create<ActivityState>(() => ({ label: null, fraction: 0, failure: null }));

let underWay = new AbortController();
/** The parse that the activity's event numbers belong to; null while it waits for one. */
let parseIdInUse: number | null = null;

/** Does one thing in the sandbox, in place of whatever it was doing. */
export async function runActivity(
  label: string,
  work: (runJob: SandboxRunner, cancel: () => void) => Promise<void>,
): Promise<void> {
  underWay.abort();
  underWay = new AbortController();
  const { signal } = underWay;
  parseIdInUse = null;
  noteHandlerRun();
  useActivity.setState({ label, fraction: 0, failure: null });
  try {
    await work(withProgress(sandboxRunner(signal)), () => signal.aborted || cancelActivity());
  } catch (error) {
    if (!signal.aborted) useActivity.setState({ failure: messageOf(error) });
  }
  if (!signal.aborted) useActivity.setState({ label: null });
}

function withProgress(runJob: SandboxRunner): SandboxRunner {
  return (job, onReport) =>
    runJob(job, (report) => {
      const totalBytes = Math.max(1, job.setup.input.utf8.size);
      if (report.type === "progress")
        useActivity.setState({ fraction: Math.min(1, report.bytesRead / totalBytes) });
      onReport?.(report);
    });
}

export function cancelActivity(): void {
  underWay.abort();
  useActivity.setState({ label: null, failure: null });
}

/** For the Stop button: the code may be stuck, so its frame goes too. */
export function stopActivity(): void {
  cancelActivity();
  discardSandbox();
}

/** The code in the editor with the open document, once that is ready. */
export async function currentSetup(startTime: number): Promise<Setup> {
  const { signal } = underWay;
  for (;;) {
    const { ask, failure, parseId } = useDocument.getState();
    const input = await ask((inspector) => inspector.sandboxInput());
    signal.throwIfAborted();
    if (input) {
      parseIdInUse = parseId;
      const { current, splitting } = useHandlers.getState();
      const validate = optionsFor().validation;
      return { code: current.code, input, validate, splitting, startTime };
    }
    if (failure) throw new Error(`There is no document to read. ${failure.message}`);
    if (useDocument.getState().ask === ask && !useDocument.getState().failure) await untilDocument();
  }
}

/** An activity that still waits for the document has no event numbers to lose. */
export function cancelOutdatedActivity(): void {
  if (parseIdInUse !== null) cancelActivity();
}
