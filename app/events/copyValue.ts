import { type AttributeChoice, MAX_COPY_BYTES } from "../../worker/index.ts";
import { useCursor } from "../stores/cursor.ts";
import { useDocument } from "../stores/document.ts";
import { copyWhenReady } from "../ui/clipboard.ts";
import { formatMebibytes } from "../ui/format.ts";

/** How much of a value is shown at first, in UTF-16 units. The browser lays out this much within a few frames. */
export const FIRST_LENGTH = 200_000;

/** Copies the value at a place, or else at the cursor. Call it in the click or key press itself. */
export function copyValue(
  { event, focus }: { event: number; focus: AttributeChoice } = useCursor.getState(),
): void {
  void copyWhenReady(
    useDocument.getState().ask(async (inspector) => {
      const value = await inspector.value({ element: event, attribute: focus, maxLength: FIRST_LENGTH });
      if (!value) return undefined;
      const { text, cut } = value.isWhole
        ? { ...value, cut: false }
        : await inspector.copyValue(value.target);
      if (cut)
        return {
          what: `only the first ${formatMebibytes(MAX_COPY_BYTES)}. Save gives the whole value`,
          text,
        };
      return { what: value.isUnfinished ? "as much of the value as has been read" : "the value", text };
    }),
  );
}
