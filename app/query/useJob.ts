import type { Remote } from "comlink";
import { useEffect, useState } from "react";
import type { Explorer } from "../../worker/query/index.ts";
import { withUpdates } from "../connection/updates.ts";
import { messageOf } from "../ui/errors.ts";
import { type ExplorerConnection, WORKER_DIED } from "./explorer.ts";

export type Run<Update, Result> = (
  remote: Remote<Explorer>,
  onUpdate: (update: Update) => void,
) => Promise<Result>;

export interface JobState<Update, Result> {
  /** The latest, which in the end is the result. */
  update?: Update;
  result?: Result;
  failure?: string;
}

/** Runs a job of an explorer, and another in its place whenever the (memoised) function changes. */
export function useJob<Update, Result extends Update>(
  explorer: ExplorerConnection | undefined,
  run: Run<Update, Result> | undefined,
): JobState<Update, Result> {
  const [state, setState] = useState<JobState<Update, Result> & { run?: unknown; explorer?: unknown }>({});
  useEffect(() => {
    if (!explorer || !run) return;
    let isCurrent = true;
    function publish(next: JobState<Update, Result>) {
      if (isCurrent) setState({ ...next, run, explorer });
    }
    withUpdates(
      (update: Update) => publish({ update }),
      (onUpdate) => explorer.call((remote) => run(remote, onUpdate)),
    ).then(
      (result) => publish(result ? { update: result, result } : { failure: WORKER_DIED }),
      (error) => publish({ failure: messageOf(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [explorer, run]);
  return state.run === run && state.explorer === explorer ? state : {};
}
