/** A document or an external entity, as bytes or as text. */
export interface InputSource {
  bytes?: Uint8Array;
  text?: string;
  systemId?: string | null;
  publicId?: string | null;
  /** Overrides what `bytes` say about their own encoding. */
  encoding?: string | null;
}

/** A whole document. A string is XML text, never an address. */
export type Source = InputSource | Uint8Array | ArrayBuffer | string;

export type Chunk = Uint8Array | string;

/** Sockets, and the file handles of Node 20, give an `ArrayBuffer`. Whatever is not bytes is left to be refused. */
export function toChunk(chunk: Chunk | ArrayBuffer): Chunk {
  if (typeof chunk === "string" || chunk instanceof Uint8Array) return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  return isBuffer(chunk) ? new Uint8Array(chunk) : chunk;
}

export function toInputSource(source: Source): InputSource {
  if (typeof source === "string") return { text: source };
  if (ArrayBuffer.isView(source) || isBuffer(source)) return { bytes: toChunk(source) as Uint8Array };
  if (typeof source?.text === "string" || ArrayBuffer.isView(source?.bytes)) return source;
  throw new TypeError(
    "Expected XML text, a Uint8Array, or an object with `text` or `bytes`. For a Blob or a stream, use parseStream.",
  );
}

export interface ChunkStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export interface NodeStream {
  on(event: "error", listener: () => void): void;
  destroy(): void;
}

/** A `Blob` or `File`, a `Response`, a `ReadableStream`, or any iterable of bytes or strings, such as a Node stream. */
export type StreamSource =
  | { stream(): ChunkStream }
  | { body: ChunkStream | AsyncIterable<Chunk> | null; bodyUsed: boolean }
  | ChunkStream
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | Uint8Array
  | ArrayBuffer;

/** Also true of one from another frame or from a test runner's context, which `instanceof` would refuse. */
export const isBuffer = (source: unknown): source is ArrayBuffer =>
  Object.prototype.toString.call(source) === "[object ArrayBuffer]";

const STREAM_KEYS = [Symbol.iterator, Symbol.asyncIterator, "getReader", "stream", "bodyUsed"];

export function isStream(source: Source | StreamSource): source is StreamSource & object {
  if (typeof source !== "object" || source === null || ArrayBuffer.isView(source)) return false;
  return STREAM_KEYS.some((key) => key in source);
}
