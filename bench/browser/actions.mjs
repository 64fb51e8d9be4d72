// What a user does with the page, each with a check that the page did it.
import assert from "node:assert/strict";

/** Far apart, so that no jump finds its block in a cache. */
const JUMP_FRACTIONS = [0.93, 0.11, 0.52, 0.29, 0.77];
const WHEEL_STEPS = 30;
const CURRENT_EVENT = ".log-row[aria-selected=true]";

const count = (number) => number.toLocaleString("en-US");
const textOf = (page, selector) =>
  page.evaluate((css) => document.querySelector(css)?.textContent ?? "", selector);
const boxOf = (page, selector) =>
  page.evaluate((css) => document.querySelector(css).getBoundingClientRect().toJSON(), selector);

async function assertShows(page, selector, expected) {
  const shown = await textOf(page, selector);
  assert(shown.includes(expected), `Expected “${expected}”, but the page shows “${shown}”.`);
}

async function timeInput(page, type, act) {
  await page.evaluate((name) => probe.expectInput(name), type);
  await act();
  return page.evaluate(() => probe.inputMs);
}

/** Through the browser's own drag, so the file is read from disk. Gives the times from the drop. */
export async function drop(page, paths, { items }, cancelsChecks) {
  await page.evaluate((given) => probe.expectDrop(...given), [count(items), cancelsChecks]);
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: paths, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await devtools.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  return {
    firstRowsMs: await page.evaluate(() => probe.firstRowsMs),
    firstPassMs: await page.evaluate(() => probe.firstPassMs),
  };
}

async function click(page, selector) {
  const { x, y, height } = await boxOf(page, selector);
  await page.mouse.click(x + 20, y + height / 2);
}

const openTab = (page, name) => click(page, `.tab[data-name=${name}]`);

/** From an input until an element shows a text. */
async function timeUntilShown(page, type, act, selector, text) {
  await page.evaluate((given) => probe.expectText(...given), [type, selector, text]);
  await act();
  return page.evaluate(() => probe.textMs);
}

async function goTo(page, destination) {
  await page.evaluate(() => document.querySelector("#go-to").focus());
  await page.keyboard.insertText(destination);
  return timeInput(page, "keydown", () => page.keyboard.press("Enter"));
}

async function jumpToEvent(page, event) {
  const milliseconds = await goTo(page, String(event));
  await assertShows(page, `${CURRENT_EVENT} .log-number`, String(event));
  return milliseconds;
}

async function jumpToLine(page, line) {
  const milliseconds = await goTo(page, `:${line}`);
  await assertShows(page, `${CURRENT_EVENT} .log-position`, `${line}:`);
  return milliseconds;
}

/** Presses the tree's scrollbar, beside the list of items. */
async function jumpToChild(page, fraction) {
  const { x, y, width, height } = await boxOf(page, "[role=tree] + .scrollbar");
  const milliseconds = await timeInput(page, "pointerdown", () =>
    page.mouse.click(x + width / 2, y + height * fraction),
  );
  const reached = await page.evaluate(() => {
    const row = document.querySelector("[role=treeitem]");
    return row.ariaPosInSet / row.ariaSetSize;
  });
  assert(Math.abs(reached - fraction) < 0.05, `The tree went to ${reached} of its length, not ${fraction}.`);
  return milliseconds;
}

export async function timeJumps(page, { events, lines }) {
  const jumps = { event: [], line: [], child: [] };
  for (const fraction of JUMP_FRACTIONS) {
    jumps.event.push(await jumpToEvent(page, Math.round(events * fraction)));
    if (lines > 1) jumps.line.push(await jumpToLine(page, Math.round(lines * (1 - fraction))));
  }
  for (const fraction of JUMP_FRACTIONS) jumps.child.push(await jumpToChild(page, fraction));
  return jumps;
}

