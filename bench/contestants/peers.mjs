// `load` is not timed. It returns the function that is: (bytes, tally) => void.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { byteChunks, textChunks } from "./work.mjs";

const NO_CHECKS = "skips most well-formedness checks; no DTD";

function writeText(parser, bytes) {
  for (const text of textChunks(bytes)) parser.write(text);
}

/** sax and saxes give attributes as objects; the others give their values. */
function readTag(tally, name, attributes, getValue = (value) => value) {
  tally.element(name);
  for (const key in attributes) tally.attribute(key, getValue(attributes[key]));
}

const ownValue = (attribute) => attribute.value;

export const PEERS = {
  saxes: {
    note: "does not read the DTD",
    async load() {
      const { SaxesParser } = await import("saxes");
      return (bytes, tally) => {
        const parser = new SaxesParser({ xmlns: true });
        parser.on("opentag", (tag) => readTag(tally, tag.name, tag.attributes, ownValue));
        parser.on("closetag", (tag) => tally.text(tag.name));
        parser.on("text", (text) => tally.text(text));
        parser.on("cdata", (text) => tally.text(text));
        writeText(parser, bytes);
        parser.close();
      };
    },
  },
  sax: {
    note: "skips some well-formedness checks; no DTD",
    async load() {
      const { default: sax } = await import("sax");
      return (bytes, tally) => {
        const parser = sax.parser(true, { xmlns: true });
        parser.onopentag = (tag) => readTag(tally, tag.name, tag.attributes, ownValue);
        parser.onclosetag = parser.ontext = parser.oncdata = (text) => tally.text(text);
        writeText(parser, bytes);
        parser.close();
      };
    },
  },
  htmlparser2: {
    note: `${NO_CHECKS}; no namespaces`,
    async load() {
      const { Parser } = await import("htmlparser2");
      return (bytes, tally) => {
        const handler = {
          onopentag: (name, attributes) => readTag(tally, name, attributes),
          onclosetag: (name) => tally.text(name),
          ontext: (text) => tally.text(text),
        };
        const parser = new Parser(handler, { xmlMode: true });
        writeText(parser, bytes);
        parser.end();
      };
    },
  },
  saxen: {
    note: NO_CHECKS,
    async load() {
      const { Parser } = await import("saxen");
      return (bytes, tally) => {
        const parser = new Parser();
        parser.ns({});
        parser.on("openTag", (name, attributes, unescaped) => readTag(tally, name, attributes(), unescaped));
        parser.on("closeTag", (name) => tally.text(name));
        parser.on("text", (text, unescaped) => tally.text(unescaped(text)));
        parser.on("cdata", (text) => tally.text(text));
        writeText(parser, bytes);
        parser.end();
      };
    },
  },
  easysax: {
    // With namespaces on, it drops the elements of any that it was not told of beforehand.
    note: `${NO_CHECKS}; no namespaces; only ASCII names`,
    async load() {
      const { default: Parser } = await import("easysax");
      return (bytes, tally) => {
        const parser = new Parser();
        parser.on("startNode", (name, attributes) => readTag(tally, name, attributes()));
        parser.on("endNode", (name) => tally.text(name));
        parser.on("textNode", (text) => tally.text(text));
        parser.on("cdata", (text) => tally.text(text));
        parser.on("error", (message) => {
          throw new Error(message);
        });
        writeText(parser, bytes);
        parser.end();
      };
    },
  },
  ltx: {
    note: `${NO_CHECKS}; no namespaces`,
    async load() {
      const { default: Parser } = await import("ltx/src/parsers/ltx.js");
      return (bytes, tally) => {
        const parser = new Parser();
        parser.on("startElement", (name, attributes) => readTag(tally, name, attributes));
        parser.on("endElement", (name) => tally.text(name));
        parser.on("text", (text) => tally.text(text));
        writeText(parser, bytes);
        parser.end();
      };
    },
  },
  "sax-wasm": {
    note: `${NO_CHECKS}; no namespaces; leaves references as written`,
    async load() {
      const { SAXParser, SaxEventType } = await import("sax-wasm");
      const { OpenTag, CloseTag, Text, Cdata } = SaxEventType;
      const parser = new SAXParser(OpenTag | CloseTag | Text | Cdata);
      await parser.prepareWasm(
        readFileSync(createRequire(import.meta.url).resolve("sax-wasm/lib/sax-wasm.wasm")),
      );
      return (bytes, tally) => {
        parser.eventHandler = (type, detail) => {
          if (type !== OpenTag) return tally.text(detail.value);
          tally.element(detail.name);
          for (const { name, value } of detail.attributes) tally.attribute(name.value, value.value);
        };
        for (const chunk of byteChunks(bytes)) parser.write(chunk);
        parser.end();
      };
    },
  },
  "libxml2-wasm": {
    note: "has no streaming interface: builds a tree and counts its elements, and makes no strings",
    async load() {
      const { XmlDocument } = await import("libxml2-wasm");
      return (bytes, tally) => {
        const document = XmlDocument.fromBuffer(bytes);
        tally.elements = document.eval("count(//*)");
        document.dispose();
      };
    },
  },
};
