import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { version } from "../package.json";
import { buildCli, jsonLines } from "./testing/built-cli.ts";
import { lacksXerces, xercesEvents } from "./testing/xerces.ts";

const cli = await buildCli();
const good = cli.write("good.xml", '<a xmlns="urn:a" b="1">x &amp; y<c/></a>');
const broken = cli.write("broken.xml", "<a>\n  <b>東京 & co</b>\n</a>");
const invalid = cli.write("doc/invalid.xml", '<!DOCTYPE a SYSTEM "a.dtd"><a>&name;<b/></a>');
cli.write("doc/a.dtd", '<!ELEMENT a (#PCDATA)><!ELEMENT b EMPTY><!ENTITY name "from the DTD">');

describe("saxscope", () => {
  test("prints its version and help", () => {
    expect(cli.run(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(cli.run(["--help"]).stdout).toMatch(/--no-open.*check FILE\.\.\./s);
    expect(cli.run(["events", "-h"]).stdout).toContain("--no-namespaces");
  });

  test.each([
    [["check", "--jsno", good], "There is no option --jsno. See saxscope check --help."],
    [["check", good, "--catalog"], "--catalog needs a value"],
    [["check", "--json=yes", good], "--json takes no value"],
    [["check"], "Name a file"],
    [["events", good, good], "Name one file, not 2"],
    [["check", "--catalog", "absent.xml", good], "absent.xml: no such file"],
    [["check", "--catalog", good, good], "not a <catalog>"],
  ])("refuses %j with status 2", (args, message) => {
    expect(cli.run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("ends quietly when its reader goes away", async () => {
    const child = cli.start(["events", cli.write("long.xml", `<a>${"<b/>".repeat(100_000)}</a>`)]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
  });
});

describe("check", () => {
  test("prints one JSON line for each file, and goes on past an unreadable one", () => {
    const { stdout, status } = cli.run(["check", "--json", good, "absent.xml", "-"], "<a>&</a>");
    expect(jsonLines(stdout)).toMatchObject([
      { file: good, wellFormed: true, encoding: "UTF-8", format: null, elements: 2, problems: [] },
      { file: "absent.xml", error: expect.stringContaining("no such file") },
      { file: "-", wellFormed: false, problems: [{ severity: "fatal", line: 1, column: 4 }] },
    ]);
    expect(status).toBe(2);
  });

  test("puts a caret under the place, counting wide characters twice", () => {
    const { stdout, status } = cli.run(["check", broken]);
    expect(stdout).toMatch(/^broken\.xml:2:9: fatal: /);
    expect(stdout).toContain("  2 | <b>東京 & co</b>\n    |         ^\n");
    expect(stdout).toContain("broken.xml: not well-formed, 1 fatal problem, 2 elements, UTF-8\n");
    expect(status).toBe(1);
  });

  test("shows an excerpt from piped UTF-16, with controls made harmless", () => {
    const { stdout } = cli.run(["check", "-"], Buffer.from("\ufeff<a>é\x1b[2J</a>", "utf16le"));
    expect(stdout).toContain("<a>é␛[2J</a>");
    expect(stdout).not.toContain("\x1b");
  });

  test("validates only when asked", () => {
    expect(cli.run(["check", invalid]).status).toBe(0);
    const { stdout, status } = cli.run(["check", "--validate", "--json", invalid]);
    expect(JSON.parse(stdout)).toMatchObject({ wellFormed: true, problems: [{ severity: "error" }] });
    expect(status).toBe(1);
  });

  test("finds a DTD through a catalog", () => {
    const catalog = cli.write(
      "doc/catalog.xml",
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><public publicId="A" uri="a.dtd"/></catalog>',
    );
    const xml = '<!DOCTYPE a PUBLIC "A" "urn:example:a"><a>&name;</a>';
    expect(cli.run(["check", "--validate", "--catalog", catalog, "-"], xml)).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(cli.run(["check", "--validate", "-"], xml)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("only local files are read"),
    });
  });
});

describe("events", () => {
  test("prints a line for each callback", () => {
    expect(cli.run(["events", good]).stdout.split("\n").slice(1, 5)).toEqual([
      '1:24       startPrefixMapping prefix="" uri="urn:a"',
      '1:24       startElement a {urn:a} b="1"',
      '1:33         characters "x & y"',
      "1:37         startElement c {urn:a}",
    ]);
  });

  test("stops at a fatal problem unless told to recover", () => {
    const last = (...flags) => jsonLines(cli.run(["events", "--json", broken, ...flags]).stdout).at(-1);
    expect(last()).toMatchObject({ event: "fatalError", line: 2, column: 9 });
    expect(last("--recover").event).toBe("endDocument");
    expect(cli.run(["events", broken]).status).toBe(1);
  });

  test("joins a long text into one JSON line, and escapes terminal controls", () => {
    const long = `${"é".repeat(300_000)}\x9b`;
    const { stdout } = cli.run(["events", "--json", "-"], `<a>${long}</a>`);
    expect(jsonLines(stdout).flatMap((event) => event.text ?? [])).toEqual([long]);
    expect(stdout).not.toContain("\x9b");
  });

  test("reads external files only with --external, and only regular ones", () => {
    expect(cli.run(["events", invalid]).stdout).toContain('skippedEntity name="name"');
    expect(cli.run(["events", "--external", invalid]).stdout).toContain('"from the DTD"');
    expect(cli.run(["events", "--external", "-"], '<!DOCTYPE a SYSTEM "doc"><a/>').stderr).toContain(
      "not a regular file",
    );
  });

  test("prints more than its heap could hold", () => {
    const { stdout, status } = cli.run(["events", "--json", "-"], `<a>${"<b/>".repeat(400_000)}</a>`, [
      "--max-old-space-size=48",
    ]);
    expect(stdout.length).toBeGreaterThan(64e6);
    expect(status).toBe(0);
  });

  test.skipIf(lacksXerces())("gives Xerces's events under the same keys", () => {
    const file = cli.write(
      "rich.xml",
      `<!DOCTYPE a [<!ELEMENT a (p:b)*><!ATTLIST a c (x|y) "x"><!ENTITY e "<i/>"><!NOTATION n PUBLIC "n">]>
      <?go on?><a xmlns:p="urn:p"> <p:b p:d="1">x &lt; y&e;<![CDATA[z]]><!--c--></p:b></a>`,
    );
    const traced = xercesEvents(join(cli.folder, file));
    const placeless = (output) => jsonLines(output).map(({ line, column, ...event }) => event);
    expect(placeless(cli.run(["events", "--json", file]).stdout)).toEqual(placeless(traced));
  });
});
