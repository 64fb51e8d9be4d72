import { useRef } from "react";

type RowId = number | string;

/**
 * Gives a React key for each row. A row keeps its key while it stays in view. After a jump, when none has
 * stayed, the new rows take over the elements of the old, which saves about a fifth of the jump's work. The
 * selected row does not, since a screen reader speaks only when the active element is another.
 */
export function useRowKeys(ids: RowId[], selectedId?: RowId): number[] {
  const known = useRef({ keyById: new Map<RowId, number>(), keyCount: 0 }).current;
  const hasJumped = known.keyById.size > 0 && !ids.some((id) => known.keyById.has(id));
  // A selection of text would stay on the elements, and so pass to other text.
  const spareKeys = hasJumped && getSelection()?.type !== "Range" ? [...known.keyById.values()] : [];
  const keys = ids.map(
    (id, index) =>
      known.keyById.get(id) ?? (id === selectedId ? undefined : spareKeys.at(index)) ?? known.keyCount++,
  );
  known.keyById = new Map(ids.map((id, index) => [id, keys[index]]));
  return keys;
}
