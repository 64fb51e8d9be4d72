import { clipped, shown } from "../../../parser/problems.ts";
import { editDistance } from "../../../parser/text.ts";
import type { Flaw } from "../problems/catalogue.ts";
import { allOf, type ValueCheck } from "../rules.ts";

const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
// RFC 3987 §2.2 allows neither these nor a lone percent sign. Brackets outside a host are let pass, as
// every reader takes them.
const NOT_IN_IRI = /[^!#-;=?-[\]_a-z~\u00a0-\ufffc]|%(?![0-9a-f]{2})/i;
/** By the grammar its host is a scheme, but nobody means it so. */
const HOST_AND_PORT = /^(?:localhost|[\w-]+(?:\.[\w-]+)+):\d+(?:[/?#]|$)/i;
const WEB_SCHEME = /^(?:https?|ftp):/i;
const WEB_AUTHORITY = /^[a-z]+:\/\/(?:[^/?#@]*@)?(?:\[[0-9a-f:.]+\]|[^/?#:@[\]]+)(?::\d*)?(?:[/?#]|$)/i;
/** Nearly every address is of this kind, and one test settles it. Its last label is none that `LOCAL_HOST` has. */
const PLAIN_WEB_URL =
  /^https?:\/\/[\w.-]+\.(?:[a-z]{2}|com|org|net|edu|gov|info|dev|app|shop)(?:[/?][\w!$&'()*+,./:=?@~-]*)?$/;

const HOST = /^https?:\/\/(?:[^/?#@]*@)?(\[[^\]]*\]|[^/?#:]+)/i;
/** A single label, a private or loopback address, or a domain that is reserved for such use. */
const LOCAL_HOST =
  /^(?:[^.[]+|\[::1?\]|(?:(?:0|10|127)\.\d+|192\.168|169\.254|172\.(?:1[6-9]|2\d|3[01]))\.\d+\.\d+|.+\.(?:localhost|local|localdomain|test|internal|lan|ddev\.site|lndo\.site))$/i;

function invalid(reason: string, advice: string, right?: string): Flaw {
  return { code: "feed-invalid-url", reason, advice, right };
}

/** Undefined where a character suggests another fault, such as a template's braces or two addresses in one. */
function encoded(value: string): string | undefined {
  if (!WEB_AUTHORITY.test(value) || /[{}<>"\\\n\r\t\ufffd]|\shttps?:|^[^/]*\/\/[^/]*[ %|^`]|#.*#/.test(value))
    return undefined;
  const escaped = value.replace(/[ |^`]|%(?![0-9a-f]{2})/gi, encodeURIComponent);
  if (!/[^ -~]/.test(escaped)) return escaped;
  return URL.canParse(escaped) ? new URL(escaped).href : undefined;
}

/** A web address whose scheme is mistyped, doubled, or has lost its colon or a slash. */
const misspeltScheme: ValueCheck = (value) => {
  const [start, word] =
    /^(?:https?:\/\/(?=https?:?\/))?([a-z]{3,6})(?:[:;]\/{1,3}|:\\\\|\/\/)(?=[a-z0-9])/i.exec(value) ?? [];
  if (!start || /^https?:\/\/$/i.test(start) || /^(?:s?ftps?|rtsp|rtmps?|ntp|nntp|tftp)$/i.test(word))
    return undefined;
  const meant = /s/i.test(word) ? "https" : "http";
  const lowered = word.toLowerCase();
  if (editDistance(lowered, meant) > 1 && [...lowered].sort().join() !== [...meant].sort().join())
    return undefined;
  const right = `${meant}://${value.slice(start.length)}`;
  return invalid(`has a misspelt scheme, "${start}"`, `Start it with ${meant}://.`, right);
};

const publicHost: ValueCheck = (value) => {
  const host = HOST.exec(value)?.[1];
  return host && LOCAL_HOST.test(host) ? { code: "feed-local-url", host: clipped(host) } : undefined;
};

function characterFlaw(character: string, right?: string): Flaw {
  if (character === "%")
    return invalid("has a % that two hexadecimal digits do not follow", "Write it as %25.", right);
  const advice = `Remove it, or write it as ${encodeURIComponent(character)}.`;
  return invalid(`has ${shown(character)} in it`, advice, right);
}

/** RFC 3987: an address that may be relative, and may have characters outside ASCII. */
export const iriReference: ValueCheck = (value) => {
  const forbidden = NOT_IN_IRI.exec(value);
  if (forbidden) return characterFlaw(forbidden[0], encoded(value));
  if (value.indexOf("#") !== value.lastIndexOf("#"))
    return invalid("has two # signs", "Write the second as %23.");
  if (WEB_SCHEME.test(value) && !WEB_AUTHORITY.test(value))
    return invalid("has no valid host after its scheme", "Write it like https://example.org/page.");
  if (!SCHEME.test(value) && /^[^/?#]*:/.test(value))
    return invalid("has no valid scheme before its colon", "Write it like https://example.org/page.");
  return undefined;
};

const absolute: ValueCheck = (value) =>
  SCHEME.test(value) && !HOST_AND_PORT.test(value) ? undefined : { code: "feed-relative-url" };

const ascii: ValueCheck = (value) =>
  /[^ -~]/.test(value) ? { code: "feed-non-ascii-url", right: encoded(value) } : undefined;

/** A warning, for formats that ask for escaping but name the standard for IRIs too. */
export const percentEncoded: ValueCheck = (value) => {
  if (!/[^ -~]/.test(value)) return undefined;
  const advice = "Percent-encode them, as UTF-8.";
  return {
    code: "feed-doubtful-value",
    reason: "has characters outside ASCII",
    advice,
    right: encoded(value),
  };
};

function schemeFlaw(value: string): Flaw {
  return invalid(`has the scheme ${clipped(value.split(":")[0])}`, "Start it with https:// or http://.");
}

const scheme =
  (allowed: RegExp): ValueCheck =>
  (value) =>
    allowed.test(value) ? undefined : schemeFlaw(value);

const web = scheme(/^https?:/i);
// IANA's register of schemes keeps growing, so only scripts and misspellings of http are refused.
const registered = scheme(/^(?:https?:|(?!(?:javascript|vbscript|h*t+p+s*):))/i);

const escapedOnce: ValueCheck = (value) =>
  value.includes("&amp;")
    ? { code: "feed-double-escaping", found: "&amp;", right: value.replace(/&(?:amp;)+/g, "&") }
    : undefined;

function absoluteAddress(...checks: ValueCheck[]): ValueCheck {
  const thorough = allOf(misspeltScheme, iriReference, absolute, ...checks, escapedOnce, publicHost);
  return (value, written) => (PLAIN_WEB_URL.test(value) ? undefined : thorough(value, written));
}

export const iri = absoluteAddress();
export const url = absoluteAddress(registered, ascii);
export const webIri = absoluteAddress(web);
export const webOrFtpIri = absoluteAddress(scheme(WEB_SCHEME));
export const webUrl = absoluteAddress(web, ascii);

/** For an address that names an item. Nobody fetches it, and a changed one makes readers show the item again. */
export function asIdentifier(check: ValueCheck): ValueCheck {
  return (value, written) => {
    const flaw = check(value, written);
    return !flaw || flaw.code === "feed-local-url" ? undefined : { ...flaw, right: undefined, hinders: [] };
  };
}

/** In lower case and without its dot. Empty if the path has none. */
export function extensionOf(address: string): string {
  const end = address.search(/[?#]|$/);
  const dot = address.lastIndexOf(".", end);
  const slash = address.lastIndexOf("/", end - 1);
  return dot > slash && address[slash - 1] !== "/" ? address.slice(dot + 1, end).toLowerCase() : "";
}

export function isWebAddress(value: string): boolean {
  return WEB_SCHEME.test(value);
}

// RFC 2822 §3.4.1, without its obsolete forms, and with the letters outside ASCII that RFC 6532 adds.
const DOT_ATOM = String.raw`[^\s()<>[\]:;@\\,."]+(?:\.[^\s()<>[\]:;@\\,."]+)*`;
const ADDR_SPEC = String.raw`(?:${DOT_ATOM}|"(?:[^"\\]|\\.)*")@(?:${DOT_ATOM}|\[[^\s[\]\\]*\])`;
const BARE_ADDRESS = new RegExp(`^${ADDR_SPEC}$`);
const MAILBOX = String.raw`mailto:\S+(?:@|%40)\S+|${ADDR_SPEC}|[^<>@]*<${ADDR_SPEC}>`;
// RSS fixes no form, so whatever follows a first whole address is let be.
const CONTACT = new RegExp(String.raw`^(?:${MAILBOX})(?:$|[\s,;(])`);
const ADDRESS_WITHIN = /[^\s@(<]@[^\s@.]+\.[^\s@]/;
const CONTACT_ADVICE = 'Write it like "ann@example.org (Ann Lee)".';

export const emailAddress: ValueCheck = (value) =>
  BARE_ADDRESS.test(value)
    ? undefined
    : { code: "feed-invalid-email", advice: 'Write the address alone, like "ann@example.org".' };

/** An address, perhaps with a name. Only the address is required; its place is a recommendation. */
export const contact: ValueCheck = (value) => {
  if (CONTACT.test(value)) return undefined;
  return ADDRESS_WITHIN.test(value)
    ? { code: "feed-doubtful-value", reason: "has its address in an unusual place", advice: CONTACT_ADVICE }
    : { code: "feed-invalid-email", advice: `${CONTACT_ADVICE} For a name alone, use <dc:creator>.` };
};
