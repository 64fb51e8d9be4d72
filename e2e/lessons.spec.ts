import { readdirSync, readFileSync } from "node:fs";
import { parseLesson } from "../app/lessons/lesson.ts";
import { expect, test } from "./testing/playground.ts";

const FOLDER = new URL("../app/lessons/content/", import.meta.url);
const read = (name: string) => readFileSync(new URL(name, FOLDER), "utf8");
const LESSONS = readdirSync(FOLDER).map((name) => parseLesson(name, read(name)));

for (const { id, title, solution } of LESSONS) {
  test(`in “${title}” the starter fails and the solution passes`, async ({ playground, page }) => {
    await page.goto(`./#lesson=${id}`);
    await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
    await playground.press("Check my answer");
    await expect(playground.verdict).toContainText("Not yet");
    await playground.write(solution);
    await playground.press("Check my answer");
    await expect(playground.verdict).toContainText("Passed");
  });
}

test("an answer that only prints the expected lines fails on the unseen document", async ({
  playground,
  page,
}) => {
  await page.goto("./#lesson=context");
  await playground.write('console.log("Sowing beans"); console.log("Frost in May"); export default {};');
  await playground.press("Check my answer");
  await expect(playground.verdict).toContainText("not on a second one");
  await playground.press("Open that document");
  await expect(playground.inspector.region("Source")).toContainText("The Harbour");
  await expect(playground.editor).toContainText('console.log("Sowing beans")');
  await expect(playground.verdict).toContainText("not on a second one");
});

test("the answer and the pass survive a reload, and the next lesson is a click away", async ({
  playground,
  page,
}) => {
  const [first, second] = LESSONS;
  await playground.press("Lessons");
  await page.getByRole("button", { name: first.title }).click();
  await playground.write(`// my answer\n${first.solution}`);
  await playground.press("Check my answer");
  await playground.press("Next lesson");
  await expect(page.getByRole("heading", { name: second.title })).toBeVisible();

  await page.reload();
  await expect(page.getByRole("heading", { name: second.title })).toBeVisible();
  await playground.press("Lessons");
  await page.getByRole("button", { name: new RegExp(`${first.title}.*Passed`) }).click();
  await expect(playground.editor).toContainText("// my answer");
});

test("work after a lesson is not typed over its answer", async ({ playground, inspector, page }) => {
  const openLesson = async () => {
    await playground.press("Lessons");
    await page.getByRole("button", { name: LESSONS[0].title }).click();
    await expect(page.getByRole("heading", { name: LESSONS[0].title, exact: true })).toBeVisible();
  };
  await playground.open("<a/>", "// my own");
  await openLesson();
  await playground.write("// my answer");
  await playground.press("Close the lesson");
  await expect(playground.editor).toHaveText("// my own");
  await playground.write("// later work");

  await openLesson();
  await expect(playground.editor).toHaveText("// my answer");
  await inspector.open("<b/>");
  await page.getByRole("tab", { name: "Playground" }).click();
  await expect(playground.editor).toHaveText("// later work");
});

