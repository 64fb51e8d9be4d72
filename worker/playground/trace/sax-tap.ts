import type { Attributes2, ContentHandler, SAXParseException } from "../../../parser/index.ts";
import { SAX, type TapeLocator } from "../../../parser/sax.ts";
import { CALLBACKS, type Callback, type HandlerRole } from "../callbacks.ts";
import type { Setup } from "../job.ts";
import { WATCHED_TAGS } from "../limits.ts";
import { RECOVERY } from "../reader-settings.ts";
import { ExpiringAttributes, ExpiringLocator } from "./expiring.ts";
import { splitAtReferences } from "./splitting.ts";
import type { Timeline } from "./timeline.ts";
import type { Trace } from "./trace.ts";

type Method = (...values: unknown[]) => unknown;
type TextName = "characters" | "ignorableWhitespace";

const MAX_WATCHED_NAMES = 10_000;

const callbackOf = (name: string) => CALLBACKS.get(name) as Callback;

/**
 * Stands between a SAX2 parser and the user's handlers: it moves the timeline, splits text and hands out stand-ins.
 * While no task listens to the calls, tags and text go straight to the handler, without a list of their values.
 */
export class SaxTap {
  /** The user's. */
  readonly handlers: Partial<Record<HandlerRole, object | null>> = {};
  /** What the parser is given for every role. */
  readonly callbacks: object;
  readonly #setup: Setup;
  readonly #timeline: Timeline;
  readonly #hasFeature: (name: string) => boolean;
  readonly #isHeard: boolean;
  readonly #watchedTags = new Map<string, number>();
  #locator: TapeLocator | undefined;
  #locatorStandIn: ExpiringLocator | undefined;
  #hasNamespaces = true;
  #hasSeenFatalError = false;

  constructor({ setup, timeline }: Trace, hasFeature: (name: string) => boolean) {
    this.#setup = setup;
    this.#timeline = timeline;
    this.#hasFeature = hasFeature;
    const { called, delivered, split } = timeline.observer;
    this.#isHeard = Boolean(called ?? delivered ?? split);
    const plain = [...CALLBACKS.keys()].map((name) => [
      name,
      (...values: unknown[]) => this.#pass(name, values),
    ]);
    this.callbacks = {
      ...Object.fromEntries(plain),
      setDocumentLocator: this.#setDocumentLocator,
      startElement: this.#startElement,
      endElement: this.#endElement,
      characters: this.#characters,
      ignorableWhitespace: (text: string) => this.#passText("ignorableWhitespace", text),
      endDocument: this.#endDocument,
      fatalError: this.#fatalError,
    };
  }

  #advance(): void {
    this.#timeline.moveTo(this.#locator?.getEventNumber() ?? 0);
  }

  #pass(name: string, values: unknown[]): void {
    this.#advance();
    this.#deliver(name, values);
  }

  #deliver(name: string, values: unknown[]): void {
    this.#call(name, values);
    this.#timeline.observer.delivered?.(name, callbackOf(name).parameters, values);
  }

  #call(name: string, values: unknown[]): void {
    const { role, parameters } = callbackOf(name);
    const handler = this.handlers[role] as Record<string, Method | undefined> | undefined;
    const method = handler?.[name];
    this.#timeline.observer.called?.({
      role: typeof method === "function" ? "callback" : "unhandled",
      name,
      line: null,
      parameters,
      values,
    });
    // A field such as `error` or `comment` may share a callback's name.
    if (typeof method === "function") method.apply(handler, values);
  }

  get #content(): ContentHandler | null | undefined {
    return this.handlers.content;
  }

  readonly #setDocumentLocator = (locator: TapeLocator) => {
    const { input } = this.#setup;
    this.#advance();
    this.#locator = locator;
    this.#locatorStandIn = new ExpiringLocator(locator, this.#timeline);
    if (locator.getSystemId() === input.name) this.#locatorStandIn.encoding = input.encoding;
    this.#hasNamespaces = this.#hasFeature(`${SAX}namespaces`);
    this.#call("setDocumentLocator", [this.#locatorStandIn.standIn]);
  };

  readonly #startElement = (uri: string, localName: string, qName: string, attributes: Attributes2) => {
    this.#advance();
    const expiring = this.#isWatched(qName) ? new ExpiringAttributes(attributes, this.#timeline) : undefined;
    if (expiring) expiring.hasNamespaces = this.#hasNamespaces;
    const given = expiring?.standIn ?? attributes;
    this.#timeline.openElements.push(qName);
    const content = this.#content;
    if (this.#isHeard) this.#deliver("startElement", [uri, localName, qName, given]);
    else if (typeof content?.startElement === "function") content.startElement(uri, localName, qName, given);
    if (expiring) expiring.isValid = false;
  };

  /** A stand-in makes each call several times as slow, and a mistake shows at the first tags of a name. */
  #isWatched(qName: string): boolean {
    if (this.#isHeard) return true;
    const count = this.#watchedTags.get(qName) ?? 0;
    if (count === WATCHED_TAGS || this.#watchedTags.size > MAX_WATCHED_NAMES) return false;
    this.#watchedTags.set(qName, count + 1);
    return true;
  }

  readonly #endElement = (uri: string, localName: string, qName: string) => {
    this.#advance();
    const content = this.#content;
    if (this.#isHeard) this.#deliver("endElement", [uri, localName, qName]);
    else if (typeof content?.endElement === "function") content.endElement(uri, localName, qName);
    this.#timeline.openElements.pop();
  };

  readonly #characters = (text: string) => {
    if (this.#isHeard) return this.#passText("characters", text);
    this.#advance();
    if (this.#content?.characters) this.#split(text, this.#takePiece);
  };

  readonly #takePiece = (piece: string) => {
    const content = this.#content;
    if (typeof content?.characters === "function") content.characters(piece, 0, piece.length);
  };

  #passText(name: TextName, text: string): void {
    this.#advance();
    const { observer } = this.#timeline;
    const values = [text, 0, text.length];
    if (this.#content && name in this.#content) {
      const pieces: string[] = [];
      this.#split(text, (piece) => pieces.push(piece));
      for (const piece of observer.split?.(pieces) ?? pieces) this.#call(name, [piece, 0, piece.length]);
    } else {
      this.#call(name, values);
    }
    observer.delivered?.(name, callbackOf(name).parameters, values);
  }

  #split(text: string, take: (piece: string) => void): void {
    const { splitting } = this.#setup;
    const locator = this.#locator;
    if (splitting === "whole" || !locator) take(text);
    else if (splitting === "references")
      splitAtReferences(text, locator.reader.tape, locator.eventIndex, take);
    else for (const character of text) take(character);
  }

  readonly #endDocument = () => {
    // SAX promises a position only until `endDocument` is called.
    if (this.#locatorStandIn) this.#locatorStandIn.isValid = false;
    this.#pass("endDocument", []);
  };

  readonly #fatalError = (exception: SAXParseException) => {
    this.#pass("fatalError", [exception]);
    if (this.#hasSeenFatalError || !this.#hasFeature(RECOVERY)) return;
    this.#hasSeenFatalError = true;
    const message = `The document is not well-formed on its line ${exception.lineNumber}. A strict parser stops there; with recovery on, this one read on.`;
    this.#timeline.warn({ message, line: null });
  };
}
