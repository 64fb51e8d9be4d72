import type { ByteSource, Chunks, DocumentFile } from "../api/bytes.ts";
import { closed, DocumentError, failureOf } from "../api/failure.ts";
import { DEFAULT_OPTIONS, type OpenRequest, type ParseOptions, type ZipMember } from "../api/opening.ts";
import { servedEncoding } from "../feeds/http.ts";
import { sourceOf } from "../input/byte-source.ts";
import { discard } from "../input/chunks.ts";
import { type DocumentText, type OpenOptions, openText } from "../input/open-text.ts";
import type { PartStore } from "../input/staging/part-store.ts";
import type { StagedFile } from "../input/staging/staged-file.ts";
import { Staging } from "../input/staging/staging.ts";

/** The file that the user gave, and whatever has to be staged to read its text at random. */
export class GivenFile {
  /** How far into the file it has read, from 0 to 1. */
  fractionRead = 0;
  private readonly source: ByteSource;
  private readonly staging: Staging;
  private convertedText: StagedFile | undefined;
  private wholeBlob: Promise<Blob> | undefined;
  /** There from the moment that all of the text is known to be readable, or has been asked for. */
  private whole: Promise<ByteSource> | undefined;
  private readonly options: ParseOptions;
  private holders = 1;

  constructor(
    private readonly request: OpenRequest,
    store?: PartStore,
  ) {
    this.options = { ...DEFAULT_OPTIONS, ...request.options, ...request.reading };
    this.source = sourceOf(request.file);
    this.staging = new Staging(store);
  }

  /** The first reading. A text that is not the file's own bytes is staged as it goes by. */
  async open(): Promise<{ text: DocumentText; utf8: ByteSource } | ZipMember[]> {
    const { http } = this.request;
    let text = await this.read({ refusesNonText: true });
    if (Array.isArray(text)) return text;
    const encoding = http && servedEncoding(http, text.decision);
    if (encoding) {
      await discard(text.chunks);
      text = await this.readAgain({ encoding });
    }
    if (!text.converted) {
      this.whole ??= Promise.resolve(this.source);
      return { text, utf8: this.source };
    }
    this.convertedText = this.staging.newFile();
    return {
      text: { ...text, chunks: this.copiedTo(this.convertedText, text.chunks) },
      utf8: this.convertedText,
    };
  }

  get stage(): Staging["stage"] {
    return this.staging.stage;
  }

  /** All of the text. One that the first pass has not staged to its end is staged now. */
  wholeText(): Promise<ByteSource> {
    this.whole ??= this.stageWhole().catch((error) => {
      this.whole = undefined;
      throw error;
    });
    return this.whole;
  }

  /** Keeps what is staged until `close` has been called once more. */
  hold(): GivenFile {
    this.holders++;
    return this;
  }

  /** By now an archive has its member chosen, or needs no choice. */
  async readAgain(changes: Partial<OpenOptions>): Promise<DocumentText> {
    return (await this.read(changes)) as DocumentText;
  }

  /** The text in a form that another worker can read. A converted one is whole once the first pass has ended. */
  async sharedText(): Promise<DocumentFile> {
    return this.convertedText ? this.blob() : this.request.file;
  }

  /** The same for the sandbox, which cannot reach the launcher. */
  blob(): Promise<Blob> {
    const { file } = this.request;
    if (!this.convertedText && file instanceof Blob) return Promise.resolve(file);
    this.wholeBlob ??= Promise.resolve(this.convertedText ?? this.staging.stage(this.source.chunks()))
      .then((staged) => staged.toBlob())
      .catch((error) => {
        this.wholeBlob = undefined;
        throw error;
      });
    return this.wholeBlob;
  }

  async close(): Promise<void> {
    if (--this.holders === 0) await this.staging.remove();
  }

  private async stageWhole(): Promise<ByteSource> {
    const opened = await this.open();
    if (Array.isArray(opened)) throw new DocumentError("closed", "No file of the archive has been chosen.");
    this.wholeBlob = undefined;
    try {
      if (opened.text.converted) for await (const _staged of opened.text.chunks);
      else await discard(opened.text.chunks);
    } catch (error) {
      // The text of a damaged archive is what can be unpacked of it.
      if (failureOf(error)?.code !== "bad-archive") throw error;
    }
    return opened.utf8;
  }

  private async *copiedTo(staged: StagedFile, chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      await staged.append(chunk);
      yield chunk;
    }
    this.whole ??= Promise.resolve(staged);
  }

  private read(changes: Partial<OpenOptions>): Promise<DocumentText | ZipMember[]> {
    const { source, request, options, staging } = this;
    // Listing the members of a large archive can take minutes, and no pass is there yet to be cancelled.
    const chunks: ByteSource["chunks"] = (start, end) => this.untilClosed(source.chunks(start, end), start);
    const read: ByteSource["read"] = (start, end) => {
      this.fractionRead = start / source.size;
      return source.read(start, end);
    };
    return openText(
      { size: source.size, read, chunks },
      { ...options, member: request.member, stage: staging.stage, ...changes },
    );
  }

  private async *untilClosed(chunks: Chunks, offset = 0): Chunks {
    for await (const chunk of chunks) {
      if (this.holders === 0) throw closed();
      offset += chunk.length;
      this.fractionRead = offset / this.source.size;
      yield chunk;
    }
  }
}
