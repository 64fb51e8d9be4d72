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
const DECLARATIONS = {
  xmlns: ["urn:d", "urn:é", ""],
  "xmlns:p": ["urn:p", "urn:q"],
  "xmlns:q": ["urn:other", " urn:q ", "urn:&#113;"],
};
const PROLOGS = [
  "",
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<!DOCTYPE r [<!ELEMENT a (a)*><!ATTLIST d id CDATA "1">]>',
  `<!DOCTYPE r [<!ATTLIST a b NMTOKENS " x  y " p:b CDATA "2" xml:lang CDATA "en" xmlns:q NMTOKEN #IMPLIED>
    <!ATTLIST ab xmlns CDATA "urn:ab"><!ATTLIST item q:d CDATA "&lt;" new CDATA #FIXED "">]>`,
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
      () => (random(3) === 0 ? "<?p?>" : " "),
      () => `<!--${text()}-->`,
      () => `<![CDATA[${text()}]]>`,
      element,
      element,
      element,
    ])(depth);
  function element(depth) {
    const name = pick(NAMES);
    const attributes = ATTRIBUTES.filter(() => random(6) === 0).map(attribute);
    for (const [declaration, uris] of Object.entries(DECLARATIONS))
      if (random(12) === 0) attributes.splice(random(3), 0, ` ${declaration}="${pick(uris)}"`);
    const start = `<${name}${attributes.join("")}`;
    if (depth > 3 || random(5) === 0) return `${start}${pick(["", " "])}/>`;
    return `${start}>${several(3, () => child(depth + 1))}</${name}>`;
  }
  const content = Array.from({ length: records }, () => element(0)).join("\n");
  return bytesOf(`${pick(PROLOGS)}<r xmlns:p="urn:p" xmlns:q="urn:q">${content}</r>`);
}
