// Holds the names that the code looks for against those that the document has.
import type { AnyNode } from "acorn";
import { editDistance } from "../../../parser/text.ts";
import { CALLBACKS } from "../callbacks.ts";
import type { Spy } from "../code/instrument.ts";
import { calledName, lineOf, mentions, nameOf, type Outline } from "../code/outline.ts";
import type { Reading, SeenElement } from "./reading.ts";

const withoutPrefix = (name: string) => name.slice(name.lastIndexOf(":") + 1);
const bareUri = (uri: string) => uri.toLowerCase().replace(/^https?:|[/#]$/g, "");

/** Why two different names look meant for each other, if they do. */
function nearness(wanted: string, met: string): string | undefined {
  if (wanted === met || !wanted.trim() || !met) return;
  const [a, b] = [wanted.toLowerCase(), met.toLowerCase()];
  if (a === b) return "Letter case counts in XML.";
  if (a.trim() === b || a.replace(/[<>/]/g, "") === b) return "Write the name alone.";
  if (/\/|^urn:/.test(a + b))
    return bareUri(a) === bareUri(b) ? "A namespace must match letter for letter." : undefined;
  if (withoutPrefix(a) === withoutPrefix(b))
    return "The prefix differs: qName includes it and localName does not. It is safest to compare uri and localName.";
  const isTypo =
    a.length > 4 && !/\d/.test(a + b) && !a.startsWith(b) && !b.startsWith(a) && editDistance(a, b) === 1;
  return isTypo ? "Check the spelling." : undefined;
}

function isInside(element: SeenElement, name: string | undefined): boolean {
  for (let around = element.parent; around; around = around.parent) if (around.name === name) return true;
  return false;
}

export class NameWatch {
  /** Every string that the code compares something with. */
  readonly wanted = new Set<string>();
  readonly #outline: Outline;
  readonly #reading: Reading;
  readonly #matched = new Set<string>();
  readonly #misses = new Map<string, { line: number; event: number; met: string; reason: string }>();
  /** The elements that a comparison has picked out, with its line. */
  readonly #picked = new Map<SeenElement, number>();
  /** By line and name, the first element under each parent whose text was used there. */
  readonly #uses = new Map<string, Map<string, SeenElement>>();
  /** Names of which the code seems to want one kind only. */
  readonly #particular = new Set<string>();
  /** The keys of `#uses` at which the text replaces an earlier one. */
  readonly #replacing = new Set<string>();
  /** Each callback with the names that a comparison has picked out in it. */
  readonly #pickedIn = new Set<string>();

  constructor(outline: Outline, reading: Reading) {
    this.#outline = outline;
    this.#reading = reading;
  }

  spies(): Spy[] {
    return this.#outline.places.flatMap(({ node }): Spy[] => {
      if (node.type === "SwitchStatement")
        return this.#comparing(
          node.discriminant,
          node.cases.map(({ test }) => test),
        );
      if (node.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator))
        return [...this.#comparing(node.left, [node.right]), ...this.#comparing(node.right, [node.left])];
      if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return [];
      const { object } = node.callee;
      if (
        calledName(node) === "includes" &&
        object.type === "ArrayExpression" &&
        node.arguments[0]?.type === "Identifier"
      )
        return this.#comparing(node.arguments[0], object.elements);
      const argument = node.arguments.at(-1);
      const name = /^get(Value|Attribute|AttributeValue)$/.test(calledName(node)) && this.#stringIn(argument);
      if (!name) return [];
      const see = (value: unknown) => {
        if (typeof value === "string") this.#matched.add(name);
        else
          for (const met of this.#reading.element?.attributeNames ?? []) this.#miss(name, met, lineOf(node));
      };
      return [{ node, see }];
    });
  }

  /** The value of a string, or of a variable that is declared as one. */
  #stringIn(node: AnyNode | null | undefined): string | undefined {
    if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
    if (node?.type !== "Identifier") return;
    for (const { node: other, around } of this.#outline.places) {
      const isConstant =
        other.type === "VariableDeclarator" && "kind" in around[0] && around[0].kind === "const";
      if (isConstant && nameOf(other.id) === node.name && other.init?.type === "Literal")
        return this.#stringIn(other.init);
    }
  }

  #comparing(subject: AnyNode, others: (AnyNode | null | undefined)[]): Spy[] {
    const names = others.flatMap((other) => {
      const name = this.#stringIn(other);
      return other && name ? [{ name, line: lineOf(other) }] : [];
    });
    for (const { name } of names) this.wanted.add(name);
    const see = (value: unknown) => {
      const { element } = this.#reading;
      if (!element || typeof value !== "string") return;
      const isName = value === element.name || value === element.localName;
      const isFolded = value === element.name.toLowerCase() || value === element.name.toUpperCase();
      for (const { name, line } of names) {
        if (name === value) this.#matched.add(name);
        else if (isName || isFolded || value === element.uri) this.#miss(name, value, line);
        if (name !== value || !isName) continue;
        this.#picked.set(element, line);
        this.#pickedIn.add(`${this.#reading.callback} ${element.name}`);
      }
    };
    return names.length > 0 ? [{ node: subject, see }] : [];
  }

  #miss(wanted: string, met: string, line: number, event = this.#reading.timeline.event): void {
    // Code that also names the other spelling knows of both.
    if (this.#matched.has(wanted) || this.#misses.has(wanted) || this.#outline.strings.has(met)) return;
    const reason = nearness(wanted, met);
    if (reason) this.#misses.set(wanted, { line, event, met, reason });
  }

  noteUse(line: number, replaces: boolean): void {
    const { element } = this.#reading;
    if (!element?.parent || element.parent.hasText) return;
    // Code that lists every such element, and names none of its parents, may well want them all.
    if (replaces || this.wanted.has(element.parent.name)) this.#particular.add(element.name);
    const key = `${line} ${element.name}`;
    if (replaces) this.#replacing.add(key);
    const byParent = this.#uses.get(key) ?? new Map();
    if (!byParent.has(element.parent.name)) byParent.set(element.parent.name, element);
    this.#uses.set(key, byParent);
  }

  /** That a name never matched can be said only of a document that was read to its end. */
  conclude(handler: object | null, isComplete: boolean): void {
    const { timeline } = this.#reading;
    this.#checkDispatchKeys();
    for (const [wanted, { line, event, met, reason }] of isComplete ? this.#misses : []) {
      const message = `"${wanted}" never matched, but the code met "${met}". ${reason}`;
      if (!this.#matched.has(wanted)) timeline.warn({ line, event, message });
    }
    this.#checkNamespaces();
    this.#checkParents();
    if (handler) this.#checkMethods(handler);
  }

  #checkDispatchKeys(): void {
    const names = new Map(this.#reading.elements.toReversed().map(({ name, event }) => [name, event]));
    for (const { node, around } of this.#outline.places) {
      const isTableKey = node.type === "Property" && calledName(around[1]) === "Dispatcher";
      const key = isTableKey
        ? node.key
        : node.type === "CallExpression" && calledName(node) === "on" && node.arguments[0];
      if (!key || (key.type !== "Literal" && !isTableKey) || nameOf(key).includes("{")) continue;
      for (const step of nameOf(key)
        .split("/")
        .filter((name) => !names.has(name))) {
        for (const [met, event] of names) this.#miss(step, met, lineOf(key), event);
      }
    }
  }

  #checkNamespaces(): void {
    const outline = this.#outline;
    const mindsThem =
      ["uri", "getNamespace", "getPrefix"].some((name) => outline.usedProperties.has(name)) ||
      outline.functions.some(
        ({ name, node, parameters }) =>
          /^(start|end)Element$/.test(name) && mentions(outline, node.body, parameters[0]),
      );
    const firsts = new Map<string, SeenElement>();
    for (const [element, line] of mindsThem ? [] : this.#picked) {
      const first = firsts.get(element.localName) ?? element;
      firsts.set(element.localName, first);
      if (
        first.uri === element.uri ||
        [first, element].some(({ name }) => name.includes(":") && outline.strings.has(name))
      )
        continue;
      const [a, b] = [first, element].map(({ uri }) => uri || "no namespace");
      const message = `"${element.localName}" matches elements in two namespaces, ${a} and ${b}. They are different elements, so compare the URI as well.`;
      this.#reading.timeline.warn({ line, event: element.event, message });
      return;
    }
  }

  #checkParents(): void {
    // Code that keeps a stack or a depth knows where it is, and takes both on purpose.
    if (["pop", "parent"].some((name) => this.#outline.usedProperties.has(name))) return;
    for (const [key, byParent] of this.#uses) {
      if (this.#replacing.has(key) && this.#fillsRecords([...byParent.values()])) continue;
      const [first, second] = [...byParent.values()];
      const line = this.#picked.get(second);
      if (
        !line ||
        !this.#particular.has(second.name) ||
        [...byParent.keys()].every((parent) => this.wanted.has(parent))
      )
        continue;
      const message = `<${second.name}> occurs under two parents, <${first.parent?.name}> and <${second.parent?.name}>, and this takes both for the same thing. If you want only one, keep a stack of the open elements and test the parent.`;
      this.#reading.timeline.warn({ line, event: second.event, message });
    }
  }

  /** Code that begins and ends a record at one parent's tags drops what it took outside, such as a feed's own title. */
  #fillsRecords(uses: SeenElement[]): boolean {
    return uses.some((field) => {
      const record = field.parent?.name;
      return (
        ["startElement", "endElement"].every((callback) => this.#pickedIn.has(`${callback} ${record}`)) &&
        uses.every((other) => other === field || !isInside(other, record))
      );
    });
  }

  #checkMethods(handler: object): void {
    const { functions, usedProperties, source } = this.#outline;
    // `this[name]()` can call any of them.
    if (/\b(this|handler|self)(\?\.)?\[|Reflect\./.test(source)) return;
    for (const { name, line } of functions) {
      if (!(name in handler) || CALLBACKS.has(name) || usedProperties.has(name) || name === "constructor")
        continue;
      const spellings = [name, name.replace(/^(start|end|on|handle|do)_?/, "")].map((spelling) =>
        spelling.toLowerCase(),
      );
      const element = this.#reading.elements.find((met) =>
        spellings.includes(withoutPrefix(met.name).toLowerCase()),
      );
      if (!element) continue;
      const message = `The parser never calls a method named after an element, such as ${name}. It calls startElement for every element: test qName === "${element.name}" there, or use a Dispatcher.`;
      this.#reading.timeline.warn({ line, event: element.event, message });
    }
  }
}
