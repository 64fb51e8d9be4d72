import { clipped } from "../../parser/problems.ts";
import type { Tape } from "../../parser/scanning.ts";
import { EVENT_CELLS, EVENT_KIND, Kind } from "../../parser/scanning.ts";
import { NameCache } from "../passes/name-cache.ts";
import { AttributeReader, checkAttributes } from "./attributes.ts";
import { CompiledRule } from "./compiled-rule.ts";
import { Declarations } from "./declarations.ts";
import { FeedElement } from "./element.ts";
import type { FlawFilter } from "./flaw-filter.ts";
import { Intentions } from "./intentions.ts";
import { prefixOf, type RuleName, ruleName } from "./namespaces.ts";
import type { Flaw } from "./problems/catalogue.ts";
import type { Format, Root } from "./rules.ts";
import { VOCABULARY_SOURCES } from "./sources.ts";
import { markSpare, strayFlaw } from "./strays.ts";

const UNKNOWN = new CompiledRule({});
const SPACE = 0x20;

/** A name, with its rule in the parent where it stood last. It is likely to stand there again. */
interface KnownName extends RuleName {
  parentRule: CompiledRule | undefined;
  rule: CompiledRule | undefined;
}

/** Applies a format's table of rules to the events of its root element. */
export class Walker {
  readonly root: FeedElement;
  readonly coreUri: string;
  /** The innermost open element that has a rule; undefined once the root has ended. */
  private open: FeedElement | undefined;
  /** Elements open inside `open` that no rule speaks of. */
  private skippedDepth = 0;
  /** Nothing but tags that recovery may have made up has come since a well-formedness fault. */
  private followsFault = false;
  private readonly format: Format;
  private readonly flaws: FlawFilter;
  private readonly names = new NameCache<KnownName>((name, uri) => {
    const { key, prefix, isCore, meantUri } = ruleName(uri, name.qName, this.coreUri);
    return { key, prefix, isCore, uri, meantUri, parentRule: undefined, rule: undefined };
  });
  private readonly attributeReader = new AttributeReader();
  private readonly declarations: Declarations;
  private readonly intentions: Intentions;
  /** An open element whose right name is certain. */
  private misnamed: { element: FeedElement; code: Flaw["code"]; name: string } | undefined;
  private readonly standIns = new WeakMap<FeedElement, Flaw>();
  /** A run of text may come as several events, and is reported once. */
  private isInStrayText = false;

  /** `at` is the root's start tag. */
  constructor(format: Format, { prefixes }: Root, flaws: FlawFilter, tape: Tape, at: number) {
    this.format = format;
    this.flaws = flaws;
    this.coreUri = format.namespace ?? tape.uriAt(at);
    const name = this.names.get(tape.nameAt(at), tape.uriAt(at));
    this.declarations = new Declarations(this.coreUri, flaws.fixes);
    this.intentions = new Intentions(format.root, name.key, prefixes);
    this.root = new FeedElement(name, new CompiledRule(format.root), undefined, flaws, tape, at);
    this.enter(this.root, name, tape, at);
  }

  read(tape: Tape, from: number): void {
    const { cells, length } = tape;
    let at = from;
    for (; at < length && this.open; at++) {
      const kind = cells[at * EVENT_CELLS + EVENT_KIND] & 0xff;
      if (kind === Kind.StartElement) this.startElement(this.open, tape, at);
      else if (kind === Kind.EndElement) this.endElement(this.open, tape, at);
      else if (kind === Kind.Whitespace && !this.open.rule.text) this.followsFault = false;
      else if (kind <= Kind.IgnorableWhitespace) this.characters(this.open, tape, at);
      else if (kind === Kind.FatalError) this.fault(this.open, tape, at);
      // The text of an entity that was not read is unknown.
      else if (kind === Kind.SkippedEntity) this.open.isDamaged = true;
      else if (kind === Kind.Comment || kind === Kind.ProcessingInstruction)
        this.flaws.fixes.noteComment(tape.startByteOffsetAt(at));
    }
    for (; at < tape.length; at++)
      if (tape.kindAt(at) === Kind.FatalError) this.flaws.noteFault(tape.problemAt(at));
    for (let element = this.open; element; element = element.parent) {
      element.settle();
      for (const child of element.children ?? []) child.settle();
    }
    this.flaws.settle();
  }

  private startElement(parent: FeedElement, tape: Tape, at: number): void {
    if (this.skippedDepth === 0) this.startChild(parent, tape, at);
    else this.skippedDepth++;
    this.followsFault = false;
    this.isInStrayText = false;
  }

  private startChild(parent: FeedElement, tape: Tape, at: number): void {
    parent.childCount++;
    const name = this.names.get(tape.nameAt(at), tape.uriAt(at));
    if (name.parentRule !== parent.rule) {
      name.parentRule = parent.rule;
      name.rule = parent.rule.child(name.key);
    }
    const { rule } = name;
    if (!rule) {
      this.startStray(parent, name, tape, at);
      return;
    }
    const element = new FeedElement(name, rule, parent, this.flaws, tape, at);
    this.adopt(parent, element, name);
    this.enter(element, name, tape, at);
  }

