// Looks into the user's values without running their getters: a side effect would make a replay differ.

export interface Members {
  /** Such as `Map(3)` or `Person`; empty for a plain object or array. */
  title: string;
  isList: boolean;
  /** Each has a property name, or for a Map the key in an array of one. */
  shown: [key: string | [unknown], value: unknown][];
  count: number;
}

/** How the objects that the library hands out, and private fields, are to be seen. */
export interface Lens {
  /** The properties to show in place of the object's own, if it is special. */
  viewOf(value: object): { title: string; properties: [string, unknown][] } | null;
  privateFieldsOf(value: object): [string, unknown][];
}

/** At most `limit` members; the last ones of an array, since that is where it grows, if `fromEnd`. */
export function membersOf(value: object, lens: Lens, limit: number, fromEnd = false): Members {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    const list = value as ArrayLike<unknown>;
    const first = fromEnd ? Math.max(0, list.length - limit) : 0;
    const shown: Members["shown"] = [];
    for (let index = first; index < list.length && shown.length < limit; index++) {
      shown.push([String(index), list[index]]);
    }
    return { title: Array.isArray(value) ? "" : className(value), isList: true, shown, count: list.length };
  }
  if (value instanceof Map || value instanceof Set) {
    const isList = value instanceof Set;
    const shown: Members["shown"] = [];
    for (const [key, member] of value.entries()) {
      if (shown.length >= limit) break;
      shown.push([isList ? String(shown.length) : [key], member]);
    }
    return { title: `${className(value)}(${value.size})`, isList, shown, count: value.size };
  }
  const { title, properties } = propertiesOf(value, lens);
  return { title, isList: false, shown: properties.slice(0, limit), count: properties.length };
}

export function propertiesOf(value: object, lens: Lens): { title: string; properties: [string, unknown][] } {
  const { title, properties } = lens.viewOf(value) ?? {
    title: className(value),
    properties: dataProperties(value),
  };
  return { title, properties: [...properties, ...lens.privateFieldsOf(value)] };
}

export function dataProperties(value: object): [string, unknown][] {
  return Object.keys(value).flatMap((key): [string, unknown][] => {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    return descriptor && "value" in descriptor ? [[key, descriptor.value]] : [];
  });
}

export function className(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name !== "Object" ? name : "";
}
