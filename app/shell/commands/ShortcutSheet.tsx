import { Fragment } from "react";
import { keyLabel } from "../../keyboard/keys.ts";
import { useSettings } from "../../stores/settings.ts";
import { showDialog } from "../../stores/view.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { ACTIONS } from "../actions.ts";
import "./commands.css";

/** Keys are separated by spaces. */
type Shortcut = [keys: string, action: string];

const ANYWHERE = ACTIONS.flatMap(({ keys, name }): Shortcut[] =>
  keys ? [[keys.map(keyLabel).join(" "), name]] : [],
);

const SECTIONS: Record<string, Shortcut[]> = {
  Anywhere: ANYWHERE,
  "Every list": [
    ["↑ ↓", "One row"],
    ["PgUp PgDn", "One page"],
    ["Home End", "First, last"],
    ["Shift+F10", "The row’s menu"],
  ],
  "Element tree": [
    ["← →", "Collapse, expand"],
    ["C X", "Copy the path, the XML"],
  ],
  Source: [
    ["← →", "Step back, forward"],
    ["Esc", "Stop editing"],
  ],
  Table: [
    ["← →", "One column"],
    ["Enter", "The column’s panel"],
    [keyLabel("Ctrl+C"), "Copy the cell"],
  ],
  Value: [[keyLabel("Ctrl+C"), "Copy the value"]],
  Structure: [["Enter", "List the matches"]],
  "Handler code": [
    ["Ctrl+Enter", "Run"],
    ["Ctrl+Space", "Complete"],
  ],
};

export default function ShortcutSheet() {
  const isOn = useSettings((settings) => settings.singleKeyShortcuts);
  const footer = (
    <label className="shortcuts-switch">
      <input
        type="checkbox"
        checked={isOn}
        onChange={() => useSettings.setState({ singleKeyShortcuts: !isOn })}
      />
      Use the single keys under “Anywhere”
    </label>
  );
  return (
    <Dialog title="Keyboard shortcuts" onClose={() => showDialog(null)} footer={footer}>
      <div className="shortcuts">
        {Object.entries(SECTIONS).map(([title, shortcuts]) => (
          <div key={title}>
            <h3>{title}</h3>
            <dl>
              {shortcuts.map(([keys, action]) => (
                <Fragment key={keys}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.split(" ").map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </Fragment>
              ))}
            </dl>
          </div>
        ))}
      </div>
    </Dialog>
  );
}
