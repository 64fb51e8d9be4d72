import type { Locator } from "@playwright/test";
import { expect, test } from "./testing/playground.ts";

const MOST_TAB_STOPS = 90;

/** Presses Tab until the target has the focus, so it also fails on a trap on the way. */
async function tabTo(target: Locator) {
  await expect(target).toBeVisible();
  for (let stop = 0; stop < MOST_TAB_STOPS; stop++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await target.page().keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
}

async function activate(target: Locator) {
  await tabTo(target);
  await target.page().keyboard.press("Enter");
}

test("a broken feed is read, searched and repaired without a pointer", async ({ inspector, page }) => {
  await page.evaluate(() => Object.assign(window, { showSaveFilePicker: undefined }));
  await activate(page.getByRole("button", { name: "Broken feed" }));
  const details = page.getByRole("article", { name: "Problem details" });
  await expect(details).toContainText("To mend it");
  const first = await details.textContent();
  await tabTo(inspector.problems.getByRole("tree"));
  await page.keyboard.press("End");
  await expect(details).not.toHaveText(first);

  await tabTo(page.getByRole("separator", { name: "Resize Element tree" }));
  const { width } = await inspector.tree.boundingBox();
  await page.keyboard.press("ArrowRight");
  await expect.poll(async () => (await inspector.tree.boundingBox()).width).toBeGreaterThan(width);

  await activate(inspector.button("Repair"));
  await activate(inspector.button("Download repaired copy"));
  await activate(inspector.button("Open the copy"));
  await inspector.expectParsed("repaired.xml");

  await page.keyboard.press("/");
  await page.keyboard.type("//item/title\n");
  await expect(inspector.currentElement).toContainText("title");
  await activate(inspector.button("Export"));
  await tabTo(inspector.button("Save"));
});

test("Escape leaves the Find box with its matches, which keys then copy and tabulate", async ({
  inspector,
  page,
}) => {
  const command = async (words: string) => {
    await page.keyboard.press("ControlOrMeta+k");
    await expect(page.getByRole("dialog").getByRole("combobox")).toBeFocused();
    await page.keyboard.type(`${words}\n`);
  };
  await inspector.open("<r><a><b>x1</b><c/></a><a><b>y</b><c/></a><a><b>x2</b><c/></a></r>");
  const { tree } = inspector;
  await tree.focus();
  await page.keyboard.press("/");
  await page.keyboard.type("x\n");
  await expect(page.getByText("2 matches", { exact: true })).toBeVisible();
  await expect(page.getByText("1 of 2", { exact: true })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(tree).toBeFocused();
  await page.keyboard.press("n");
  await expect(page.getByText("2 of 2", { exact: true })).toBeVisible();

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await expect(inspector.region("Value")).toContainText("x2");
  await page.keyboard.press("6");
  await page.keyboard.press("ControlOrMeta+c");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("x2");

  await command("show as rows");
  await expect(page.getByRole("grid", { name: "Records" }).getByRole("gridcell", { name: /\w/ })).toHaveText([
    "x1",
    "x2",
  ]);
  await command("export rows");
  await expect(page.getByRole("dialog", { name: "Export" })).toBeVisible();
});

test("a lesson is taken without a pointer, and the editor is no trap", async ({
  playground,
  inspector,
  page,
}) => {
  await activate(inspector.button("Lessons"));
  await activate(page.getByRole("button", { name: "The order of events" }));
  await tabTo(playground.editor);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(playground.lines).toHaveCount(6);
  await activate(inspector.button("Debug"));
  await playground.expectAt(1);
  await page.keyboard.press("j");
  await playground.expectAt(2);
  await activate(inspector.button("Check my answer"));
  await expect(playground.verdict).toContainText("Not yet");
});
