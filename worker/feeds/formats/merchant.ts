import type { FeedElement } from "../element.ts";
import { interned, localPartOf } from "../namespaces.ts";
import type { Root } from "../rules.ts";
import { unique } from "../unique.ts";
import { discouraged, link, readMeasure, readPrice, refused, UNIT_KINDS } from "../values/products.ts";
import { cutAfter } from "../values/prose.ts";
import { checkHandlingTime, GOOGLE_BASE_ONLY, sourceOf, title } from "./merchant-attributes.ts";

/** A feed of partial items would otherwise pay for a full check of each, only to have it withdrawn. */
const MAX_ITEMS_ON_TRIAL = 1000;
const YEAR_MILLISECONDS = 366 * 24 * 3600 * 1000;

/** Each required attribute, and the elements that may give it. */
const REQUIRED = Object.entries({
  id: ["g:id", "id"],
  title: ["g:title", "title", "g:structured_title"],
  description: ["g:description", "description", "summary", "content", "g:structured_description"],
  link: ["g:link", "link"],
  image_link: ["g:image_link"],
  availability: ["g:availability"],
  price: ["g:price"],
});

/** The format's own elements that stand in for Google's, and so have their limits. */
const BORROWED = [
  { key: "title", check: title, source: sourceOf("title") },
  { key: "description", check: cutAfter(5000), source: sourceOf("description") },
  { key: "summary", check: cutAfter(5000), source: sourceOf("description") },
];

const inGoogleTerms = (names: string[]) => new Set(names.map((name) => interned(`g:${name}`)));
const PRODUCT_SIGNS = inGoogleTerms(
  "id title description link image_link availability price condition brand gtin".split(" "),
);
const BASE_SIGNS = inGoogleTerms(GOOGLE_BASE_ONLY);

/** By their numbers in Google's taxonomy, or their English paths. */
const MEDIA = /^(?:783|784|839|855|5435(?:2[2-9]|3\d|4[0-3]))$|^Media\b/;
const SIZED_APPAREL = /^(?:1604|187|212|2271|204|5598)$|^Apparel & Accessories > (?:Clothing|Shoes)(?: >|$)/;
const APPAREL = /^(?:166|Apparel & Accessories)$/;

function isGiven(item: FeedElement, key: string): boolean {
  const child = item.child(key);
  return child !== undefined && (!child.rule.text || child.value !== "");
}

function want(item: FeedElement, key: string, condition: string): void {
  if (isGiven(item, key)) return;
  const name = localPartOf(key);
  item.report({ code: "merchant-conditional-attribute", name, condition, source: sourceOf(name) });
}

/** What a whole product has. All of it is withdrawn if the feed turns out to be no product feed. */
function checkPresence(item: FeedElement): void {
  const missing = (name: string) =>
    item.report({ code: "merchant-missing-attribute", name, source: sourceOf(name) });
  for (const [name, keys] of REQUIRED) if (!keys.some((key) => isGiven(item, key))) missing(name);
  if (/^preorder$/i.test(item.childValue("g:availability")) && !isGiven(item, "g:availability_date"))
    missing("availability_date");
  const category = item.childValue("g:google_product_category");
  if (!/^(?:no|false)$/i.test(item.childValue("g:identifier_exists"))) {
    if (!isGiven(item, "g:gtin") && !isGiven(item, "g:mpn"))
      item.report({ code: "merchant-missing-identifier", source: sourceOf("identifier_exists") });
    const isExempt = () =>
      /^(?:used|refurbished)$/i.test(item.childValue("g:condition")) ||
      MEDIA.test(category) ||
      /^97[89]|^\d{9}[\dX]$/.test(item.childValue("g:gtin"));
    if (!isGiven(item, "g:brand") && !isExempt())
      want(item, "g:brand", "of new products other than books, films and music");
  }
  if (category === "") return;
  const isSized = SIZED_APPAREL.test(category);
  if (isSized) want(item, "g:size", "of clothing and shoes");
  if (isSized || APPAREL.test(category))
    for (const key of ["g:color", "g:gender", "g:age_group"]) want(item, key, "of apparel");
}

