import type { Dtd, ElementType } from "../../dtd/model.ts";
import { Kind } from "../../events/kinds.ts";
import { withRoomFor } from "../../events/tape-layout.ts";
import { isDeclaration, isQualifiedName } from "../../text/characters.ts";
import { smallCells } from "../../text/slab.ts";
import { decodeUtf8, encodeUtf8, padded } from "../../text/utf8.ts";
import { XML_NAMESPACE } from "./bindings.ts";

/** A prefix and what it means at the scanner's place, so that resolving a name is one field read. */
export interface Prefix {
  readonly text: string;
  /** During a batch, only `ScanState.bind` may change it. */
  uri: string | undefined;
}

/** The integer that stands for a name while its prefix means `uri`. */
export interface NameCode {
  readonly uri: string;
  readonly code: number;
}

/** An element or attribute name. One object serves every occurrence, and caches what follows from it. */
export class Name {
  /** Its index in `NameTable.byId`, which is how the tape refers to it. */
  readonly id: number;
  readonly qName: string;
  /** Empty without namespace processing, as in SAX. */
  readonly localName: string;
  readonly prefix: Prefix;
  /** For `xmlns` and `xmlns:p` with namespace processing, the prefix that they declare. */
  readonly declares: Prefix | undefined;
  /** False for a name such as `a:b:c` with namespace processing. */
  readonly qualified: boolean;
  /** It is qualified, and its prefix is not `xmlns`. */
  readonly usableForElement: boolean;
  /** As an attribute it has a prefix or declares one. */
  readonly involvesNamespaces: boolean;
  /** What the DTD says about elements of this name. */
  readonly elementType: ElementType | undefined;
  readonly whitespaceKind: Kind;
  readonly byteLength: number;
  /** Where its bytes are in `NameTable.words`. */
  readonly firstWord: number;
  readonly hash: number;
  nextInBucket: Name | undefined = undefined;
  /** The last tag that had it as an attribute: finding duplicates takes no set. */
  seenInTag = -1;
  /** The names of `elementType.defaults`, if it has any. Filled on first use. */
  readonly defaultNames: Name[] | undefined;
  /** The codes that a `CodedReader` has given it. */
  asElement: NameCode | undefined = undefined;
  asAttribute: NameCode | undefined = undefined;

  // What came next last time. Records repeat, so checking a guess mostly replaces hashing.
  firstChild: Name = this;
  nextSibling: Name = this;
  firstAttribute: Name = this;
  nextAttribute: Name = this;

  constructor(table: NameTable, qName: string, byteLength: number, firstWord: number, hash: number) {
    const { namespaces } = table;
    const colon = namespaces ? qName.indexOf(":") : -1;
    this.id = table.byId.length;
    this.qName = qName;
    this.localName = namespaces ? qName.slice(colon + 1) : "";
    this.qualified = !namespaces || isQualifiedName(qName);
    this.prefix = table.prefix(colon < 0 ? "" : qName.slice(0, colon));
    const declaration = namespaces && isDeclaration(qName);
    this.declares = declaration ? table.prefix(qName.slice(6)) : undefined;
    this.usableForElement = this.qualified && this.prefix.text !== "xmlns";
    this.involvesNamespaces = colon >= 0 || declaration;
    this.elementType = table.dtd?.elementTypes.get(qName);
    this.defaultNames = this.elementType?.defaults.length ? [] : undefined;
    const holdsOnlyElements = this.elementType?.content?.type === "children";
    this.whitespaceKind = holdsOnlyElements ? Kind.IgnorableWhitespace : Kind.Whitespace;
    this.byteLength = byteLength;
    this.firstWord = firstWord;
    this.hash = hash;
  }
}

const DOCUMENT = padded([encodeUtf8("document")]);

// What one name costs beside its bytes, roughly.
const NAME_OVERHEAD_BYTES = 256;

// About 500 names. A table with more is not kept for another document.
const LARGEST_SPARE_BYTES = 128 * 1024;

/** Without and with namespace processing, a table that no scanner is using. */
const spareTables: (NameTable | undefined)[] = [undefined, undefined];

/**
 * The table of an earlier document, if one is spare. Making the names is a quarter of the work on a small
 * message, and the next message mostly has the same ones.
 */
export function takeSpareTable(namespaces: boolean): NameTable | undefined {
  const table = spareTables[Number(namespaces)];
  spareTables[Number(namespaces)] = undefined;
  return table;
}

