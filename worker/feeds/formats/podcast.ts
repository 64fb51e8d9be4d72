import { encodeUtf8 } from "../../../parser/text.ts";
import type { FeedElement } from "../element.ts";
import type { Root } from "../rules.ts";
import { cite, SPECIFICATIONS } from "../sources.ts";
import { unique } from "../unique.ts";
import { extensionOf } from "../values/addresses.ts";
import { EPISODE_TAGS, SHOW_TAGS } from "./apple.ts";

const STANDARD = SPECIFICATIONS.podcastStandard;
const RECOMMENDED = cite("podcastStandard", "Recommended item elements", "#recommended-item-elements");

const REQUIRED_OF_SHOW = ["language", "itunes:image", "itunes:category", "itunes:explicit", "item"];
const MAX_DESCRIPTION_BYTES = 4000;
const MAX_EPISODE_DESCRIPTION_CHARACTERS = 10_000;
const MAX_TITLE_CHARACTERS = 255;

/** Apple's type for each extension comes first, and then others that are in good use for it. */
const TYPES_BY_EXTENSION = new Map([
  ["mp3", ["audio/mpeg"]],
  ["m4a", ["audio/x-m4a", "audio/mp4", "audio/m4a"]],
  ["mp4", ["video/mp4", "audio/mp4"]],
  ["m4v", ["video/x-m4v", "video/m4v", "video/mp4"]],
  ["mov", ["video/quicktime"]],
  ["pdf", ["application/pdf"]],
]);
const KNOWN_TYPES = new Set([...TYPES_BY_EXTENSION.values()].flat());
const APPLE_TYPES = [...TYPES_BY_EXTENSION.values()].map(([type]) => type);
const APPLE_EXTENSIONS = [...TYPES_BY_EXTENSION.keys()].map((extension) => `.${extension}`);
const OTHER_FORMAT = /(?:^|[/-])(?:og[gav]|opus|wave?|flac|wm[av]|webm|avi|flv|aiff?)$/;

function hasPodcastTag({ children = [] }: FeedElement): boolean {
  // A misnamed tag that stands in for one has no source, and proves nothing.
  return children.some(({ prefix, rule }) => (prefix === "itunes" || prefix === "podcast") && rule.source);
}

const isEmpty = (element: FeedElement) =>
  element.rule.text !== undefined && element.childCount === 0 && element.value === "";
const isGiven = (element?: FeedElement) => element !== undefined && !isEmpty(element);
const isLongerInBytes = (value: string, most: number) =>
  3 * value.length > most && encodeUtf8(value).length > most;

function advise(element: FeedElement, reason: string, advice: string, source = RECOMMENDED): void {
  element.report({ code: "podcast-advice", reason, advice, source });
}

function checkMediaFile(enclosure: FeedElement): void {
  const source = EPISODE_TAGS;
  const address = enclosure.attribute("url") ?? "";
  const type = enclosure.attribute("type")?.trim().toLowerCase() ?? "";
  const extension = extensionOf(address.trim());
  const types = TYPES_BY_EXTENSION.get(extension);
  const hinders =
    OTHER_FORMAT.test(extension) || (!types && OTHER_FORMAT.test(type)) ? ["apple" as const] : [];
  if (type && !KNOWN_TYPES.has(type)) {
    const right = type === "audio/mp3" && extension === "mp3" ? "audio/mpeg" : undefined;
    enclosure.report(
      { code: "podcast-unsupported-file", formats: APPLE_TYPES, right, hinders, source },
      "type",
    );
  } else if (address && !types)
    enclosure.report({ code: "podcast-unsupported-file", formats: APPLE_EXTENSIONS, hinders, source }, "url");
  else if (type && types && !types.includes(type)) {
    const reason = `does not match the file's extension, .${extension}`;
    enclosure.report(
      { code: "podcast-doubtful-value", reason, advice: `The type of such a file is ${types[0]}.`, source },
      "type",
    );
  }
  if (enclosure.attribute("length") === "0")
    advise(
      enclosure,
      "has a length of 0",
      "Give the size of the file in bytes. Apps show it before a download.",
      STANDARD,
    );
}

function checkEpisodeText(item: FeedElement): void {
  const [title, description] = [item.child("title"), item.child("description")];
  if (title && title.value.length > MAX_TITLE_CHARACTERS)
    advise(title, "is longer than 255 characters", "Shorten it, or expect its end to be cut off.", STANDARD);
  if (description && description.value.length > MAX_EPISODE_DESCRIPTION_CHARACTERS)
    description.report({
      code: "podcast-description-too-long",
      limit: "10,000 characters",
      source: EPISODE_TAGS,
    });
  else if (description && isLongerInBytes(description.value, MAX_DESCRIPTION_BYTES))
    advise(
      description,
      "is longer than 4,000 bytes",
      "Some apps cut it there. Long notes can go in <content:encoded>.",
    );
  else if (!isGiven(description) && !item.has("content:encoded") && !item.has("itunes:summary"))
    advise(item, "has no text in <description>", "Say what the episode is about.");
}

