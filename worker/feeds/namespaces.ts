import { XML_NAMESPACE } from "../../parser/scanning.ts";
import { editDistance } from "../../parser/text.ts";

/** The vocabularies that rules speak of, by their usual prefix. */
export const NAMESPACES = {
  atom: "http://www.w3.org/2005/Atom",
  content: "http://purl.org/rss/1.0/modules/content/",
  creativeCommons: "http://backend.userland.com/creativeCommonsRssModule",
  dc: "http://purl.org/dc/elements/1.1/",
  g: "http://base.google.com/ns/1.0",
  image: "http://www.google.com/schemas/sitemap-image/1.1",
  itunes: "http://www.itunes.com/dtds/podcast-1.0.dtd",
  media: "http://search.yahoo.com/mrss/",
  news: "http://www.google.com/schemas/sitemap-news/0.9",
  podcast: "https://podcastindex.org/namespace/1.0",
  psc: "http://podlove.org/simple-chapters",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  slash: "http://purl.org/rss/1.0/modules/slash/",
  spotify: "http://www.spotify.com/ns/rss",
  trackback: "http://madskills.com/public/xml/rss/module/trackback/",
  video: "http://www.google.com/schemas/sitemap-video/1.1",
  wp: "http://wordpress.org/export/1.2/",
  xhtml: "http://www.w3.org/1999/xhtml",
  xml: XML_NAMESPACE,
};

/** The Podcasting 2.0 namespace declares this one identical to its own. */
const PODCAST_ALIAS = "https://github.com/Podcastindex-org/podcast-namespace/blob/main/docs/1.0.md";

/** These are published under several addresses, so no spelling of theirs is called wrong. */
const LOOSE = new Set(["psc", "spotify", "wp"]);

/** Under its usual prefix, an address like this is a vocabulary's documentation, schema or half-remembered name. */
const SIGNS = new Map([
  ["atom", /w3\.org\/.*atom|rfc4287/i],
  ["g", /google\.[a-z.]+\//i],
  ["image", /sitemap/i],
  ["itunes", /itunes|apple\.com/i],
  ["media", /mrss|media-?rss/i],
  ["news", /sitemap/i],
  ["podcast", /podcastindex/i],
  ["video", /sitemap/i],
  ["xhtml", /xhtml/i],
]);

/** Google's namespace for a shop's own attributes, one letter from that of its products. */
const CUSTOM_ATTRIBUTES = "base.google.com/cns/";

const LONGEST_KNOWN_UNITS = 150;

/** Without what people get wrong when they type a namespace: scheme, case, version and a schema's file name. */
export function blurred(uri: string): string {
  return uri
    .slice(0, LONGEST_KNOWN_UNITS)
    .toLowerCase()
    .replace(/^\s*(?:https?:\/*)?(?:www\.)?|[^/]*\.xsd\s*$|[^a-z]/g, "");
}

interface Vocabulary {
  /** Its usual prefix. */
  prefix: string;
  uri: string;
}

const KNOWN = new Map<string, Vocabulary>(
  [...Object.entries(NAMESPACES), ["podcast", PODCAST_ALIAS]].map(([prefix, uri]) => [
    blurred(uri),
    { prefix, uri },
  ]),
);

/** The vocabulary that a namespace is, or was meant to be, when it is bound to `prefix`. */
export function vocabularyOf(uri: string, prefix: string): Vocabulary | undefined {
  const blur = blurred(uri);
  const known = KNOWN.get(blur);
  if (known) return LOOSE.has(known.prefix) ? { prefix: known.prefix, uri } : known;
  if (!Object.hasOwn(NAMESPACES, prefix) || LOOSE.has(prefix) || uri.includes(CUSTOM_ATTRIBUTES))
    return undefined;
  const usual = NAMESPACES[prefix as keyof typeof NAMESPACES];
  const isMeant = SIGNS.get(prefix)?.test(uri) || editDistance(blur, blurred(usual)) <= 2;
  return isMeant ? { prefix, uri: usual } : undefined;
}

export const prefixOf = (name: string) => name.slice(0, Math.max(0, name.indexOf(":")));
export const localPartOf = (name: string) => name.slice(name.indexOf(":") + 1);

export interface RuleName {
  /** As in the tables of rules. A name from an unknown namespace has `?` for its prefix. */
  key: string;
  prefix: string;
  /** In the format's own namespace. */
  isCore: boolean;
  uri: string;
  /** The namespace that `uri` is a misspelling of. */
  meantUri?: string;
}

/** As a property name a string is interned, and then compares with the rules' literals by identity. */
export const interned = (key: string) => Object.keys({ [key]: true })[0];

export function ruleName(uri: string, qName: string, coreUri: string): RuleName {
  const localName = localPartOf(qName);
  if (uri === coreUri) return { key: interned(localName), prefix: "", isCore: true, uri };
  const known = vocabularyOf(uri, prefixOf(qName));
  const meantUri = known?.uri === uri ? undefined : known?.uri;
  // Atom's demand for an XHTML div is not met by a near miss.
  if (meantUri === NAMESPACES.xhtml && localName === "div")
    return { key: "?:div", prefix: "?", isCore: false, uri };
  const prefix = known?.prefix ?? "?";
  return { key: interned(`${prefix}:${localName}`), prefix, isCore: false, uri, meantUri };
}
