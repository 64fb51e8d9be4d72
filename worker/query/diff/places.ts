// What a comparison knows about each path of a document: its name without the prefix, and whether it counts.

import { Hash } from "../../common/hash.ts";
import { NameCache } from "../../passes/name-cache.ts";
import type { Field } from "../records/field.ts";
import type { RowState } from "../records/row-path.ts";
import { localNameOf } from "../xpath/name-test.ts";
import type { Ignored } from "./ignored.ts";

/** All the elements, or attributes, with one path. */
export class Place {
  readonly isAttribute: boolean;
  /** The same for every spelling of the name, in either version of its namespace, and for any root. */
  readonly identity: string;
  readonly hash: Hash;
  readonly isIgnored: boolean;
  /** Its value is a part of a plain key. */
  isKey = false;
  readonly children = new NameCache((name, uri) =>
    this.child(name.qName, uri).leadingTo(this.keyField?.children.get(name, uri)[0]),
  );
  readonly attributes = new NameCache((name, uri) => {
    const place = this.child(`@${name.qName}`, uri);
    place.isKey = Boolean(this.keyField?.attributeColumns.get(name, uri).length);
    return place;
  });
  private keyField: Field | undefined = undefined;
  private record: Place | undefined = undefined;

  private constructor(
    /** Undefined for the document. */
    readonly parent: Place | undefined,
    /** As written, with `@` before an attribute. */
    readonly label: string,
    private readonly uri: string,
    readonly rows: RowState,
    private readonly ignoring: RowState[],
    private readonly successors: ReadonlyMap<string, string>,
  ) {
    this.isAttribute = label.startsWith("@");
    const name = uri ? localNameOf(label.replace("@", "")) : label.replace("@", "");
    const namespace = this.isAttribute && !uri ? uri : (successors.get(uri) ?? uri);
    this.identity = parent?.parent ? `${this.isAttribute ? "@" : ""}${name} ${namespace}` : "/";
    this.hash = new Hash().reset().addText(this.identity).finish();
    this.isIgnored = ignoring.some(({ isRow }) => isRow);
  }

  /** `successors` has the namespace that counts in place of each of some others. */
  static ofDocument(rows: RowState, { fromDocument }: Ignored, successors: ReadonlyMap<string, string>) {
    return new Place(undefined, "", "", rows, fromDocument, successors);
  }

  /** The same place, as the start of the relative paths. */
  asRecord({ fromRecord }: Ignored, key?: Field): Place {
    const { parent, label, uri, rows, ignoring, successors } = this;
    this.record ??= new Place(parent, label, uri, rows, [...ignoring, ...fromRecord], successors).leadingTo(
      key,
    );
    return this.record;
  }

  private leadingTo(keyField: Field | undefined): this {
    this.keyField = keyField;
    this.isKey = keyField?.wantsText ?? false;
    return this;
  }

  private child(label: string, uri: string): Place {
    const ignoring = this.ignoring.map((state) => state.child(label, uri));
    return new Place(this, label, uri, this.rows.child(label, uri), ignoring, this.successors);
  }
}
