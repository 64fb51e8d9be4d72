import type { FeedElement } from "../element.ts";
import {
  allOf,
  type Children,
  type ElementRule,
  type Format,
  optional,
  type Root,
  repeatable,
  text,
} from "../rules.ts";
import { unique } from "../unique.ts";
import { notEmpty, plainText } from "../values/prose.ts";
import {
  CATEGORY,
  COMMON_ATTRIBUTES,
  CONTENT,
  DATE,
  FOREIGN_CONTENT,
  ID,
  LINK,
  needsSummary,
  PERSON,
  reference,
  relationOf,
  section,
  TEXT,
} from "./atom-constructs.ts";
import { Merchant } from "./merchant.ts";
import { PRODUCT_ATTRIBUTES } from "./merchant-attributes.ts";
import { FEED_MODULES, ITEM_MODULES } from "./modules.ts";

const REQUIRED = ["id", "title", "updated"];
// One element may have links without end.
const MAX_ALTERNATES = 1000;

/** What the links of one feed, entry or source have shown. */
class Links {
  private owner: FeedElement | undefined;
  private readonly alternates = new Set<string>();
  private hasSelf = false;

  readonly rule = repeatable({ ...LINK, ...FOREIGN_CONTENT, end: (link) => this.add(link) });

  hasAlternateIn(owner: FeedElement): boolean {
    return this.owner === owner && this.alternates.size > 0;
  }

  hasSelfIn(owner: FeedElement): boolean {
    return this.owner === owner && this.hasSelf;
  }

  private add(link: FeedElement): void {
    if (this.owner !== link.parent) {
      this.owner = link.parent;
      this.alternates.clear();
      this.hasSelf = false;
    }
    const relation = relationOf(link.attribute("rel"));
    if (relation === "self") this.hasSelf = true;
    if (relation !== "alternate") return;
    const variant = `${link.attribute("type")} ${link.attribute("hreflang")}`.toLowerCase();
    if (this.alternates.has(variant))
      link.reportPlace({ code: "atom-duplicate-alternate", source: link.parent?.source });
    else if (this.alternates.size < MAX_ALTERNATES) this.alternates.add(variant);
  }
}

function sharedMetadata(links: Links): Children {
  return {
    author: repeatable(PERSON),
    category: repeatable(CATEGORY),
    contributor: repeatable(PERSON),
    id: ID,
    link: links.rule,
    rights: TEXT,
    title: TEXT,
    updated: DATE,
  };
}

function feedMetadata(links: Links): Children {
  return {
    ...sharedMetadata(links),
    generator: {
      ...text(allOf(plainText, notEmpty), section("4.2.4")),
      attributes: { uri: optional(reference), version: optional() },
    },
    icon: text(reference, section("4.2.5")),
    logo: text(reference, section("4.2.8")),
    subtitle: TEXT,
  };
}

function checkRequired(element: FeedElement): void {
  for (const name of REQUIRED) if (!element.has(name)) element.report({ code: "feed-missing-element", name });
}

function checkEntry(entry: FeedElement, links: Links): void {
  checkRequired(entry);
  if (!entry.has("author") && !entry.child("source")?.has("author") && !entry.parent?.has("author"))
    entry.report({ code: "atom-missing-author" });
  const content = entry.child("content");
  if (!content && !links.hasAlternateIn(entry)) entry.report({ code: "atom-missing-content" });
  if (content && needsSummary(content) && !entry.has("summary"))
    entry.report({ code: "atom-missing-summary" });
}

function entryRule(merchant: Merchant): ElementRule {
  const links = new Links();
  return {
    source: section("4.1.2"),
    isItem: true,
    children: {
      ...ITEM_MODULES,
      ...PRODUCT_ATTRIBUTES,
      ...sharedMetadata(links),
      id: { ...ID, end: unique("feed-repeated-item", undefined, section("4.1.1")) },
      content: CONTENT,
      published: DATE,
      source: { source: section("4.2.11"), children: feedMetadata(new Links()) },
      summary: TEXT,
    },
    end(entry) {
      // Google's own Atom template leaves out what Atom requires, and Merchant Center is its only reader.
      if (!merchant.checkItem(entry)) checkEntry(entry, links);
    },
  };
}

/** §4.1.1: a feed is metadata followed by entries. */
function beforeEntries(rule: ElementRule): ElementRule {
  return {
    ...rule,
    select(element) {
      if (element.parent?.has("entry"))
        element.reportPlace({ code: "atom-metadata-after-entries", source: section("4.1.1") });
      return rule.select?.(element);
    },
  };
}

function feedRule(merchant: Merchant): ElementRule {
  const links = new Links();
  const metadata = Object.entries(feedMetadata(links)).map(([name, rule]) => [name, beforeEntries(rule)]);
  return {
    source: section("4.1.1"),
    children: { ...FEED_MODULES, ...Object.fromEntries(metadata), entry: repeatable(entryRule(merchant)) },
    end(feed) {
      merchant.checkFeed(feed);
      if (merchant.isProductFeed) return;
      checkRequired(feed);
      if (!links.hasSelfIn(feed))
        feed.report({
          code: "feed-recommended",
          name: '<link rel="self">',
          benefit: "a copy says where it came from",
        });
    },
  };
}

export function atom(rootName: "feed" | "entry", root: Root): Format {
  const merchant = new Merchant(root);
  return {
    id: "atom",
    root: rootName === "feed" ? feedRule(merchant) : entryRule(merchant),
    commonAttributes: COMMON_ATTRIBUTES,
    strayAttributeCode: "feed-unknown-attribute",
    profile: () => (merchant.isProductFeed ? "merchant" : undefined),
  };
}

export function atom03(): Format {
  return {
    id: "atom0.3",
    root: {
      source: section("1.2"),
      children: { entry: repeatable({ isItem: true }) },
      tolerates: "anything",
      end: (feed) => feed.report({ code: "feed-obsolete-format" }),
    },
  };
}
