// One contestant on one file, in a process of its own. Prints { milliseconds, cpuMilliseconds, elements }.
import { readFileSync } from "node:fs";
import { CONTESTANTS } from "./contestants/index.mjs";
import { Tally } from "./contestants/work.mjs";

const [name, buildFolder, file, warmUps] = process.argv.slice(2);
const bytes = new Uint8Array(readFileSync(file));
const parse = await CONTESTANTS[name].load(buildFolder);

for (let pass = 0; pass < Number(warmUps); pass++) await parse(bytes, new Tally());

const tally = new Tally();
const cpuAtStart = process.cpuUsage();
const start = performance.now();
await parse(bytes, tally);
const milliseconds = performance.now() - start;
const { user, system } = process.cpuUsage(cpuAtStart);
console.log(
  JSON.stringify({ milliseconds, cpuMilliseconds: (user + system) / 1000, elements: tally.elements }),
);
