import { expect, test } from "vitest";
import { rowsOf } from "../../index.ts";
import { ALL, fileOf, inspect } from "../../inspector/testing/inspect.ts";
import { straightParse } from "../testing/straight-parse.ts";

const PHOTO = "ab京".repeat(120_000);
const XML = `<!DOCTYPE all [<!ENTITY e "<i/>">]><all xmlns:p="urn:p">
<part xmlns:q="urn:q" a="${PHOTO}" b="1" c="x${PHOTO}"/>tea &amp; cake&e;<next id="2"
/><part a="${PHOTO}&amp;" b="${PHOTO}\n${PHOTO}">end</part></all>`;
const byteOffsetOf = (text) => Buffer.byteLength(XML.slice(0, XML.indexOf(text)));

test("events among huge attributes have the places of a straight parse", async () => {
  const { inspector, summary } = await inspect(XML);
  const rows = rowsOf(await inspector.events(ALL, 0, 100));
  const { events } = straightParse(XML, true);
  expect(rows).toHaveLength(summary.events);
  for (const { event, line, column } of rows) {
    const { start, end } = events[event];
    expect(await inspector.details(event)).toMatchObject({ start, end });
    expect({ line, column }).toEqual({ line: end.line, column: end.column });
  }
});

test("a huge attribute has its whole length and value, and its tag is not read again", async () => {
  const xml = `<all><part xmlns="urn:a" a="${PHOTO.repeat(5)}" b="1" c="x${PHOTO}"/></all>`;
  const file = fileOf(xml);
  const { inspector } = await inspect(file);
  const { read } = file;
  let bytesRead = 0;
  file.read = (start, end) => {
    bytesRead += end - start;
    return read(start, end);
  };
  const { attributes } = await inspector.details(3);
  expect(attributes.map(({ value }) => value.length)).toEqual([5 * PHOTO.length, 1, PHOTO.length + 1]);
  expect(bytesRead).toBeLessThan(file.size / 2);
  expect((await inspector.copyValue({ element: 3, attribute: "c" })).text).toBe(`x${PHOTO}`);
});

test("a byte after a huge attribute belongs to the attribute that is written there", async () => {
  const { inspector } = await inspect(XML);
  const attribute = byteOffsetOf('b="1"');
  const element = await inspector.eventAtOffset(attribute);
  expect(await inspector.value({ element, attribute, maxLength: 100 })).toMatchObject({ text: "1" });
});
