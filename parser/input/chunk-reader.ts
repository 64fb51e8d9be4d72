import {
  type Chunk,
  type ChunkStream,
  isBuffer,
  type NodeStream,
  type StreamSource,
  toChunk,
} from "./source.ts";

type Next = IteratorResult<Chunk, unknown>;

interface Opened {
  next(): Next | Promise<Next>;
  cancel(hasEnded: boolean): unknown;
}

function openStream(stream: ChunkStream): Opened {
  // Not every browser can iterate a ReadableStream.
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<Next>,
    async cancel() {
      // A failure here would only repeat the one that `read` has thrown.
      await reader.cancel().catch(() => {});
      reader.releaseLock();
    },
  };
}

function openIterable(source: AsyncIterable<Chunk> | Iterable<Chunk>): Opened {
  const iterator =
    Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  const nodeStream = "destroy" in source && "pipe" in source ? (source as unknown as NodeStream) : undefined;
  // An error before the first read would end the process. That read throws it all the same.
  nodeStream?.on("error", () => {});
  return {
    next: () => iterator.next(),
    cancel(hasEnded) {
      if (hasEnded) return undefined;
      // The iterator of a Node stream lets go of it only between two reads.
      nodeStream?.destroy();
      return iterator.return?.();
    },
  };
}

function open(source: StreamSource): Opened {
  if (typeof source === "string" || ArrayBuffer.isView(source) || isBuffer(source))
    return openIterable([source as Chunk]);
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return openStream(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return openIterable(source);
    if ("bodyUsed" in source) return open(source.body ?? []);
    if (typeof source.stream === "function") return openStream(source.stream());
  }
  throw new TypeError("Expected a Blob, a ReadableStream or an async iterable.");
}

/** Reads a source of any kind. Unlike a generator, it can be closed before its first read and during one. */
export class ChunkReader {
  private readonly source: Opened;
  private readonly signal: AbortSignal | undefined;
  private readonly abort = () => void this.close(this.signal?.reason);
  private closed: { reason: unknown; finished: Promise<void> } | undefined = undefined;
  private interrupt: ((reason: unknown) => void) | undefined = undefined;
  private hasEnded = false;

  constructor(source: StreamSource, signal?: AbortSignal) {
    this.source = open(source);
    this.signal = signal;
    if (signal?.aborted) this.abort();
    else signal?.addEventListener("abort", this.abort);
  }

  /** Undefined at the end. */
  async read(): Promise<Chunk | undefined> {
    this.throwIfClosed();
    const next = await this.wait(this.source.next());
    this.throwIfClosed();
    this.hasEnded = Boolean(next.done);
    // A missing value must be refused as a chunk, and not pass for the end.
    return next.done ? undefined : toChunk(next.value ?? (null as never));
  }

  /** Waits for `work`, unless the reader is closed first. `Promise.race` would keep every chunk alive. */
  wait<Result>(work: Result | PromiseLike<Result>): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      Promise.resolve(work).then(resolve, reject);
      this.interrupt = reject;
      this.throwIfClosed();
    }).finally(() => {
      this.interrupt = undefined;
    });
  }

  throwIfClosed(): void {
    if (this.closed) throw this.closed.reason;
  }

  /** Cancels the source. A waiting read, and every later one, fails with `reason`. */
  close(reason?: unknown): Promise<void> {
    if (!this.closed) {
      this.signal?.removeEventListener("abort", this.abort);
      const cancelled = this.cancel();
      // A generator that is waiting for something cannot finish before that comes, which may be never.
      this.closed = { reason, finished: this.interrupt ? Promise.resolve() : cancelled };
      this.interrupt?.(reason);
    }
    return this.closed.finished;
  }

  private async cancel(): Promise<void> {
    try {
      await this.source.cancel(this.hasEnded);
    } catch {
      // What ended the reading matters more than a source's failure to tidy up.
    }
  }
}

/** Leaving the loop early cancels the stream. */
export async function* chunksOf(source: StreamSource): AsyncGenerator<Chunk> {
  const reader = new ChunkReader(source);
  try {
    for (let chunk = await reader.read(); chunk !== undefined; chunk = await reader.read()) yield chunk;
  } finally {
    await reader.close();
  }
}
