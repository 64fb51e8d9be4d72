import { Command } from "cmdk";
import { useState } from "react";
import { flushSync } from "react-dom";
import { setOptions } from "../../document/open.ts";
import { keyLabel } from "../../keyboard/keys.ts";
import { useOpenings } from "../../opening/openings.ts";
import { FEATURES, type FeatureName } from "../../options/descriptions.ts";
import { useDocument } from "../../stores/document.ts";
import { optionsFor } from "../../stores/settings.ts";
import { makeRoomForTabs, showCommands, showTab } from "../../stores/view.ts";
import { useModal } from "../../ui/Dialog.tsx";
import { ACTIONS, type Action, isPossible } from "../actions.ts";
import { TABS } from "../panels.tsx";
import { isHidden, NARROW_SCREEN, setHidden, toggleMaximised } from "../room/arranging.ts";
import { PLACED_PANELS } from "../room/layouts.ts";
import { focusTab } from "./focus.ts";
import { rank } from "./rank.ts";
import "./commands.css";

type Entry = Pick<Action, "name" | "run" | "keys" | "words"> & { id?: string; detail?: string };

const close = () => showCommands(false);

function panelEntries(): Entry[] {
  const { summary } = useDocument.getState();
  if (!summary) return [];
  const tabs = TABS.filter((tab) => tab.appliesTo?.(summary) ?? true).map(({ name, needsRoom }) => ({
    name: `Show ${name}`,
    words: "tab",
    run() {
      showTab(name);
      if (needsRoom) makeRoomForTabs();
      focusTab(name);
    },
  }));
  const panels = (matchMedia(NARROW_SCREEN).matches ? [] : PLACED_PANELS).flatMap((name) => [
    { name: `Maximise ${name}`, words: "panel maximize", run: () => toggleMaximised(name) },
    {
      name: `${isHidden(name) ? "Show" : "Hide"} ${name}`,
      words: "panel",
      run: () => setHidden(name, !isHidden(name)),
    },
  ]);
  return [...tabs, ...panels];
}

function featureEntries(): Entry[] {
  const options = optionsFor();
  return (Object.keys(FEATURES) as FeatureName[]).map((name) => ({
    name: `Turn ${FEATURES[name].label} ${options[name] ? "off" : "on"}`,
    detail: "Options",
    words: "options parser feature",
    run: () => setOptions({ [name]: !options[name] }),
  }));
}

/** A button, box or radio button is pressed, and any other control gets the focus. */
function controlEntries(dialog: Element): Entry[] {
  const controls = dialog.querySelectorAll<HTMLInputElement>(":is(button, input, select, textarea):enabled");
  return [...controls]
    .filter((control) => control.checkVisibility())
    .map((control, index) => ({
      id: `control-${index}`,
      // biome-ignore lint/performance/useDomNodeTextContent: only this keeps the words of two blocks apart.
      name: control.ariaLabel ?? (control.labels?.[0] ?? control).innerText,
      run() {
        control.focus();
        if (control.matches("button, [type=checkbox], [type=radio]")) control.click();
      },
    }));
}

export default function CommandMenu() {
  // The page behind a dialog cannot be used, so the commands are then the dialog's own controls.
  const [dialog] = useState(() => document.querySelector("dialog:modal"));
  const [query, setQuery] = useState("");
  const openings = useOpenings().flatMap(({ heading, entries }) =>
    entries.map(({ open, ...entry }) => ({ ...entry, run: open, detail: heading, words: `open ${heading}` })),
  );
  const actions = ACTIONS.filter((action) => isPossible(action) && action.name !== "Commands");
  const entries = rank<Entry>(
    dialog ? controlEntries(dialog) : [...actions, ...panelEntries(), ...featureEntries(), ...openings],
    query,
  );

  function choose({ run }: Entry) {
    // Closing gives the focus back, which has to happen before an action moves it or asks where it is.
    flushSync(close);
    run();
  }
  return (
    <dialog
      ref={useModal()}
      className="dialog command-menu"
      aria-label="Commands"
      closedby="any"
      onClose={close}
    >
      <Command label="Command" shouldFilter={false} vimBindings={false} loop>
        <Command.Input
          data-autofocus
          placeholder="Type what you want to do"
          value={query}
          onValueChange={setQuery}
        />
        <Command.List label="Commands" tabIndex={0}>
          {entries.map((entry) => (
            <Command.Item
              key={entry.id ?? entry.name}
              value={entry.id ?? entry.name}
              className="menu-item"
              onSelect={() => choose(entry)}
            >
              <span className="truncate">{entry.name}</span>
              <span className="spacer" />
              {entry.detail && <small>{entry.detail}</small>}
              {entry.keys?.map((key) => (
                <kbd key={key} aria-hidden>
                  {keyLabel(key)}
                </kbd>
              ))}
            </Command.Item>
          ))}
        </Command.List>
        {entries.length === 0 && <p role="status">No command has these words. Try fewer, or others.</p>}
      </Command>
    </dialog>
  );
}
