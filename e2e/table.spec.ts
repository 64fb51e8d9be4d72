import { CATALOGUE, expect, test } from "./testing/exploring.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const linesOf = (text) => text.replace("\ufeff", "").trimEnd().split("\r\n");

const TYPES = ["HeartRate", "StepCount", "HeartRate", "BodyMass", "HeartRate", "StepCount"];
const READINGS = times(600, (index) => ({
  type: TYPES[index % TYPES.length],
  date: `${new Date(Date.UTC(2024, 0, 1, 7 * index)).toISOString().slice(0, 19).replace("T", " ")} -0800`,
  value: 50 + (index % 90),
}));
const HEALTH = `<HealthData><Me sex="x"/>
${READINGS.map(({ type, date, value }) => `<Record type="${type}" startDate="${date}" value="${value}"/>`).join("\n")}
${times(3, (index) => `<Workout minutes="${20 + index}"><MetadataEntry key="Indoor" value="0"/></Workout>`).join("\n")}
</HealthData>`;

const PLACES = times(90, (index) => ({
  amenity: ["cafe", "internet_cafe", undefined, "bar"][index % 4],
  name: index % 8 === 0 ? `Kaffee, Kuchen & ${index}` : `Place ${index}`,
  lat: `52.${100 + index}`,
  lon: `13.${900 - index}`,
}));
const MAP = `<osm>${PLACES.map(({ amenity, name, lat, lon }, id) => {
  const tags = amenity
    ? `<tag k="amenity" v="${amenity}"/><tag k="name" v="${name.replace("&", "&amp;")}"/>`
    : "";
  return `<node id="${id}" lat="${lat}" lon="${lon}">${tags}</node>`;
}).join("\n")}<way id="1"><tag k="name" v="cafe"/></way></osm>`;

test("clicks count the types of a health export, and save one month of its heart rates", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open(HEALTH, "export.xml");
  await exploring.openTable();
  await expect(exploring.rowTotal).toHaveText("600 rows");
  const types = await exploring.openColumn("type");
  await expect(types.getByRole("group", { name: "Values" }).locator("label")).toHaveText([
    "HeartRate 300",
    "StepCount 200",
    "BodyMass 100",
  ]);
  await types.getByRole("checkbox", { name: "HeartRate" }).click();
  await expect(exploring.rowTotal).toHaveText("300 rows");

  const march = READINGS.filter(({ type, date }) => type === "HeartRate" && date.startsWith("2024-03"));
  const dates = await exploring.openColumn("startDate");
  await dates.getByRole("button", { name: `2024-03: ${march.length} rows` }).click();
  await expect(exploring.rowTotal).toHaveText(`${march.length} rows`);
  await inspector.button("Export rows…").click();
  const { name, text } = await exploring.save();
  expect(name).toBe("export.Record.csv");
  expect(linesOf(text)).toEqual([
    "type,startDate,value",
    ...march.map((reading) => Object.values(reading).join()),
  ]);

  await inspector.button("Close").click();
  await page.getByRole("combobox", { name: "One row for each" }).selectOption("/HealthData/Workout");
  await expect(exploring.grid.getByRole("columnheader")).toHaveText(["Row", "minutes", "Indoor"]);
  await expect(exploring.rowTotal).toHaveText("3 rows");
});

test("clicks save the cafes of a map with name, latitude and longitude", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open(MAP, "city.osm");
  await exploring.openTable();
  await (await exploring.openColumn("amenity")).getByRole("checkbox", { name: /^cafe/ }).click();
  await inspector.button("Columns").click();
  await inspector.button("Hide all").click();
  for (const name of ["name", "lat", "lon"]) await page.getByRole("checkbox", { name, exact: true }).click();
  await (await exploring.openColumn("name"))
    .getByRole("button", { name: "Move left" })
    .click({ clickCount: 2 });
  await inspector.button("Export rows…").click();
  const cafes = PLACES.filter(({ amenity }) => amenity === "cafe");
  expect(linesOf((await exploring.save()).text)).toEqual([
    "name,lat,lon",
    ...cafes.map(({ name, lat, lon }) => `${name.includes(",") ? `"${name}"` : name},${lat},${lon}`),
  ]);
});

test("the keyboard sorts, renames and resizes, and the rows follow the cursor", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open(MAP, "city.osm");
  await exploring.openTable();
  const { grid } = exploring;
  const current = grid.getByRole("row", { selected: true });
  await grid.press("End");
  await expect(inspector.locator).toContainText("node[90]");
  await grid.press("ArrowRight");
  await grid.press("ArrowRight");
  const header = grid.getByRole("columnheader").nth(3);
  const { width } = await header.boundingBox();
  await grid.press("Shift+ArrowRight");
  await expect.poll(async () => (await header.boundingBox()).width).toBeGreaterThan(width);
  for (const key of ["Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("east");
  for (const key of ["Tab", "Enter", "Escape"]) await page.keyboard.press(key);
  await expect(header).toHaveText("east");
  await expect(header).toHaveAttribute("aria-sort", "ascending");
  await expect(grid).toBeFocused();
  await expect(current).toHaveAttribute("aria-rowindex", "2");
  await grid.press("ArrowDown");
  await expect(inspector.locator).toContainText("node[89]");
  await inspector.goTo("line 3");
  await expect(current).toContainText("52.102");
  await expect(current).toHaveAttribute("aria-rowindex", "89");
  await grid.getByRole("gridcell", { name: "Place 1", exact: true }).click();
  await expect(page.getByRole("region", { name: "Value" })).toContainText("Place 1");
  await expect(inspector.locator).toContainText("node[2]/tag[2]");
});

test("matches and the structure's counts lead to rows, and any XPath is a column", async ({
  exploring,
  inspector,
  page,
}) => {
  await inspector.open(CATALOGUE);
  await exploring.find("spice");
  await inspector.button("Show as rows").click();
  await expect(exploring.rowTotal).toHaveText("1 row");
  await inspector.button("Columns").click();
  const xpath = page.getByRole("textbox", { name: "XPath of a new column" });
  await xpath.fill("/shop");
  await xpath.press("Enter");
  await expect(page.getByRole("alert")).toContainText("has no / in front");
  await xpath.fill("count(tag)");
  await xpath.press("Enter");
  await inspector.button("Remove: Matches of spice").click();
  await expect(exploring.grid.locator("[role=gridcell][aria-colindex='2']")).toHaveText(["2", "1", "0"]);

  await page.getByRole("tab", { name: "Structure" }).click();
  await exploring.path("tag").getByText("tag", { exact: true }).click();
  await inspector.button("Count its values").click();
  await page.getByRole("checkbox", { name: "table 2" }).click();
  await expect(exploring.rowTotal).toHaveText("2 rows");
});

test("the keys stay in their column, and Ctrl+C copies the whole cell", async ({
  exploring,
  inspector,
  page,
}) => {
  const long = "word ".repeat(200).trim();
  await inspector.open(
    `<a><r id="first row"><t>short</t></r><r id="second row"><t>${long}</t></r><r id="third row"/></a>`,
  );
  await exploring.openTable();
  await page.getByRole("gridcell", { name: "short" }).click();
  await page.keyboard.press("ControlOrMeta+c");
  await inspector.expectClipboard("short");
  await page.keyboard.press("ArrowDown");
  await expect(inspector.region("Value")).toContainText(long);
  await page.keyboard.press("ControlOrMeta+c");
  await inspector.expectClipboard(long);
  await page.keyboard.press("ArrowDown");
  await expect(inspector.region("Value")).toContainText("third row");
  await page.keyboard.press("ControlOrMeta+c");
  await inspector.expectClipboard("");
});
