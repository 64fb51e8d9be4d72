import { type AttributeTape, Kind, type Tape } from "../../../parser/scanning.ts";
import { detached, isBlank, isQualifiedName } from "../../../parser/text.ts";
import { XSI_NAMESPACE } from "../../api/schema.ts";
import type { Pass } from "../../passes/pass.ts";
import { Refusal } from "../refusal.ts";
import { SparseStrings } from "../sparse-strings.ts";
import {
  type AttributeUsage,
  type ChildUsage,
  ContentUsage,
  type ElementUsage,
  MAX_TYPED_UNITS,
  type Named,
  ValueUsage,
} from "./usage.ts";

// Some documents use their data as names, and have as many names as records.
const MAX_NAMES = 10_000;

interface OpenElement {
  content: ContentUsage;
  isNil: boolean;
  text: string;
  latestChild: ChildUsage | undefined;
}

/** One pass that notes how each name is used. */
export class UsagePass implements Pass {
  readonly elements = new Map<string, ElementUsage>();
  readonly types = new Map<string, Named & { content: ContentUsage }>();
  /** Those in a namespace, which have one declaration for all elements. */
  readonly attributes = new Map<string, AttributeUsage>();
  private nameCount = 0;
  private readonly open: OpenElement[] = [];
  private readonly bindings: { prefix: string; uri: string }[] = [];
  private readonly strings = new SparseStrings();

  read(tape: Tape): void {
    this.strings.startBatch();
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      const top = this.open.at(-1);
      if (kind === Kind.StartElement) this.startElement(tape, at, top);
      else if (kind === Kind.StartPrefixMapping) this.bindings.push(tape.detailsAt(at, kind));
      else if (kind === Kind.EndPrefixMapping) this.bindings.pop();
      else if (kind === Kind.FatalError)
        throw new Refusal("The document is not well-formed. Repair it first.");
      else if (!top) continue;
      else if (kind === Kind.EndElement) this.endElement(top);
      else if (kind === Kind.StartCDATA) top.content.hasText = true;
      else if (kind === Kind.SkippedEntity)
        throw new Refusal("The document refers to an entity that was not read. Add its file first.");
      else if (kind <= Kind.IgnorableWhitespace) this.addText(tape, at, top);
    }
  }

  private startElement(tape: Tape, at: number, parent: OpenElement | undefined): void {
    const element = this.entry(this.elements, tape.uriAt(at), tape.nameAt(at).localName, (name) => ({
      ...name,
      content: new ContentUsage(),
      isNillable: false,
      isTyped: false,
    }));
    if (parent) parent.latestChild = parent.content.addChild(element, parent.latestChild);
    const attributes = tape.attributesAt(at);
    const type = instanceAttribute(attributes, "type");
    const nil = instanceAttribute(attributes, "nil");
    const content = type === undefined ? element.content : this.typeNamed(type);
    const isNil = nil === "true" || nil === "1";
    element.isTyped ||= type !== undefined;
    element.isNillable ||= nil !== undefined;
    content.count++;
    if (isNil) content.nilCount++;
    this.open.push({ content, isNil, text: "", latestChild: undefined });

    for (let index = 0; index < attributes.length; index++) {
      const uri = attributes.uri(index);
      const { localName, declares } = attributes.name(index);
      if (declares || uri === XSI_NAMESPACE) continue;
      const newAttribute = (name: Named) => ({ ...name, value: new ValueUsage() });
      const use = this.entry(content.attributes, uri, localName, (name) => ({
        attribute:
          uri === "" ? newAttribute(name) : this.entry(this.attributes, uri, localName, newAttribute),
        count: 0,
      }));
      // A validator that does not read the DTD would miss a default.
      if (attributes.specified(index)) use.count++;
      const { value } = use.attribute;
      if (!value.isString) value.add(this.strings.attributeValue(tape, at, index));
    }
  }

  private endElement({ content, isNil, text }: OpenElement): void {
    if (!isNil && !content.value.isString) content.value.add(text);
    this.open.pop();
  }

  private addText(tape: Tape, at: number, top: OpenElement): void {
    const { content } = top;
    if (!content.hasText && tape.kindAt(at) === Kind.Characters)
      content.hasText = !isBlank(this.strings.textAt(tape, at));
    if (!content.value.isString && top.text.length <= MAX_TYPED_UNITS)
      top.text += this.strings.textAt(tape, at);
  }

  private typeNamed(qName: string): ContentUsage {
    const [localName, prefix = ""] = qName.split(":").reverse();
    const uri = this.bindings.findLast((binding) => binding.prefix === prefix)?.uri ?? "";
    if (!isQualifiedName(qName) || (prefix !== "" && uri === ""))
      throw new Refusal("An xsi:type is no name with a declared prefix, which no schema can allow.");
    return this.entry(this.types, uri, localName, (name) => ({ ...name, content: new ContentUsage() }))
      .content;
  }

  private entry<Entry>(
    entries: Map<string, Entry>,
    uri: string,
    localName: string,
    make: (name: Named) => Entry,
  ): Entry {
    const key = `${localName} ${uri}`;
    let entry = entries.get(key);
    if (!entry) {
      if (++this.nameCount > MAX_NAMES)
        throw new Refusal(`The document has more than ${MAX_NAMES.toLocaleString("en")} different names.`);
      entry = make({ uri: detached(uri), localName: detached(localName) });
      entries.set(detached(key), entry);
    }
    return entry;
  }
}

function instanceAttribute(attributes: AttributeTape, localName: string): string | undefined {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes.name(index).localName === localName && attributes.uri(index) === XSI_NAMESPACE)
      return attributes.value(index).trim();
  }
  return undefined;
}
