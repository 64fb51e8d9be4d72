import type { DocumentFile, HttpResponse } from "../../worker/index.ts";
import { worker } from "../document/parse.ts";
import { fetchOwn, openFetched } from "./fetching.ts";

const FRAGMENT_PREFIX = "#open=";
const ADVICE = "Run the saxscope command again and use the address it prints, or drop the file here.";
/** A file this small is copied at once, and so stays open when the launcher ends. A larger one is read by ranges. */
const MAX_COPIED_BYTES = 4_000_000;

/** What `saxscope FILE` serves beside the document. */
interface Descriptor {
  name: string;
  path: string;
  http?: HttpResponse;
}

/** Opens the document that the launcher names in the address, if it names one. */
export async function openFromLauncher(): Promise<void> {
  if (!location.hash.startsWith(FRAGMENT_PREFIX)) return;
  // Its code takes longer to arrive than anything else that the first rows need.
  worker();
  await openFetched("the document", ADVICE, async () => {
    const descriptor: unknown = await (
      await fetchOwn(decodeURIComponent(location.hash.slice(FRAGMENT_PREFIX.length)))
    ).json();
    if (!isDescriptor(descriptor)) throw new Error("the address does not lead to a document");
    const { name, path, http } = descriptor;
    const fetchAgain = () => servedFile(path);
    return { name, http, file: await fetchAgain(), fetchAgain, companions: [] };
  });
}

async function servedFile(path: string): Promise<DocumentFile> {
  const { url, headers } = await fetchOwn(path, "HEAD");
  const size = Number(headers.get("Content-Length"));
  const version = headers.get("ETag");
  return version && size > MAX_COPIED_BYTES ? { url, size, version } : (await fetchOwn(path)).blob();
}

function isDescriptor(value: unknown): value is Descriptor {
  const { name, path } = (value ?? {}) as Partial<Descriptor>;
  return typeof name === "string" && typeof path === "string";
}
