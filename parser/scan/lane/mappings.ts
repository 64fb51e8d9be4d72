import { Kind } from "../../events/kinds.ts";
import { EVENT_CELLS } from "../../events/tape-layout.ts";
import { startsWith } from "../../text/bytes.ts";
import { decodeUtf8 } from "../../text/utf8.ts";
import type { Prefix } from "../names/names.ts";
import type { Tape } from "../tape/tape.ts";
import { MAPPING_URI_END, MAPPING_URI_START } from "../wasm/layout.ts";

/** The scanner's namespace scope. `event` is the index on the tape from which a change counts. */
export interface Scope {
  readonly tape: Tape;
  declarePrefix(prefix: Prefix, uri: string, event: number): void;
  undeclarePrefix(event: number): unknown;
}

/** Makes the namespace declarations that a run has passed, and completes their events. */
export class Mappings {
  /** Records repeat their declarations, and comparing one costs less than decoding it. */
  private readonly latestUris = new WeakMap<Prefix, string>();

  replay(scope: Scope, firstEvent: number): void {
    const { tape } = scope;
    tape.attributes.hasDeclarations = true;
    for (let event = firstEvent; event < tape.length; event++) {
      const kind = tape.kindAt(event);
      if (kind !== Kind.StartPrefixMapping && kind !== Kind.EndPrefixMapping) continue;
      const prefix = tape.nameAt(event).declares as Prefix;
      if (kind === Kind.StartPrefixMapping) {
        const uri = this.uriAt(tape, event, prefix);
        scope.declarePrefix(prefix, uri, event);
        tape.setDetails(event, { prefix: prefix.text, uri });
      } else {
        scope.undeclarePrefix(event);
        tape.setDetails(event, { prefix: prefix.text });
      }
    }
  }

  private uriAt({ cells, input }: Tape, event: number, prefix: Prefix): string {
    const start = cells[event * EVENT_CELLS + MAPPING_URI_START];
    const end = cells[event * EVENT_CELLS + MAPPING_URI_END];
    const latest = this.latestUris.get(prefix);
    if (latest?.length === end - start && startsWith(input.bytes, start, latest)) return latest;
    const uri = decodeUtf8(input.bytes, start, end);
    if (uri.length === end - start) this.latestUris.set(prefix, uri);
    return uri;
  }
}
