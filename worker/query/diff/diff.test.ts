import { expect, test } from "vitest";
import { randomIntegers } from "../../../parser/testing/mutation.ts";
import { memorySource } from "../../input/byte-source.ts";
import { Job } from "../../passes/job.ts";
import { streamed } from "../testing/streamed.ts";
import { Comparison } from "./compare.ts";
import { fieldPhrase } from "./wording.ts";

async function sideOf(xml, chunkBytes = undefined) {
  const { document } = await streamed(xml, chunkBytes);
  const bytes = Buffer.from(xml);
  const text = memorySource(bytes[0] === 0xff ? Buffer.from(bytes.toString("utf16le")) : bytes);
  const resume = (snapshot, pass, job) => document.resume(snapshot, pass, job, text);
  return { document, resume, newJob: () => new Job() };
}

async function diff(old, now, request = {}, { chunkBytes = undefined, ...sizes } = {}) {
  const lines = [];
  const entries = [];
  const note = ({ change, key, fields }, entry) => {
    entries.push(entry);
    if (change !== "changed") lines.push(`${change} ${key}`);
    else for (const field of fields) lines.push(`${key} ${field.path}: ${field.old} > ${field.new}`);
    return undefined;
  };
  const sides = { old: await sideOf(old, chunkBytes), new: await sideOf(now, chunkBytes) };
  const comparison = await Comparison.of(sides, { ignored: [], ...request }, sizes);
  return { ...(await comparison.list(note)), lines, entries, comparison };
}

const WORDS = ["tea", "a & b", "<b>", "crème", "茶", "😀", "it's", '"so"', "x\ny"];
const FIELDS = ["@a", "@b", "title", "g:price", "g:brand"];