  /** A misnamed element stands in for the one that was meant, so that one is not reported as missing too. */
  private startStray(parent: FeedElement, name: RuleName, tape: Tape, at: number): void {
    const { rule } = parent;
    this.skippedDepth = 1;
    if (rule.text && parent.childCount === 1) {
      const element = new FeedElement(name, UNKNOWN, parent, this.flaws, tape, at);
      element.reportPlace({ code: "feed-element-in-text", name: parent.qName });
    }
    if (!rule.hasChildren) return;
    const intention = this.intentions.of(name, tape.nameAt(at).qName, parent);
    const flaw = strayFlaw(intention, parent, name.isCore ? this.format.extensionSource : null);
    if (!flaw) return;
    flaw.source ??= VOCABULARY_SOURCES.get(name.prefix);
    const key = intention.is === "misnamed" ? intention.key : name.key;
    const element = new FeedElement({ key, prefix: prefixOf(key) }, UNKNOWN, parent, this.flaws, tape, at);
    element.reportPlace(flaw);
    if (intention.is === "misplaced")
      element.withdraw(
        (owner, lack) => intention.homes.includes(owner.key) && "name" in lack && lack.name === key,
      );
    if (intention.is !== "misnamed") return;
    const namesake = parent.child(key);
    if (!namesake) parent.children = [...(parent.children ?? []), element];
    if (!rule.child(key)?.isRepeatable) {
      if (!namesake) this.standIns.set(element, flaw);
      else if (namesake.rule !== UNKNOWN) markSpare(flaw);
    }
    if (intention.isCertain) this.misnamed = { element, code: flaw.code, name: intention.name };
    this.skippedDepth = 0;
    this.enter(element, name, tape, at);
  }

  private adopt(parent: FeedElement, element: FeedElement, name: RuleName): void {
    const first = parent.child(name.key);
    if (!parent.children) parent.children = [element];
    else if (!first) parent.children.push(element);
    else if (first.rule === UNKNOWN) {
      parent.children[parent.children.indexOf(first)] = element;
      markSpare(this.standIns.get(first));
    } else if (!element.rule.isRepeatable) {
      const related = [{ at: first.position, label: "the first one" }];
      const { source } = name.isCore ? parent : element;
      element.reportPlace({ code: "feed-repeated-element", name: parent.qName, related, source });
    } else if (first.namesakes++ === element.rule.most)
      element.reportPlace({ code: "feed-too-many", name: parent.qName, limit: first.namesakes - 1 });
  }

  private enter(element: FeedElement, name: RuleName, tape: Tape, at: number): void {
    this.open = element;
    element.isDamaged = this.followsFault;
    this.flaws.fixes.moveTo(tape, at);
    if (element.rule.isItem) this.flaws.startItem(element);
    const attributes = tape.attributesAt(at);
    if (attributes.length > 0 && this.attributeReader.read(element, attributes))
      this.declarations.read(element);
    if (name.meantUri) this.declarations.noteUse(element, name.uri);
    if (element.rule === UNKNOWN) return;
    const selected = element.rule.select?.(element);
    if (selected) element.rule = element.rule.variant(selected);
    if (attributes.length > 0 || element.rule.requiredAttributes.length > 0)
      checkAttributes(element, name.isCore ? this.format : undefined);
  }

  private characters(element: FeedElement, tape: Tape, at: number): void {
    this.followsFault = false;
    if (this.skippedDepth > 0) return;
    const { rule } = element;
    if (rule.text) element.addText(at);
    else if (!this.isInStrayText && tape.kindAt(at) === Kind.Characters) this.strayText(element, tape, at);
  }

  private strayText(element: FeedElement, tape: Tape, at: number): void {
    const text = tape.textAt(at).trim();
    if (text === "") return;
    element.hasText = this.isInStrayText = true;
    if (!element.rule.hasChildren || element.rule.tolerates) return;
    let start = tape.startAt(at);
    while (tape.input.bytes[start] <= SPACE) start++;
    const place = { at: tape.input.startPosition(start), event: tape.eventNumberAt(at) };
    element.report({ code: "feed-unexpected-text", text: clipped(text), place });
  }

  private endElement(element: FeedElement, tape: Tape, at: number): void {
    if (this.followsFault) element.isDamaged = true;
    this.isInStrayText = false;
    if (this.skippedDepth > 0) {
      this.skippedDepth--;
      return;
    }
    const { rule, parent } = element;
    const { fixes } = this.flaws;
    fixes.moveTo(tape, at, element);
    if (rule.hasChildren) this.checkRequired(element);
    else if (rule.text && element.childCount === 0) {
      const flaw = rule.text(element.value, element.text);
      if (flaw) element.report(flaw);
    } else if (this.misnamed?.element === element && fitsItsRule(element))
      fixes.rename(element, this.misnamed.code, this.misnamed.name);
    rule.end?.(element);
    // An element that recovery had to close may have swallowed its siblings.
    if (parent && element.isDamaged && element.childCount > 0 && !rule.hasChildren) parent.isDamaged = true;
    if (rule.isItem) this.flaws.endItem();
    if (!parent) fixes.releaseRenames();
    this.open = parent;
  }

  private checkRequired(element: FeedElement): void {
    for (const name of element.rule.requiredChildren) {
      if (!element.has(name)) element.report({ code: "feed-missing-element", name });
    }
  }

  private fault(element: FeedElement, tape: Tape, at: number): void {
    element.isDamaged = true;
    this.followsFault = true;
    this.flaws.noteFault(tape.problemAt(at));
  }
}

/** Whether a misnamed element has the shape of the one that was meant, so that its name is all that is wrong. */
function fitsItsRule(element: FeedElement): boolean {
  const rule = element.parent?.rule.child(element.key);
  if (!rule || (rule.text ? element.childCount > 0 : element.hasText && !rule.select)) return false;
  return rule.requiredAttributes.every((name) => element.findAttribute(name));
}
