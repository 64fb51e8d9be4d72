import type { ValueCheck } from "../rules.ts";

function rangeText(least: number, most: number): string {
  return most === Number.POSITIVE_INFINITY ? `of ${least} or more` : `from ${least} to ${most}`;
}

function numberIn(noun: string, pattern: RegExp) {
  return (least = 0, most = Number.POSITIVE_INFINITY): ValueCheck =>
    (value) => {
      // Neither pattern takes a number below zero.
      const isAny = least <= 0 && most === Number.POSITIVE_INFINITY;
      if (pattern.test(value) && (isAny || (Number(value) >= least && Number(value) <= most)))
        return undefined;
      return { code: "feed-invalid-number", expected: `${noun} ${rangeText(least, most)}` };
    };
}

export const integer = numberIn("a whole number", /^\+?\d+$/);
export const decimal = numberIn("a number", /^\+?(?:\d+(?:\.\d*)?|\.\d+)$/);

export function oneOf(...choices: string[]): ValueCheck {
  return (value) => {
    if (choices.includes(value)) return undefined;
    const right = choices.find((choice) => choice.toLowerCase() === value.toLowerCase());
    return { code: "feed-invalid-choice", choices, right };
  };
}

export function oneOfAnyCase(...choices: string[]): ValueCheck {
  const lowered = choices.map((choice) => choice.toLowerCase());
  return (value) =>
    lowered.includes(value.toLowerCase()) ? undefined : { code: "feed-invalid-choice", choices };
}

export function matching(pattern: RegExp, expected: string, example: string): ValueCheck {
  return (value) =>
    pattern.test(value) ? undefined : { code: "feed-invalid-value", expected, example: `"${example}"` };
}

/** A warning for values that match. `reason` completes "…, which". */
export function doubting(pattern: RegExp, reason: string, advice: string): ValueCheck {
  return (value) => (pattern.test(value) ? { code: "feed-doubtful-value", reason, advice } : undefined);
}

/** For a list of values between spaces. */
export function listOf(check: ValueCheck, expected: string, example: string): ValueCheck {
  return (value) =>
    value.split(/\s+/).some((each) => check(each, each))
      ? { code: "feed-invalid-value", expected, example: `"${example}"` }
      : undefined;
}

export const UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";

// RFC 2045 §5.1.
const TOKEN = "[\\w!#$%&'*+.^`{|}~-]+";
const MEDIA_TYPE = new RegExp(
  String.raw`^${TOKEN}/${TOKEN}(?:\s*;\s*${TOKEN}=(?:${TOKEN}|"(?:[^"\\]|\\.)*"))*$`,
);

export const mediaType: ValueCheck = (value) =>
  MEDIA_TYPE.test(value)
    ? undefined
    : {
        code: "feed-invalid-media-type",
        reason: "is not a media type",
        advice: 'Write a type and a subtype, like "audio/mpeg" or "text/html".',
      };

// RFC 3066 §2.1 and §2.2: the first subtag is an ISO 639 code, or "i" or "x".
const LANGUAGE_TAG = /^([a-z]{2,3}|[ix](?=-))(?:-[a-z0-9]{1,8})*$/i;
/** ISO 639-1, withdrawn codes included. Catches a country in place of its language, such as "jp" or "cz". */
export const TWO_LETTER_CODES = new Set(
  `aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv
  dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig
  ii ik in io is it iu iw ja ji jv jw ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt
  lu lv mg mh mi mk ml mn mo mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt
  qu rm rn ro ru rw sa sc sd se sg sh si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to
  tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu`.split(/\s+/),
);

function isLanguageTag(value: string): boolean {
  const code = LANGUAGE_TAG.exec(value)?.[1].toLowerCase();
  return code !== undefined && (code.length !== 2 || TWO_LETTER_CODES.has(code));
}

export const languageTag: ValueCheck = (value) => {
  if (isLanguageTag(value)) return undefined;
  const hyphenated = value.replaceAll("_", "-");
  return { code: "feed-invalid-language", right: isLanguageTag(hyphenated) ? hyphenated : undefined };
};