/** Every choice that XML leaves to the writer is made at random. */
function spell({ title, records }, random) {
  const prefix = ["g", "p", "shop"][random(3)];
  const isUtf16 = random(4) === 0;
  const gap = () => ["", "\n  ", "\r\n\t", "<!-- c -->"][random(4)];
  const escaped = (text) =>
    text.replace(/./gsu, (it) => (/[<&"'\n]/.test(it) || random(9) === 0 ? `&#${it.codePointAt(0)};` : it));
  const content = (text) => (random(3) ? escaped(text) : `<![CDATA[${text.replace("\n", "\r\n")}]]>`);
  const items = records.map((record) => {
    const present = FIELDS.filter((field) => field in record);
    const attributes = present.filter((field) => field[0] === "@");
    const quote = "\"'"[random(2)];
    const written = (random(2) ? attributes : attributes.toReversed()).map(
      (field) => ` ${field.slice(1)}=${quote}${escaped(record[field])}${quote}`,
    );
    const children = ["g:id", ...present.filter((field) => field[0] !== "@")].map((field) => {
      const name = field.replace("g:", `${prefix}:`);
      return `${gap()}<${name}>${content(record[field])}</${name}>`;
    });
    return `${gap()}<item${written.join("")}>${children.join("")}${gap()}</item>`;
  });
  const xml = `<shop xmlns:${prefix}="urn:g"><name>${content(title)}</name>${items.join("")}${gap()}</shop>`;
  return { prefix, bytes: isUtf16 ? Buffer.from(`\ufeff${xml}`, "utf16le") : xml };
}

test("random edits, moves and re-spellings give back exactly the edits", async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = randomIntegers(seed);
    const value = () => Array.from({ length: 1 + random(3) }, () => WORDS[random(WORDS.length)]).join(" ");
    const record = (id) => ({
      "g:id": id,
      ...Object.fromEntries(FIELDS.filter(() => random(5)).map((field) => [field, value()])),
    });
    const old = {
      title: value(),
      records: Array.from({ length: 12 + random(20) }, (_, id) => record(`s${id}`)),
    };
    const now = { title: random(3) ? old.title : `${old.title}!`, records: [] };
    const edits = now.title === old.title ? [] : [`null /shop/name: ${old.title} > ${now.title}`];
    const insert = (each) => now.records.splice(random(now.records.length + 1), 0, each);
    for (const before of old.records) {
      const id = before["g:id"];
      if (random(12) === 0) {
        edits.push(`removed ${id}`);
        continue;
      }
      const after = { ...before };
      for (const field of FIELDS.filter(() => random(12) === 0)) {
        if (random(3)) after[field] = value();
        else delete after[field];
        if (after[field] !== before[field])
          edits.push(`${id} ${field}: ${before[field] ?? null} > ${after[field] ?? null}`);
      }
      insert(after);
    }
    for (let count = random(3); count > 0; count--) {
      insert(record(`n${count}`));
      edits.push(`added n${count}`);
    }
    const options = {
      chunkBytes: 20 + random(900),
      heldUnits: random(2) ? 500 : undefined,
      sectionBytes: random(300),
    };
    const { lines } = await diff(spell(old, random).bytes, spell(now, random).bytes, {}, options);
    const found = lines.map((line) => line.replace(/ (?:p|shop):/, " g:"));
    expect(found.sort(), `seed ${seed}`).toEqual(edits.sort());
  }
});

test("duplicate and missing keys are reported and still compared", async () => {
  const result = await diff(
    '<r><i id="1">a</i><i id="1">b</i><i>c</i><i>d</i></r>',
    '<r><i>d</i><i id="1">b</i><i id="1">x</i><i>e</i></r>',
    { key: "@id" },
  );
  expect(result.lines).toEqual(["1 .: a > x", "added #4", "removed #3"]);
  expect(result).toMatchObject({ duplicateKeys: { old: 1, new: 1 }, missingKeys: { old: 2, new: 2 } });
});

test("documents without records are compared as trees", async () => {
  const old = '<c><db host="a"/><log/><p>a <b>b</b></p></c>';
  const { rows, lines } = await diff(old, '<c><db host="b"/><p><b>b</b>a </p><tls/></c>');
  expect(rows).toBe(null);
  expect(lines).toEqual([
    "null /c/db/@host: a > b",
    "null /c/p: a <> > <>a ",
    "null /c/tls: null > ",
    "null /c/log:  > null",
  ]);
});

test("an insertion among namesakes shifts nothing, and their order counts unless it is ignored", async () => {
  const of = (tags) => `<r>${tags.map(([k, v]) => `<t k="${k}" v="${v}"/>`).join("")}</r>`;
  expect((await diff(of(["a1", "b2"]), of(["z2", "a1", "b3"]), { rows: null })).lines).toEqual([
    "null /r/t[@k='z']/@k: null > z",
    "null /r/t[@k='z']/@v: null > 2",
    "null /r/t[@k='b']/@v: 2 > 3",
  ]);
  const swapped = [of(["a1", "b2"]), of(["b2", "a1"])] as const;
  expect((await diff(...swapped, { rows: null })).lines).toEqual([
    "null order(/r): t (a), t (b) > t (b), t (a)",
  ]);
  expect((await diff(...swapped, { rows: null, ignored: ["order()"] })).lines).toEqual([]);
});

test("fields are summed up, and can be ignored inside and outside the records", async () => {
  const old = '<r at="1"><i id="1"><t>1</t><b/></i><i id="2"><t>1</t><b/></i></r>';
  const now = '<r at="2"><i id="1"><t>2</t></i><i id="2"><t>1</t></i></r>';
  const summary = await diff(old, now);
  expect(summary.fields.map((each) => `${each.field} ${fieldPhrase(each, summary)}`)).toEqual([
    "b is gone from all",
    "t changed in 1 record",
  ]);
  expect((await diff(old, now, { ignored: ["t", "//b", "/r/@at"] })).lines).toEqual([]);
  expect((await diff(old, now, { rows: "//i[t=1]", ignored: ["b", "//@at"] })).lines).toContain("removed 1");
  await expect(diff(old, now, { key: "sku" })).rejects.toThrow("No record has the key");
  await expect(diff(old, now, { rows: "//x" })).rejects.toThrow("selects no element");
});

test("a key can have two parts, or come from the parent, and prose is not taken for one", async () => {
  const guide = (word) =>
    `<tv id="t">${["a1", "a2", "b1", "b2"].map(([channel, start]) => `<p channel="${channel}" start="${start}"><d>${channel}${start} ${channel + start === "b1" ? word : ""}${"so ".repeat(40)}</d></p>`).join("")}</tv>`;
  const inferred = await diff(guide("x"), guide("y"));
  expect(inferred).toMatchObject({ key: "@channel | @start", lines: [expect.stringMatching(/^b \| 1 d:/)] });
  const { lines } = await diff(guide("x"), guide("y"), { key: "../@id | @channel | @start" });
  expect(lines).toEqual([expect.stringMatching(/^t \| b \| 1 d:/)]);
});

test("a message is known by its time, and not by its text", async () => {
  const messages = (last) =>
    `<r>${["a", "b", "c", "d", "e", "f", "g", "h", last].map((word, time) => `<m body="${word} is what I said" date="${time}"/>`).join("")}</r>`;
  expect((await diff(messages("x"), messages("y"))).lines).toEqual([
    "8 @body: x is what I said > y is what I said",
  ]);
});

/** Small enough that a second reading has to jump. */
const TINY = { chunkBytes: 16, sectionBytes: 1 };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("only the sections that hold a difference are read again", async () => {
  const feed = (word) =>
    `<r><t>${word}</t>${times(20_000, (id) => `<i id="${id}"><t>${id === 12_345 ? word : "same ".repeat(20)}</t></i>\n`).join("")}</r>`;
  const sides = { old: await sideOf(feed("a")), new: await sideOf(feed("b")) };
  const { resume } = sides.new;
  let eventCount = 0;
  sides.new.resume = (snapshot, pass, job) => {
    const { read } = pass;
    pass.read = (tape) => {
      eventCount += tape.length;
      read(tape);
    };
    return resume(snapshot, pass, job);
  };
  const summary = await (await Comparison.of(sides, { ignored: [] })).list(() => undefined);
  expect(summary).toMatchObject({ counts: { changed: 1, same: 19_999 }, outsideCount: 1 });
  expect(eventCount).toBeGreaterThan(0);
  expect(eventCount).toBeLessThan(120_000 / 5);
});

test("what lies between groups of records is compared, with keys that come from a parent", async () => {
  const shop = (word) =>
    `<r>${times(3, (group) => `<g id="${group}"><n>${group === 1 ? word : ""}</n>${times(9, (id) => `\n<i id="${id}">${group === 2 && id === 7 ? word : "-"}</i>`).join("")}</g>`).join("")}</r>`;
  const { lines } = await diff(shop("a"), shop("b"), { rows: "//i", key: "../@id | @id" }, TINY);
  expect(lines).toEqual(["2 | 7 .: a > b", "null /r/g[@id='1']/n: a > b"]);
});

test("a record can be had whole, and its heading alone", async () => {
  const { comparison, entries } = await diff(
    '<r><i id="1"><a>x</a><b>y</b></i><i id="2"/><i id="3"/></r>',
    '<r><i id="4"/><i id="3"/><i id="1"><a>x</a><b>z</b></i></r>',
  );
  expect(await comparison.headings(entries)).toEqual([
    { change: "added", key: "4" },
    { change: "changed", key: "1" },
    { change: "removed", key: "2" },
  ]);
  const { fields } = await comparison.change(entries[1], true);
  expect(fields.map((field) => `${field.path} ${field.old} ${field.new}`)).toEqual([
    "@id 1 1",
    "a x x",
    "b y z",
  ]);
});

test("another root or namespace is said once, and the records are still matched", async () => {
  const items = (prefix, last) =>
    ["x", "y", last]
      .map(
        (text, id) =>
          `<${prefix}i n="1"><${prefix}id>${id}</${prefix}id><${prefix}t>${text}</${prefix}t></${prefix}i>`,
      )
      .join("");
  const changes = async (old, now, request = {}) =>
    (await diff(old, now, request)).lines.map((it) => it.replace("p:t", "t"));
  const plain = `<a>${items("", "z")}</a>`;
  const first = `<a xmlns="urn:1">${items("", "z")}</a>`;
  const prefixed = `<p:a xmlns:p="urn:2">${items("p:", "q")}</p:a>`;
  const both = `<b xmlns="urn:2">${items("", "q")}</b>`;
  const edit = "2 t: z > q";
  expect(await changes(first, prefixed)).toEqual([edit, "null namespace-uri(): urn:1 > urn:2"]);
  expect(await changes(plain, prefixed)).toEqual([edit, "null namespace-uri(): null > urn:2"]);
  expect(await changes(prefixed, plain)).toEqual(["2 t: q > z", "null namespace-uri(): urn:2 > null"]);
  const all = [edit, "null namespace-uri(): urn:1 > urn:2", "null name(/*): a > b"];
  expect(await changes(first, both)).toEqual(all);
  expect(await changes(first, both, { rows: "/b/i" })).toEqual(all);
  expect(await changes(first, both, { ignored: ["namespace-uri()", "name(/*)", "/a/i/t"] })).toEqual([]);
  expect(await changes(plain, `<a><list>${items("", "q")}</list></a>`)).toEqual([
    edit,
    "null /a/list: null > ",
  ]);
  // A namespace that is still in use has not been replaced.
  const moved = await diff('<a xmlns:p="urn:1"><p:b/><p:c/></a>', '<a xmlns:p="urn:1"><b/><p:c/></a>');
  expect(moved.lines).toEqual(["null /a/b: null > ", "null /a/p:b:  > null"]);
});

test("records without a key are paired if they are alike, also when there are more than a window holds", async () => {
  for (const windowRecords of [undefined, 16]) {
    const row = (id, stock) =>
      `<p><name>thing${id}</name><note>made in town${id}</note><stock>${stock}</stock></p>`;
    const list = (rows) => `<r>${rows.join("")}</r>`;
    const old = [...times(100, (id) => row(id, "old")), "<p><name>gone</name><note>sold out</note></p>"];
    const now = [...times(5, (id) => row(`N${id}`, id)), ...times(100, (id) => row(id, "new"))];
    const { lines } = await diff(
      list(old),
      list(windowRecords ? now : now.toReversed()),
      { key: null },
      { windowRecords },
    );
    const kinds = lines.map((line) => line.replace(/ ?#\d+ ?/, ""));
    expect(kinds.sort()).toEqual([
      ...times(5, () => "added"),
      "removed",
      ...times(100, () => "stock: old > new"),
    ]);
  }
  const prose = await diff(
    "<r><p>one two three four</p><p>a b</p></r>",
    "<r><p>c d</p><p>one two 3 four</p></r>",
    { key: null },
  );
  expect(prose.lines).toEqual(["added #1", "#2 .: one two three four > one two 3 four", "removed #2"]);
});

test("an ignored XPath can have predicates, and select elements, attributes, text or records", async () => {
  const map = (word) =>
    `<r xmlns:x="urn:x" at="${word}">${times(12, (id) => `<n id="${id}" x:seen="${id === 9 ? word : ""}"><tag k="time" v="${id === 5 ? word : ""}"/><tag k="name" v="${id === 7 ? word : ""}"/><p>${id === 11 ? word : "-"}<![CDATA[${id === 11 ? word : ""}]]><b/></p></n>`).join("")}</r>`;
  const left = async (...ignored) =>
    (await diff(map("a"), map("b"), { ignored }, TINY)).lines.map((line) => line.split(" ")[0]).join();
  expect(await left()).toBe("5,7,9,11,null");
  expect(await left("tag[@k='time']")).toBe("7,9,11,null");
  expect(await left("tag[2]/@v | /r/@at")).toBe("5,9,11");
  expect(await left("@*[starts-with(name(), 'x:')]", "p/text()")).toBe("5,7,null");
  expect(await left("//n[@id > 6 and p]")).toBe("5,null");
  for (const xpath of ["count(tag)", "../@at", "."])
    await expect(left(xpath)).rejects.toThrow("cannot be ignored");
});

test("a configuration is compared as a tree, though it has lists, and namesakes go by their names", async () => {
  const project = (version, extra) =>
    `<project><a/><b/><c/><d/><e/><f/><g/><needs>${extra}<need><id>x</id></need><need><id>y</id><v>${version}</v></need></needs></project>`;
  const { rows, rowChoices, lines } = await diff(
    project(1, "<need><id>v</id></need>"),
    project(2, "<need><id>w</id></need>"),
  );
  expect([rows, rowChoices[0]]).toEqual([null, "/project/needs/need"]);
  expect(lines).toEqual([
    "null /project/needs/need[id='w']/id: null > w",
    "null /project/needs/need[id='y']/v: 1 > 2",
    "null /project/needs/need[id='v']/id: v > null",
  ]);
});

test("a value in a property list goes by its key, and can be ignored by it", async () => {
  const old = "<dict><key>A</key><string>1</string><key>B</key><string>2</string><key>C</key><true/></dict>";
  const now = "<dict><key>A</key><string>2</string><key>B</key><string>1</string><key>C</key><false/></dict>";
  const pathOf = (key) => `/dict/key[.='${key}']/following-sibling::*[1]`;
  const lines = [
    `null ${pathOf("A")}: 1 > 2`,
    `null ${pathOf("B")}: 2 > 1`,
    `null ${pathOf("C")}: true > false`,
  ];
  expect((await diff(old, now)).lines).toEqual(lines);
  expect((await diff(old, now, { ignored: [pathOf("B")] })).lines).toEqual([lines[0], lines[2]]);
});

test("a title that stands in for a key may be edited, and an ignored field is not taken for one", async () => {
  const list = (word, first = 0) =>
    `<r>${["red", "green", word].map((colour, at) => `<p id="${first + at}">a ${colour} cup</p>`).join("")}</r>`;
  const summary = await diff(list("blue"), list("grey", 1), { ignored: ["@id"] });
  expect(summary).toMatchObject({ key: ".", lines: ["a grey cup .: a blue cup > a grey cup"] });
  expect(summary.fields[0].field).toBe("text()");
  expect(
    (await diff(list("blue"), list("grey"), { key: "@id", ignored: ["@id", "text()"] })).counts.same,
  ).toBe(3);
});

test("white space around a key does not part two records, and in mixed content only its presence counts", async () => {
  const list = (id, gap) => `<r><i><id>${id}</id><p>a <b/>${gap}<b/></p></i><i><id>2</id></i></r>`;
  expect((await diff(list("a b", " "), list(" a<![CDATA[ ]]>b\n", " "))).counts.changed).toBe(1);
  expect((await diff(list(1, " "), list(1, "\r\n  <!---->\t"))).lines).toEqual([]);
  expect((await diff(list(1, " "), list(1, ""))).lines).toEqual(["1 p: a <> <> > a <><>"]);
});

test("a record counts as changed exactly if its tree is another, however slight the difference", async () => {
  const random = randomIntegers(5);
  const SPELLINGS = {
    "": [""],
    " ": [" ", "\r\n", "&#32;"],
    é: ["é", "&#xE9;", "<![CDATA[é]]>"],
    "é é": ["é é", "é<!---->&#32;é"],
  };
  const texts = Object.keys(SPELLINGS);
  const tree = (depth) => ({
    name: "ab"[random(2)],
    attribute: ["", ' x=""', ' x="1"', ' y="1"'][random(4)],
    runs: times(depth > 0 ? 1 + random(3) : 1, () => texts[random(4)]),
    children: times(2, () => depth > 0 && tree(depth - 1)),
  });
  const write = ({ name, attribute, runs, children }, spell) =>
    `<${name}${attribute}>${runs.map((run, at) => (at > 0 ? write(children[at - 1], spell) : "") + spell(run, runs)).join("")}</${name}>`;
  const canonical = (node) => write(node, (run, runs) => (runs.join("").trim() ? run : ""));
  const spelled = (node) => write(node, (run) => SPELLINGS[run][random(SPELLINGS[run].length)]);
  function edited(node) {
    const part = ["name", "attribute", "runs", "children", "children"][random(5)];
    if (part !== "children") return { ...node, [part]: tree(node.children[0] ? 1 : 0)[part] };
    const [first, second] = node.children;
    return first ? { ...node, children: random(2) ? [second, first] : [edited(first), second] } : node;
  }
  const old = times(1500, () => tree(2));
  const now = old.map(edited);
  const list = (nodes) => `<r>${nodes.map((node, id) => `<i id="${id}">${spelled(node)}</i>`).join("")}</r>`;
  const { entries } = await diff(list(old), list(now), {}, { chunkBytes: 777, sectionBytes: 500 });
  expect(entries).toEqual([...old.keys()].filter((id) => canonical(old[id]) !== canonical(now[id])));
  expect(entries.length).toBeGreaterThan(500);
});
