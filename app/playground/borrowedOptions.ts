// A lesson or a link brings its own options. They last as long as its document; then the user's come back.
import { openDocument } from "../document/open.ts";
import { type DocumentInput, useDocument } from "../stores/document.ts";
import { setOptions, useSettings } from "../stores/settings.ts";
import { changedOptions, decodeOptions, type Options } from "../stores/settingsFormat.ts";

/** The options that are on or off. The limits stay the user's, since they guard against strangers' files. */
type Switches = Record<string, boolean>;

let giveBack = () => {};

function switchesIn(options: Partial<Options>): Switches {
  const isSwitch = (entry: [string, unknown]): entry is [string, boolean] => typeof entry[1] === "boolean";
  return Object.fromEntries(Object.entries(options).filter(isSwitch));
}

export function changedSwitches(options: Options): Switches {
  return switchesIn(changedOptions(options));
}

/** Opens a document with these switches, and the defaults for the others. */
export function openWithSwitches(input: DocumentInput, switches: Switches): Promise<void> {
  giveBack();
  const own = switchesIn(useSettings.getState().options);
  setOptions(switchesIn(decodeOptions(switches)));
  const opening = openDocument(input);
  const unsubscribe = useDocument.subscribe(({ documentId }, previous) => {
    if (documentId !== previous.documentId) giveBack();
  });
  giveBack = () => {
    giveBack = () => {};
    unsubscribe();
    setOptions(own);
  };
  return opening;
}

addEventListener("pagehide", ({ persisted }) => persisted || giveBack());
