import { gzipSync } from "node:zlib";
import { SHOP } from "./testing/files.ts";
import { expect, lacksFirefox, test } from "./testing/firefox.ts";
import { startStaticHost } from "./testing/static-host.ts";

test.skip(lacksFirefox(), "Firefox is not installed.");

const LOG = '[aria-label="Event log"] [role=listbox]';
const CURRENT_EVENT = `${LOG} [aria-selected=true]`;
const CURRENT_ELEMENT = '[aria-label="Element tree"] [aria-selected=true]';
const EDITOR = '[aria-label="Handler code"]';
const PRINTED = '[aria-label="Printed lines"] tr';

test("in Firefox a packed file is stepped through, searched and exported", async ({ firefox }) => {
  await firefox.open("shop.xml.gz", gzipSync(SHOP));
  await firefox.expectText("footer").toContain("7 elements");
  await firefox.replaceText("#go-to", "5");
  await firefox.page.keyboard.press("Enter");
  await firefox.expectText(CURRENT_EVENT).toMatch(/startElement.*item/);
  await firefox.expectText('[aria-label="Source"] mark').toContain("item");

  await firefox.replaceText("input[type=search]", "//item[@id='b']/name");
  await firefox.page.keyboard.press("Enter");
  await firefox.expectText(CURRENT_ELEMENT).toContain("Teapot");

  await firefox.press("Export");
  await firefox.expectText("dialog .dialog-footer").toContain("shop.item.csv");
  await firefox.page.locator("dialog .dialog-footer .button-primary").click();
  await firefox.expectDownload("shop.item.csv").toContain("b,Teapot,35");
});

test("in Firefox converted text is staged, searched and saved", async ({ firefox }) => {
  const rows = `<row>${"café ".repeat(200)}</row>\n`.repeat(16_000);
  const feed = (label, ampersand) =>
    `<?xml version="1.0" encoding="${label}"?><a>${rows}<b>thé ${ampersand} x</b></a>`;
  await firefox.open("big.xml", Buffer.from(feed("ISO-8859-1", "&"), "latin1"));
  await firefox.press("Repair");
  await firefox.press("Download repaired copy");
  await firefox.expectText("dialog").toContain("is well-formed");
  await firefox.expectDownload("big.repaired.xml").toHaveLength(feed("UTF-8", "&amp;").length);
  await firefox.page.keyboard.press("Escape");
  await firefox.replaceText("input[type=search]", "//b");
  await firefox.page.keyboard.press("Enter");
  await firefox.expectText(CURRENT_ELEMENT).toContain("thé");
});

test("in Firefox a broken, mislabelled file is diagnosed and repaired", async ({ firefox }) => {
  const menu = (label, ampersand) => `<?xml version="1.0" encoding="${label}"?><a>café ${ampersand} thé</a>`;
  await firefox.open("menu.xml", Buffer.from(menu("ISO-8859-1", "&"), "latin1"));
  await firefox.expectText('[aria-label="Problem details"]').toContain("bare-ampersand");
  await firefox.press("Repair");
  await firefox.press("Download repaired copy");
  await firefox.expectDownload("menu.repaired.xml").toBe(menu("UTF-8", "&amp;"));
});

test("in Firefox lists taller than any element scroll by exact rows", async ({ firefox }) => {
  await firefox.open("long.xml", `<list>\n${"<n/>".repeat(1_500_000)}<last/></list>`);
  await firefox.page.focus(LOG);
  await firefox.page.keyboard.press("End");
  await firefox.expectText(CURRENT_EVENT).toMatch(/^3000007.*endDocument/);
  for (const _ of ["list", "last"]) await firefox.page.keyboard.press("ArrowUp");
  await firefox.expectText(CURRENT_EVENT).toMatch(/^3000005.*endElement.*last/);
  await firefox.expectText(CURRENT_ELEMENT).toContain("last");

  const topRow = () => firefox.page.$eval(`${LOG} [role=option]`, (row) => Number(row.ariaPosInSet));
  const before = await topRow();
  await firefox.page.hover(LOG);
  await firefox.page.mouse.wheel({ deltaY: -200 });
  await expect.poll(topRow).toBe(before - 10);
});

test("in Firefox the sandbox runs, confines and stops a handler", async ({ firefox, baseURL }) => {
  await firefox.open("shop.xml", SHOP);
  await firefox.replaceText(
    EDITOR,
    `for (const attempt of [() => fetch("${baseURL}", { mode: "no-cors" }), () => caches.keys(), () => 1])
  console.log(await (async () => attempt())().then(() => "worked", () => "refused"));
export default { startElement(uri, name) { if (name === "shop") console.log(name); } };`,
  );
  await firefox.press("Run");
  await firefox.expectText(PRINTED).toBe("refused\nrefused\nworked\nshop");
  await expect.poll(() => firefox.errors.length).toBeGreaterThan(0);

  await firefox.replaceText(EDITOR, "export default { startElement() { for (;;); } };");
  await firefox.press("Run");
  await firefox.press("Stop");
  await firefox.replaceText(EDITOR, "export default { count: 40, startDocument() { this.count += 2; } };");
  await firefox.press("Debug");
  await firefox.expectText('[aria-label="Handler state"]').toContain("42");
  // The first handler is refused once more in each replay that looks for hints.
  for (const { message } of firefox.errors.splice(0)) expect(message).toContain("default-src 'none'");
});

test("in Firefox a lesson is checked offline, under a sub-path", async ({ firefox }) => {
  const host = await startStaticHost();
  try {
    await firefox.page.goto(host.address);
    await firefox.page.waitForFunction(() => navigator.serviceWorker.controller);
  } finally {
    host.stop();
  }
  await firefox.page.goto(`${host.address}?again#lesson=events`);
  await firefox.press("Check my answer");
  await firefox.expectText('[aria-label="Verdict"]').toContain("Line 3 should be");
});

test("in Firefox the sandbox streams a document of several megabytes", async ({ firefox }) => {
  await firefox.open("long.xml", `<list>${`<n>${"é".repeat(100)}</n>`.repeat(15_000)}</list>`);
  await firefox.replaceText(
    EDITOR,
    "let n = 0; export default { characters(text) { n += text.length }, endDocument() { console.log(n) } }",
  );
  await firefox.press("Run");
  await firefox.expectText(PRINTED).toContain("1500000");
});
