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
