import { expandAttributeValue } from "../../dtd/attribute-value.ts";
import { writtenLength } from "../../dtd/model.ts";
import { DEFAULTED, HAS_ENTITY, HAS_RETURN } from "../../events/tape-layout.ts";
import { decodeUtf8 } from "../../text/utf8.ts";
import { normaliseLineEnds } from "../../text/values.ts";
import type { Name } from "../names/names.ts";
import { guarded } from "./entities.ts";
import { FAILED, type ScanState } from "./state.ts";

// Defaults and entities can multiply a block a hundredfold; a batch ends when it holds this many slots.
const BATCH_SLOTS = 32 * 1024;

/** Expands the entities in a scanned tag's values, and adds the attributes that the DTD defaults. */
export function applyDtd(
  state: ScanState,
  element: Name,
  firstSlot: number,
  start: number,
  end: number,
): number {
  const attributes = state.tape.attributes.selectFrom(firstSlot, element.elementType);
  for (let index = 0; index < attributes.length; index++) {
    if (attributes.flags(index) & HAS_ENTITY && expandValue(state, index, end) === FAILED) return FAILED;
  }
  const addedBytes = element.defaultNames ? addDefaults(state, element, element.defaultNames, start) : 0;
  if (attributes.length > state.limits.maxAttributes) return state.exceed(start, "maxAttributes");
  if (attributes.slotCount > BATCH_SLOTS) state.endBatch();
  state.noteReadTo(end);
  return state.entities.allows(addedBytes) ? end : state.exceed(start, "maxExpansionRatio");
}

function expandValue(state: ScanState, index: number, tagEnd: number): number {
  const { attributes } = state.tape;
  const valueStart = attributes.valueStart(index);
  const raw = decodeUtf8(state.bytes, valueStart, attributes.valueEnd(index));
  const text = attributes.flags(index) & HAS_RETURN ? normaliseLineEnds(raw, state.xml11) : raw;
  return guarded(state, valueStart, tagEnd, (invalid) => {
    const name = attributes.name(index).qName;
    const skipped: string[] = [];
    const value = expandAttributeValue(text, { entities: state.entities, name, invalid, skipped });
    attributes.setValue(index, value, skipped);
  });
}

/** XML 1.0 §3.3.2. Returns about how many bytes the defaults would take if written out. */
function addDefaults(state: ScanState, element: Name, names: Name[], tagStart: number): number {
  const { attributes } = state.tape;
  const defaults = element.elementType?.defaults ?? [];
  // A tag without attributes has no serial of its own yet.
  if (attributes.length === 0) state.names.tagSerial++;
  let addedBytes = 0;
  for (let index = 0; index < defaults.length; index++) {
    const { name, defaultValue, skipped } = defaults[index];
    names[index] ??= state.names.internText(name);
    if (names[index].seenInTag === state.names.tagSerial) continue;
    attributes.add(names[index], DEFAULTED, tagStart, tagStart, tagStart);
    attributes.setValue(attributes.length++, defaultValue, skipped);
    addedBytes += writtenLength(defaults[index]);
  }
  return addedBytes;
}
