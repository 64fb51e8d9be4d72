/** A plain escape, a class, a counted repeat, or any one character. */
const TOKEN = /\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\]|\{\d+(?:,\d*)?\}|[\s\S]/gu;
const QUANTIFIER = /^(?:[*+?]|\{.+\})$/;
const LITERAL = /^(?:[^\\^$.*+?()[\]{}|]|\\[ -/:-@[-`{-~])$/u;
/** Such as `\x41`, `\p{L}` and `\k<name>`, which go on after their letter. */
const LONG_ESCAPE = /^\\[\dckpPux]$/;

/**
 * Stretches of text that every match of a regular expression holds. It reads only what stands outside
 * groups, and gives none where it is in doubt.
 */
export function requiredLiterals(source: string): string[] {
  const tokens = source.match(TOKEN) ?? [];
  const literals = [""];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (LONG_ESCAPE.test(token) || (token === "|" && depth === 0)) return [];
    if (token === "(") depth++;
    else if (token === ")") depth--;
    if (depth === 0 && LITERAL.test(token) && !QUANTIFIER.test(tokens[index + 1] ?? ""))
      literals[literals.length - 1] += token.replace(/^\\/, "");
    else literals.push("");
  }
  return literals.filter(Boolean);
}
