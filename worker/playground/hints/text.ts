// Follows text from `characters` into the handler's buffers, and out again.
import type { AnyNode } from "acorn";
import type { Spy } from "../code/instrument.ts";
import {
  calledName,
  isFunction,
  isWithin,
  lineOf,
  nameOf,
  type Outline,
  type Place,
} from "../code/outline.ts";
import { OVERWRITTEN, type Pieces, type Sink, TRIMMED } from "./pieces.ts";
import { inkOf, type Reading, type SeenElement } from "./reading.ts";

/** Longer than this, a buffer is gathering a whole document on purpose. */
const MAX_BUFFER_LENGTH = 20_000;
/** These look at a buffer, or add to it, without taking its text. */
const GLANCES = /^(length|slice|substring|endsWith|startsWith|at|push|pop)$/;
const TAKERS =
  /^(CallExpression|NewExpression|TemplateLiteral|BinaryExpression|ArrayExpression|ReturnStatement|SpreadElement|LogicalExpression)$/;

export interface TextWatch {
  outline: Outline;
  reading: Reading;
  pieces: Pieces;
  /** The text of the current element has been put to use on this line; `replaces` if in place of an earlier one. */
  onUse(line: number, replaces: boolean): void;
}

export function textSpies(watch: TextWatch): Spy[] {
  const { pieces, reading, onUse } = watch;
  const targets = new Set(pieces.sinks.map(({ target }) => target).filter(Boolean));
  const outputs = pieces.sinks.filter(({ kind }) => kind === "output");
  return [
    ...[...targets].flatMap((target) => bufferSpies(target, watch)),
    ...flagSpies(watch),
    ...outputs.map(({ node }) => ({ node, see: () => inkOf(reading.piece) && onUse(lineOf(node), false) })),
  ];
}

function bufferSpies(target: string, watch: TextWatch): Spy[] {
  const { outline, reading, pieces, onUse } = watch;
  const { timeline } = reading;
  const inCharacters = new Set(pieces.places.map(({ node }) => node));
  const reads = readsOf(target, outline.places, watch);
  const isReadThere = reads.some(({ node }) => inCharacters.has(node));
  /** By element, its last text that is in the buffer and has not been read. */
  const unread = new Map<SeenElement, string>();
  const losses = new Map<SeenElement, { line: number; event: number; child: string; ink: string }>();
  let last: { sink: Sink; tagCount: number; element: SeenElement | null } | null = null;

  function lose({ parent, name }: SeenElement, line: number): void {
    const ink = parent && unread.get(parent);
    if (parent && ink) losses.set(parent, { line, event: timeline.event, child: name, ink });
  }

  function write(sink: Sink, value: unknown): void {
    const { element, tagCount } = reading;
    const hasInk = inkOf(reading.piece) !== "";
    const line = lineOf(sink.node);
    if (sink.kind === "assign" && last?.sink === sink && !isReadThere) {
      if (last.tagCount === tagCount) timeline.warn({ line, message: OVERWRITTEN, splitting: "references" });
      else if (sink.isConditional && !hasInk && last.tagCount === tagCount - 1 && last.element?.isClosed) {
        const message = `The white space after </${last.element.name}> is text too, and overwrites what was kept. Forget the current element in endElement.`;
        timeline.warn({ line, message });
      } else if (last.element && last.element === element?.parent) {
        lose(element, line);
      }
    }
    if (!hasInk || !element) return;
    const trims = sink.kind === "append" && pieces.codeOf(sink.node).includes(".trim()");
    if (
      trims &&
      last?.tagCount === tagCount &&
      typeof value === "string" &&
      value.length < MAX_BUFFER_LENGTH
    ) {
      const hasLostSpace = !value.includes(reading.run.trim()) && inkOf(value).endsWith(inkOf(reading.run));
      if (hasLostSpace) timeline.warn({ line, message: TRIMMED, splitting: "references" });
    }
    last = { sink, tagCount, element };
    unread.set(element, inkOf(reading.piece));
    if (reads.length === 0) onUse(line, true);
  }

  function reset(line: number): void {
    const { element } = reading;
    if (element) lose(element, line);
    unread.clear();
    last = null;
  }

  function read(line: number, value: unknown, isAssigned: boolean): void {
    const { element } = reading;
    if (reading.callback === "characters") return;
    unread.clear();
    last = null;
    const text =
      Array.isArray(value) && value.every((part) => typeof part === "string") ? value.join("") : value;
    if (
      reading.callback !== "endElement" ||
      !element ||
      typeof text !== "string" ||
      text.length > MAX_BUFFER_LENGTH
    )
      return;
    const [held, own] = [inkOf(text), reading.ink.slice(element.inkStart).join("")];
    const loss = losses.get(element);
    if (
      loss &&
      !held.includes(own) &&
      !held.startsWith(loss.ink) &&
      !(loss.ink.length > 3 && held.includes(loss.ink))
    ) {
      const message = `The text that <${element.name}> had before its child <${loss.child}> is thrown away here. Empty ${target} only for the elements that you want, or keep a stack with a text for each open element.`;
      timeline.warn({ line: loss.line, event: loss.event, message });
    }
    if (own && held.endsWith(own)) onUse(line, isAssigned);
    // In mixed content, the text before a child belongs to a sentence that is still being gathered.
    if (held.length <= own.length || !held.endsWith(own) || element.parent?.hasText) return;
    const stale = held.slice(0, held.length - own.length);
    if (!reading.ink.slice(0, element.inkStart).join("").includes(stale.slice(-2))) return;
    const message = own
      ? `At </${element.name}>, ${target} still holds text left over from an earlier element. Empty it in startElement.`
      : `<${element.name}> is empty, so it gets no characters call, and ${target} still holds the text left over from an earlier element. Empty it in startElement.`;
    timeline.warn({ line, message });
  }

  const resets = outline.places.filter(
    ({ node }) =>
      node.type === "AssignmentExpression" &&
      node.operator === "=" &&
      !inCharacters.has(node) &&
      [target, `${target}.length`].includes(pieces.codeOf(node.left)),
  );
  return [
    ...pieces.sinks
      .filter((sink) => sink.target === target)
      .map((sink) => ({ node: sink.node, see: (value: unknown) => write(sink, value) })),
    ...resets.map(({ node }) => ({ node, see: () => reset(lineOf(node)) })),
    ...reads.map(({ node, around: [parent, ...outer] }) => ({
      node,
      isShorthand: parent.type === "Property" && parent.shorthand,
      see: (value: unknown) =>
        read(
          lineOf(node),
          value,
          [parent, ...outer].some((user) => user.type === "AssignmentExpression" && user.operator === "="),
        ),
    })),
  ];
}

