import { cancelOpening, openGiven, refuse } from "../document/open.ts";
import { type DocumentInput, useDocument } from "../stores/document.ts";
import { messageOf } from "../ui/errors.ts";

/** Fetches from the page's own origin, and from nowhere else, even through a redirect. */
export async function fetchOwn(path: string, method = "GET"): Promise<Response> {
  const url = new URL(path, document.baseURI);
  if (url.origin !== location.origin)
    throw new Error("it is on another site, and Saxscope loads only from its own");
  const response = await fetch(url, { method, mode: "same-origin" });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** Opens a document that has to be fetched first, unless the user opens another in the meantime. */
export async function openFetched(
  name: string,
  advice: string,
  load: () => Promise<DocumentInput>,
): Promise<void> {
  const incoming = { name };
  const isWanted = () => incoming === useDocument.getState().incoming;
  useDocument.setState({ incoming, refusal: null });
  try {
    const input = await load();
    if (isWanted()) await openGiven(input);
  } catch (error) {
    if (!isWanted()) return;
    cancelOpening();
    refuse({ code: "download", message: `Could not load ${name}: ${messageOf(error)}. ${advice}` });
  }
}
