import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { buildCli } from "./testing/built-cli.ts";

const cli = await buildCli();
const item = (id, price) => `<item><g:id>${id}</g:id><g:price>${price}</g:price></item>`;
const feed = (title, ...items) =>
  `<rss xmlns:g="urn:g"><channel><title>${title}</title>${items.join("")}</channel></rss>`;
const OLD = feed("A", item("sku-7", "5.99 EUR"), item("sku-8", "1 EUR"));
const old = cli.write("old.xml.gz", gzipSync(OLD));
const now = cli.write("new.xml", feed("B", item("sku-9", "2 EUR"), item("sku-7", "6.49 EUR")));

test("prints the changes and a summary, or the promised JSON", () => {
  expect(cli.run(["diff", old, now])).toMatchObject({
    status: 1,
    stdout: `+ sku-9
~ sku-7
    g:price: "5.99 EUR" -> "6.49 EUR"
- sku-8
~ (outside the records)
    /rss/channel/title: "A" -> "B"

Records are /rss/channel/item, matched by g:id: 1 added, 1 removed, 1 changed, 0 same.
  g:price changed in 1 record
  1 difference outside the records
`,
  });
  const lines = cli.run(["diff", old, now, "--json"]).stdout.split("\n");
  expect(lines[1]).toBe(
    '{"change":"changed","key":"sku-7","fields":[{"path":"g:price","old":"5.99 EUR","new":"6.49 EUR"}]}',
  );
  expect(JSON.parse(lines[3]).key).toBe(null);
});

test("the status is 0 for the same content, even if it had to be mended, and 2 for trouble", () => {
  const mended = cli.run(["diff", old, "-", "--json"], OLD.replace("</rss>", ""));
  expect(mended).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("standard input:1:"),
  });
  for (const args of [[old], [old, "absent.xml"], [old, now, "--key", "g:id["]])
    expect(cli.run(["diff", ...args]).status).toBe(2);
});

test("a file with a byte order mark, or in UTF-16, is read again at the right place", () => {
  const long = (last) =>
    `\ufeff${feed("é", ...Array.from({ length: 4000 }, (_, id) => item(`é${id}`, id === 3990 ? last : 1)))}`;
  const files = [cli.write("a.xml", long(2)), cli.write("b.xml", Buffer.from(long(3), "utf16le"))];
  expect(cli.run(["diff", ...files, "--json"]).stdout).toBe(
    '{"change":"changed","key":"é3990","fields":[{"path":"g:price","old":"2","new":"3"}]}\n',
  );
});
