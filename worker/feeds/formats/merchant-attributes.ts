import type { FeedElement } from "../element.ts";
import { interned } from "../namespaces.ts";
import {
  allOf,
  anyValue,
  type Children,
  type ElementRule,
  prefixed,
  repeatable,
  required,
  text,
  unlessEmpty,
  type ValueCheck,
} from "../rules.ts";
import { cite } from "../sources.ts";
import { country } from "../values/codes.ts";
import { iso8601Date } from "../values/dates.ts";
import {
  BUSINESS_DAYS,
  baseMeasure,
  category,
  color,
  dateRange,
  discouraged,
  documentLink,
  gtin,
  identifier,
  imageLink,
  link,
  material,
  measure,
  modelLink,
  notPromotional,
  notShouted,
  price,
  readPrice,
  refused,
  strictPrice,
  supported,
  unitMeasure,
} from "../values/products.ts";
import { atMost, cutAfter, filled, html, plainText } from "../values/prose.ts";
import { decimal, integer, matching } from "../values/tokens.ts";

// Google's product data specification, in its own order.

export const sourceOf = (name: string) => cite("merchant", `[${name}]`);

/** An empty attribute is one that was left out. */
const one = (check: ValueCheck = anyValue) => text(unlessEmpty(check));
const many = (check?: ValueCheck, most?: number) => repeatable(one(check), most);
const must = (check: ValueCheck = anyValue) => required(text(allOf(filled, check)));

/** Templates write a group even when they have nothing to put in it. */
function group(parts: Children, end?: ElementRule["end"]): ElementRule {
  return {
    children: prefixed("g", parts),
    tolerates: "anything",
    end(element) {
      const isBlank = (element.children ?? []).every((part) => part.rule.text && part.value === "");
      if (!isBlank) return end?.(element);
      element.withdraw((owner) => owner === element || owner.parent === element);
      if (element.hasText)
        element.report({
          code: "feed-recommended",
          name: "an element for each of its parts",
          benefit: "Google can read it. Colons join the parts only in text files",
        });
    },
  };
}

/** For two children that give the ends of a range of days. */
function orderCheck(name: string) {
  const [leastKey, mostKey] = [`g:min_${name}`, `g:max_${name}`].map(interned);
  return (owner: FeedElement): void => {
    const least = owner.child(leastKey);
    const most = least ? owner.childValue(mostKey) : "";
    if (least && most !== "" && Number(least.value) > Number(most))
      least.report(refused(`is more than <${mostKey}>`, "Swap the two, or correct one."));
  };
}

export const checkHandlingTime = orderCheck("handling_time");
const checkTransitTime = orderCheck("transit_time");

/** For a part whose currency has to be that of the product's price, if that came before. */
function sameCurrency(key: string) {
  return (owner: FeedElement) => {
    const part = owner.child(key);
    const [own, main] = [part?.value, owner.parent?.childValue("g:price")].map((value) =>
      readPrice(value ?? ""),
    );
    if (part && own && main && own.currency.toUpperCase() !== main.currency.toUpperCase())
      part.report(refused("is not in the currency of the product's price", `Give it in ${main.currency}.`));
  };
}

export const title = allOf(cutAfter(150), notShouted, notPromotional);
const description = allOf(cutAfter(5000), html);
const yesOrNo = supported("yes", "no", "true", "false");
const label = one(atMost(100));
const days = one(integer());
const energyClass = one(supported("A+++", "A++", "A+", "A", "B", "C", "D", "E", "F", "G"));
const productLength = one(measure({ cm: [1, 3000], in: [1, 3000] }));
const parcelLength = one(measure({ cm: [1, 400], in: [1, 150] }));
const businessDays = matching(BUSINESS_DAYS, "a list of weekdays", "Mon-Fri;Sun");

// A warning only, as the list changes often.
const destination = many((value) =>
  /^(?:shopping_?(?:ads|actions)?|buy_on_google_listings|display_?ads|local_inventory_ads|free_(?:local_|vehicle_)?listings|youtube_\w+|vehicle_ads|cloud_retail|local_cloud_retail|demand_gen\w*|discover_ads|video_ads|surfaces_across_google)$/i.test(
    value.replaceAll(" ", "_"),
  )
    ? undefined
    : discouraged(
        "is not a destination that Google lists",
        "Use Shopping_ads, Display_ads, Free_listings, Local_inventory_ads, Free_local_listings or YouTube_Shopping.",
      ),
);

const structured = (check: ValueCheck) =>
  group({
    digital_source_type: one(supported("default", "trained_algorithmic_media")),
    content: must(check),
  });