/** Where the text is taken. `const text = this.text.trim()` takes nothing yet, so the uses of `text` count for it. */
function readsOf(target: string, places: Place[], watch: TextWatch): Place[] {
  const codeOf = (node: AnyNode) => watch.pieces.codeOf(node);
  if (target.includes("?.")) return [];
  return places.flatMap((place) => {
    const { node, around } = place;
    if (!/^(Identifier|MemberExpression)$/.test(node.type) || codeOf(node) !== target || !isTaken(place))
      return [];
    const holder = around.find(({ type }) => !/^(Call|Member|Chain|Logical)Expression$/.test(type));
    if (holder?.type === "AssignmentExpression" && codeOf(holder.left) === target) return [];
    if (holder?.type === "IfStatement" && !/^(log|emit|push)$/.test(calledName(around[0]))) return [];
    if (holder?.type !== "VariableDeclarator" || holder.id.type !== "Identifier") return [place];
    const scope = around.find(isFunction) ?? holder;
    const later = places.filter((other) => other.node.start > holder.end && isWithin(other.node, scope));
    return readsOf(holder.id.name, later, watch);
  });
}

function isTaken({ node, around: [parent, outer] }: Place): boolean {
  if (parent.type === "MemberExpression")
    return parent.object === node && !parent.computed && !GLANCES.test(nameOf(parent.property));
  if (parent.type === "AssignmentExpression") return parent.right === node;
  if (parent.type === "VariableDeclarator") return parent.init === node;
  if (parent.type === "Property") return outer.type === "ObjectExpression";
  if (parent.type === "UnaryExpression") return parent.operator === "+";
  return TAKERS.test(parent.type);
}

/** A flag that `startElement` raises and `characters` lowers stays up after an empty element. */
function flagSpies({ outline, reading, pieces }: TextWatch): Spy[] {
  return pieces.loweredFlags().flatMap((lowering) => {
    const flag = pieces.codeOf(lowering.left);
    let raisedBy: SeenElement | null = null;
    const others = outline.places.filter(
      ({ node }) =>
        node !== lowering && node.type === "AssignmentExpression" && pieces.codeOf(node.left) === flag,
    );
    const raise = (value: unknown) => {
      raisedBy = value && reading.callback === "startElement" ? reading.element : null;
    };
    const lower = () => {
      if (raisedBy?.isClosed && pieces.sinks.some(({ isConditional }) => isConditional)) {
        const message = `<${raisedBy.name}> is empty, so it gets no characters call. ${flag} stays set, and the next text is taken for it. Clear it in endElement.`;
        reading.timeline.warn({ line: lineOf(lowering), message });
      }
      raisedBy = null;
    };
    return [{ node: lowering, see: lower }, ...others.map(({ node }) => ({ node, see: raise }))];
  });
}
