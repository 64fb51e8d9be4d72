import { expect, test } from "vitest";
import { isXPath } from "./store.ts";

test.each(["//a", " /a[b > 1]", "count(//a)", "round( sum(//a[@b='c']/@d) div 2)"])(
  "%s is run as XPath",
  (text) => {
    expect(isXPath(text)).toBe(true);
  },
);

test.each(["a/b", "/title>", "url(/logo.png)", "(/a|/b)", "count(a)"])(
  "%s is searched for as text",
  (text) => {
    expect(isXPath(text)).toBe(false);
  },
);