function checkLanguage(language: FeedElement): void {
  const code = /^[a-z]{3}(?=-|$)/i.exec(language.value)?.[0];
  if (!code) return;
  const short = new Intl.Locale(code).language;
  language.report({
    code: "podcast-doubtful-value",
    reason: "has three letters, while Apple Podcasts takes the two-letter codes of ISO 639",
    advice: short.length === 2 ? `Write "${short}".` : "Use the nearest language that has a two-letter code.",
    hinders: short.length === 2 ? ["apple"] : [],
    source: SHOW_TAGS,
  });
}

function checkShow(channel: FeedElement): void {
  for (const name of REQUIRED_OF_SHOW) {
    if (!channel.has(name)) channel.report({ code: "podcast-missing-tag", name, source: SHOW_TAGS });
  }
  const [description, language] = [channel.child("description"), channel.child("language")];
  if (description && isEmpty(description))
    description.report({
      code: "podcast-missing-tag",
      name: "description",
      isEmpty: true,
      source: SHOW_TAGS,
    });
  else if (description && isLongerInBytes(description.value, MAX_DESCRIPTION_BYTES))
    description.report({ code: "podcast-description-too-long", limit: "4,000 bytes", source: SHOW_TAGS });
  if (language) checkLanguage(language);
  const source = SPECIFICATIONS.spotify;
  const [author, owner] = [channel.child("itunes:author"), channel.child("itunes:owner")];
  if (!isGiven(author)) (author ?? channel).report({ code: "podcast-missing-author", source });
  if (!isGiven(owner?.child("itunes:email")) && (!owner || owner.rule.hasChildren))
    (owner ?? channel).report({ code: "podcast-missing-owner", source });
}

/**
 * What Apple, Spotify and the Podcast Standards Project ask of a podcast. The value of an `itunes:` tag is
 * always checked; what is missing counts only in a podcast, since blogs carry such tags too.
 */
export class Podcast {
  private hasTags = false;
  private isListed = false;
  private isOtherMedium = false;
  private itemCount = 0;
  private episodeCount = 0;
  private readonly checkUniqueFile = unique("podcast-duplicate-enclosure", "url", EPISODE_TAGS);

  constructor(private readonly root: Root) {}

  /** It has podcast tags and mostly audio or video, or all that a listing in Apple's directory starts with. */
  get isPodcast(): boolean {
    return this.hasTags && !this.isOtherMedium && (this.isMostlyMedia || this.isListed);
  }

  checkItem(item: FeedElement): void {
    if (this.itemCount++ === 0 && item.parent) this.readChannel(item.parent);
    const enclosure = item.child("enclosure");
    if (/^(?:audio|video)\//i.test(enclosure?.attribute("type") ?? "")) this.episodeCount++;
    this.hasTags ||= enclosure !== undefined && hasPodcastTag(item);
    if (this.hasTags || this.root.prefixes.has("itunes")) this.checkEpisode(item, enclosure);
  }

  checkChannel(channel: FeedElement): void {
    this.readChannel(channel);
    if (!this.hasTags && this.isMostlyMedia)
      channel.report({ code: "podcast-without-tags", source: SHOW_TAGS });
    if (!this.isPodcast) return;
    checkShow(channel);
    const { encoding } = this.root;
    if (encoding !== "UTF-8" && encoding !== "US-ASCII")
      (channel.parent ?? channel).report({ code: "podcast-not-utf8", encoding, source: SHOW_TAGS });
  }

  private get isMostlyMedia(): boolean {
    return this.episodeCount > 0 && 2 * this.episodeCount >= this.itemCount;
  }

  private readChannel(channel: FeedElement): void {
    this.hasTags ||= hasPodcastTag(channel);
    const listing = ["itunes:category", "itunes:image", "itunes:explicit"].filter((name) =>
      channel.has(name),
    );
    // With no items to go by, two of the three are enough.
    this.isListed = listing.length >= (this.itemCount === 0 ? 2 : 3);
    this.isOtherMedium = /^(?:blog|newsletter|publisher|mixed|\w+L)$/.test(
      channel.childValue("podcast:medium"),
    );
  }

  private checkEpisode(item: FeedElement, enclosure: FeedElement | undefined): void {
    const source = EPISODE_TAGS;
    const isSerial = item.parent?.childValue("itunes:type").toLowerCase() === "serial";
    const isFull = (item.childValue("itunes:episodeType").toLowerCase() || "full") === "full";
    for (const name of ["title", "enclosure", "guid", ...(isSerial && isFull ? ["itunes:episode"] : [])]) {
      const tag = item.child(name);
      if (!tag) item.report({ code: "podcast-missing-tag", name, source });
      // An empty guid is reported by the rules of RSS.
      else if (name !== "guid" && isEmpty(tag))
        tag.report({ code: "podcast-missing-tag", name, isEmpty: true, source });
    }
    if (!enclosure) return;
    if (!item.has("pubDate")) item.report({ code: "podcast-missing-date", source: RECOMMENDED });
    if (!isGiven(item.child("itunes:duration")))
      advise(
        item,
        "has no <itunes:duration>",
        "Give the length in seconds, so that apps can show it before playing.",
      );
    checkEpisodeText(item);
    checkMediaFile(enclosure);
    this.checkUniqueFile(enclosure);
  }
}
