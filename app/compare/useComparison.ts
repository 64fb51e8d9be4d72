import { proxy } from "comlink";
import { useEffect, useState } from "react";
import type { PassProgress } from "../../worker/index.ts";
import type { DiffJob, DiffListing } from "../../worker/query/index.ts";
import { type ExplorerConnection, openExplorer, WORKER_DIED } from "../query/explorer.ts";
import { messageOf } from "../ui/errors.ts";

interface ComparisonState {
  progress?: PassProgress;
  listing?: DiffListing;
  explorer?: ExplorerConnection;
  failure?: string;
}

/** Runs each (memoised) job in a worker of its own, which stays to read the changes that are on view. */
export function useComparison(job: DiffJob | undefined): ComparisonState {
  const [state, setState] = useState<ComparisonState & { job?: DiffJob }>({});
  useEffect(() => {
    if (!job) return;
    let isCurrent = true;
    const publish = (next: ComparisonState) => void (isCurrent && setState({ ...next, job }));
    // Progress comes by a channel of its own, so the last of it can arrive after the result.
    const finish = (last: ComparisonState) => {
      publish(last);
      isCurrent = false;
    };
    const onProgress = proxy((progress: PassProgress) => publish({ progress }));
    const explorer = openExplorer();
    explorer
      .call((remote) => remote.compare(job, onProgress))
      .then(
        (listing) => finish(listing ? { listing, explorer } : { failure: WORKER_DIED }),
        (error) => {
          finish({ failure: messageOf(error) });
          explorer.close();
        },
      );
    return () => {
      isCurrent = false;
      explorer.close();
    };
  }, [job]);
  return state.job === job ? state : {};
}
