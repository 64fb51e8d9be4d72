import { expect, test } from "vitest";
import { checkFeed } from "./testing/check-feed.ts";
import { atom, entry, episode, item, page, rss, SHOW, times, urlset } from "./testing/feeds.ts";

const placesOf = ({ problems }) => problems.map(({ code, at }) => `${at.line}:${at.column} ${code}`);

const FAULTY = rss(`<item>
  <guid isPermaLink="no">1</guid>
  <pubDate>Sun, 07 Sep 2024 <![CDATA[09:30]]>:00 &#71;MT</pubDate>
</item>`);

test("points at the element or attribute to edit, and cites the rule", () => {
  const result = checkFeed(FAULTY);
  expect(placesOf(result)).toEqual([
    "4:1 rss-item-without-text",
    "5:9 feed-invalid-choice",
    "6:3 feed-invalid-date",
  ]);
  expect(result.problems[2]).toMatchObject({
    message: '<pubDate> is "Sun, 07 Sep 2024 09:30:00 GMT", which fell on a Saturday.',
    source: {
      name: "RSS Best Practices Profile §3.2",
      url: "https://www.rssboard.org/rss-profile#data-types-datetime",
    },
  });
});

test("gives the same places wherever batches end", () => {
  const whole = placesOf(checkFeed(FAULTY));
  for (const chunkLength of [1, 2, 7, 50]) expect(placesOf(checkFeed(FAULTY, chunkLength))).toEqual(whole);
});

test("finds a duplicate far from its first use, and says where that was", () => {
  const { problems } = checkFeed(rss(times(20_000, (number) => item("", number)) + item("", 2)));
  expect(problems).toMatchObject([
    { code: "feed-duplicate-value", at: { line: 20_004 }, related: [{ at: { line: 5 } }] },
  ]);
});

test("folds the repeats of a warning into one, and of a template's error into ten", () => {
  const { problems } = checkFeed(
    rss(times(500, (number) => item("<own/><category>&amp;amp;</category>", number))),
  );
  const ofCode = (code) => problems.filter((problem) => problem.code === code);
  expect(ofCode("feed-double-escaping").map(({ repeats }) => repeats)).toEqual([499]);
  expect(ofCode("feed-unexpected-element")).toHaveLength(10);
  expect(ofCode("feed-unexpected-element")[9].message).toContain("The same in 490 more places.");
});

test("lists every wrong value by itself", () => {
  expect(
    checkFeed(rss(times(1500, (number) => item("<pubDate>soon</pubDate>", number)))).problems,
  ).toHaveLength(1500);
});

const DETAILS =
  "<link>https://example.org/?a=1&amp;b=2</link><pubDate>Sat, 07 Sep 2024 09:30:00 GMT</pubDate>";
const GOOD_FEEDS = {
  podcast: rss(SHOW + times(3, (number) => episode(DETAILS, number))),
  Atom: atom(times(3, (number) => entry('<summary type="html">&lt;p>Hi&lt;/p></summary>', number))),
};

test.each(Object.entries(GOOD_FEEDS))(
  "adds no error to a %s feed that is cut short anywhere",
  (_, feed) => {
    for (let length = feed.indexOf("\n"); length < feed.length; length += 3) {
      expect(
        placesOf({ problems: checkFeed(feed.slice(0, length)).errors }),
        feed.slice(length - 40, length),
      ).toEqual([]);
    }
  },
  60_000,
);

test.each(Object.entries(GOOD_FEEDS))(
  "adds no error to a %s feed that has lost any one end tag",
  (_, feed) => {
    const piledOn = [...feed.matchAll(/<\/[^>]+>/g)].flatMap(({ index, 0: tag }) =>
      placesOf({ problems: checkFeed(feed.slice(0, index) + feed.slice(index + tag.length)).errors }).map(
        (place) => `without ${tag} at ${index}: ${place}`,
      ),
    );
    expect(piledOn).toEqual([]);
  },
);

test("still checks the rest of an item that has a fault in one value", () => {
  const feed = rss(item("<link>https://example.org/?a=1&b 2</link><pubDate>soon</pubDate>"));
  expect(checkFeed(feed).problems.map(({ code }) => code)).toEqual(["feed-invalid-date"]);
});

test.each([
  ["<pubDate>mer, 04 Sep 2024 09:30:00 GMT</pubDate>", /"mer" for the day of the week.*English/],
  ["<pubDate>Sat,  7 Sep 2024 09:30:00 GMT</pubDate>", /"Sat, {2}7 Sep.*two spaces in a row/],
])("names what is wrong with %s", (date, message) => {
  expect(checkFeed(rss(item(date))).problems[0].message).toMatch(message);
});

test("places each stray text where it stands, wherever batches end", () => {
  for (const chunkLength of [3, 1000]) {
    const found = checkFeed(urlset(`${page()}  a &amp; b${page("https://example.org/b")},`), chunkLength);
    expect(placesOf(found)).toEqual(["2:3 feed-unexpected-text", "3:1 feed-unexpected-text"]);
  }
});

test("blames the odd host of a sitemap, even if it comes first", () => {
  const found = checkFeed(
    urlset(page("http://a.org/") + times(1500, (number) => page(`https://a.org/${number}`))),
    500,
  );
  expect(found.problems).toMatchObject([
    { at: { line: 1 }, message: expect.stringContaining("999 of the first 1,000") },
  ]);
});

test("notes that a well-formed web page is no feed, and gives its feed's address", () => {
  const html =
    '<html><head><link rel="alternate" type="application/rss+xml" href="/feed"/></head><body/></html>';
  expect(checkFeed(html)).toMatchObject({
    kind: null,
    problems: [{ code: "feed-web-page", severity: "info", hint: expect.stringContaining("/feed") }],
  });
  expect(checkFeed(html.replace("<body/>", "<br>")).problems).toEqual([]);
});

test("knows an id again in any spelling, wherever the input is cut", () => {
  const spellings = [
    "größe-17",
    " größe-17\n",
    "gr&#246;ße-17",
    "<![CDATA[größe-17]]>",
    "größe<!-- -->-17",
    "größe-17\u00a0",
  ];
  const items = spellings.map((id) => `<item><title>A</title><guid isPermaLink="false">${id}</guid></item>`);
  const bytes = Buffer.from(rss(items.join("")));
  for (const chunkLength of [1, 7, 64, bytes.length])
    expect(checkFeed(bytes, chunkLength).problems.map(({ code }) => code)).toEqual(
      spellings.slice(1).map(() => "feed-duplicate-value"),
    );
});

test("reports a short wrong value each time, between right ones", () => {
  const types = ["audio/mpeg", "mp3", "mp3", "audio/mpeg", "mp3"];
  const items = types.map((type, at) =>
    item(`<enclosure url="https://example.org/${at}" length="1" type="${type}"/>`, at),
  );
  const { errors } = checkFeed(rss(items.join("")));
  expect(errors.map(({ code, at }) => [code, at.line])).toEqual(
    [5, 6, 8].map((line) => ["feed-invalid-media-type", line]),
  );
});
