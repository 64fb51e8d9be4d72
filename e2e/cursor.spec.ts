import { SHOP } from "./testing/files.ts";
import { expect, test } from "./testing/inspector.ts";

test.beforeEach(({ inspector }) => inspector.open(SHOP));

test("a click in the log moves the tree, the source and the locator", async ({ inspector }) => {
  await inspector.events.filter({ hasText: 'id="b"' }).click();
  await expect(inspector.currentElement).toContainText('item id="b"');
  await inspector.expectMarkedSource('<item id="b">');
  await expect(inspector.locator).toContainText("line 3, column 16");
  await expect(inspector.locator).toContainText("/shop/item[2]");
  await expect(inspector.locator).toContainText("3:3 to 3:16");
  await expect(inspector.locator).toContainText(
    `${SHOP.indexOf('<item id="b">')}–${SHOP.indexOf("<name>Teapot")}`,
  );
  await expect(inspector.locator).toContainText('"urn:prices"');
  await expect(inspector.locator).toContainText(/System id"[^"]*test\.xml"Public idnull/);
});

test("a click in the tree, the source or the locator moves the others", async ({ inspector }) => {
  await inspector.tree.getByText("Kettle").click();
  await expect(inspector.currentEvent).toContainText("startElement name");
  await inspector.expectMarkedSource("<name>");

  await inspector.source.getByText("Teapot").click();
  await expect(inspector.currentEvent).toContainText('characters "Teapot"');
  await expect(inspector.currentElement).toContainText("Teapot");

  await inspector.locator.getByRole("button", { name: "item" }).click();
  await inspector.expectMarkedSource('<item id="b">');
});

test("the transport steps, skips an element and reaches both ends", async ({ inspector }) => {
  for (const [button, event] of [
    ["Step forward", "startPrefixMapping p"],
    ["Step forward", "startElement shop"],
    ["Step forward", 'characters "↵··"'],
    ["Step forward", "startElement item"],
    ["Skip this element", "endElement item"],
    ["Step back", "endElement p:price"],
    ["Skip this element", "endElement item"],
    ["Last event", "endDocument"],
    ["First event", "startDocument"],
  ]) {
    await inspector.button(button).click();
    await expect(inspector.currentEvent).toContainText(event);
  }
});

test("plays to the end and stops, and the scrubber moves the cursor", async ({ inspector, page }) => {
  await page.getByRole("combobox", { name: "Events a second" }).selectOption("100");
  await inspector.button("Play").click();
  await expect(inspector.currentEvent).toContainText("endDocument");
  await expect(inspector.button("Play")).toBeVisible();
  await page.getByRole("slider").fill("6");
  await inspector.expectMarkedSource("Kettle");
  await expect(inspector.region("Transport")).toContainText("event 7 of 25");
});

test("the log takes keys, and loses none when they come quickly", async ({ inspector, page }) => {
  await inspector.log.press("End");
  await expect(inspector.currentEvent).toContainText("endDocument");
  await expect(inspector.currentEvent).toHaveAttribute("aria-posinset", "25");
  await expect(inspector.currentEvent).toHaveAttribute("aria-setsize", "25");
  for (const key of ["Home", ...Array(9).fill("ArrowDown"), "ArrowUp", "j", "k", "k"])
    await page.keyboard.press(key);
  await expect(inspector.currentEvent).toHaveAttribute("aria-posinset", "8");
});

test("goes to an event or a line, and explains anything else", async ({ inspector, page }) => {
  await inspector.goTo("7");
  await inspector.expectMarkedSource("Kettle");
  await inspector.goTo(":4");
  await inspector.expectMarkedSource("</shop>");
  await inspector.goTo("teapot");
  await expect(page.getByText("Type an event number")).toBeVisible();
});

test("filters hide kinds of event from the log and from stepping", async ({ inspector, page }) => {
  await inspector.button("Show whitespace events").click();
  await expect(inspector.events.first()).toHaveAttribute("aria-setsize", "22");
  await inspector.goTo("3");
  await inspector.button("Step forward").click();
  await expect(inspector.currentEvent).toContainText("startElement item");

  await inspector.button("Filter events").click();
  await page.getByRole("menuitemcheckbox", { name: "Element ends" }).click();
  await expect(inspector.events).toHaveCount(15);
  await expect(inspector.log).not.toContainText("endElement");
  await page.getByRole("menuitem", { name: "Show all events" }).click();
  await expect(inspector.events.first()).toHaveAttribute("aria-setsize", "25");
});

test("the tree works by keyboard, and copies a path and XML", async ({ inspector, page }) => {
  await inspector.button("Collapse all").click();
  await expect(inspector.tree.getByRole("treeitem")).toHaveCount(3);
  await inspector.tree.focus();
  for (const key of ["End", "ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await expect(inspector.currentElement).toHaveText("p:price 35");
  await expect(inspector.currentElement).toHaveAttribute("aria-level", "3");
  await expect(inspector.currentElement).toHaveAttribute("aria-posinset", "2");
  await page.keyboard.press("c");
  await inspector.expectClipboard(/^\/shop\/item\[2\]\/p:price/);

  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(inspector.currentElement).toHaveAttribute("aria-expanded", "false");
  await inspector.button("Copy XML").click();
  await inspector.expectClipboard(/^<item .*Teapot.*<\/item>$/);
});

test("? shows the shortcuts, and closing them gives the focus back", async ({ inspector, page }) => {
  await expect(inspector.log).toBeVisible();
  await page.keyboard.press("3");
  await expect(inspector.log).toBeFocused();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Skip this element");
  await page.keyboard.press("Escape");
  await expect(inspector.log).toBeFocused();
});

test("on a narrow screen the panels are tabs that share the cursor", async ({ inspector, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.getByRole("tab", { name: "Element tree" }).click();
  await inspector.tree.getByText("Teapot").click();
  await page.getByRole("tab", { name: "Source" }).click();
  await inspector.expectMarkedSource("<name>");
  await page.getByRole("tab", { name: "Event log" }).click();
  await expect(inspector.currentEvent).toContainText("startElement name");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the locator shows the start of a long text, and the rest on request", async ({ inspector }) => {
  await inspector.open(`<a>${"word ".repeat(100)}end</a>`, "long.xml");
  await inspector.goTo("3");
  await expect(inspector.locator).toContainText("503 characters in all");
  await expect(inspector.locator).not.toContainText('end"');
  await inspector.button("Show more").click();
  await expect(inspector.locator).toContainText('word end"');
});
