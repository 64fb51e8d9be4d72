import { ChunkReader } from "../input/chunk-reader.ts";
import { type Chunk, isStream, type Source, type StreamSource, toInputSource } from "../input/source.ts";
import type { SourceInfo } from "../sax/reader-options.ts";
import { BLOCK_BYTES } from "../scan/buffer/document-window.ts";
import { RecordBuilder, type RecordOptions } from "./record-builder.ts";

export interface RecordStreamOptions extends RecordOptions, SourceInfo {
  /** Ends the loop with the signal's reason, and cancels the source. */
  signal?: AbortSignal;
}

/** Only the document knows its shape, as with `JSON.parse`. Pass a type argument to say what you expect. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would need a cast for every field.
type Unchecked = any;

/** Reads a document that fits in memory. The result has one key, the name of the root. */
export function toObject<Result = Unchecked>(source: Source, options: RecordOptions = {}): Result {
  const builder = new RecordBuilder(undefined, options);
  builder.parse(source);
  return builder.finished[0] as Result;
}

/** Gives each element that `path` matches as a plain value. It reads on only when the next is asked for. */
export function records<Result = Unchecked>(
  source: Source | StreamSource,
  path: string,
  options: RecordStreamOptions = {},
): AsyncGenerator<Result, void> {
  const { chunks, ...own } = opened(source);
  const {
    signal,
    systemId = own.systemId,
    publicId = own.publicId,
    encoding = own.encoding,
    ...rest
  } = options;
  const input = new ChunkReader(chunks, signal);
  const iterator = read<Result>(input, path, rest, { systemId, publicId, encoding });
  // A generator that has not started does not run its `finally`.
  const leave = iterator.return.bind(iterator);
  iterator.return = (value) => leave(value).finally(() => input.close());
  return iterator;
}

async function* read<Result>(
  input: ChunkReader,
  path: string,
  options: RecordOptions,
  info: SourceInfo,
): AsyncGenerator<Result, void> {
  try {
    if (typeof path !== "string")
      throw new TypeError('records needs the name or path of a record, such as "item".');
    const builder = new RecordBuilder(path, options);
    for await (const block of blocksOf(input)) {
      let failure: { cause: unknown } | undefined;
      try {
        if (block === undefined) builder.close();
        else builder.write(block, info);
      } catch (cause) {
        failure = { cause };
      }
      // The records before a fault are whole, and which of them arrive must not depend on the blocks.
      for (const record of builder.finished.splice(0)) {
        input.throwIfClosed();
        yield record as Result;
      }
      if (failure) throw failure.cause;
    }
  } finally {
    await input.close();
  }
}

function opened(source: Source | StreamSource): SourceInfo & { chunks: StreamSource } {
  if (isStream(source)) return { chunks: source };
  const { text, bytes, ...info } = toInputSource(source);
  return { ...info, chunks: [text ?? (bytes as Uint8Array)] };
}

/** Cuts large chunks, so that few records wait at a time. Undefined comes last. */
async function* blocksOf(input: ChunkReader): AsyncGenerator<Chunk | undefined> {
  for (let chunk = await input.read(); chunk !== undefined; chunk = await input.read()) {
    if (!(chunk?.length > BLOCK_BYTES)) yield chunk;
    else
      for (let start = 0; start < chunk.length; start += BLOCK_BYTES) {
        const end = start + BLOCK_BYTES;
        yield typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end);
      }
  }
  yield undefined;
}