const BASIC: Children = {
  id: one(atMost(50)),
  title: one(allOf(title, plainText)),
  structured_title: structured(title),
  description: one(description),
  structured_description: structured(description),
  link: one(link),
  image_link: one(imageLink),
  additional_image_link: many(imageLink, 10),
  video_link: many(link),
  virtual_model_link: one(modelLink),
  mobile_link: one(link),
};

const PRICE_AND_AVAILABILITY: Children = {
  availability: one(supported("in_stock", "out_of_stock", "preorder", "backorder")),
  availability_date: one(iso8601Date),
  cost_of_goods_sold: one(strictPrice),
  expiration_date: one(iso8601Date),
  price: one(price),
  sale_price: one(price),
  sale_price_effective_date: one(dateRange),
  unit_pricing_measure: one(unitMeasure),
  unit_pricing_base_measure: one(baseMeasure),
  installment: group({
    months: must(integer(1)),
    amount: must(price),
    downpayment: one(price),
    credit_type: one(supported("finance", "lease")),
  }),
  subscription_cost: group({
    period: must(supported("week", "month", "year")),
    period_length: must(integer(1)),
    amount: must(price),
  }),
  loyalty_program: repeatable(
    group({
      program_label: one(),
      tier_label: one(),
      price: one(price),
      cashback_for_future_use: one(),
      loyalty_points: one(integer()),
      member_price_effective_date: one(dateRange),
      shipping_label: label,
    }),
  ),
  auto_pricing_min_price: one(price),
  maximum_retail_price: one(price),
};

const IDENTITY: Children = {
  google_product_category: one(category),
  product_type: many(atMost(750)),
  brand: one(identifier),
  gtin: many(gtin, 10),
  mpn: one(identifier),
  identifier_exists: one(yesOrNo),
};

const DETAILS: Children = {
  adult: one(yesOrNo),
  age_group: one(supported("newborn", "infant", "toddler", "kids", "adult")),
  is_bundle: one(yesOrNo),
  certification: repeatable(
    group({
      certification_authority: must(),
      certification_name: must(),
      certification_code: one(),
      certification_value: one(),
    }),
  ),
  gender: one(supported("male", "female", "unisex")),
  color: one(color),
  condition: one(supported("new", "refurbished", "used")),
  document_link: many(documentLink, 5),
  energy_efficiency_class: energyClass,
  min_energy_efficiency_class: energyClass,
  max_energy_efficiency_class: energyClass,
  item_group_id: one(atMost(50)),
  item_group_title: one(atMost(150)),
  material: one(material),
  multipack: one(integer()),
  pattern: label,
  popularity_rank: one(decimal(0, 100)),
  product_detail: repeatable(
    group({
      section_name: one(atMost(140)),
      attribute_name: must(atMost(140)),
      attribute_value: must(atMost(1000)),
    }),
    100,
  ),
  product_length: productLength,
  product_width: productLength,
  product_height: productLength,
  product_highlight: many(atMost(150), 100),
  product_weight: one(measure({ kg: [0, 2000], g: [0, 2_000_000], lb: [0, 2000], oz: [0, 32_000] })),
  question_and_answer: repeatable(group({ question: must(atMost(1000)), answer: must(atMost(1000)) }), 30),
  related_product: repeatable(
    group({
      relationship_type: must(
        supported(
          "part_of_set",
          "required_part",
          "often_bought_with",
          "substitute",
          "different_brand",
          "accessory",
        ),
      ),
      identifier_type: must(supported("gtin", "id")),
      identifier: must(),
    }),
    30,
  ),
  size: label,
  size_type: many(supported("regular", "petite", "maternity", "big", "tall", "plus"), 2),
  size_system: one(supported("US", "UK", "EU", "DE", "FR", "JP", "CN", "IT", "BR", "MEX", "AU")),
  variant_option: repeatable(group({ name: must(atMost(250)), value: must(atMost(250)) }), 30),
};

