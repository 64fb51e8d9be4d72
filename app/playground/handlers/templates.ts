import { codeOf, sectionsOf } from "../markdown.ts";
import markdown from "./templates.md?raw";

interface Template {
  name: string;
  description: string;
  code: string;
}

/** One for each style of handler that the library has. The first is what a new user sees. */
export const TEMPLATES: Template[] = sectionsOf(markdown).flatMap((section) => {
  const code = codeOf(section);
  return code ? [{ name: section.heading, description: section.tokens[0].raw.trim(), code }] : [];
});
