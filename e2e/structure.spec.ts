import { CATALOGUE, expect, test } from "./testing/exploring.ts";

test("shows each path, and a click lists the records that lack one", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open(CATALOGUE);
  await page.getByRole("tab", { name: "Structure" }).click();
  await expect(exploring.structure.getByRole("status")).toHaveText("7 paths");
  await expect(exploring.path("tag")).toHaveText(/tag 3 0–2 missing in 1 of 3 \d+% text table\s+·\s+spice/);
  await expect(exploring.path("@id")).toContainText("integer");

  await exploring.path("g:price").getByText("g:price").click();
  await inspector.button("1 of 3 item elements has no g:price").click();
  await expect(exploring.box).toHaveValue("/shop/item[not(g:price)]");
  await expect(exploring.total).toHaveText("1 match");
  await inspector.expectMarkedSource('<item id="2">');
});

test("folds, filters and lists by keyboard", async ({ exploring, inspector, page }) => {
  await inspector.open(CATALOGUE);
  await page.getByRole("tab", { name: "Structure" }).click();
  const tree = exploring.structure.getByRole("tree");
  await expect(exploring.structure.getByRole("status")).toHaveText("7 paths");
  await tree.press("ArrowLeft");
  await expect(tree.getByRole("treeitem")).toHaveText([/^shop/, /^item/]);
  await page.getByRole("textbox", { name: "Filter paths by name" }).fill("pri");
  await expect(tree.getByRole("treeitem")).toHaveText([/^shop/, /^item/, /^g:price/]);
  await tree.press("End");
  await tree.press("Enter");
  await expect(exploring.matches).toHaveText([/4\.50/, /-12/]);
});

test("the tab stays in front, and describes the next document", async ({ inspector, page }) => {
  await inspector.open("<first/>");
  await page.getByRole("tab", { name: "Structure" }).click();
  const paths = page.getByRole("tree", { name: "Paths" });
  await expect(paths).toContainText("first");
  await inspector.button("Close the document").click();
  await inspector.open("<second/>");
  await expect(paths).toContainText("second");
});
