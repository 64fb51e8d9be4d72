import { CaseSensitive, ChevronDown, ChevronUp, ListFilter, Regex, Search } from "lucide-react";
import type { FocusEvent, KeyboardEvent } from "react";
import type { Scopes } from "../../worker/query/index.ts";
import { IconButton } from "../ui/Button.tsx";
import { formatCount } from "../ui/format.ts";
import { Menu, MenuCheckbox } from "../ui/Menu.tsx";
import { clearSearch, find, queryOfBox, stepMatch, stopSearch } from "./search.ts";
import { type FindOptions, isBusy, isXPath, useFind } from "./store.ts";
import "./find.css";

const SCOPE_LABELS: Record<keyof Scopes, string> = {
  text: "Text",
  values: "Attribute values",
  names: "Element and attribute names",
  comments: "Comments and instructions",
};

let cameFrom: HTMLElement | undefined;

function onFocus({ relatedTarget }: FocusEvent) {
  if (relatedTarget instanceof HTMLElement && !relatedTarget.closest(".find")) cameFrom = relatedTarget;
}

/** Gives the single keys back, and keeps the matches for them to step through. */
function leave(box: HTMLElement) {
  box.blur();
  cameFrom?.focus({ preventScroll: true });
}

function onKeyDown(event: KeyboardEvent<HTMLElement>) {
  const { text, search } = useFind.getState();
  if (event.key === "Escape" && !event.nativeEvent.isComposing) {
    // The browser would empty the box.
    event.preventDefault();
    if (isBusy(search)) stopSearch();
    else leave(event.currentTarget);
  }
  if (event.key !== "Enter" || event.nativeEvent.isComposing || text === "") return;
  const isRepeat = search?.query.text === text && search.count > 0 && search.status.is !== "cancelled";
  if (isRepeat) stepMatch(event.shiftKey ? -1 : 1);
  else find(queryOfBox());
}

function setText(text: string) {
  useFind.setState({ text });
  if (text === "") clearSearch();
}

function setFindOptions(changes: Partial<FindOptions>) {
  const { options, search, text } = useFind.getState();
  useFind.setState({ options: { ...options, ...changes } });
  if (search?.query.type === "text" && search.query.text === text) find(queryOfBox("text"));
}

export function FindBox() {
  const text = useFind((state) => state.text);
  const readsAsXPath = useFind(({ text, search }) =>
    search?.query.text === text ? search.query.type === "xpath" : isXPath(text),
  );
  const isRefused = useFind(
    ({ text, search }) => search?.status.is === "refused" && search.query.text === text,
  );
  return (
    <search className="find">
      <div className="field find-field" data-invalid={isRefused || undefined}>
        <Search aria-hidden />
        <input
          id="find"
          type="search"
          aria-label="Find"
          aria-invalid={isRefused}
          placeholder="Find text or //xpath"
          autoCapitalize="off"
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onFocus={onFocus}
          onKeyDown={onKeyDown}
        />
        <MatchCounter />
        {readsAsXPath ? <span className="badge">XPath</span> : <TextOptions />}
      </div>
      <Stepper />
    </search>
  );
}

function TextOptions() {
  const { matchCase, isRegExp, scopes } = useFind((state) => state.options);
  const names = Object.keys(SCOPE_LABELS) as (keyof Scopes)[];
  const isNarrowed = names.some((name) => !scopes[name]);
  return (
    <>
      <IconButton
        icon={CaseSensitive}
        label="Match case"
        aria-pressed={matchCase}
        onClick={() => setFindOptions({ matchCase: !matchCase })}
      />
      <IconButton
        icon={Regex}
        label="Regular expression"
        aria-pressed={isRegExp}
        onClick={() => setFindOptions({ isRegExp: !isRegExp })}
      />
      <Menu
        trigger={
          <IconButton icon={ListFilter} label="Where to look" data-narrowed={isNarrowed || undefined} />
        }
      >
        {names.map((name) => (
          <MenuCheckbox
            key={name}
            checked={scopes[name]}
            onCheckedChange={(isOn) => setFindOptions({ scopes: { ...scopes, [name]: isOn } })}
          >
            {SCOPE_LABELS[name]}
          </MenuCheckbox>
        ))}
      </Menu>
    </>
  );
}

function MatchCounter() {
  const search = useFind(({ search, text }) => (search?.query.text === text ? search : null));
  if (!search?.current) return null;
  return (
    <span className="find-position numeric">
      {formatCount(search.current.row + 1)} of {formatCount(search.count)}
    </span>
  );
}

function Stepper() {
  const hasNone = useFind(({ search }) => !search?.count);
  return (
    <>
      <IconButton
        icon={ChevronUp}
        label="Previous match"
        shortcut="Shift+N"
        disabled={hasNone}
        onClick={() => stepMatch(-1)}
      />
      <IconButton
        icon={ChevronDown}
        label="Next match"
        shortcut="N"
        disabled={hasNone}
        onClick={() => stepMatch(1)}
      />
    </>
  );
}