/** Every binding must have ended. Without a DTD, the table then holds nothing but spellings and guesses. */
export function leaveSpareTable(table: NameTable): void {
  if (!table.dtd && table.approximateBytes <= LARGEST_SPARE_BYTES)
    spareTables[Number(table.namespaces)] = table;
}

/** Finds the `Name` for some bytes without making a string. */
export class NameTable {
  /** The bytes of every name, four to a word, the last word filled with zeros. */
  words: Int32Array = smallCells(64);
  readonly byId: Name[] = [];
  readonly namespaces: boolean;
  readonly dtd: Dtd | undefined;
  /** Counts start tags, for `Name.seenInTag`. */
  tagSerial = 0;
  /** Counts the changes to what prefixes mean, so that a copy can tell that it is out of date. */
  bindingChanges = 0;
  private wordCount = 0;
  private buckets: (Name | undefined)[] = new Array(64).fill(undefined);
  private readonly prefixes = new Map<string, Prefix>();
  // Unpredictable, so that no document can put all its names in one bucket.
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(namespaces: boolean, dtd: Dtd | undefined) {
    this.namespaces = namespaces;
    this.dtd = dtd;
    this.prefix("").uri = "";
    this.prefix("xml").uri = XML_NAMESPACE;
  }

  get approximateBytes(): number {
    return this.byId.length * NAME_OVERHEAD_BYTES + this.wordCount * 8;
  }

  prefix(text: string): Prefix {
    let prefix = this.prefixes.get(text);
    if (!prefix) {
      prefix = { text, uri: undefined };
      this.prefixes.set(text, prefix);
    }
    return prefix;
  }

  /** Whether the bytes at `index` begin with `name`. */
  matches(view: DataView, index: number, name: Name): boolean {
    const { words } = this;
    let word = name.firstWord;
    let rest = name.byteLength;
    let at = index;
    for (; rest > 4; rest -= 4, at += 4) if (view.getInt32(at, true) !== words[word++]) return false;
    return (view.getInt32(at, true) ^ words[word]) << (32 - 8 * rest) === 0;
  }

  intern(bytes: Uint8Array, view: DataView, start: number, end: number): Name {
    const hash = this.hashOf(view, start, end);
    let name = this.buckets[hash & (this.buckets.length - 1)];
    for (; name !== undefined; name = name.nextInBucket) {
      if (name.hash === hash && name.byteLength === end - start && this.matches(view, start, name))
        return name;
    }
    return this.add(decodeUtf8(bytes, start, end), view, start, end, hash);
  }

  /** The name of the level that stands for the document. */
  internDocument(): Name {
    return this.intern(DOCUMENT.bytes, DOCUMENT.view, 0, DOCUMENT.length);
  }

  internText(qName: string): Name {
    const { bytes, view, length } = padded([encodeUtf8(qName)]);
    return this.intern(bytes, view, 0, length);
  }

  private hashOf(view: DataView, start: number, end: number): number {
    let hash = this.seed;
    for (let index = start; index < end; index += 4) {
      hash = Math.imul(hash ^ wordBefore(view, index, end), 0x2c1b3c6d);
      hash = Math.imul(hash ^ (hash >>> 15), 0x297a2d39);
    }
    return (hash ^ (hash >>> 15)) & 0x3fffffff;
  }

  private add(qName: string, view: DataView, start: number, end: number, hash: number): Name {
    const name = new Name(this, qName, end - start, this.wordCount, hash);
    this.words = withRoomFor(this.words, this.wordCount + Math.ceil((end - start) / 4));
    for (let index = start; index < end; index += 4)
      this.words[this.wordCount++] = wordBefore(view, index, end);
    if (this.byId.push(name) * 2 > this.buckets.length) this.growBuckets();
    else this.link(name);
    return name;
  }

  private link(name: Name): void {
    const bucket = name.hash & (this.buckets.length - 1);
    name.nextInBucket = this.buckets[bucket];
    this.buckets[bucket] = name;
  }

  private growBuckets(): void {
    this.buckets = new Array(this.buckets.length * 4).fill(undefined);
    for (const name of this.byId) this.link(name);
  }
}

/** The word at `index`, with any bytes from `end` on cleared. */
function wordBefore(view: DataView, index: number, end: number): number {
  const word = view.getInt32(index, true);
  return end - index >= 4 ? word : word & ((1 << (8 * (end - index))) - 1);
}
