// `npm run test:package`: installs the last commit outside the checkout, from `npm pack` and from a git URL, and
// uses it as a stranger would. It needs the npm registry, so it is not a part of `npm test`.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { node, npm, ROOT, run } from "./run.mjs";

const SHIPPED =
  /^(?:package\.json|README\.md|LICENSE|dist\/(?:cli\.js|parser\.js|schema\.js|strict\.js|types\/parser\/.+\.d\.ts|app\/.+))$/;

const PROGRAM = `import { records, type StreamSource, toObject, XMLReader } from "saxscope/parser";
import { XMLReader as StrictReader } from "saxscope/strict";
import { Schema } from "saxscope/schema";

const names: string[] = [];
const reader = new XMLReader();
reader.setContentHandler({ startElement: (_uri, localName) => void names.push(localName.toUpperCase()) });
reader.parse("<a><b/></a>");
if (names.join() !== "A,B") throw new Error("The parser gave " + names);

const schema = Schema.compile(['<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>']);
const codes = schema.validate("<a>x</a>").map(({ code }) => code);
reader.setSchema(schema);
reader.setErrorHandler({ error: ({ code }) => void codes.push(code) });
reader.parse("<z/>");
if (codes.join() !== "schema-invalid-value,schema-unknown-root") throw new Error("The schema gave " + codes);

const source: StreamSource = new Response('<r><i k="1"/><i k="2"/></r>');
let keys = toObject("<a>0</a>").a;
for await (const item of records(source, "i")) keys += item["@k"];
const strict = new StrictReader({ contentHandler: { characters: (text) => void (keys += text) } });
await new Blob(["<a>3</a>"]).stream().pipeTo(strict.asWritable());
if (keys !== "0123") throw new Error("The records and the strict reader gave " + keys);
// @ts-expect-error: this is an error only if the types are really there.
export const wrong = () => reader.setContentHandler(1);
`;

const scratch = mkdtempSync(join(tmpdir(), "saxscope-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const tool = (cwd, name, ...args) => run(join(ROOT, "node_modules/.bin", name), args, { cwd });

function pack() {
  const clone = join(scratch, "clone");
  run("git", ["clone", "--quiet", ROOT, clone]);
  npm(["pack", "--silent", "--pack-destination", scratch], { cwd: clone });
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
  return join(scratch, tarball);
}

function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  npm(["install", "--no-audit", "--no-fund", source], { cwd: project });
  return project;
}

function checkContents(project) {
  const packages = readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(packages, ["saxscope"], "Nothing else is installed with it.");
  const folder = join(project, "node_modules/saxscope");
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.\w+$/.test(name));
  assert.deepEqual(
    files.filter((name) => !SHIPPED.test(name) || /\.test\.|\/testing\/|\.map$/.test(name)),
    [],
  );
  const read = (name) => readFileSync(join(folder, "dist", name), "utf8");
  // One package each from the page, the worker and the sandbox, which are bundled apart.
  for (const name of ["react-dom", "@zip.js/zip.js", "bzip2-wasm", "xz-decompress", "zstddec", "sucrase"])
    assert.match(read("app/licenses.txt"), new RegExp(`^${name} \\d`, "m"));
  assert.match(read("cli.js"), /^string-width \d/m);
}

function checkLibrary(project) {
  writeFileSync(join(project, "main.ts"), PROGRAM);
  tool(project, "tsc", "--strict", "--module", "nodenext", "--types", "", "main.ts");
  node(["main.js"], { cwd: project });
  const oldest = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "main.ts"];
  node([oldestTypeScript, ...oldest], { cwd: project });

  tool(project, "tsc", "--strict", "--noEmit", "--module", "preserve", "--types", "", "main.ts");
  writeFileSync(join(project, "index.html"), '<script type="module" src="./main.ts"></script>');
  writeFileSync(join(project, "vite.config.js"), "export default { build: { modulePreload: false } };");
  tool(project, "vite", "build", "--logLevel", "warn");
  const [bundle] = readdirSync(join(project, "dist/assets"));
  node([join("dist/assets", bundle)], { cwd: project });

  const bundled = (program) => {
    writeFileSync(join(project, "entry.js"), program);
    tool(project, "rolldown", "entry.js", "--minify", "--file", "entry.min.js");
    return readFileSync(join(project, "entry.min.js"));
  };
  const unused =
    bundled(`import { XMLReader } from "saxscope/parser"; import { Schema } from "saxscope/schema";
    import { DefaultHandler } from "saxscope/strict"; console.log(1);`);
  assert.ok(unused.length < 100, "An unused import adds nothing.");
  assert.ok(
    gzipSync(bundled('export * from "saxscope/strict";')).length < 35_000,
    "The strict entry is small.",
  );
}

async function checkLauncher(project) {
  const command = join(project, "node_modules/.bin/saxscope");
  assert.ok(existsSync(command), "The saxscope command is installed.");
  const launcher = spawn(command, ["--no-open", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [greeting] = await once(launcher.stdout, "data");
    const [address] = /http:\S+/.exec(greeting);
    const page = await (await fetch(address)).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
    for (const path of [script, "sandbox.html", "samples/rss.xml"])
      assert.equal((await fetch(new URL(path, address))).status, 200, path);
  } finally {
    launcher.kill();
  }
}

const oldestTypeScript = join(install("oldest", "typescript@5.4"), "node_modules/typescript/bin/tsc");

for (const [name, source] of [
  ["tarball", pack()],
  ["git", `git+${pathToFileURL(ROOT)}`],
]) {
  const project = install(name, source);
  checkContents(project);
  checkLibrary(project);
  await checkLauncher(project);
  console.log(`Installed from ${name}: the launcher serves the app, and the parser works with its types.`);
}
