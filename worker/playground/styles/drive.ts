import { HandlerBase, HandlerStack, SAX1Parser, XMLFilter, XMLReader } from "../../../parser/index.ts";
import { ReaderLayer } from "../../../parser/sax.ts";
import { companionResolver, configureReader, sourceInfo } from "../reader-settings.ts";
import type { Trace } from "../trace/trace.ts";
import { TraceableCodedReader } from "./coded.ts";
import { handlerStackView } from "./handler-stack.ts";
import { tracedPullParser, unreadTags } from "./pull.ts";
import { checkHandler, sax1ParserFor, setEveryHandler, traceReader } from "./sax.ts";
import { checkShape } from "./shape.ts";

const NO_HANDLER =
  "Nothing was given the document. Export a handler, as in: export default { startElement() {} }";

type Exported = ((...values: unknown[]) => unknown) | object | undefined;
type Parser = XMLReader | XMLFilter | ReaderLayer;

/** Gives the open document to the code's default export, whichever style of handler that is. */
export async function drive(exported: Exported, trace: Trace): Promise<void> {
  const { setup, state, document, timeline } = trace;
  if (takesParser(exported)) {
    state.followsMethods = true;
    const parser = await tracedPullParser(trace);
    await exported(parser);
    timeline.observer.returned?.(unreadTags(parser));
    return;
  }
  const handler = instanceOf(exported);
  if (typeof handler !== "object" || handler === null) {
    timeline.warn({ message: NO_HANDLER, line: null });
    return;
  }
  const parser = parserFor(handler);
  const reader = readerUnder(parser);
  state.handler = handler;
  // A parser or layer holds the user's objects out of sight, until one of their methods runs.
  state.followsMethods = parser === handler;
  if (handler instanceof HandlerStack)
    state.views["stack of handlers"] = () => handlerStackView(handler, trace);
  checkShape(handler, parser, trace);
  if (parser instanceof TraceableCodedReader) parser.trace(trace);
  else {
    checkHandler(
      parser === handler ? reader.getContentHandler() : handler,
      !(parser instanceof SAX1Parser),
      trace,
    );
    traceReader(reader, trace);
  }
  configureReader(reader, setup);
  parser.setEntityResolver(await companionResolver(setup));
  await parser.parseStream(document.chunksOrStream(), sourceInfo(setup));
}

function takesParser(exported: Exported): exported is (parser: unknown) => unknown {
  return typeof exported === "function" && exported.length > 0 && !/^class\b/.test(String(exported));
}

/** A class is instantiated, and a function without parameters is asked for the handler. */
function instanceOf(exported: Exported): unknown {
  if (typeof exported !== "function") return exported;
  return exported.prototype ? Reflect.construct(exported, []) : exported();
}

function parserFor(handler: object): Parser {
  if (handler instanceof XMLReader || handler instanceof XMLFilter || handler instanceof ReaderLayer)
    return handler;
  if (handler instanceof HandlerBase) return sax1ParserFor(handler);
  const reader = new XMLReader();
  setEveryHandler(reader, handler);
  return reader;
}

/** The reader at the bottom. A chain of filters that has none is given one. */
function readerUnder(parser: Parser): XMLReader {
  if (parser instanceof ReaderLayer) return parser.reader;
  if (!(parser instanceof XMLFilter)) return parser;
  if (!parser.getParent()) parser.setParent(new XMLReader());
  return readerUnder(parser.getParent() as Parser);
}
