import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as tick } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import {
  CodedReader,
  Dispatcher,
  HandlerStack,
  PullDriver,
  records,
  XMLFilter,
  XMLReader,
  XMLWriter,
  XmlPullParser,
} from "../index.ts";

function naming() {
  const names = [];
  return {
    names,
    reader: new XMLReader({ contentHandler: { startElement: (_uri, name) => names.push(name) } }),
  };
}

/** Sources that give `text` and then wait for ever. */
const STALLING = {
  "a web stream"(text) {
    let cancelled = false;
    const start = (controller) => controller.enqueue(text);
    return {
      source: new ReadableStream({ start, cancel: () => (cancelled = true) }),
      isClosed: () => cancelled,
    };
  },
  "a Node stream"(text) {
    const source = new PassThrough();
    source.write(text);
    return { source, isClosed: () => source.destroyed };
  },
};

test("takes an ArrayBuffer and a Response", async () => {
  const { names, reader } = naming();
  reader.parse(new TextEncoder().encode("<a/>").buffer);
  await reader.parseStream(new TextEncoder().encode("<b/>").buffer);
  await reader.parseStream(new Response("<c/>"));
  expect(names).toEqual(["a", "b", "c"]);
  await expect(reader.parseStream(new Response(null))).rejects.toMatchObject({ code: "no-root-element" });
  await expect(reader.parseStream(["<a/>", undefined])).rejects.toThrow("A chunk has to be");
});

describe.each([
  ["pipeline", (chunks, end) => pipeline(Readable.from(chunks), end)],
  ["pipeTo", (chunks, end) => ReadableStream.from(chunks).pipeTo(end)],
])("as the end of %s, a reader", (_name, pipe) => {
  test("reports the whole document before the pipe ends", async () => {
    const { names, reader } = naming();
    await pipe(["<a><", "b/></a>"], reader.asWritable());
    expect([names, reader.isParsing()]).toEqual([["a", "b"], false]);
  });

  test("fails the pipe with a fault, and is free again after the source's", async () => {
    const { reader } = naming();
    await expect(pipe(["<a>", "</b>", "x", "y"], reader.asWritable())).rejects.toMatchObject({
      code: "mismatched-end-tag",
    });
    await expect(pipe(["<a>"], reader.asWritable())).rejects.toMatchObject({ code: "unexpected-end" });
    async function* failing() {
      yield "<a>";
      throw new Error("Cut off");
    }
    await expect(pipe(failing(), reader.asWritable())).rejects.toThrow("Cut off");
    await expect.poll(() => reader.isParsing()).toBe(false);
  });
});

describe.each(Object.entries(STALLING))("with %s", (_name, stalling) => {
  test("a signal ends a parse that is waiting, or has not begun", async () => {
    for (const isEarly of [false, true]) {
      const { source, isClosed } = stalling("<a>");
      const controller = new AbortController();
      const { reader } = naming();
      if (isEarly) controller.abort("enough");
      else setImmediate(() => controller.abort("enough"));
      await expect(reader.parseStream(source, { signal: controller.signal })).rejects.toBe("enough");
      expect([isClosed(), reader.isParsing()]).toEqual([true, false]);
    }
  });

  function pulling(text) {
    const { source, isClosed } = stalling(text);
    const parser = new XmlPullParser();
    parser.setInput(source);
    return { parser, isClosed };
  }

  test("the pull parser lets go on close before the first read, and after a fatal error", async () => {
    const unread = pulling("<a>");
    await unread.parser.close();
    const broken = pulling("<a></b>");
    await broken.parser.nextAsync();
    await expect(broken.parser.nextAsync()).rejects.toMatchObject({ code: "mismatched-end-tag" });
    await expect(broken.parser.nextAsync()).rejects.toMatchObject({ code: "mismatched-end-tag" });
    expect([unread.isClosed(), broken.isClosed()]).toEqual([true, true]);
  });

  test("the pull parser's close ends a waiting move", async () => {
    const { parser, isClosed } = pulling("<a>");
    await parser.nextAsync();
    const waiting = expect(parser.nextAsync()).rejects.toThrow("closed");
    await tick();
    await parser.close();
    await waiting;
    expect(isClosed()).toBe(true);
  });
});

test("leaving an inner loop of the pull parser does not end the outer one", async () => {
  const parser = new XmlPullParser();
  parser.setInput(Readable.from("<r><a><x/></a><b/></r>".split("")));
  const names = [];
  for await (const type of parser) {
    if (type !== parser.START_TAG) continue;
    names.push(parser.getName());
    if (parser.getName() === "a") for await (const _inner of parser) if (parser.getDepth() === 2) break;
  }
  expect(names).toEqual(["r", "a", "b"]);
});

