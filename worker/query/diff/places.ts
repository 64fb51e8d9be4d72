// What a comparison knows about each path of a document: its name without the prefix, and whether it counts.

import { Hash } from "../../common/hash.ts";
import { NameCache } from "../../passes/name-cache.ts";
import { named } from "../records/columns.ts";
import { isNameStep, RowState, type RowStep } from "../records/row-path.ts";
import { Refusal } from "../refusal.ts";
import { localNameOf, nameTest, type Prefixes } from "../xpath/name-test.ts";
import { parseXPath, staysPut } from "../xpath/syntax.ts";
import { ORDER_FIELD } from "./api.ts";

export interface Ignored {
  fromDocument: RowState[];
  fromRecord: RowState[];
  order: boolean;
}

export function compileIgnored(xpaths: string[], prefixes: Prefixes): Ignored {
  const ignored: Ignored = { fromDocument: [], fromRecord: [], order: xpaths.includes(ORDER_FIELD) };
  for (const xpath of xpaths.filter((each) => each !== ORDER_FIELD)) {
    const expression = named(xpath, parseXPath);
    const syntax = expression.type === "path" ? expression.steps.filter((step) => !staysPut(step)) : [];
    const isPlain = syntax.every(
      (it) => (isNameStep(it) || it.axis === "attribute") && !it.predicates.length,
    );
    if (expression.type !== "path" || syntax.length === 0 || !isPlain)
      throw new Refusal(
        `“${xpath}” cannot be ignored. Give a path of names, such as updated or price/@date.`,
      );
    const steps = syntax.map(({ isDeep, axis, test }): RowStep => {
      const isAttribute = axis === "attribute";
      const matches = nameTest(test, isAttribute, prefixes);
      return {
        isDeep,
        test: (label, uri) => label.startsWith("@") === isAttribute && matches(label.replace("@", ""), uri),
      };
    });
    ignored[expression.isAbsolute ? "fromDocument" : "fromRecord"].push(new RowState(steps));
  }
  return ignored;
}

/** All the elements, or attributes, with one path. */
export class Place {
  readonly isAttribute: boolean;
  /** The same for every spelling of the name. */
  readonly identity: string;
  readonly hash: Hash;
  readonly isIgnored: boolean;
  readonly children = new NameCache(({ qName }, uri) => this.child(qName, uri));
  readonly attributes = new NameCache(({ qName }, uri) => this.child(`@${qName}`, uri));
  private record: Place | undefined = undefined;

  constructor(
    /** As written, with `@` before an attribute. */
    readonly label: string,
    private readonly uri: string,
    readonly rows: RowState,
    private readonly ignoring: RowState[],
  ) {
    this.isAttribute = label.startsWith("@");
    const name = uri ? localNameOf(label.replace("@", "")) : label.replace("@", "");
    this.identity = `${this.isAttribute ? "@" : ""}${name} ${uri}`;
    this.hash = new Hash().reset().addText(this.identity).finish();
    this.isIgnored = ignoring.some(({ isRow }) => isRow);
  }

  /** The same place, as the start of the relative paths. */
  asRecord({ fromRecord }: Ignored): Place {
    this.record ??= new Place(this.label, this.uri, this.rows, [...this.ignoring, ...fromRecord]);
    return this.record;
  }

  private child(label: string, uri: string): Place {
    const ignoring = this.ignoring.map((state) => state.child(label, uri));
    return new Place(label, uri, this.rows.child(label, uri), ignoring);
  }
}
