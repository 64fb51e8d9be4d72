import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { archived, lacksPackers } from "../worker/input/testing/archives.ts";
import { writeTestFile } from "./testing/files.ts";
import { expect, test } from "./testing/inspector.ts";

const item = (id, title, price, day) =>
  `<item><id>${id}</id><title>${title}</title><price>${price} EUR</price><seen>${day}</seen></item>`;
const OLD = `<shop><name>Tea & co</name>${[
  item("sku-1", "Green tea", "4.50", "Monday"),
  item("sku-2", "Small brass kettle", "5.99", "Monday"),
  item("sku-3", "Jug", "9.00", "Monday"),
].join("")}</shop>`;
const NEW = `<shop>\n<name>Tea &amp; co</name>\n${[
  item("sku-2", "Large brass kettle", "6.49", "Tuesday"),
  item("sku-4", "=Cup", "2.00", "Tuesday"),
  item("sku-1", "<![CDATA[Green tea]]>", "4.50", "Tuesday"),
].join("\n")}\n</shop>`;

const panelOf = (page) => page.getByRole("tabpanel", { name: "Changes" });
const recordsOf = (page) => panelOf(page).getByRole("listbox").getByRole("option");

async function runCommand(page, name) {
  await page.getByRole("button", { name: "Commands", exact: true }).click();
  await page.getByRole("dialog").getByRole("combobox").fill(name);
  await page.keyboard.press("Enter");
}

test("compares a feed with a packed and broken older one", async ({ inspector, page }) => {
  await page.evaluate(() => Object.assign(window, { showSaveFilePicker: undefined }));
  const stagedCount = () =>
    page.evaluate(async function count(folder = undefined) {
      let total = 0;
      for await (const entry of (folder ?? (await navigator.storage.getDirectory())).values())
        total += entry.kind === "file" ? 1 : await count(entry).catch(() => 1);
      return total;
    });
  // Large enough to be staged on disk once it is unpacked.
  await inspector.choose({ "a.xml.gz": gzipSync(`${OLD}${" ".repeat(20_000_000)}`), "b.xml": NEW });
  await inspector.button("Compare the two").click();
  const panel = panelOf(page);
  const fields = panel.getByRole("list", { name: "Changes by field" });
  const records = recordsOf(page);
  await expect(fields).toContainText("seen changed in all");
  await expect(panel).toContainText("a.xml.gz is not well-formed");
  await expect(panel.getByLabel("Record", { exact: true })).toHaveValue("/shop/item");
  await expect(panel.getByLabel("Key")).toHaveValue("id");

  await inspector.button("Ignore seen").click();
  await expect(records).toHaveText(["changed sku-2", "added sku-4", "removed sku-3"]);
  await expect(panel.locator("del")).toHaveText(["Small", "5", "99"]);
  await expect(panel.locator("ins")).toHaveText(["Large", "6", "49"]);
  await panel.getByRole("table").getByRole("button", { name: "price" }).click();
  await expect(inspector.currentElement).toContainText("6.49 EUR");
  await panel.getByRole("checkbox", { name: "Show the fields that are the same" }).check();
  await expect(panel.getByRole("rowheader")).toHaveText(["id", "title", "price"]);
  expect(await stagedCount()).toBeGreaterThan(0);

  await panel.getByLabel("Key").fill("title");
  await page.keyboard.press("Enter");
  await expect(inspector.button("2 removed")).toBeVisible();
  await inspector.button("End the comparison").click();
  await expect(page.getByRole("tab", { name: "Changes" })).toBeHidden();
  await expect.poll(stagedCount).toBe(0);

  const chooser = page.waitForEvent("filechooser");
  await runCommand(page, "compare");
  await (await chooser).setFiles(writeTestFile("comparing/c.xml", NEW.replace("=Cup", "Mug")));
  await expect(records).toHaveText(["changed sku-4"]);
  const download = page.waitForEvent("download");
  await inspector.button("Export changes").click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(
    "\ufeffchange,key,field,old,new\r\nchanged,sku-4,title,Mug,'=Cup\r\n",
  );
});

test("takes the other document from an archive, a URL or pasted text, and swaps the two", async ({
  inspector,
  page,
}) => {
  const [panel, records] = [panelOf(page), recordsOf(page)];
  test.skip(lacksPackers("the comparison with an archive"), "The packing tools are not installed.");
  const chooseOther = async () => {
    await runCommand(page, "compare with a URL");
    await expect(panel).toContainText("Choose the old document");
  };
  await inspector.open(NEW, "new.xml");
  await chooseOther();
  const members = { "monday.xml": NEW.replace("sku-4", "sku-5"), "sunday.xml": NEW.replace("2.00", "1.00") };
  await inspector.choose({ "week.zip": archived("zip", members) });
  await panel.getByRole("button", { name: "monday.xml" }).click();
  await expect(records).toHaveText(["added sku-4", "removed sku-5"]);
  await expect(panel).toContainText("From week.zip › monday.xml to new.xml");

  await inspector.button("Swap old and new").click();
  await expect(records).toHaveText(["added sku-5", "removed sku-4"]);
  await records.last().click();
  await expect(inspector.currentElement).toContainText("item");
  await expect(inspector.locator).toContainText(/Line\s*4/i);

  await page.route("**/yesterday.xml", (route) => route.fulfill({ body: NEW.replace("4.50", "4.00") }));
  await chooseOther();
  await panel.getByRole("button", { name: "Open a URL" }).click();
  await page.getByLabel("Address").fill(new URL("yesterday.xml", page.url()).href);
  await inspector.button("Fetch").click();
  await expect(records).toHaveText(["changed sku-1"]);
  await panel.getByLabel("Ignore", { exact: true }).fill("price[starts-with(., '4')]");
  await page.keyboard.press("Enter");
  await expect(panel).toContainText("No differences");

  await chooseOther();
  await panel.getByRole("button", { name: "Paste XML" }).click();
  await page.getByLabel("XML text").fill(NEW.replaceAll("shop>", "store>"));
  await inspector.button("Inspect").click();
  await expect(records).toHaveText(["changed Outside the records"]);
  await expect(panel.getByRole("table")).toContainText("name(/*)storeshop");
  await inspector.expectParsed("new.xml");
});

test("reaches the last of thousands of changes, and can be cancelled", async ({ inspector, page }) => {
  const [panel, records] = [panelOf(page), recordsOf(page)];
  const shop = (day) =>
    `<shop>${Array.from({ length: 5000 }, (_, id) => item(`sku-${id}`, "Jug", id, day)).join("\n")}</shop>`;
  await inspector.open(shop("Tuesday"), "new.xml");
  await runCommand(page, "compare with a URL");
  await inspector.dropHugeFeed(2000);
  await expect(panel.getByRole("progressbar", { name: "Reading huge.xml" })).toBeVisible();
  await panel.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("tab", { name: "Changes" })).toBeHidden();
  await expect.poll(() => page.workers().length).toBe(1);

  await runCommand(page, "compare with a URL");
  await inspector.choose({ "old.xml": shop("Monday") });
  await inspector.button("5,000 changed").click();
  await panel.getByRole("listbox").press("End");
  await expect(records.last()).toHaveText("changed sku-4999");
  await panel.getByRole("checkbox").check();
  await expect(panel.getByRole("table")).toContainText("4999 EUR");
  await expect(inspector.locator).toContainText(/Line\s*5,000/i);
});
