import { HAS_REFERENCE, type Tape } from "../../../parser/scanning.ts";
import { expandBuiltInReferences } from "../../../parser/text.ts";

type Take = (piece: string) => void;

/**
 * Cuts a text as Expat does: each reference and each line end is a piece of its own. `text` has its references
 * replaced already, so the tape says where they were. The replacement text of an entity is cut only at line ends.
 */
export function splitAtReferences(text: string, tape: Tape, at: number, take: Take): void {
  const flags = tape.flagsAt(at);
  let rest = text;
  if (flags & HAS_REFERENCE && tape.entityName === null) {
    const written = tape.strings.content(tape.startAt(at), tape.endAt(at), flags & ~HAS_REFERENCE);
    let done = 0;
    for (let start = written.indexOf("&"); start >= 0; start = written.indexOf("&", done)) {
      splitAtLineEnds(written.slice(done, start), take);
      done = written.indexOf(";", start) + 1;
      take(expandBuiltInReferences(written.slice(start, done)));
    }
    rest = written.slice(done);
  }
  splitAtLineEnds(rest, take);
}

function splitAtLineEnds(text: string, take: Take): void {
  let done = 0;
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", done)) {
    if (end > done) take(text.slice(done, end));
    take("\n");
    done = end + 1;
  }
  if (done < text.length) take(text.slice(done));
}
