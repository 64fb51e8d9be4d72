import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { findBrowser } from "../../scripts/browser.mjs";
import { testing } from "../files.mjs";
import * as user from "./actions.mjs";
import { timeBareRead } from "./bare-read.mjs";
import { keptMegabytes } from "./kept-memory.mjs";
import { waitUntilIdle, watchMemory } from "./processes.mjs";

export const PARTS = ["launcher", "read", "jumps", "table", "find", "structure", "playground"];

/** A new browser with a profile on disk: a private window would have to keep every Blob in memory. */
async function withPage(use) {
  const profile = mkdtempSync(join(tmpdir(), "saxscope-profile-"));
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findBrowser(),
    viewport: { width: 1440, height: 900 },
    args: ["--disable-quic"],
  });
  try {
    await context.addInitScript({ path: fileURLToPath(new URL("probe.js", import.meta.url)) });
    return await use(context.pages()[0]);
  } finally {
    await context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

const takeLongTasks = (page) => page.evaluate(() => probe.takeLongTasks());

async function loadApp(page, url) {
  await page.goto(url);
  await waitUntilIdle(page.context().browser());
  await takeLongTasks(page);
}

async function feedSchemas() {
  const { sharedPath } = await testing("shared.ts");
  return ["feed.xsd", "g.xsd"].map((name) => sharedPath(`data/xsd/feed/${name}`));
}

async function timeMoves(page, totals, isValidated) {
  const jumps = await user.timeJumps(page, totals);
  await user.scrollPanels(page);
  await user.checkTotals(page, totals, isValidated);
  return { jumps, tasksWhileMoving: await takeLongTasks(page) };
}

async function inspect(page, paths, totals, { parts, cancelsChecks }) {
  const browser = page.context().browser();
  const memory = await watchMemory(browser);
  try {
    const figures = await user.drop(page, paths, totals, cancelsChecks);
    figures.firstPassMegabytes = memory.peaks().pageMegabytes;
    figures.checkedMs = await page.evaluate(() => probe.checkedMs);
    figures.tasksWhileReading = await takeLongTasks(page);
    if (parts.includes("jumps")) Object.assign(figures, await timeMoves(page, totals, paths.length > 1));
    Object.assign(figures, memory.peaks(), { keptMegabytes: await keptMegabytes(browser) });
    if (parts.includes("table")) {
      await takeLongTasks(page);
      Object.assign(figures, await user.timeTable(page, totals), { tasksInTable: await takeLongTasks(page) });
    }
    if (parts.includes("find")) Object.assign(figures, await user.timeSearches(page, totals));
    figures.finalMegabytes = memory.peaks().pageMegabytes;
    figures.finalKeptMegabytes = await keptMegabytes(browser);
    return figures;
  } finally {
    memory.stop();
  }
}

/** The launcher comes first, so that it finds nothing in the browser's caches. */
function timeLauncherAndBareRead({ launcherUrl, path, shape }, parts) {
  return withPage(async (page) => {
    const figures = {};
    if (parts.includes("launcher")) {
      await waitUntilIdle(page.context().browser());
      await page.goto(launcherUrl, { waitUntil: "commit" });
      Object.assign(figures, await page.evaluate(() => probe.launched));
      await page.goto("about:blank");
    }
    if (parts.includes("read")) {
      await waitUntilIdle(page.context().browser());
      figures.bareReadMs = await timeBareRead(page, path, shape);
    }
    return figures;
  });
}

/** One round of one case. Rejects if the page shows anything but `totals`. */
export async function measureCase(subject, { parts, skipsFeedRules }) {
  const { url, path, shape, totals } = subject;
  const schemas = shape.hasSchema ? await feedSchemas() : [];
  const isAnyWanted = (...names) => names.some((name) => parts.includes(name));
  const figures = isAnyWanted("launcher", "read") ? await timeLauncherAndBareRead(subject, parts) : {};
  return withPage(async (page) => {
    await loadApp(page, url);
    const cancelsChecks = Boolean(skipsFeedRules) && !shape.hasSchema;
    Object.assign(figures, await inspect(page, [path, ...schemas], totals, { parts, cancelsChecks }));
    if (parts.includes("structure")) {
      // The table has run the structure pass, and the page keeps its result until the document is closed.
      if (parts.includes("table")) {
        await loadApp(page, url);
        await user.drop(page, [path], totals, true);
        await page.evaluate(() => probe.checkedMs);
      }
      figures.structureMs = await user.timeStructure(page, totals);
    }
    if (parts.includes("playground")) figures.playgroundMs = await user.timePlayground(page, totals);
    return figures;
  });
}

/** The scripts that index.html names, which are all that the first screen waits for. */
export function measureFirstScreen(url) {
  return withPage(async (page) => {
    const html = await (await page.goto(url)).text();
    let scriptBytes = 0;
    for (const [, script] of html.matchAll(/(?:src|href)="([^"]+\.js)"/g))
      scriptBytes += gzipSync(await (await fetch(new URL(script, url))).arrayBuffer()).length;
    return { scriptBytes, browserVersion: page.context().browser().version() };
  });
}
