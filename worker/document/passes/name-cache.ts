import type { Name } from "../../../parser/scan/names.ts";

const SLOT_COUNT = 2048;
/** A document may invent names without end, so at this many the cache starts again. */
const MAX_NAMES = SLOT_COUNT / 2;

interface Entry<Answer> {
  readonly name: Name;
  readonly uri: string;
  readonly answer: Answer;
}

/**
 * Remembers what a pass has worked out about each name. The scanner gives one object for every occurrence
 * of a name, with its hash, so a lookup is an array read and two comparisons of pointers.
 */
export class NameCache<Answer> {
  private readonly slots: (Entry<Answer> | undefined)[] = new Array(SLOT_COUNT).fill(undefined);
  private count = 0;

  constructor(private readonly workOut: (name: Name, uri: string) => Answer) {}

  get(name: Name, uri: string): Answer {
    const entry = this.slots[name.hash & (SLOT_COUNT - 1)];
    return entry !== undefined && entry.name === name && entry.uri === uri
      ? entry.answer
      : this.search(name, uri);
  }

  private search(name: Name, uri: string): Answer {
    const { slots } = this;
    if (this.count === MAX_NAMES) {
      slots.fill(undefined);
      this.count = 0;
    }
    let slot = name.hash & (SLOT_COUNT - 1);
    while (slots[slot] !== undefined && slots[slot]?.name !== name) slot = (slot + 1) & (SLOT_COUNT - 1);
    const known = slots[slot];
    if (known?.uri === uri) return known.answer;
    const answer = this.workOut(name, uri);
    if (!known) this.count++;
    slots[slot] = { name, uri, answer };
    return answer;
  }
}
