import type { Source } from "../api/problems.ts";
import type { AttributeRule, ElementRule, ValueCheck } from "./rules.ts";

type CompiledAttribute = AttributeRule & { key: string };

// V8 copies a string this short, and compares it quickly. A longer one is a slice that keeps its batch alive.
const LONGEST_REMEMBERED_UNITS = 12;

/** Types, states and currencies are the same in item after item, and are checked only when they change. */
function remembering(check: ValueCheck): ValueCheck {
  let last: string | undefined;
  let flaw: ReturnType<ValueCheck>;
  return (value, written) => {
    if (written.length > LONGEST_REMEMBERED_UNITS) return check(value, written);
    if (written !== last) flaw = check(value, written);
    last = written;
    return flaw;
  };
}

/**
 * An `ElementRule` made ready for millions of elements. The tables of rules are objects of dozens of shapes,
 * and every read of such a field is a lookup; these all have one shape, and their lists are made once.
 */
export class CompiledRule {
  readonly source: Source | undefined;
  readonly isRepeatable: boolean;
  readonly most: number | undefined;
  readonly isUnlisted: boolean;
  readonly isItem: boolean;
  readonly text: ValueCheck | undefined;
  readonly tolerates: ElementRule["tolerates"];
  readonly select: ElementRule["select"];
  readonly end: ElementRule["end"];
  readonly hasChildren: boolean;
  readonly requiredChildren: string[];
  readonly attributes: CompiledAttribute[];
  readonly requiredAttributes: string[];
  /** Filled as children turn up, since a rule may contain itself. */
  private readonly children = new Map<string, CompiledRule>();
  private readonly variants = new WeakMap<ElementRule, CompiledRule>();

  /** `compiled` is shared by the rules of one document, so that each is compiled once. */
  constructor(
    readonly written: ElementRule,
    private readonly compiled = new Map<ElementRule, CompiledRule>(),
  ) {
    this.source = written.source;
    this.isRepeatable = written.isRepeatable ?? false;
    this.most = written.most;
    this.isUnlisted = written.isUnlisted ?? false;
    this.isItem = written.isItem ?? false;
    this.text = written.text && remembering(written.text);
    this.tolerates = written.tolerates;
    this.select = written.select;
    this.end = written.end;
    this.hasChildren = written.children !== undefined;
    this.requiredChildren = requiredIn(written.children);
    this.attributes = Object.entries(written.attributes ?? {}).map(
      ([key, { check, isRequired, source }]) => ({
        key,
        check: check && remembering(check),
        isRequired,
        source,
      }),
    );
    this.requiredAttributes = requiredIn(written.attributes);
  }

  child(key: string): CompiledRule | undefined {
    return this.children.get(key) ?? this.compileChild(key);
  }

  /** An element has few, so a search is quicker than a table. */
  attribute(key: string): AttributeRule | undefined {
    const { attributes } = this;
    for (let at = 0; at < attributes.length; at++) if (attributes[at].key === key) return attributes[at];
    return undefined;
  }

  /** With the fields of what `select` gave in place of its own. */
  variant(selected: ElementRule): CompiledRule {
    let variant = this.variants.get(selected);
    if (!variant) {
      variant = new CompiledRule({ ...this.written, ...selected }, this.compiled);
      this.variants.set(selected, variant);
    }
    return variant;
  }

  private compileChild(key: string): CompiledRule | undefined {
    const { children } = this.written;
    if (!children || !Object.hasOwn(children, key)) return undefined;
    const child = this.compiled.get(children[key]) ?? new CompiledRule(children[key], this.compiled);
    this.compiled.set(children[key], child);
    this.children.set(key, child);
    return child;
  }
}

function requiredIn(rules: Record<string, { isRequired?: boolean }> = {}): string[] {
  return Object.keys(rules).filter((key) => rules[key].isRequired);
}
