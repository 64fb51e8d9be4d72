// What tells an element from its namesakes, so that a path says more than a position does.

import { literal } from "../structure/paths.ts";
import type { Node } from "./tree-reader.ts";

const NAME_LIKE = /^@?(?:[\w.-]+:)?(?:k|key|(?:[\w.]+-)?name|\w*id)$/i;
const MOST_NAME_UNITS = 80;

export const isName = ({ place, text }: Node) =>
  NAME_LIKE.test(place.label) && text !== "" && text.length <= MOST_NAME_UNITS && !text.includes("\n");

/** For each of some namesakes, what goes in the brackets of its step: a name that it alone has, or its position. */
export function predicatesOf(nodes: Node[]): string[] {
  const tests = nodes.map(({ children }) =>
    children.filter(isName).map(({ place, text }) => `${place.label}=${literal(text)}`),
  );
  const counts = new Map<string, number>();
  for (const own of tests) for (const test of own) counts.set(test, (counts.get(test) ?? 0) + 1);
  // The field that tells most of them apart goes first, as an artifactId before a groupId.
  const fieldOf = (test: string) => test.slice(0, test.indexOf("="));
  const variety = new Map<string, number>();
  for (const test of counts.keys()) variety.set(fieldOf(test), (variety.get(fieldOf(test)) ?? 0) + 1);
  const byVariety = (a: string, b: string) =>
    Number(variety.get(fieldOf(b))) - Number(variety.get(fieldOf(a)));
  return tests.map(
    (own, index) => own.sort(byVariety).find((test) => counts.get(test) === 1) ?? `${index + 1}`,
  );
}

/**
 * In a property list, each `key` element names the element after it. Gives those values under the paths that a table
 * has for them, or undefined for children of any other kind.
 */
export function asProperties(children: Node[]): Node[] | undefined {
  const isKey = (node: Node) => node.place.label === "key" && node.children.length === 0;
  if (children.length % 2 === 1 || children.some((node, at) => isKey(node) !== (at % 2 === 0)))
    return undefined;
  return children
    .filter((node) => !isKey(node))
    .map((value, at) => {
      const { place, text } = value;
      const key = children[2 * at].text;
      const isFlag = text === "" && (place.label === "true" || place.label === "false");
      const identity = `${isFlag ? "" : place.identity} ${key}`;
      const label = `key[.=${literal(key)}]/following-sibling::*[1]`;
      return { ...value, place: { ...place, identity, label }, text: isFlag ? place.label : text };
    });
}

export function describe({ place, text, children }: Node): string {
  const value = text || children.find(isName)?.text || children[0]?.text;
  return value ? `${place.label} (${value.slice(0, 24)})` : place.label;
}
