import type { Position } from "../../parser/problems.ts";
import { detached } from "../../parser/text.ts";
import type { Source } from "../api/problems.ts";
import { Hash } from "../common/hash.ts";
import type { FeedElement } from "./element.ts";
import { HashSet } from "./hash-set.ts";

/** Where a value first stood is remembered for this many; after that, only that it did. */
const MAX_PLACES = 10_000;
const MAX_PLACED_UNITS = 512;

const hash = new Hash();

type RepeatCode = "feed-duplicate-value" | "feed-repeated-item" | "podcast-duplicate-enclosure";

/**
 * A check that reports an element whose text, or attribute, it has been shown before. Its second argument
 * is for a value that has several spellings.
 */
export function unique(code: RepeatCode, attributeName?: string, source?: Source) {
  const seen = new HashSet();
  const places = new Map<string, Position>();
  return (element: FeedElement, spelling?: string): void => {
    const given = spelling ?? (attributeName ? element.attribute(attributeName) : undefined);
    const value = attributeName ? given : (given ?? element.value);
    if (!value || element.isDamaged) return;
    if (!seen.add(given ?? element.hashValue(hash.reset()))) {
      const at = places.get(value);
      element.report({ code, source, related: at && [{ at, label: "first used" }] }, attributeName);
    } else if (places.size < MAX_PLACES && value.length <= MAX_PLACED_UNITS) {
      places.set(detached(value), element.position);
    }
  };
}
