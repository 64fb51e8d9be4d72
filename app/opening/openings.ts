import { openGiven } from "../document/open.ts";
import { isEdited, useDocument } from "../stores/document.ts";
import { openRecent, recentName, useRecentFiles } from "./recent.ts";
import { openSample, SAMPLES } from "./samples.ts";

interface Opening {
  id: string;
  name: string;
  detail?: string;
  open(): unknown;
}

/** What can be opened with one click, for the header's menu and the command menu. No group is empty. */
export function useOpenings(): { heading: string; entries: Opening[] }[] {
  const texts = useDocument((state) => state.keptTexts).map((kept, index) => ({
    id: `text ${index}`,
    name: `Back to your ${isEdited(kept) ? "edited " : ""}${kept.name}`,
    detail: startOf(isEdited(kept) ? kept.version?.sample : kept.text),
    open: () => openGiven(kept),
  }));
  const recent = useRecentFiles().map((file) => ({
    id: file.key,
    name: recentName(file),
    open: () => openRecent(file),
  }));
  const samples = SAMPLES.map((sample) => ({
    id: sample.fileName,
    name: sample.title,
    detail: sample.detail,
    open: () => openSample(sample),
  }));
  return [
    { heading: "Your texts", entries: texts },
    { heading: "Recent files", entries: recent },
    { heading: "Samples", entries: samples },
  ].filter(({ entries }) => entries.length > 0);
}

/** Enough to tell a text from others of the same name. They all have much the same XML declaration. */
function startOf(text = ""): string {
  return /^\s*(?:<\?xml[^>]*>\s*)?(.{0,32})/su.exec(text)?.[1] ?? "";
}
