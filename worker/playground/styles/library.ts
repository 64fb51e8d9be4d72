import * as library from "../../../parser/index.ts";
import { IndexedAttributes, XmlElement } from "../../../parser/sax.ts";
import { attributeEntries, Expiring } from "../trace/expiring.ts";
import { className, dataProperties, type Lens } from "../values/members.ts";
import { TraceableCodedReader } from "./coded.ts";
import { TracedPullDriver, TracedPullParser } from "./pull.ts";

const LIBRARY_NAME = "saxscope/parser";
const EXPORTS = {
  __esModule: true,
  ...library,
  CodedReader: TraceableCodedReader,
  PullDriver: TracedPullDriver,
};

/** What `import` gives the user's code. */
export function requireModule(specifier: string): object {
  if (specifier !== LIBRARY_NAME) {
    throw new Error(`“${specifier}” cannot be imported. The playground has one module, “${LIBRARY_NAME}”.`);
  }
  return new Proxy(EXPORTS, {
    get(exports, name) {
      if (typeof name === "symbol" || name in exports) return Reflect.get(exports, name);
      throw new Error(`“${LIBRARY_NAME}” has no export named ${name}.`);
    },
  });
}

/** One of each class whose own fields are its workings; a class comes before the one that it extends. */
const MACHINES: object[] = [
  new library.Dispatcher(),
  new library.ElementReader(),
  new library.HandlerStack({}),
  new library.CodedReader({}),
  new library.SAX1Parser(),
  new library.PullDriver(),
  new library.XMLReader(),
  new library.XmlPullParser(),
  new library.XMLFilter(),
  new library.XMLWriter(),
];

/** Shows the library's objects by what they mean. Of a parser, only the fields that a subclass adds are shown. */
export const libraryView: Lens["viewOf"] = (value) => {
  const expiring = Expiring.of(value);
  if (expiring) return expiring.view();
  if (value instanceof IndexedAttributes) return { title: "", properties: attributeEntries(value) };
  if (value instanceof XmlElement) {
    const { attributes, userObject } = value;
    const properties = attributeEntries(attributes);
    return {
      title: `<${value.tag}>`,
      properties: userObject === undefined ? properties : [...properties, ["userObject", userObject]],
    };
  }
  const machine = MACHINES.find(({ constructor: machineClass }) => value instanceof machineClass);
  if (!machine) return null;
  const isStandIn = [TraceableCodedReader, TracedPullDriver, TracedPullParser].some(
    (standIn) => value.constructor === standIn,
  );
  const properties = dataProperties(value).filter(([name]) => !(name in machine));
  return { title: className(isStandIn ? machine : value), properties };
};
