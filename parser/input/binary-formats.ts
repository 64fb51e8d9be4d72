export interface BinaryFormat {
  /** With its article, as in "This is a PNG image". */
  name: string;
  /** What to do with such a file. */
  advice: string;
}

export const OPEN_XML = "Open an XML file instead.";
const UNPACK_FIRST = "Unpack it first; only gzip and zip are opened directly.";
const PACKED_TWICE = "It lies inside another archive; unpack that one first.";
const TAR_SIGNATURE_OFFSET = 257;

const FORMATS: [signature: string, name: string, advice?: string][] = [
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF8", "a GIF image"],
  ["ID3", "an MP3 file"],
  ["SQLite format", "an SQLite database"],
  ["\xd0\xcf\x11\xe0", "an old binary Office document", "Save it in a newer format such as .docx or .xlsx."],
  ["bplist", "a binary property list", "Convert it with plutil -convert xml1."],
  ["\x03\x00\x08\x00", "compiled Android XML", "Decode it with a tool such as apktool."],
  ["PK\x03\x04", "a zip archive", PACKED_TWICE],
  ["\x1f\x8b", "a gzip archive", PACKED_TWICE],
  ["BZh", "a bzip2 archive", UNPACK_FIRST],
  ["\xfd7zXZ", "an xz archive", UNPACK_FIRST],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK_FIRST],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK_FIRST],
  ["Rar!", "a RAR archive", UNPACK_FIRST],
];

/** What a file is that is often opened in place of XML. `head` has one character for each of its first bytes. */
export function binaryFormatOf(head: string): BinaryFormat | undefined {
  const format = FORMATS.find(([signature]) => head.startsWith(signature));
  if (format) return { name: format[1], advice: format[2] ?? OPEN_XML };
  const isTar = head.startsWith("ustar", TAR_SIGNATURE_OFFSET) && head.includes("\0") && head[0] !== "<";
  return isTar ? { name: "a tar archive", advice: UNPACK_FIRST } : undefined;
}
