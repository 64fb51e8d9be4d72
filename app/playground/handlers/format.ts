// What the playground keeps in the browser's storage. Each handler has a key of its own, so that two tabs,
// or two versions of Saxscope, never write over what the other has saved.
import * as v from "valibot";
import { SPLITTINGS } from "../../../worker/playground/index.ts";

export const HANDLER_KEY_PREFIX = "saxscope.handler.";
export const PREFERENCES_KEY = "saxscope.playground";

const version = v.literal(1);
const handlerSchema = v.object({
  version,
  name: v.string(),
  code: v.string(),
  lesson: v.nullable(v.string()),
});
const preferencesSchema = v.object({ version, current: v.string(), splitting: v.picklist(SPLITTINGS) });

type Preferences = Omit<v.InferOutput<typeof preferencesSchema>, "version">;

export interface Handler {
  id: string;
  name: string;
  code: string;
  /** The id of the lesson that this is the user's answer to. */
  lesson: string | null;
}

export function encodeHandler({ name, code, lesson }: Handler): v.InferOutput<typeof handlerSchema> {
  return { version: 1, name, code, lesson };
}

/** Null for anything but a handler in a known format. */
export function decodeHandler(key: string, stored: unknown): Handler | null {
  if (!key.startsWith(HANDLER_KEY_PREFIX) || !v.is(handlerSchema, stored)) return null;
  return {
    id: key.slice(HANDLER_KEY_PREFIX.length),
    name: stored.name,
    code: stored.code,
    lesson: stored.lesson,
  };
}

export function encodePreferences(preferences: Preferences): v.InferOutput<typeof preferencesSchema> {
  return { version: 1, ...preferences };
}

export function decodePreferences(stored: unknown): Preferences {
  if (!v.is(preferencesSchema, stored)) return { current: "", splitting: "references" };
  return { current: stored.current, splitting: stored.splitting };
}
