import { dirname } from "node:path";
import { SHOP, writeTestFile } from "./testing/files.ts";
import { expect, test } from "./testing/inspector.ts";

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const ORDER_SCHEMA = `<xs:schema ${XS} xmlns:m="urn:money">
  <xs:import namespace="urn:money" schemaLocation="https://example.org/money.xsd"/>
  <xs:element name="order"><xs:complexType><xs:sequence>
    <xs:element name="total" type="m:Amount">
      <xs:annotation><xs:documentation>What the customer pays.</xs:documentation></xs:annotation>
    </xs:element>
  </xs:sequence></xs:complexType></xs:element>
</xs:schema>`;
const MONEY_SCHEMA = `<xs:schema ${XS} targetNamespace="urn:money">
  <xs:simpleType name="Amount"><xs:restriction base="xs:decimal"/></xs:simpleType>
</xs:schema>`;
const order = (total: string) =>
  `<order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="order.xsd">
  <total>${total}</total>
</order>`;

test("a named schema is offered, a missing part is asked for, and a problem leads to its declaration", async ({
  inspector,
  page,
}) => {
  await inspector.open(order("12,50"), "order.xml");
  await expect(page.getByRole("note")).toContainText("names the schema order.xsd");
  await inspector.choose({ "order.xsd": ORDER_SCHEMA });
  await expect(page.getByRole("note")).toContainText("needs money.xsd");
  await expect(inspector.status).not.toContainText("valid");
  const chooser = page.waitForEvent("filechooser");
  await inspector.button("Add the schema").click();
  await (await chooser).setFiles(writeTestFile("renamed.xsd", MONEY_SCHEMA));
  await expect(page.getByRole("note")).toHaveCount(0);

  await inspector.button("1 problem").click();
  await inspector.problems.getByText("12,50").first().click();
  await expect(inspector.locator).toContainText("Amount");
  await expect(inspector.locator).toContainText("What the customer pays.");
  await inspector.problems.getByRole("button", { name: "order.xsd, line 4" }).click();
  await inspector.expectMarkedSource('<xs:element name="total" type="m:Amount">');
  await inspector.button("Back to order.xml").click();
  await expect(inspector.button("1 problem")).toBeVisible();
});

test("a lone schema opens as a document, and a folder of schemas validates the open one", async ({
  inspector,
}) => {
  await inspector.open(ORDER_SCHEMA, "order.xsd");
  await inspector.open(order("12.50"), "order.xml");
  writeTestFile("schemas/common/money.xsd", MONEY_SCHEMA);
  writeTestFile("schemas/unrelated.xsd", `<xs:schema ${XS} targetNamespace="urn:other"><oops/></xs:schema>`);
  await inspector.drop(dirname(writeTestFile("schemas/order.xsd", ORDER_SCHEMA)));
  await expect(inspector.status).toContainText("Well-formed · valid");
});

test("the Structure tab saves a zip of schemas that the document is valid against", async ({
  inspector,
  page,
}) => {
  await inspector.open(SHOP, "shop.xml");
  await page.getByRole("tab", { name: "Structure" }).click();
  const saving = page.waitForEvent("download");
  await inspector.button("Save a schema").click();
  const path = test.info().outputPath((await saving).suggestedFilename());
  await (await saving).saveAs(path);
  await inspector.drop(path);
  await expect(inspector.status).toContainText("Well-formed · valid");
  await inspector.drop(path, writeTestFile("later.xml", SHOP.replace("35", "dear")));
  await expect(inspector.button("1 problem")).toBeVisible();
  await expect(inspector.status).not.toContainText("valid");
});

test("a rejected document is mended by keyboard, problem after problem, until it is valid", async ({
  inspector,
  page,
}) => {
  await page.evaluate(() => Object.assign(window, { showSaveFilePicker: undefined }));
  const schema = `<xs:schema ${XS}><xs:element name="a"><xs:complexType><xs:sequence>
    <xs:element name="n" type="xs:int" maxOccurs="unbounded"/><xs:element name="t"/>
  </xs:sequence></xs:complexType></xs:element></xs:schema>`;
  const list = (number, ampersand) =>
    `<a>\n${[1, 2, 3, 4, 5, 6, 7].map((n) => `<n>${number(n)}</n>\n`).join("")}<t>x ${ampersand} y</t></a>`;
  await inspector.choose({ "list.xml": list((n) => `no. ${n}`, "&"), "list.xsd": schema });
  await expect(inspector.status).toContainText("Not well-formed · breaks list.xsd");
  await inspector.button("Repair").click();
  await expect(page.getByRole("dialog")).toContainText("7 errors have no fix here");
  await page.keyboard.press("Escape");

  const details = page.getByRole("article", { name: "Problem details" });
  const editor = page.getByRole("textbox", { name: "Document text" });
  await page.keyboard.press("F8");
  await expect(details).toContainText('"no. 1"');
  await page.keyboard.press("e");
  await expect(editor).toBeFocused();
  for (let n = 1; n <= 7; n++) {
    await expect
      .poll(() =>
        page.evaluate(() => getSelection().anchorNode.parentElement.closest(".cm-line")?.textContent),
      )
      .toBe(`<n>no. ${n}</n>`);
    await expect(details).toContainText(`"no. ${n}"`);
    await page.keyboard.press("Shift+End");
    await page.keyboard.insertText(`<n>${n}</n>`);
    // At once, while the problems are still those of the longer text.
    await page.keyboard.press("F8");
  }
  await expect(inspector.button("1 problem")).toBeVisible();
  await expect(inspector.currentEvent).toContainText("fatalError");
  await page.keyboard.press("Escape");
  await expect(inspector.source.getByRole("group", { name: "Document text" })).toBeFocused();

  await inspector.button("Repair").press("Enter");
  await expect(inspector.button("Download repaired copy")).toBeFocused();
  await expect(page.getByRole("dialog")).not.toContainText("no fix here");
  expect((await inspector.download("Download repaired copy")).text).toContain(list(String, "&amp;"));
  await expect(inspector.button("Open the copy")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(inspector.status).toContainText("Well-formed · valid against list.xsd");
  await expect(inspector.log).toBeFocused();
});

test("a well-formed document that breaks its schema says so, and opens on its problems", async ({
  inspector,
  page,
}) => {
  await inspector.open(order("dear"), "order.xml");
  await inspector.button("More to open").click();
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("menuitem", { name: "Add an XML Schema" }).click();
  await (await chooser).setFiles([
    writeTestFile("order.xsd", ORDER_SCHEMA),
    writeTestFile("money.xsd", MONEY_SCHEMA),
  ]);
  await expect(inspector.status).toContainText("Well-formed · breaks order.xsd");
  await expect(inspector.problems).toContainText('"dear"');
});
