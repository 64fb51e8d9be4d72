import { htmlEntity } from "../recovery/html.ts";
import { MendingRecovery } from "../recovery/recovery.ts";
import type { ScanSettings } from "../scan/options.ts";
import { type Extensions, Scanner } from "../scan/scanner.ts";
import type { Snapshot } from "../scan/snapshot.ts";
import { TapeReader } from "../scan/tape-reader.ts";
import { UnwrappingDecoder } from "../unwrapping/unwrapping-decoder.ts";
import { Validator } from "../validation/validator.ts";
import { EarlyDecoder } from "./early-decoder.ts";

/** Recovery, the entities of HTML, and validation against the DTD. */
export const EXTENSIONS: Extensions = {
  createRecovery: (state) => new MendingRecovery(state),
  createDecoder: (encoding, readsText, isEarly) =>
    new (isEarly ? EarlyDecoder : UnwrappingDecoder)(encoding, readsText),
  // The DTDs of RSS 0.91, XHTML and DocBook declare HTML's entities, and are rarely at hand.
  assumedEntityText: htmlEntity,
  createValidator: (entities, tape) => new Validator(entities, tape),
};

export class FullScanner extends Scanner {
  constructor(settings?: ScanSettings, snapshot?: Snapshot) {
    super(settings, snapshot, EXTENSIONS);
  }
}

export class FullTapeReader extends TapeReader {
  constructor(settings?: ScanSettings, encoding?: string | null) {
    super(settings, encoding, EXTENSIONS);
  }
}
