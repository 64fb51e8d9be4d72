import { execFileSync } from "node:child_process";
import { lacks, sharedPath } from "../parser/testing/shared.ts";
import { CATALOGUE, expect, test } from "./testing/exploring.ts";
import { writeTestFile } from "./testing/files.ts";

// The service worker fetches every part of the app, which would hide what the page itself loads.
test.use({ serviceWorkers: "block" });

test("finds decoded text, and next and previous move the cursor round the matches", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open(CATALOGUE);
  await page.keyboard.press("/");
  await expect(exploring.box).toBeFocused();
  await exploring.find("salt & p");
  await expect(exploring.total).toHaveText("1 match");
  await expect(exploring.matches.locator("mark")).toHaveText("Salt & p");
  await inspector.expectMarkedSource("Salt &amp; pepper");

  await exploring.find("table");
  await expect(exploring.total).toHaveText("2 matches");
  await expect(page.locator(".match-tick")).toHaveCount(2);
  await expect(exploring.currentMatch).toHaveText(/^2 /);
  await exploring.box.press("Enter");
  await expect(exploring.currentMatch).toHaveText(/^3 /);
  await expect(inspector.currentEvent).toContainText("3:");
  await inspector.button("Next match").click();
  await expect(exploring.currentMatch).toHaveText(/^2 /);
  await inspector.log.press("End");
  await expect(inspector.currentEvent).toContainText("endDocument");
  await inspector.button("Previous match").click();
  await expect(exploring.currentMatch).toHaveText(/^3 /);
});

test("a match deep in a long text is brought into view and marked", async ({ exploring, inspector }) => {
  await inspector.open(`<r>${"filler\n".repeat(5000)}fish &amp; chips</r>`);
  await exploring.find("h & c");
  await expect(inspector.source.locator(".source-marked")).toHaveText(["h", "&amp;", "c"]);
});

test("each option runs the search again", async ({ exploring, inspector, page }) => {
  await inspector.open('<tea kind="Tea">tea, t.a</tea>');
  await exploring.find("t.a");
  await expect(exploring.total).toHaveText("1 match");
  await inspector.button("Regular expression").click();
  await expect(exploring.total).toHaveText("4 matches");
  await inspector.button("Match case").click();
  await expect(exploring.total).toHaveText("3 matches");
  await inspector.button("Where to look").click();
  await page.getByRole("menuitemcheckbox", { name: "Text" }).click();
  await expect(exploring.total).toHaveText("1 match");
});

test("a runaway expression can be cancelled, and the document stays open", async ({
  exploring,
  inspector,
}) => {
  await inspector.open(`<r>${"a".repeat(80)}!</r>`);
  await inspector.button("Regular expression").click();
  await exploring.find("^(a+)+$");
  await expect(exploring.results).toContainText("Searching");
  await exploring.results.getByRole("button", { name: "Cancel" }).click();
  await expect(exploring.results).toContainText(/search was cancelled/);
  await inspector.log.press("End");
  await expect(inspector.currentEvent).toContainText("endDocument");
  await exploring.find("a!");
  await expect(exploring.total).toHaveText("1 match");
});

test("an XPath is streamed, or goes to a library that loads only then", async ({
  exploring,
  inspector,
  page,
}) => {
  const loaded: string[] = [];
  page.context().on("request", (request) => loaded.push(request.url()));
  const hasLibrary = () => loaded.some((url) => url.includes("tree-search"));
  await inspector.open(CATALOGUE);
  await exploring.find("//item[g:price > 0 or not(g:price)]/@id");
  await expect(exploring.matches).toHaveText([/@id 1$/, /@id 2$/]);
  expect(hasLibrary()).toBe(false);
  await exploring.find("//item[last()]/name");
  await expect(exploring.matches).toHaveText([/Crème jug/]);
  expect(hasLibrary()).toBe(true);
});

test("a faulty XPath is explained, and can be found as text", async ({ exploring, inspector }) => {
  await inspector.open("<r>/usr/bin/[</r>");
  await exploring.find("/usr/bin/[");
  await expect(exploring.results.getByRole("alert")).toHaveText(
    "Expected a name, * or @name in place of “[”.",
  );
  await inspector.button("Find as text instead").click();
  await expect(exploring.total).toHaveText("1 match");
});

test("a path copied from the tree finds its element", async ({ exploring, inspector, page }) => {
  await inspector.open('<r xmlns="urn:a"><x>1</x><x xmlns="urn:b">2</x></r>');
  await exploring.find("2");
  await expect(inspector.currentElement).toContainText("2");
  await inspector.button("Copy path").click();
  await inspector.expectClipboard("/r/x[2]");
  await exploring.find(await page.evaluate(() => navigator.clipboard.readText()));
  await inspector.expectMarkedSource('<x xmlns="urn:b">');
  await inspector.currentElement.click({ button: "right" });
  await page.getByRole("menuitem", { name: "Copy the path for other tools" }).click();
  await inspector.expectClipboard("/*[name()='r']/*[name()='x'][2]");
});

test("finds pasted source, and offers what looks like XPath as that", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open('<log>\n  <Record value="178"/>\n  <Record value="60"/>\n</log>');
  await exploring.find('value="178"');
  await expect(exploring.total).toHaveText("1 match");
  await inspector.expectMarkedSource('<Record value="178"/>');

  await page.evaluate(() => navigator.clipboard.writeText('/>\n  <Record value="60"'));
  await exploring.box.fill("");
  await exploring.box.press("ControlOrMeta+v");
  await exploring.box.press("Enter");
  await expect(exploring.matches.locator("mark")).toHaveText('/> <Record value="60"');
  await expect(inspector.source.locator(".tone-match").filter({ hasText: "60" })).toBeVisible();

  await exploring.find("Record[@value>170]");
  await inspector.button("Run as XPath").click();
  await expect(exploring.box).toHaveValue("//Record[@value>170]");
  await expect(exploring.total).toHaveText("1 match");

  await exploring.find("sum(//@value)");
  await expect(exploring.results.locator("output")).toHaveText("238");
});

test("the results follow a new parse, and go with the document", async ({ exploring, inspector }) => {
  await inspector.open(CATALOGUE);
  await exploring.find("//@*");
  await expect(exploring.total).toHaveText("3 matches");
  await inspector.setFeature("namespaces", false);
  await expect(exploring.total).toHaveText("4 matches");
  await inspector.open("<other/>", "other.xml");
  await expect(exploring.results).toContainText("Nothing searched for yet");
});

test("in the 50 MB feed, an XPath finds its 80 items and the last of many matches is one key away", async ({
  exploring,
  inspector,
  page,
}) => {
  const generator = sharedPath("tools/make-feed.mjs");
  test.skip(lacks(generator, "the search of the 50 MB feed"));
  const path = writeTestFile("feed.xml", "");
  execFileSync(process.execPath, [generator, path, "50"]);
  await page.locator("input[type=file]").setInputFiles(path);
  await exploring.find("//item[g:price='5.99 EUR']");
  await expect(exploring.total).toHaveText("80 matches", { timeout: 150_000 });

  await exploring.find("sku-");
  await expect(exploring.total).toHaveText(/^75,\d+ matches$/, { timeout: 150_000 });
  const count = (await exploring.total.innerText()).replace(/\D/g, "");
  await exploring.results.getByRole("listbox").press("End");
  await inspector.expectMarkedSource(`sku-${count}`);

  await exploring.find("//item[last()]");
  await expect(exploring.results.getByRole("alert")).toContainText("“last()” cannot be streamed");
});