/** Presses the table's scrollbar. The feed numbers its items, so a row shows whether it is the right one. */
async function jumpToRow(page, fraction, items) {
  const { x, y, width, height } = await boxOf(page, "[role=grid] + .scrollbar");
  const milliseconds = await timeInput(page, "pointerdown", () =>
    page.mouse.click(x + width / 2, y + height * fraction),
  );
  const row = Number((await textOf(page, "[role=rowheader]")).replaceAll(",", ""));
  assert(
    Math.abs(row / items - fraction) < 0.05,
    `The table went to row ${row} of ${items}, not to ${fraction}.`,
  );
  await assertShows(page, ".table-body .row", `sku-${row}https`);
  return milliseconds;
}

export async function timeTable(page, { items }) {
  await page.evaluate(() => probe.expectTable());
  await openTab(page, "Table");
  const firstRecordsMs = await page.evaluate(() => probe.firstRecordsMs);
  const tableMs = await page.evaluate(() => probe.tableMs);
  await assertShows(page, ".table-total", `${count(items)} rows`);
  const rowJumps = [];
  for (const fraction of JUMP_FRACTIONS) rowJumps.push(await jumpToRow(page, fraction, items));
  return { firstRecordsMs, tableMs, rowJumps };
}

async function timeSearch(page, query, matches) {
  await page.evaluate(() => document.querySelector("#find").select());
  await page.keyboard.press("Delete");
  await page.keyboard.insertText(query);
  const press = () => page.keyboard.press("Enter");
  const milliseconds = await timeUntilShown(page, "keydown", press, ".find-total", "match");
  assert.equal(await textOf(page, ".find-total"), `${count(matches)} matches`);
  return milliseconds;
}

/** Item n costs 1 + n % 900 euros and 99 cents. */
export async function timeSearches(page, { items }) {
  const matches = Math.floor((items + 900 - 554) / 900);
  return {
    findMs: await timeSearch(page, "555.99 eur", matches),
    xpathMs: await timeSearch(page, "//item[g:price='555.99 EUR']", matches),
  };
}

export async function timeStructure(page, { items }) {
  const open = () => openTab(page, "Structure");
  const milliseconds = await timeUntilShown(
    page,
    "pointerdown",
    open,
    "[aria-label='Structure total']",
    "path",
  );
  await assertShows(page, ".slot[data-name=Structure]", count(items));
  return milliseconds;
}

const TITLE_HANDLER = `
let text = "";
let titles = 0;
export default {
  startElement() { text = ""; },
  characters(piece) { text += piece; },
  endElement(uri, localName) {
    if (localName !== "title") return;
    titles++;
    console.log(text);
  },
  endDocument() { console.log(titles + " titles"); },
};`;

/** A handler that gathers all text and prints the titles, with the default splitting. The time includes the hints. */
export async function timePlayground(page, { items, events }) {
  await openTab(page, "Playground");
  await page.locator(".cm-content").fill(TITLE_HANDLER);
  const status = "[aria-label='Playground status']";
  const run = () => click(page, ".playground-toolbar button");
  const milliseconds = await timeUntilShown(page, "pointerdown", run, status, "Finished");
  await assertShows(page, status, `${count(events)} events`);
  await assertShows(page, ".output-pane", `${items + 1} titles`);
  return milliseconds;
}

export async function scrollPanels(page) {
  for (const list of ["[role=tree]", ".source", "[role=listbox]"]) {
    const { x, y } = await boxOf(page, list);
    const before = await textOf(page, list);
    await page.mouse.move(x + 100, y + 100);
    for (let step = 0; step < WHEEL_STEPS; step++) await page.mouse.wheel(0, 240);
    assert.notEqual(await textOf(page, list), before, `${list} did not scroll.`);
  }
}

/** The status bar's totals, and the number, line and byte offset of the last event. */
export async function checkTotals(page, { elements, events, lines, bytes, faults }, isValidated) {
  const verdict = faults > 0 ? "Not well-formed" : `Well-formed${isValidated ? " · valid" : ""}`;
  await assertShows(
    page,
    ".status",
    `${verdict} · ${count(elements)} elements · ${count(events)} events · ${count(lines)} line`,
  );
  await jumpToEvent(page, events);
  await assertShows(page, CURRENT_EVENT, "endDocument");
  await assertShows(page, ".locator-position", `line ${count(lines)},`);
  await assertShows(page, ".locator", `${count(bytes)}–${count(bytes)}`);
}