test("no event follows an abort in a handler", async () => {
  const controller = new AbortController();
  let count = 0;
  const reader = new XMLReader({
    contentHandler: { startElement: () => ++count === 2 && controller.abort("enough") },
  });
  await expect(reader.parseStream("<a><b/><c/></a>", { signal: controller.signal })).rejects.toBe("enough");
  expect(count).toBe(2);
});

const withHandler = (parser, endElement) => {
  parser.setContentHandler({ endElement });
  return parser;
};

describe.each([
  ["XMLReader", (work) => withHandler(new XMLReader(), work)],
  ["XMLFilter", (work) => withHandler(new XMLFilter(new XMLReader()), work)],
  ["PullDriver", (work) => withHandler(new PullDriver(), work)],
  ["Dispatcher", (work) => new Dispatcher({ "*": { text: work } })],
  [
    "HandlerStack",
    (work) => new HandlerStack({ child: () => ({ child: () => ({ end: work }), end: work }) }),
  ],
  ["CodedReader", (work) => new CodedReader({ endElement: work })],
])("with awaitHandlers, %s", (_name, make) => {
  const parse = (work) => make(work).parseStream(["<r><a/><", "b/></r>"], { awaitHandlers: true });

  test("waits for each promise", async () => {
    let log = "";
    await parse(async () => {
      log += "(";
      await tick();
      log += ")";
    });
    expect(log).toBe("()()()");
  });

  test("ends with a rejection", () => expect(parse(() => Promise.reject("refused"))).rejects.toBe("refused"));
});

describe("a writer", () => {
  const DOCUMENT = `<r>${`<a>${"x".repeat(1000)}</a>`.repeat(1000)}</r>`;
  const copy = (output) => {
    const reader = new XMLReader();
    new XMLWriter(output).attachTo(reader);
    return reader.parseStream(DOCUMENT, { awaitHandlers: true });
  };

  test("holds the reader back for a slow Node stream", async () => {
    let text = "";
    let mostWaiting = 0;
    const output = new Writable({
      write(chunk, _encoding, done) {
        text += chunk;
        mostWaiting = Math.max(mostWaiting, this.writableLength);
        setImmediate(done);
      },
    });
    await copy(output);
    await new Promise((resolve) => output.end(resolve));
    expect(text === DOCUMENT).toBe(true);
    expect(mostWaiting).toBeLessThan(150_000);
  });

  test("fails the parse when its output does", async () => {
    const write = (_chunk, _encoding, done) => setImmediate(done, new Error("Disk full"));
    await expect(copy(new Writable({ write }))).rejects.toThrow("Disk full");
    await expect(copy(new WritableStream({ write: () => Promise.reject("full") }).getWriter())).rejects.toBe(
      "full",
    );
  });

  test("says when a web stream has taken what was written", async () => {
    let text = "";
    const writer = new XMLWriter(
      new WritableStream({ write: (chunk) => tick().then(() => (text += chunk)) }).getWriter(),
    );
    writer.startElement("", "a");
    writer.endElement("", "a");
    await writer.ready();
    expect(text).toBe("<a/>");
  });
});

test("takes chunks that are an ArrayBuffer or another view of one", async () => {
  const bufferOf = (text) => new TextEncoder().encode(text).buffer;
  const chunks = [bufferOf("<a>é"), new DataView(bufferOf("--</a>"), 2)];
  let text = "";
  const reader = new XMLReader({ contentHandler: { characters: (piece) => (text += piece) } });
  await reader.parseStream(chunks);
  for (const chunk of chunks) reader.write(chunk);
  reader.close();
  for await (const record of records(chunks, "a")) text += record;
  expect(text).toBe("ééé");
});

test("a Node stream that fails before the first read fails that read, and not the process", async () => {
  const streams = [new PassThrough(), new PassThrough()];
  const loop = records(streams[0], "a");
  const parser = new XmlPullParser();
  parser.setInput(streams[1]);
  for (const stream of streams) stream.destroy(new Error("no such file"));
  await tick();
  await expect(loop.next()).rejects.toThrow("no such file");
  await expect(parser.nextAsync()).rejects.toThrow("no such file");
});

test("records lets go of its source when it is left before the first one", async () => {
  const stream = new PassThrough();
  await records(stream, "a").return();
  expect(stream.destroyed).toBe(true);
});