function checkPrices(item: FeedElement): void {
  const regular = item.child("g:price");
  const sale = item.child("g:sale_price");
  const isByContract = item.has("g:subscription_cost") || item.has("g:installment");
  for (const element of isByContract ? [] : [regular, sale]) {
    if (
      element &&
      /^(?:[A-Z]{3}\s*)?0+(?:[.,]0+)?\s*(?:[A-Z]{3})?$/.test(element.value) &&
      readPrice(element.value)
    )
      element.report(
        refused(
          "is zero",
          "Give the real price. Only what is sold with a contract or a subscription may cost nothing.",
        ),
      );
  }
  if (item.has("g:subscription_cost")) want(item, "g:google_product_category", "with a subscription");
  const period = item.child("g:sale_price_effective_date");
  if (period?.value && !isGiven(item, "g:sale_price"))
    period.report(
      discouraged("has no <g:sale_price> to apply to", "Add the sale price, or remove the dates."),
    );
  if (!sale || !regular) return;
  const [reduced, full] = [readPrice(sale.value), readPrice(regular.value)];
  if (!reduced || !full) return;
  if (reduced.currency.toUpperCase() !== full.currency.toUpperCase())
    sale.report(refused("is not in the currency of <g:price>", `Give it in ${full.currency}.`));
  else if (Number(reduced.amount) > Number(full.amount))
    sale.report(
      discouraged(
        "is higher than <g:price>",
        "Give the usual price as the price, and the lower one as the sale price.",
      ),
    );
}

function checkDates(item: FeedElement): void {
  const available = item.child("g:availability_date");
  const expiry = item.child("g:expiration_date");
  const fromNow = ({ value }: FeedElement) => Date.parse(value.slice(0, 10)) - Date.now();
  if (available && fromNow(available) > YEAR_MILLISECONDS)
    available.report(
      discouraged("is more than a year away", "List the product once it is due within a year."),
    );
  if (expiry && fromNow(expiry) < -YEAR_MILLISECONDS / 366)
    expiry.report({
      ...discouraged("has passed, so the product is not shown", "Remove it, or give a later date."),
      hinders: ["merchant"],
    });
  // Google asks for the date here too, but calls it required only of a preorder.
  if (!available?.value && /^backorder$/i.test(item.childValue("g:availability"))) {
    const benefit = "buyers know when it ships";
    item.report({
      code: "feed-recommended",
      name: "<g:availability_date>",
      benefit,
      source: sourceOf("availability"),
    });
  }
}

const DIMENSIONS = ["product", "shipping"].map((kind) =>
  ["length", "width", "height"].map((side) => `${kind}_${side}`),
);
const DIMENSION_KEYS = DIMENSIONS.map((names) => [...inGoogleTerms(names)]);

function checkMeasures(item: FeedElement): void {
  const base = item.child("g:unit_pricing_base_measure");
  if (base?.value) {
    want(item, "g:unit_pricing_measure", "beside a base measure");
    const [own, sold] = [base.value, item.childValue("g:unit_pricing_measure")].map((value) =>
      UNIT_KINDS.get(readMeasure(value)?.unit ?? ""),
    );
    if (own && sold && own !== sold)
      base.report(
        refused(
          `measures ${own}, while <g:unit_pricing_measure> measures ${sold}`,
          "Use one kind of unit for both.",
        ),
      );
  }
  for (const keys of DIMENSION_KEYS) {
    if (!keys.some((key) => item.has(key))) continue;
    const [first, ...others] = keys.flatMap((key) => (isGiven(item, key) ? (item.child(key) ?? []) : []));
    if (!first) continue;
    const unit = readMeasure(first.value)?.unit;
    const odd = others.find(({ value }) => unit && (readMeasure(value)?.unit ?? unit) !== unit);
    odd?.report(discouraged("is in another unit than the other dimensions", "Use one unit for all three."));
    if (first.key.startsWith("g:shipping"))
      for (const key of keys) want(item, key, "beside the other shipping dimensions");
  }
  checkHandlingTime(item);
}

