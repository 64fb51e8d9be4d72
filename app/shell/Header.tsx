import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { keyLabel } from "../keyboard/keys.ts";
import { useOpenings } from "../opening/openings.ts";
import { useHasRows } from "../stores/document.ts";
import { useOptions } from "../stores/settings.ts";
import { changedOptions } from "../stores/settingsFormat.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Menu, MenuGroup, MenuItem } from "../ui/Menu.tsx";
import { ACTIONS, type Action, isPossible } from "./actions.ts";
import { DocumentFacts } from "./DocumentFacts.tsx";
import { LayoutChoice } from "./room/LayoutChoice.tsx";

export function Header() {
  const hasRows = useHasRows();
  const [open, ...others] = ACTIONS.filter((action) => action.button && isPossible(action));
  return (
    <header className="header">
      <h1>
        <img src="icon.svg" alt="" width={20} height={20} />
        Saxscope
      </h1>
      <DocumentFacts />
      <nav className="header-actions" aria-label="Main">
        {hasRows && <LayoutChoice />}
        <ActionButton action={open} />
        <Menu trigger={<IconButton className="header-more" icon={ChevronDown} label="More to open" />}>
          <MoreToOpen />
        </Menu>
        {others.map((action) => (
          <ActionButton key={action.name} action={action}>
            {action.name === "Options" && <ChangedOptions />}
          </ActionButton>
        ))}
      </nav>
    </header>
  );
}

function ActionButton({
  action: { name, keys, run, button },
  children,
}: {
  action: Action;
  children?: ReactNode;
}) {
  const key = keys && keyLabel(keys[0]);
  return (
    <Button
      className="header-button"
      icon={button?.icon}
      title={key ? `${name} (${key})` : name}
      onClick={() => run()}
    >
      {button?.label}
      {keys?.[0].includes("+") && <kbd aria-hidden>{key}</kbd>}
      {children}
    </Button>
  );
}

function MoreToOpen() {
  return (
    <>
      {ACTIONS.filter((action) => action.isForOpening && isPossible(action)).map(({ name, run }) => (
        <MenuItem key={name} onSelect={() => run()}>
          {name}…
        </MenuItem>
      ))}
      {useOpenings().map(({ heading, entries }) => (
        <MenuGroup key={heading} heading={heading}>
          {entries.map(({ id, name, detail, open }) => (
            <MenuItem key={id} detail={detail} onSelect={open}>
              {name}
            </MenuItem>
          ))}
        </MenuGroup>
      ))}
    </>
  );
}

/** Options outlast a visit, so their button says when some are not the defaults. */
function ChangedOptions() {
  const changedCount = Object.keys(changedOptions(useOptions())).length;
  return (
    changedCount > 0 && (
      <span className="badge" title={`${changedCount} changed from the default`} aria-hidden>
        {changedCount}
      </span>
    )
  );
}
