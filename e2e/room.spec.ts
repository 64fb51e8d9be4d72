import type { Locator } from "@playwright/test";
import { SHOP } from "./testing/files.ts";
import { expect, Inspector, test } from "./testing/inspector.ts";

const SCREEN = { width: 1366, height: 768 };
test.use({ viewport: SCREEN });

/** The share of the window that something covers. */
async function shareOf(part: Locator) {
  const { width, height } = (await part.boundingBox()) ?? { width: 0, height: 0 };
  return (width * height) / (SCREEN.width * SCREEN.height);
}

async function command({ page }: Inspector, words: string) {
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("combobox", { name: "Command" }).fill(words);
  await page.keyboard.press("Enter");
}

test("layouts give the room to what is in use, and panels keep their state", async ({ inspector, page }) => {
  await inspector.open(SHOP);
  const playground = page.getByRole("tabpanel", { name: "Playground" });
  const firstView = [
    inspector.log,
    inspector.tree,
    inspector.source,
    inspector.locator,
    inspector.button("Copy value"),
  ];
  for (const panel of firstView) await expect(panel).toBeInViewport();
  await inspector.button("Collapse all").click();
  await expect(inspector.tree).not.toContainText("price");

  await page.getByRole("tab", { name: "Playground" }).click();
  await expect.poll(() => shareOf(playground)).toBeGreaterThan(0.38);
  await expect(page.getByRole("tab", { name: "Playground" })).toBeFocused();
  for (const panel of firstView) await expect(panel).toBeInViewport();

  await inspector.button("Code").click();
  await expect.poll(() => shareOf(playground)).toBeGreaterThan(0.5);
  await expect(inspector.tree).toBeHidden();
  await expect(inspector.log).toContainText("startDocument");

  await inspector.button("Data").click();
  await expect.poll(() => shareOf(page.getByRole("grid", { name: "Records" }))).toBeGreaterThan(0.5);
  await page.getByRole("tab", { name: "Source" }).click();
  await expect.poll(() => shareOf(inspector.source)).toBeGreaterThan(0.5);
  await expect(inspector.tree.getByRole("treeitem")).toHaveCount(3);

  await inspector.tree.press("m");
  await expect.poll(() => shareOf(inspector.tree)).toBeGreaterThan(0.75);
  await expect(inspector.tree).toBeFocused();
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("Kettle\n");
  await expect(page.getByRole("tabpanel", { name: "Results" })).toContainText("1 match");
});

test("hidden and maximised panels are remembered, from two tabs and over old settings", async ({
  inspector,
  page,
  context,
}) => {
  const old = { version: 1, theme: "dark", layouts: { top: { "top-0": 50, "top-1": 25, "top-2": 25 } } };
  await page.evaluate((settings) => localStorage.setItem("saxscope.settings", settings), JSON.stringify(old));
  const other = new Inspector(await context.newPage());
  for (const each of [inspector, other]) {
    await each.page.goto("./");
    await each.open(SHOP);
  }
  await other.button("Show or hide panels").click();
  await other.page.getByRole("menuitemcheckbox", { name: "Locator" }).click();
  await inspector.button("Hide Tools").click();
  await inspector.button("Maximise Source").click();

  await page.reload();
  await inspector.open(SHOP);
  await expect.poll(() => shareOf(inspector.source)).toBeGreaterThan(0.8);
  await inspector.button("Restore the layout").click();
  expect((await inspector.region("Element tree").boundingBox()).width).toBeGreaterThan(600);
  await expect(inspector.locator).toBeHidden();
  await expect(page.getByRole("tab")).toHaveCount(0);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

  await command(inspector, "reset");
  await expect(inspector.locator).toBeVisible();
  expect((await inspector.region("Element tree").boundingBox()).width).toBeLessThan(400);
});

test("the command menu reaches actions, also those of panels that are out of sight", async ({
  inspector,
  page,
}) => {
  await command(inspector, "broken");
  await inspector.expectParsed("broken-feed.xml");
  await command(inspector, "hide tools");
  await command(inspector, "copy problems");
  await inspector.expectClipboard(/^broken-feed.xml: .* problems/);
  await command(inspector, "fix");
  await expect(inspector.button("Download repaired copy")).toBeVisible();
  await page.keyboard.press("Escape");

  await inspector.open(SHOP);
  await command(inspector, "run handler");
  await expect(inspector.region("Output")).toContainText("item 2");
  await command(inspector, "stress");
  await expect(inspector.region("Output")).toContainText(/split/i);
  await command(inspector, "debug");
  await expect(inspector.button("Debug")).toHaveAttribute("aria-pressed", "true");
  await command(inspector, "share");
  await expect(page.getByRole("dialog")).toContainText("link");
  await page.keyboard.press("Escape");
  await command(inspector, "collapse");
  await expect(inspector.tree.getByRole("treeitem")).toHaveCount(3);
  await command(inspector, "pull token");
  await expect(inspector.log).toContainText("START_TAG");
  await command(inspector, "whitespace");
  await expect(inspector.button("Show whitespace events")).toHaveAttribute("aria-pressed", "false");
  await command(inspector, "no such thing");
  await expect(page.getByRole("dialog")).toContainText("No command has these words");
});

