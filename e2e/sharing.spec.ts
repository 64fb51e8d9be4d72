import { SHOP } from "./testing/files.ts";
import { Inspector } from "./testing/inspector.ts";
import { expect, Playground, test } from "./testing/playground.ts";

const MINE = "export default { /* my own work */ };";
const SHARED = 'console.log("it ran"); export default {};';

async function linkFrom({ page, press }: Playground): Promise<string> {
  await press("Share");
  await expect(page.getByRole("dialog")).toContainText("The link contains the whole document");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await press("Close");
  return link;
}

test("a link reopens the same view elsewhere, and its code waits for a click", async ({
  playground,
  inspector,
  page,
  browser,
}) => {
  await playground.open(SHOP, SHARED);
  await inspector.setFeature("namespaces", false);
  await page.getByRole("combobox", { name: "How text is split" }).selectOption("characters");
  await inspector.goTo("9");
  await inspector.expectMarkedSource("20");
  const link = await linkFrom(playground);

  const elsewhere = await browser.newPage();
  const other = new Playground(new Inspector(elsewhere));
  await elsewhere.goto(link);
  await other.inspector.expectMarkedSource("20");
  await expect(other.inspector.log).not.toContainText("startPrefixMapping");
  await expect(other.editor).toHaveText(SHARED);
  const room = await elsewhere.getByRole("tabpanel", { name: "Playground" }).boundingBox();
  expect(room.height).toBeGreaterThan(elsewhere.viewportSize().height / 2);
  await expect(elsewhere.getByRole("combobox", { name: "How text is split" })).toHaveValue("characters");
  await expect(elsewhere.getByRole("note")).toContainText("This code came from a link");
  expect(elsewhere.frames()).toHaveLength(1);
  await other.press("Run");
  await expect(other.lines).toHaveText(["it ran"]);
  await elsewhere.close();
});

test("a link opened while debugging runs nothing", async ({ playground, page }) => {
  await playground.open(SHOP, SHARED);
  const link = await linkFrom(playground);
  await playground.write(MINE);
  await playground.press("Debug");
  await playground.expectAt(1);
  await page.goto(link);
  await expect(playground.editor).toHaveText(SHARED);
  await expect(playground.state).toBeHidden();
  await expect(playground.output).toContainText("Try your handler");
});

test("the user's code survives a template, a lesson, a link and a reload", async ({ playground, page }) => {
  await playground.open(SHOP, SHARED);
  const link = await linkFrom(playground);
  await playground.write(MINE);
  await playground.choose("New from a template", "SAX2 in TypeScript");
  await expect(playground.editor).toContainText("extends DefaultHandler");
  await page.goto("./#lesson=events");
  await expect(playground.editor).toContainText("this.depth++");
  await page.goto(link);
  await expect(playground.editor).toHaveText(SHARED);

  await page.reload();
  await playground.choose(/^Handlers/, /^My handler$/);
  await expect(playground.editor).toHaveText(MINE);
});

test("a handler can be renamed and deleted", async ({ playground, page }) => {
  await playground.open(SHOP, MINE);
  await playground.choose(/^Handlers/, "Rename");
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("Homework");
  await playground.press("Rename");
  await page.reload();
  await playground.open(SHOP);
  await playground.choose("Handlers: Homework", "Delete");
  await playground.press("Delete");
  await page.reload();
  await playground.open(SHOP);
  await expect(playground.editor).toContainText("The parser calls these methods");
});

test("full storage is reported, and the code can still be run and downloaded", async ({
  playground,
  page,
}) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.run(SHOP, SHARED);
  await expect(playground.lines).toHaveText(["it ran"]);
  await expect(page.getByRole("note").first()).toContainText("storage is blocked or full");
  expect(await playground.download("Download the code")).toBe(SHARED);
});

test("a document too large for a link, and a link cut short, are explained", async ({ playground, page }) => {
  await playground.open(SHOP);
  const link = await linkFrom(playground);
  await playground.open(`<a>${"<b/>".repeat(300_000)}</a>`);
  await playground.press("Share");
  await expect(page.getByRole("dialog")).toContainText("do not fit into a link");
  await playground.press("Close");
  await page.goto(link.slice(0, -20));
  await expect(page.getByText("It is damaged or was cut short")).toBeVisible();
});
