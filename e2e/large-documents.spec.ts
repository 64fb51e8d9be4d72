import { lacksRealDocument, readRealDocument } from "../parser/testing/real-documents.ts";
import { SHOP } from "./testing/files.ts";
import { expect, test } from "./testing/inspector.ts";

/** Far more than any machine reads before a test has made its checks. */
const ENDLESS_MEGABYTES = 10_000;

const numbered = (count: number, separator: string) =>
  `<list>${Array.from({ length: count }, (_, index) => `<n>${index + 1}</n>`).join(separator)}</list>`;

for (const [name, elements] of [
  ["kanjidic2.xml", "421,070"],
  ["Gio-2.0.gir", "50,099"],
] as const) {
  test(`${name} opens with the right totals, and End reaches endDocument`, async ({ inspector }) => {
    test.skip(lacksRealDocument(name));
    await inspector.open(readRealDocument(name), name);
    await expect(inspector.status).toContainText(`Well-formed · ${elements} elements`);
    await inspector.log.press("End");
    await expect(inspector.currentEvent).toContainText("endDocument");
    await inspector.log.press("Home");
    await expect(inspector.currentEvent).toContainText("startDocument");
  });
}

test("reaches any of a million siblings, and scrolls by exact rows", async ({ inspector, page }) => {
  await inspector.open(numbered(1_000_000, "\n"));
  await inspector.tree.press("End");
  await expect(inspector.currentElement).toHaveText("n 1000000");
  await expect(inspector.currentElement).toHaveAttribute("aria-setsize", "1000000");

  await inspector.goTo(":654321");
  await expect(inspector.currentElement).toHaveText("n 654321");
  await expect(inspector.currentElement).toHaveAttribute("aria-posinset", "654321");
  await expect(inspector.currentEvent).toContainText("654321:4");

  const topRow = async () => Number(await inspector.events.first().getAttribute("aria-posinset"));
  const before = await topRow();
  await inspector.log.hover();
  await page.mouse.wheel(0, 60);
  await expect.poll(topRow).toBe(before + 3);
});

test("works at depth 10,000", async ({ inspector, page }) => {
  await inspector.open(`${"<d>".repeat(10_000)}bottom${"</d>".repeat(10_000)}`);
  await inspector.goTo("10002");
  await inspector.expectMarkedSource("bottom");
  await expect(inspector.currentElement).toHaveAttribute("aria-level", "10000");
  await expect(inspector.currentElement.getByText("bottom")).toBeInViewport();
  await expect(inspector.locator).toContainText("9,980 more");
  await inspector.tree.focus();
  await page.keyboard.press("ArrowLeft");
  await expect(inspector.currentElement).toHaveAttribute("aria-level", "9999");
});

test("shows, scrolls and marks a file that is one line", async ({ inspector }) => {
  const text = numbered(500_000, "");
  await inspector.open(text);
  await inspector.goTo(String(3 * 400_000 + 1));
  await inspector.expectMarkedSource("400000");
  await expect(inspector.locator).toContainText(
    `line 1, column ${(text.indexOf("400000") + 7).toLocaleString("en-US")}`,
  );
  await inspector.source.getByRole("group").press("End");
  await expect(inspector.source).toContainText("500000</n></list>");
});

test("follows the tail until the user scrolls, and keeps what was read after Cancel", async ({
  inspector,
  page,
}) => {
  await inspector.dropHugeFeed(ENDLESS_MEGABYTES);
  const follow = inspector.button("Follow new events");
  await expect(follow).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByRole("contentinfo")).toContainText(/B\/s · .* left/);
  const lastRow = async () => Number(await inspector.events.last().getAttribute("aria-posinset"));
  await expect.poll(lastRow).toBeGreaterThan((await lastRow()) + 1000);

  await inspector.log.hover();
  await page.mouse.wheel(0, -100);
  await expect(follow).toHaveAttribute("aria-pressed", "false");
  await inspector.log.press("Home");
  await expect(inspector.currentEvent).toContainText("startDocument");

  await inspector.button("Cancel").click();
  await expect(inspector.status).toContainText("Cancelled");
  await inspector.goTo(":500");
  await inspector.expectMarkedSource("<item>");
});

test("a log that followed the parser by itself returns to the cursor at the end", async ({ inspector }) => {
  await inspector.dropHugeFeed(100);
  await inspector.expectParsed("huge.xml");
  await expect(inspector.currentEvent).toContainText("startDocument");
});

test("a second file replaces one that is being read", async ({ inspector }) => {
  await inspector.dropHugeFeed(ENDLESS_MEGABYTES);
  await expect(inspector.tree).toContainText("item");
  await inspector.open(SHOP);
  await expect(inspector.status).toHaveText(/^Well-formed · 7 elements · 25 events/);
  await expect(inspector.tree).toContainText("Teapot");
  await expect(inspector.events.first()).toContainText("startDocument");
});

test("reaches every part of a log of over 100 million rows", async ({ inspector, page }) => {
  test.slow();
  await inspector.dropHugeFeed(420);
  await inspector.log.press("End");
  await expect(inspector.currentEvent).toContainText("endDocument", { timeout: 480_000 });
  await expect(inspector.currentEvent).toHaveAttribute("aria-posinset", "100800005");
  await inspector.goTo("77,777,777");
  await page.keyboard.press("ArrowDown");
  await expect(inspector.currentEvent).toHaveAttribute("aria-posinset", "77777778");

  const track = await inspector.region("Event log").locator(".scrollbar").boundingBox();
  await page.mouse.move(track.x + 5, track.y + track.height / 2);
  await page.mouse.down();
  await page.mouse.move(track.x + 5, 0);
  await page.mouse.up();
  await expect(inspector.events.first()).toContainText("startDocument");
});

test("a swipe scrolls the log", async ({ inspector, page }) => {
  await inspector.open(numbered(1000, "\n"));
  await inspector.log.press("Home");
  await expect(inspector.currentEvent).toContainText("startDocument");
  await page.emulateMedia({ reducedMotion: "reduce" });
  const { x, y } = await inspector.log.boundingBox();
  const devtools = await page.context().newCDPSession(page);
  for (const [type, offset] of [
    ["touchStart", 300],
    ["touchMove", 200],
    ["touchMove", 100],
  ] as const) {
    await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: x + 100, y: y + offset }] });
  }
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect(inspector.events.first()).toHaveAttribute("aria-posinset", "11");
});

test("a distant jump moves the panels all at once", async ({ inspector, page }) => {
  await inspector.open(numbered(50_000, "\n"));
  await inspector.goTo(":100");
  await expect(inspector.currentElement).toContainText("100");
  const views = await page.evaluateHandle(() => {
    const seen = new Set<string>();
    const panels = ["[role=treeitem]", ".source-row", "[role=listbox] > * > *", ".locator-position"];
    const look = () => seen.add(panels.map((panel) => document.querySelector(panel)?.textContent).join("|"));
    look();
    new MutationObserver(look).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    return seen;
  });
  await inspector.goTo(":40000");
  await expect(inspector.currentElement).toContainText("40000");
  await expect(inspector.currentEvent).toContainText("40000:");
  await expect(inspector.source).toContainText("<n>40000</n>");
  expect(await views.evaluate((seen) => [...seen])).toHaveLength(2);
});