test("the command menu reaches the options, and the controls of an open dialog", async ({
  inspector,
  page,
}) => {
  await inspector.open(SHOP);
  await command(inspector, "namespaces off");
  await command(inspector, "options");
  const options = page.getByRole("dialog", { name: "Options" });
  await expect(options.getByRole("checkbox", { name: "namespaces", exact: true })).not.toBeChecked();
  await command(inspector, "restore");
  await expect(options.getByRole("checkbox", { name: "namespaces", exact: true })).toBeChecked();
  await command(inspector, "nesting depth");
  await expect(options.getByLabel("Nesting depth")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+k");
  await expect(page.getByRole("combobox", { name: "Command" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(options.getByLabel("Nesting depth")).toBeFocused();
});

test("rows of the tree, log, results and problems have a context menu", async ({ inspector, page }) => {
  await inspector.open('<a><b>one</b><c>two</c><d>three</d><e x="1" x="2"/></a>');
  const choose = (name: string) => page.getByRole("menuitem", { name, exact: true }).click();
  async function expectPath(row: Locator, name: string) {
    await row.click({ button: "right" });
    await expect(inspector.currentElement).toHaveText(new RegExp(`^${name}\\b`));
    await choose("Copy the path");
    await inspector.expectClipboard(`/a/${name}`);
  }
  await expectPath(inspector.tree.getByRole("treeitem", { name: "b one" }), "b");
  await expectPath(inspector.problems.getByRole("treeitem", { level: 1 }), "e");
  await expectPath(inspector.events.filter({ hasText: "two" }), "c");
  await page.getByRole("searchbox", { name: "Find" }).fill("//b | //d");
  await page.keyboard.press("Enter");
  await expectPath(page.getByRole("tabpanel", { name: "Results" }).getByRole("option").last(), "d");

  await inspector.tree.press("ContextMenu");
  await choose("Copy the XML");
  await inspector.expectClipboard("<d>three</d>");
  await expect(inspector.tree).toBeFocused();
});

test("in a small window the header does not overlap, Find is wide, and the tree shows what matters", async ({
  inspector,
  page,
}) => {
  const records = [1, 2, 3, 4].map((n) => `<sms protocol="0" service_center="none" to="${n}00"/>`);
  const amount = '<PayableAmount currencyID="EUR" listAgency="6">1432.50</PayableAmount>';
  const name = `${"a-long-name-".repeat(8)}.xml`;
  await inspector.open(`<rss version="2.0"><channel>${records.join("")}${amount}</channel></rss>`, name);
  for (const width of [1024, 800]) {
    await page.setViewportSize({ width, height: 768 });
    await expect(inspector.tree.getByText("1432.50")).toBeInViewport({ ratio: 1 });
    await expect(inspector.tree.getByText("300")).toBeInViewport({ ratio: 1 });
    expect((await page.getByRole("searchbox", { name: "Find" }).boundingBox()).width).toBeGreaterThan(300);
    const parts = page.getByRole("banner").locator("h1, strong, button").filter({ visible: true });
    const boxes = await parts.evaluateAll((all) => all.map((part) => part.getBoundingClientRect()));
    for (const [index, { left }] of boxes.entries())
      expect(left).toBeGreaterThanOrEqual((boxes[index - 1]?.right ?? 0) - 2);
    expect(boxes.at(-1).right).toBeLessThanOrEqual(width);
  }
});

test("the locator leads with what says something, and copies a value as it is", async ({
  inspector,
  page,
}) => {
  await inspector.open('<note to="Ann">  one\n\ttwo</note>');
  await inspector.goTo("2");
  await expect(inspector.locator).toContainText(
    /startElementqName"note"to="Ann" *Path.*uri""localName"note"/,
  );
  await inspector.goTo("3");
  await inspector.locator.getByText("one").click({ clickCount: 3 });
  await page.keyboard.press("ControlOrMeta+c");
  await inspector.expectClipboard("  one\n\ttwo");
});
