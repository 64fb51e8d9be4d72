import { fetchOwn, openFetched } from "./fetching.ts";

interface Sample {
  title: string;
  detail: string;
  /** In public/samples. */
  fileName: string;
}

export const SAMPLES: Sample[] = [
  { title: "RSS feed", detail: "Items, attributes and CDATA", fileName: "rss.xml" },
  { title: "Atom feed", detail: "A default namespace and XHTML", fileName: "atom.xml" },
  { title: "Namespaces", detail: "Prefixes bound, rebound, undone", fileName: "namespaces.xml" },
  { title: "DTD with entities", detail: "Declarations, entities and defaults", fileName: "dtd.xml" },
  { title: "Mixed content", detail: "Text and elements, interleaved", fileName: "mixed.xml" },
  { title: "Broken feed", detail: "Four common faults to mend", fileName: "broken-feed.xml" },
];

export function openSample({ fileName: name }: Sample): Promise<void> {
  return openFetched(name, "Check your connection and try again.", async () => {
    const text = await (await fetchOwn(`samples/${name}`)).text();
    return { name, text, file: new Blob([text]), companions: [] };
  });
}