test("on a phone a lesson shows its text, and then its code", async ({ playground, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("./#lesson=pull");
  await expect(page.getByText("Your task")).toBeVisible();
  await playground.press("Go to the code");
  await expect(page.getByText("Your task")).toBeHidden();
  await playground.press("Debug");
  await playground.expectAt(1);
  await playground.press("Step the handler forward");
  await expect(playground.state.getByRole("listitem")).toHaveText(/START_TAG\(name:.*"channel".*line 6/);
});

test("a lesson's options end with its document", async ({ playground, inspector, page }) => {
  const expectValidation = (checked: boolean) =>
    inspector.inOptions((dialog) =>
      expect(dialog.getByRole("checkbox", { name: "validation" })).toBeChecked({ checked }),
    );
  await page.goto("./#lesson=errors");
  await expect(playground.editor).toContainText("parcel");
  await expectValidation(true);
  await inspector.open("<a/>");
  await expect(page.getByRole("complementary", { name: "Lesson" })).toBeHidden();
  await expectValidation(false);
});

test("a teacher's own lesson opens from a file, and a faulty one is explained", async ({
  playground,
  page,
}) => {
  const choose = (text: string) =>
    page
      .getByLabel("Lesson file")
      .setInputFiles({ name: "mine.md", mimeType: "text/markdown", buffer: Buffer.from(text) });
  const lesson = read("01-events.md")
    .replace("# The order of events", "# Week one")
    .replace("A SAX parser does", "<b>It</b> does");
  await playground.press("Lessons");
  await choose(lesson.replace("## Hint", "## Clue"));
  await expect(page.getByRole("dialog")).toContainText("mine.md has no section “## Hint”.");
  await choose(lesson);
  await expect(page.getByRole("complementary", { name: "Lesson" })).toContainText(
    "Week one<b>It</b> does not",
  );
  await playground.press("Check my answer");
  await expect(playground.verdict).toContainText("Not yet");
});

test("a lesson shows the pieces of a text, names the mistake, and stops at a clicked line", async ({
  playground,
  inspector,
  page,
}) => {
  await page.goto("./#lesson=split-text");
  await expect(inspector.log.getByRole("option").filter({ hasText: "Pride" })).toContainText(/"&".*×3/);
  await playground.press("Check my answer");
  await expect(inspector.region("Hints")).toContainText("overwrites the one before");
  await playground.press("Watch it happen");
  await playground.expectAt(7);
  await page.locator(".editor-pane .cm-lineNumbers").getByText("9", { exact: true }).click();
  await page
    .getByRole("button", { name: /^Continue/ })
    .last()
    .click();
  await playground.expectAt(8);
});

test("a teacher's lesson, a learner's answer and their progress all travel", async ({
  playground,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const upload = (label: string, name: string, text: string) =>
    page.getByLabel(label).setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const openElsewhere = async (address: string) => {
    await page.evaluate(() => localStorage.clear());
    await page.goto("about:blank");
    await page.goto(address);
  };
  const heading = page.getByRole("heading", { name: "Week one" });
  await playground.press("Lessons");
  await upload("Lesson file", "week.md", read("01-events.md").replace(LESSONS[0].title, "Week one"));
  await expect(heading).toBeVisible();
  await page.reload();
  await playground.press("Lesson from a file");
  await playground.press("Copy a link to this lesson");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("#share=");

  await openElsewhere(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(heading).toBeVisible();
  await playground.write(LESSONS[0].solution);
  await playground.press("Check my answer");
  await expect(playground.verdict).toContainText("Passed");
  await playground.press("Lessons");
  const progress = await playground.download("Save progress");
  await page.keyboard.press("Escape");
  await playground.press("Share");

  await openElsewhere(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await playground.press("Check my answer");
  await expect(playground.verdict).toContainText("Passed");
  await playground.press("Lessons");
  await expect(page.getByRole("dialog")).toContainText("0 of 14 passed");
  await upload("Progress file", "p.json", "{");
  await expect(page.getByRole("dialog")).toContainText("p.json is not a file of saved progress.");
  await upload("Progress file", "p.json", progress);
  await expect(page.getByRole("dialog")).toContainText("1 of 14 passed");
});

test("a lesson fits 800 px of a course page, and presentation enlarges the code", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 800, height: 640 });
  await page.goto("./?embed#lesson=events");
  await expect(page.getByText("Your task")).toBeVisible();
  await expect(page.getByRole("banner")).toBeHidden();
  await playground.press("Go to the code");
  await expect(playground.editor).toBeInViewport();
  await expect(playground.inspector.button("Check my answer")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(800);
  await playground.press("Presentation");
  await expect(playground.editor).toHaveCSS("font-size", "17px");
});

test("a mistake that is made on two lines is explained once", async ({ playground, page }) => {
  await page.goto("./#lesson=attributes");
  await playground.press("Check my answer");
  const hint = page.getByRole("note").filter({ hasText: "were read after" });
  await expect(hint).toHaveText([/line 10 line 11/]);
});
