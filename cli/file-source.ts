import { statSync } from "node:fs";
import { open } from "node:fs/promises";
import { type ByteSource, type Chunks, DocumentError } from "../worker/command-line.ts";
import { reasonOf } from "./system-error.ts";

const READ_BYTES = 1 << 20;

export async function* streamedChunks(openStream: () => Chunks): Chunks {
  try {
    yield* openStream();
  } catch (error) {
    throw new DocumentError("unreadable", `${reasonOf(error)}.`);
  }
}

/** Reads into two buffers in turn, the next while the last is in use. Fresh ones would each have to be paged in. */
async function* chunksOfFile(path: string, start: number, end: number): Chunks {
  if (start >= end) return;
  const buffers = [0, 1].map(() => new Uint8Array(Math.min(READ_BYTES, end - start)));
  const file = await open(path);
  const readAt = (at: number) => {
    const [buffer] = buffers.reverse();
    const reading = file.read(buffer, 0, Math.min(buffer.length, end - at), at);
    // It fails when it is awaited, or not at all if the reader has left.
    reading.catch(() => {});
    return reading;
  };
  try {
    for (let at = start, next = readAt(at); at < end; ) {
      const { buffer, bytesRead } = await next;
      if (bytesRead === 0) return;
      at += bytesRead;
      if (at < end) next = readAt(at);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** A regular file. Node's `openAsBlob` would not do, since it takes sizes modulo 4 GiB. */
export function fileSource(path: string, size = statSync(path).size): ByteSource {
  const chunks = (start = 0, end = size) =>
    streamedChunks(() => chunksOfFile(path, start, Math.min(end, size)));
  async function read(start: number, end: number) {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    let length = 0;
    for await (const chunk of chunks(start, end)) {
      bytes.set(chunk, length);
      length += chunk.length;
    }
    return bytes.subarray(0, length);
  }
  return { size, chunks, read };
}
