import { harmless, Output } from "../../worker/command-line.ts";
import { print } from "./output.ts";

/** Gathers a document's text for standard output: exact in a pipe or a file, and harmless on a terminal. */
export class DocumentOutput {
  private text = "";
  private readonly exact = process.stdout.isTTY ? undefined : new Output(print);

  readonly write = (text: string): void => {
    if (this.exact) this.exact.write(text);
    else this.text += text;
  };

  /** Prints what has been gathered, and waits while a slow reader catches up. */
  readonly drain = (): Promise<void> | undefined => {
    const { text, exact } = this;
    if (exact) return exact.flush();
    this.text = "";
    return print(text.split(/\r?\n/).map(harmless).join("\n"));
  };
}
