// Node's TextDecoder uses ICU's tables, which differ from the Encoding Standard that browsers follow.
// The differences are corrected here on every platform; e2e/encodings.spec.ts compares the two.
import big5Extensions from "./big5-extensions.json" with { type: "json" };

const ISO_8859_16_FROM_A0 =
  "\u00a0ĄąŁ€„Š§š©Ș«Ź\u00adźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

type Corrections = Iterable<[sequence: number, text: string | null]>;

const CORRECTIONS: Record<string, () => Corrections> = {
  "ISO-8859-16": () => aboveAscii((byte) => ISO_8859_16_FROM_A0[byte - 0xa0] ?? String.fromCharCode(byte)),
  "x-user-defined": () => aboveAscii((byte) => String.fromCharCode(0xf700 + byte)),
  "KOI8-U": () => [
    [0xae, "ў"],
    [0xbe, "Ў"],
  ],
  "windows-1253": () => [[0xaa, null]],
  "windows-1255": () => [[0xca, "\u05ba"]],
  Shift_JIS: () => [[0x80, "\u0080"]],
  // IBM's additions.
  "EUC-JP": () => [...unassigned(0x8ee0, 0x8ee2), ...unassigned(0x8ff3a1, 0x8ff3b7)],
  "EUC-KR": extendedHangul,
  Big5: hongKongSupplement,
};

export const correctionsOf = (name: string): Corrections => CORRECTIONS[name]?.() ?? [];

function* aboveAscii(characterOf: (byte: number) => string): Corrections {
  for (let byte = 0x80; byte <= 0xff; byte++) yield [byte, characterOf(byte)];
}

function* unassigned(first: number, last: number): Corrections {
  for (let sequence = first; sequence <= last; sequence++) yield [sequence, null];
}

/** Windows fills 0x8141 and on with the syllables that KS X 1001 lacks, in Unicode order. */
function* extendedHangul(): Corrections {
  const standard = Array.from({ length: 25 * 94 }, (_, index) => [
    0xb0 + Math.floor(index / 94),
    0xa1 + (index % 94),
  ]);
  const present = new Set(new TextDecoder("euc-kr").decode(Uint8Array.from(standard.flat())));
  let sequence = 0x8140;
  for (let code = 0xac00; code <= 0xd7a3; code++) {
    const syllable = String.fromCharCode(code);
    if (present.has(syllable)) continue;
    do sequence++;
    while (!isExtendedHangul(sequence >> 8, sequence & 0xff));
    yield [sequence, syllable];
  }
  yield [0xa2e6, "€"];
  yield [0xa2e7, "®"];
}

function isExtendedHangul(lead: number, trail: number) {
  if (trail < 0x80) return /[A-Za-z]/.test(String.fromCharCode(trail));
  return trail >= 0x81 && trail <= (lead < 0xa1 ? 0xfe : 0xa0);
}

/** The data file holds runs of consecutive sequences from the Encoding Standard's index, by their first. */
function* hongKongSupplement(): Corrections {
  for (const [first, run] of Object.entries(big5Extensions)) {
    let sequence = Number.parseInt(first, 16);
    for (const character of run) yield [sequence++, character];
  }
  yield [0x8862, "Ê\u0304"];
  yield [0x8864, "Ê\u030c"];
  yield [0x88a3, "ê\u0304"];
  yield [0x88a5, "ê\u030c"];
}
