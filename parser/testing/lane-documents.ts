import { bytesOf } from "./events.ts";

const NAMES = [
  "a",
  "ab",
  "item",
  "ü",
  "p:a",
  "q:a",
  "d",
  "sixteen-bytes-ab",
  "a-name-of-more-than-thirty-two-bytes",
];
const ATTRIBUTES = ["b", "id", "p:b", "q:c", "xml:lang", "transfer-ownership"];
const WORDS = [
  "x",
  " ",
  "\n    ",
  "\r\n",
  "\t",
  "é",
  "東京",
  "😀",
  "’",
  "&amp;",
  "&#233;",
  "]",
  ">",
  "a longer run of plain text",
];
const DECLARATIONS = [' xmlns="urn:d"', ' xmlns:p="urn:q"', ' xmlns:q="urn:other"'];
const PROLOGS = [
  "",
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<!DOCTYPE r [<!ELEMENT a (a)*><!ATTLIST d id CDATA "1">]>',
];

/** A well-formed document whose few names recur, so that the fast lane comes to know them. */
export function laneDocument(random, records = 8) {
  const pick = (choices) => choices[random(choices.length)];
  const several = (most, make) => Array.from({ length: random(most + 1) }, make).join("");
  const text = () => several(4, () => pick(WORDS)).replaceAll("]]>", "]] >");
  const attribute = (name) => {
    const quote = pick(['"', '"', "'"]);
    return `${pick([" ", " ", "\n  "])}${name}${pick(["=", "=", "=", " = "])}${quote}${text()}${quote}`;
  };
  const child = (depth) =>
    pick([
      () => `${text()}.`,
      () => "\n  ",
      () => `<!--${text()}-->`,
      () => `<![CDATA[${text()}]]>`,
      element,
      element,
      element,
    ])(depth);
  function element(depth) {
    const name = pick(NAMES);
    const attributes = ATTRIBUTES.filter(() => random(6) === 0).map(attribute);
    const start = `<${name}${attributes.join("")}${random(20) === 0 ? pick(DECLARATIONS) : ""}`;
    if (depth > 3 || random(5) === 0) return `${start}${pick(["", " "])}/>`;
    return `${start}>${several(3, () => child(depth + 1))}</${name}>`;
  }
  const content = Array.from({ length: records }, () => element(0)).join("\n");
  return bytesOf(`${pick(PROLOGS)}<r xmlns:p="urn:p" xmlns:q="urn:q">${content}</r>`);
}
