import { existsSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const SAMPLE_MS = 100;
const IDLE_MS = 700;
const IDLE_CPU_SECONDS = 0.05;
const MAX_BUSY_MS = 30_000;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** What a process has in memory apart from mapped files, such as the browser's own code. NaN outside Linux. */
function megabytesOf(pid) {
  const path = `/proc/${pid}/status`;
  if (!existsSync(path)) return process.platform === "linux" ? 0 : Number.NaN;
  const sizes = readFileSync(path, "utf8").matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+) kB/gm);
  return sum([...sizes].map(([, kibibytes]) => (kibibytes * 1024) / 1e6));
}

async function processesOf(browser) {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send("SystemInfo.getProcessInfo");
  await devtools.detach();
  return processInfo;
}

/** A new browser goes on working for some seconds after its first page has loaded. */
export async function waitUntilIdle(browser) {
  const cpuSeconds = async () => sum((await processesOf(browser)).map(({ cpuTime }) => cpuTime));
  const startMs = performance.now();
  for (let before = 0, now = await cpuSeconds(); now - before > IDLE_CPU_SECONDS; now = await cpuSeconds()) {
    if (performance.now() - startMs > MAX_BUSY_MS) throw new Error("The idle page keeps the processor busy.");
    before = now;
    await setTimeout(IDLE_MS);
  }
}

/** Follows the greatest growth of the renderers, which hold the page and its workers, and of the browser's own process. */
export async function watchMemory(browser) {
  const processes = await processesOf(browser);
  const watched = ["renderer", "browser"].map((kind) => {
    const size = () => sum(processes.filter(({ type }) => type === kind).map(({ id }) => megabytesOf(id)));
    return { size, start: size(), growth: 0 };
  });
  const timer = setInterval(() => {
    for (const each of watched) each.growth = Math.max(each.growth, each.size() - each.start);
  }, SAMPLE_MS);
  return {
    peaks: () => ({ pageMegabytes: watched[0].growth, browserMegabytes: watched[1].growth }),
    stop: () => clearInterval(timer),
  };
}
