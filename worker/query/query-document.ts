import { type ScanSettings, type Snapshot, TapeReader } from "../../parser/scanning.ts";
import type { ByteSource, Chunks } from "../api/bytes.ts";
import type { QueryInput } from "../api/opening.ts";
import { sourceOf } from "../input/byte-source.ts";
import { piecesOf } from "../input/chunks.ts";
import { Companions } from "../input/companions.ts";
import { scanSettings } from "../input/scan-settings.ts";
import { Job } from "../passes/job.ts";
import type { Pass } from "../passes/pass.ts";
import { laterScan, newScanner } from "../passes/scan.ts";
import { Lookahead } from "./lookahead.ts";

/** Each update redraws a list and hundreds of ticks, and a count is no easier to read for more of them. */
export const QUERY_PACE = { reportGapMs: 200 };

const SLICE_BYTES = 256 * 1024;

export interface QueryPass extends Pass {
  /** Awaited before the scanner gets the bytes up to this offset. Undefined unless the pass reads the source itself. */
  readAhead?(endByteOffset: number): Promise<void> | undefined;
}

async function* withReadAhead(pass: QueryPass, chunks: Chunks, firstByteOffset: number): Chunks {
  let byteOffset = firstByteOffset;
  await pass.readAhead?.(byteOffset);
  for await (const chunk of chunks) {
    byteOffset += chunk.length;
    await pass.readAhead?.(byteOffset);
    yield chunk;
  }
}

/** For a reading that may not go far, so it starts with little, and in small batches. */
export async function* slices(utf8: ByteSource, firstByteOffset: number): Chunks {
  const secondByteOffset = firstByteOffset + SLICE_BYTES / 4;
  yield* piecesOf(await utf8.read(firstByteOffset, secondByteOffset), SLICE_BYTES / 16);
  for (let start = secondByteOffset; start < utf8.size; start += SLICE_BYTES)
    yield await utf8.read(start, start + SLICE_BYTES);
}

/** A document that passes read from its start: the page's `QueryDocument`, or a command's `StreamedDocument`. */
export interface ReadableDocument {
  readonly input: Pick<QueryInput, "prefixes" | "isWhole">;
  /** For a pass that needs the reader before it starts. Its scanner is fed directly, since the text is UTF-8. */
  newReader(): TapeReader;
  run(pass: Pass, job: Job, reader?: TapeReader): Promise<void>;
}

/** The inspector's document, read again so that every event has the number that it has in the log. */
export class QueryDocument implements ReadableDocument {
  readonly utf8: ByteSource;
  private readonly settings: ScanSettings;
  private readonly decision;
  /** Of the latest scan whose pass reads ahead. */
  private lookahead: Lookahead | undefined;

  private constructor(
    readonly input: QueryInput,
    companions: Companions,
  ) {
    const source = sourceOf(input.utf8);
    this.utf8 = {
      size: source.size,
      chunks: (start, end) => source.chunks(start, end),
      read: async (start, end) => this.lookahead?.read(start, end) ?? source.read(start, end),
    };
    this.decision = { name: input.encoding, fault: input.encodingFault, damage: input.damage };
    this.settings = { ...scanSettings(input.name, input.options, companions), plan: input.plan };
  }

  static async open(input: QueryInput): Promise<QueryDocument> {
    return new QueryDocument(input, await Companions.load(input.companions));
  }

  newReader(): TapeReader {
    const reader = new TapeReader(this.settings);
    reader.scanner.setEncoding(this.decision);
    return reader;
  }

  run(pass: QueryPass, job: Job, reader = this.newReader()): Promise<void> {
    const scan = laterScan(reader.scanner, this.utf8, this.input);
    if (!pass.readAhead?.(0)) return job.run(scan, [pass]);
    this.lookahead = new Lookahead();
    return job.run({ ...scan, chunks: withReadAhead(pass, this.lookahead.chunksOf(this.utf8), 0) }, [pass]);
  }

  /** Reads a short way on from a snapshot of an earlier pass. */
  resume(snapshot: Snapshot | undefined, pass: QueryPass, job = new Job()): Promise<void> {
    const scan = laterScan(newScanner(this.settings, this.decision, snapshot), this.utf8, this.input);
    const start = snapshot?.position.byteOffset ?? 0;
    return job.run({ ...scan, chunks: withReadAhead(pass, slices(this.utf8, start), start) }, [pass]);
  }
}
