// Entry file for the worker: the parts of the SAX layer that the public index.ts does not offer.

export { XmlElement } from "./patterns/element-reader.ts";
export { IndexedAttributes } from "./sax/attributes.ts";
export { Dispatch } from "./sax/dispatch.ts";
export { SAX } from "./sax/features.ts";
export type { TapeLocator } from "./sax/locator.ts";
export { ReaderLayer } from "./sax/reader-layer.ts";
export { HANDLER_PROPERTIES, READER_PLANS } from "./sax/strict-reader.ts";
export { Layout } from "./sax/writer/layout.ts";
export { Output } from "./sax/writer/output.ts";
export { receiveEvents } from "./sax/xml-filter.ts";
