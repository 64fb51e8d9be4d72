import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "./index.ts";
import * as schema from "./schema/index.ts";

const names = (list) => list.split(/\s+/).sort();

test("exports the promised values, and no others", () => {
  expect(Object.keys(library).sort()).toEqual(
    names(`AttributesImpl Catalog CodedReader DefaultHandler DefaultHandler2 Dispatcher ElementReader HandlerBase
      HandlerStack PullDriver SAX1Parser SAXException SAXNotRecognizedException SAXNotSupportedException
      SAXParseException XMLFilter XMLReader XMLWriter XmlPullParser XmlPullParserException records toObject`),
  );
});

/** Types leave nothing behind at run time, so they are read from the source of an entry. */
function typesOf(path) {
  const source = readFileSync(new URL(path, import.meta.url), "utf8");
  const lists = source.replace(/export type \{[^}]*/g, (list) => list.replace(/\b(?=[A-Z])/g, "type "));
  return lists
    .replace(/\w+ as (?:type )?/g, "")
    .match(/(?<=type )[A-Z]\w*/g)
    .sort();
}

test("exports the promised types, and no others", () => {
  expect(typesOf("index.ts")).toEqual(
    names(`AttributeList Attributes Attributes2 CatalogOptions CodedHandler CodedOptions Codes ContentHandler
      DTDHandler DeclHandler DispatchHandler DispatchTable DocumentHandler ElementActions ElementCallbacks
      ElementHandler EntityResolver EntityResolver2 ErrorHandler InputSource LexicalHandler Limits Locator Locator2
      MessageCatalogue Position ProblemCode SAXSource WriterOptions XmlElement XmlProblem
      Chunk ReaderOptions RecordOptions RecordStreamOptions Source SourceInfo StreamOptions StreamSource`),
  );
});

test("saxscope/strict exports the promised types", () => {
  expect(typesOf("strict/index.ts")).toEqual(
    names(`Attributes Attributes2 Chunk ContentHandler DTDHandler DeclHandler EntityResolver EntityResolver2
      ErrorHandler InputSource LexicalHandler Limits Locator Locator2 ReaderOptions Source SourceInfo StreamOptions
      StreamSource`),
  );
});

test("saxscope/schema exports the promised values and types", () => {
  expect(Object.keys(schema).sort()).toEqual(names("Schema SchemaError schemaHints targetNamespaceOf"));
  expect(typesOf("schema/index.ts")).toEqual(
    names(`CompileOptions DeclarationInfo InputSource MissingSchema NodeName PathStep Problem ResolveSchema SchemaHint
      ValidateOptions`),
  );
});