const CAMPAIGNS: Children = {
  ads_redirect: one(
    allOf(matching(/^https?:\/\/\S+$/i, "a web address", "https://example.org/lamp"), atMost(2000)),
  ),
  ...Object.fromEntries([0, 1, 2, 3, 4].map((number) => [`custom_label_${number}`, label])),
  promotion_id: many(
    allOf(atMost(50), matching(/^[^\s%!@#$&*]+$/, "an id without spaces or symbols", "ABC123")),
    10,
  ),
  lifestyle_image_link: many(imageLink),
  short_title: one(cutAfter(150)),
  external_seller_id: one(atMost(50)),
  excluded_destination: destination,
  included_destination: destination,
  shopping_ads_excluded_country: many(country),
  pause: one(supported("ads", "all")),
};

const WHERE_AND_WHEN: Children = {
  country: must(country),
  region: one(),
  postal_code: one(),
  location_id: one(integer()),
  min_handling_time: days,
  max_handling_time: days,
  loyalty_program_label: one(),
  loyalty_tier_label: one(),
};

// The days alone may stand in place of the two parts.
const BUSINESS_DAYS_RULE = repeatable(
  { ...group({ country: one(country), business_days: one(businessDays) }), end: undefined },
  10,
);

const SHIPPING: Children = {
  shipping: repeatable(
    group(
      {
        ...WHERE_AND_WHEN,
        location_group_name: one(),
        service: one(),
        price: one(price),
        min_transit_time: days,
        max_transit_time: days,
        shipping_transit_business_days: one(businessDays),
        shipping_handling_business_days: one(businessDays),
        handling_cutoff_time: one(),
        handling_cutoff_timezone: one(),
      },
      (shipping) => {
        checkHandlingTime(shipping);
        checkTransitTime(shipping);
      },
    ),
    100,
  ),
  carrier_shipping: repeatable(
    group({
      ...WHERE_AND_WHEN,
      origin_postal_code: must(),
      flat_price: one(price),
      carrier_price: one(),
      carrier_price_flat_adjustment: one(),
      carrier_price_percentage_adjustment: one(),
      fixed_min_transit_time: days,
      fixed_max_transit_time: days,
      carrier_transit_time: one(),
    }),
  ),
  handling_cutoff_time: repeatable(
    group({
      country: one(country),
      cutoff_time: must(matching(/^(?:[01]\d|2[0-3]):?[0-5]\d$/, "a time on the 24-hour clock", "15:30")),
      cutoff_timezone: one(),
      disable_delivery_after_cutoff: one(yesOrNo),
    }),
  ),
  minimum_order_value: repeatable(
    group(
      {
        country: must(country),
        service: one(),
        surface: one(supported("online", "local", "online_local")),
        price: must(strictPrice),
      },
      sameCurrency("g:price"),
    ),
  ),
  shipping_label: label,
  shipping_weight: one(measure({ kg: [0, 1000], g: [0, 1_000_000], lb: [0, 2000], oz: [0, 32_000] })),
  shipping_length: parcelLength,
  shipping_width: parcelLength,
  shipping_height: parcelLength,
  ships_from_country: one(country),
  max_handling_time: days,
  min_handling_time: days,
  shipping_transit_business_days: BUSINESS_DAYS_RULE,
  shipping_handling_business_days: BUSINESS_DAYS_RULE,
  free_shipping_threshold: repeatable(
    group({ country: must(country), price_threshold: must(strictPrice) }, sameCurrency("g:price_threshold")),
  ),
  return: repeatable(
    group({
      country: required(many(country)),
      item_condition: required(many(supported("NEW", "LIKE_NEW", "USED", "DEFECTIVE_ONLY"))),
      window_days: days,
      window_type: one(supported("FINITE_RETURN_WINDOW", "NO_RETURNS", "LIFETIME")),
      method: required(many(supported("BY_MAIL", "IN_STORE", "AT_A_KIOSK", "DROP_OFF_LOCATION"))),
      outcome: many(supported("REFUND", "EXCHANGE", "STORE_CREDIT")),
      shipping_fee: one(price),
      shipping_fee_type: one(supported("DEDUCTED_FROM_REFUND", "CUSTOMER_RESPONSIBILITY")),
      restocking_fee: one(price),
      restocking_percentage_fee: one(),
      policy_url: one(link),
    }),
  ),
  return_policy_label: label,
};

/** Attributes that only Google Base had. It took jobs, events and adverts too, in the same namespace. */
export const GOOGLE_BASE_ONLY =
  "label item_type price_type payment_accepted payment_notes location currency job_type job_function employer salary event_date_range listing_type property_type service_type course_date_range news_source publish_date review_type tax_percent tax_region".split(
    " ",
  );

/** Attributes of Google's other specifications, and former ones. They are known, and not checked. */
const OTHERS =
  "store_code quantity pickup_method pickup_sla link_template mobile_link_template canonical_link sell_on_google_quantity tax tax_category transit_time_label loyalty_points ads_grouping ads_labels adwords_grouping adwords_labels adwords_redirect display_ads_id display_ads_similar_id display_ads_title display_ads_link display_ads_value online_only".split(
    " ",
  );

const ALL: Children = {
  ...Object.fromEntries(
    [...OTHERS, ...GOOGLE_BASE_ONLY].map((name) => [name, repeatable({ isUnlisted: true })]),
  ),
  ...BASIC,
  ...PRICE_AND_AVAILABILITY,
  ...IDENTITY,
  ...DETAILS,
  ...CAMPAIGNS,
  ...SHIPPING,
};

export const PRODUCT_ATTRIBUTES: Children = Object.fromEntries(
  Object.entries(ALL).map(([name, rule]) => [`g:${name}`, { ...rule, source: sourceOf(name) }]),
);
