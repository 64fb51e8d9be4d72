import type { Snapshot } from "../../../parser/scanning.ts";
import type { Job } from "../../passes/job.ts";
import type { Pass } from "../../passes/pass.ts";
import type { ReadableDocument } from "../query-document.ts";
import type { Both } from "./api.ts";

/** One of the two documents. */
export interface Side {
  document: ReadableDocument;
  /** Reads on from a snapshot of an earlier pass, or else from the start. */
  resume(snapshot: Snapshot | undefined, pass: Pass, job: Job): Promise<void>;
  newJob(): Job;
}

export async function forBoth<Value>(
  make: (side: keyof Both<Value>) => Promise<Value>,
): Promise<Both<Value>> {
  return { old: await make("old"), new: await make("new") };
}
