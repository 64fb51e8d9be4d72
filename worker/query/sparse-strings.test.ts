import fc from "fast-check";
import { expect, test } from "vitest";
import { Kind, Scanner } from "../../parser/scanning.ts";
import { damagedDocuments, wellFormedDocuments } from "../document/testing/documents.ts";
import { SparseStrings } from "./sparse-strings.ts";
import { isText } from "./text.ts";

const DECLARED = `<?xml version="1.1"?><!DOCTYPE r [<!ATTLIST r t NMTOKENS #IMPLIED><!ENTITY e "x">]>
<r t=" a  b "><i a="&e;" b="\t&#9;" c="é&lt;\u0085">\ufeff\u2028&#13;</i></r>`;

function expectTapesOwnStrings(xml) {
  const scanner = new Scanner({ recover: true });
  const { tape } = scanner;
  const strings = new SparseStrings();
  scanner.write(Buffer.from(xml));
  scanner.end();
  while (scanner.scan()) {
    strings.startBatch();
    for (let at = 0; at < tape.length; at++) {
      if (isText(tape.kindAt(at))) expect(strings.textAt(tape, at)).toBe(tape.textAt(at));
      if (tape.kindAt(at) !== Kind.StartElement) continue;
      const attributes = tape.attributesAt(at);
      for (let index = 0; index < attributes.length; index++)
        expect(strings.attributeValue(tape, at, index)).toBe(attributes.value(index));
    }
  }
}

test("strings that are decoded singly are those that the tape gives", () => {
  fc.assert(fc.property(fc.oneof(wellFormedDocuments, damagedDocuments), expectTapesOwnStrings), {
    seed: 7,
    numRuns: 200,
    examples: [[DECLARED], [`<r>${'<i a="é">ü</i>'.repeat(500)}</r>`]],
  });
});