/** Atom and RSS 1.0 allow addresses that Google does not. */
function checkOwnLink(item: FeedElement): void {
  const own = item.has("g:link") ? undefined : item.child("link");
  if (!own || own.isDamaged) return;
  const address = own.attribute("href") ?? own.value;
  const flaw = address ? link(address.trim(), address) : undefined;
  const formatCheck = own.rule.text ?? own.rule.attribute("href")?.check;
  if (flaw && !formatCheck?.(address.trim(), address))
    own.report({ ...flaw, source: sourceOf("link") }, "href");
}

/** What the attributes of a product say of each other. */
function checkAgreement(item: FeedElement): void {
  checkPrices(item);
  checkDates(item);
  checkMeasures(item);
  checkOwnLink(item);
  const exists = item.child("g:identifier_exists");
  if (exists && /^(?:no|false)$/i.test(exists.value) && isGiven(item, "g:gtin"))
    exists.report(discouraged("denies the <g:gtin> that the product has", "Remove it, or set it to yes."));
  const highlight = item.child("g:product_highlight");
  if (highlight?.value && highlight.namesakes === 1)
    highlight.report(discouraged("is the only highlight", "Give at least two, or none."));
  for (const { key, check, source } of BORROWED) {
    const child = item.child(key);
    const flaw = child && check(child.value, child.text);
    if (flaw) child.report({ ...flaw, source });
  }
}

/**
 * Google's product attributes. Their values are always checked; what is missing counts only in a product
 * feed, since shops' news feeds borrow a price or two, and supplemental and store feeds are partial by design.
 */
export class Merchant {
  isProductFeed = false;
  /** Some item has one of the main attributes. */
  hasSigns = false;
  private itemsOnTrial = 0;
  private readonly isDeclared: boolean;
  private readonly checkUniqueId = unique("feed-duplicate-value");

  constructor({ prefixes }: Root) {
    this.isDeclared = prefixes.has("g");
  }

  /** Whether the item is in Google's terms, and so free of what its own format requires. */
  checkItem(item: FeedElement): boolean {
    let signs = 0;
    let isForBase = false;
    for (const { key, prefix, rule } of item.children ?? []) {
      if (prefix !== "g") continue;
      if (PRODUCT_SIGNS.has(key)) signs++;
      else if (rule.isUnlisted) isForBase ||= BASE_SIGNS.has(key);
    }
    if (isForBase && !item.has("g:availability")) {
      item.withdraw(({ prefix, parent }) => prefix === "g" || parent?.prefix === "g");
      item.report({ code: "merchant-google-base", source: sourceOf("id") });
      return true;
    }
    // In a feed that does not know Google, an <id> or a <price> is more likely its author's own.
    if (signs > 0 && !this.isDeclared && !item.has("g:image_link") && !item.child("g:price")?.rule.text)
      signs = 0;
    this.hasSigns ||= signs > 0;
    // A store's inventory lists each product once for every store.
    if (signs > 0 && item.has("g:store_code")) return true;
    const id = signs > 0 ? item.child("g:id") : undefined;
    if (id) this.checkUniqueId(id);
    this.isProductFeed ||= signs >= 3 || (signs === 2 && id !== undefined && item.has("title"));
    const isOnTrial =
      !this.isProductFeed && (this.isDeclared || signs > 0) && this.itemsOnTrial++ < MAX_ITEMS_ON_TRIAL;
    if (this.isProductFeed || isOnTrial) checkPresence(item);
    if (this.isProductFeed || id) checkAgreement(item);
    return this.isProductFeed || id !== undefined;
  }

  checkFeed(feed: FeedElement): void {
    if (this.hasSigns && !this.isProductFeed)
      feed.report({ code: "merchant-partial-feed", source: sourceOf("id") });
  }
}
