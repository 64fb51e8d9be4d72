import { accessSync, constants, createReadStream, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  type ByteSource,
  type Chunks,
  type DocumentText,
  discard,
  failureOf,
  harmless,
  Job,
  openText,
  planAhead,
  type ScanSettings,
} from "../worker/command-line.ts";
import { CommandError } from "./command.ts";
import { fileSource, streamedChunks } from "./file-source.ts";
import type { Opening } from "./opening-options.ts";
import { reasonOf } from "./system-error.ts";
import { saveTemporarily } from "./temporary-file.ts";
import { showProgress, withProgress } from "./terminal/progress.ts";

const MOST_NAMED_MEMBERS = 10;
const MOST_BYTES_TO_PLAN_AHEAD = 256 * 1024 * 1024;

export const isWebAddress = (operand: string) => /^https?:\/\//i.test(operand);

const stage = async (chunks: Chunks) => fileSource(await saveTemporarily(chunks));

/** A file named on the command line, or standard input. Every failure is a `CommandError`. */
export class InputFile {
  /** For people: the operand, or "standard input". */
  readonly name: string;
  /** What relative references in the document start from. For standard input, the current folder. */
  readonly systemId: string;
  private path: string;
  /** Known only for a regular file, which is also the only kind that can be read twice. */
  private sizeBytes: number | undefined;
  private isDrained = false;

  constructor(operand: string) {
    this.name = operand === "-" ? "standard input" : operand;
    this.systemId = pathToFileURL(operand).href;
    this.path = operand;
    if (isWebAddress(operand)) {
      throw new CommandError(
        `This command reads files. Download ${operand} first, or pipe it in and name -.`,
      );
    }
    if (operand !== "-") this.measure();
  }

  /** The document in the file, unpacked and decoded. */
  async open(opening: Opening): Promise<DocumentText> {
    const bytes = this.sizeBytes === undefined ? this.piped() : fileSource(this.path, this.sizeBytes);
    const text = await openText(bytes, { ...opening, stage }).catch((error) => {
      throw this.explained(error);
    });
    if (!Array.isArray(text)) return { ...text, chunks: this.explaining(text.chunks) };
    const paths = text.slice(0, MOST_NAMED_MEMBERS).map(({ path }) => harmless(path));
    const more = text.length > paths.length ? ", …" : "";
    throw new CommandError(
      `${this.name} is an archive. Choose one of its files with --member: ${paths.join(", ")}${more}`,
    );
  }

  /** The same text, to be read anywhere: the file itself, or else a copy on disk. Call `keep` before this. */
  async text(opening: Opening): Promise<ByteSource> {
    const { converted, chunks } = await this.open(opening);
    if (converted) return stage(chunks);
    await discard(chunks);
    return fileSource(this.path, this.sizeBytes);
  }

  /** It can be read more than once. */
  get isRegular(): boolean {
    return this.sizeBytes !== undefined;
  }

  /**
   * For a reading whose output cannot be taken back: the plan that mends a broken document as `repair` does. Finding
   * out takes a scan of its own, which a pipe does not allow and a huge file should not pay for.
   */
  async planAhead(opening: Opening, settings: ScanSettings): Promise<ScanSettings> {
    if (this.sizeBytes === undefined || this.sizeBytes > MOST_BYTES_TO_PLAN_AHEAD) return settings;
    return { ...settings, plan: await planAhead(() => this.open(opening), settings, this.newJob()) };
  }

  /** A job on this file that shows its progress on a terminal. */
  newJob(): Job {
    return new Job(({ fraction, bytesRead, elapsedSeconds }) => {
      const doneBytes = this.sizeBytes ? fraction * this.sizeBytes : bytesRead;
      showProgress(this.name, doneBytes, this.sizeBytes, 1000 * elapsedSeconds);
    });
  }

  /** Lets `open` be called more than once, by copying a pipe to disk. Returns the path of a regular file. */
  async keep(): Promise<string> {
    if (this.sizeBytes === undefined) {
      this.path = await saveTemporarily(withProgress(this.explaining(this.piped()), this.name));
      this.measure();
    }
    return this.path;
  }

  private piped(): Chunks {
    if (this.isDrained) {
      throw new CommandError(
        `The rest of the output takes a second reading, which ${this.name} does not allow. Save it as a file first.`,
      );
    }
    this.isDrained = true;
    return streamedChunks(() => (this.path === "-" ? process.stdin : createReadStream(this.path)));
  }

  private async *explaining(chunks: Chunks): Chunks {
    try {
      yield* chunks;
    } catch (error) {
      throw this.explained(error);
    }
  }

  private explained(error: unknown): unknown {
    const failure = failureOf(error);
    return failure ? new CommandError(`Cannot read ${this.name}: ${failure.message}`) : error;
  }

  private measure() {
    try {
      accessSync(this.path, constants.R_OK);
      const stats = statSync(this.path);
      if (stats.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
      this.sizeBytes = stats.isFile() ? stats.size : undefined;
    } catch (error) {
      throw new CommandError(`Cannot read ${this.name}: ${reasonOf(error)}.`);
    }
  }
}
