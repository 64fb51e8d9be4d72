import type { AttributeTape } from "../../parser/scanning.ts";
import { NameCache } from "../passes/name-cache.ts";
import { type FeedElement, MAX_TEXT_UNITS } from "./element.ts";
import { interned, ruleName } from "./namespaces.ts";
import type { Format } from "./rules.ts";

// Nothing is said about the rest of a tag with thousands of them.
const MAX_ATTRIBUTES = 128;

/**
 * Reads the attributes of start tags into their elements, under the names that rules know them by. A
 * namespace declaration keeps its own name.
 */
export class AttributeReader {
  private readonly keys = new NameCache((name, uri) =>
    uri === "" ? interned(name.qName) : ruleName(uri, name.qName, "").key,
  );

  /** Says whether the tag declares a namespace. */
  read(element: FeedElement, attributes: AttributeTape): boolean {
    let declares = false;
    for (let index = 0; index < attributes.length && element.attributes.length < MAX_ATTRIBUTES; index++) {
      const name = attributes.name(index);
      const value = attributes.value(index);
      if (name.declares) declares = true;
      element.setAttribute({
        key: this.keys.get(name, attributes.uri(index)),
        value: value.length > MAX_TEXT_UNITS ? value.slice(0, MAX_TEXT_UNITS) : value,
        nameStart: attributes.nameStart(index),
        valueStart: attributes.valueStart(index),
        valueEnd: attributes.valueEnd(index),
        isWritten: attributes.specified(index),
        position: undefined,
      });
    }
    return declares;
  }
}

const isSameButForCase = (a: string, b: string) =>
  a.length === b.length && a.toLowerCase() === b.toLowerCase();

function commonRule({ commonAttributes }: Format, name: string) {
  return commonAttributes && Object.hasOwn(commonAttributes, name) ? commonAttributes[name] : undefined;
}

function checkStray(element: FeedElement, key: string, format?: Format): void {
  const rule = element.rule.attributes.find((each) => isSameButForCase(each.key, key));
  const meant = rule?.key;
  const rightName = meant && !element.findAttribute(meant) ? meant : undefined;
  const source = format?.extensionSource;
  if (rightName && rule?.isRequired)
    element.report({ code: "feed-unexpected-attribute", meant, rightName, source }, key);
  else if (format?.strayAttributeCode || meant) {
    const code = format?.strayAttributeCode ?? "feed-unknown-attribute";
    element.report({ code, meant, rightName, source, hinders: [] }, key);
  }
}

/** `format` is left out for an element of an extension, where its general rules do not hold. */
export function checkAttributes(element: FeedElement, format?: Format): void {
  for (const name of element.rule.requiredAttributes) {
    if (element.findAttribute(name) || element.attributes.some(({ key }) => isSameButForCase(key, name)))
      continue;
    element.report({ code: "feed-missing-attribute", name, source: element.rule.attribute(name)?.source });
  }
  for (const { key, value } of element.attributes) {
    const rule = element.rule.attribute(key) ?? (format && commonRule(format, key));
    const flaw = rule?.check?.(value.trim(), value);
    if (flaw) element.report({ source: rule?.source, ...flaw }, key);
    else if (!rule && !key.includes(":") && key !== "xmlns") checkStray(element, key, format);
  }
}
