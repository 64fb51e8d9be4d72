import { proxy } from "comlink";

/**
 * Makes a call that reports on its way. The reports come by a port of their own, so the last may arrive after
 * the result, which it must not undo. Such a report is dropped.
 */
export async function withUpdates<Update, Result>(
  onUpdate: (update: Update) => void,
  call: (listener: (update: Update) => void) => Promise<Result>,
): Promise<Result> {
  let hasEnded = false;
  try {
    return await call(
      proxy((update: Update) => {
        if (!hasEnded) onUpdate(update);
      }),
    );
  } finally {
    hasEnded = true;
  }
}
