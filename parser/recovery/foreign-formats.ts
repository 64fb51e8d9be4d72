import { binaryFormatOf } from "../input/binary-formats.ts";
import type { Fault } from "../problems/catalogue.ts";
import type { PreambleKind } from "../problems/diagnoses.ts";

const SERVER_MESSAGE =
  /\b(?:Warning|Notice|Deprecated|Fatal error|Parse error|Strict Standards)(?:<\/b>)?:|\.php\b|Traceback \(most|Exception\b/;

export const isServerMessage = (text: string): boolean => SERVER_MESSAGE.test(text);

/** What `text`, which stands before an XML declaration, most likely is. */
export function preambleKind(text: string): PreambleKind {
  if (/^[ \t\r\n]*$/.test(text)) return "white space";
  if (/^(?:[ \t\r\n]|\xef\xbb\xbf)*$/.test(text)) return "byte-order mark";
  if (/^\s*HTTP\/\d|^\s*Content-Type:/i.test(text)) return "HTTP headers";
  if (/^\s*<[!?][\s\S]*>\s*$/.test(text) && !/<[^!?]/.test(text.replace(/<!--[\s\S]*?-->/g, "")))
    return "comment";
  return isServerMessage(text) ? "server message" : "text";
}

/** For a start that is plainly of another format, whatever tags may follow in it. */
export function evidentFormat(head: string): Fault | undefined {
  const detail = binaryFormatOf(head)?.name;
  if (detail) return { code: "not-xml", format: "binary", detail };
  if (/^\s*(?:[\w.]+\()?(?:\{\s*["}]|\[\s*(?:[{["\]]|-?\d+\s*[,\]]))/.test(head))
    return { code: "not-xml", format: "json" };
  if (/^\s*&(?:amp;)?lt;[?!\w]/.test(head)) return { code: "not-xml", format: "escaped" };
  if (/^\s*<!doctype\s+html\b(?![^>]*XHTML)/i.test(head)) return { code: "not-xml", format: "html" };
  const controls = head
    .slice(0, 1024)
    .replace(/^\0+/, "")
    .replace(/[ -\xff\t\r\n]/g, "").length;
  return controls > 16 && !head.includes("<?xml") ? { code: "not-xml", format: "binary" } : undefined;
}

/** For a file in which no root element can be found. */
export function taglessFormat(head: string): Fault {
  const [first, second = ""] = head.split(/\r\n?|\n/, 2).map((line) => line.replace(/"[^"]*"|[^,;\t]/g, ""));
  return { code: "not-xml", format: first !== "" && first === second ? "table" : "text" };
}
