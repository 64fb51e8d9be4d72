import { flushSync } from "react-dom";
import type { DocumentState } from "../../stores/document.ts";
import { useSettings } from "../../stores/settings.ts";
import { showPanel, useView } from "../../stores/view.ts";
import { untilIdle } from "../../ui/idle.ts";
import { mountAllWaiting } from "../../ui/MountLater.tsx";
import { toggleMaximised } from "../room/arranging.ts";
import { PLACED_PANELS } from "../room/layouts.ts";

let waiting: AbortController | undefined;

/**
 * Tries something on what `bringToFront` shows. That may still be waiting for its code or its rows; it is then
 * tried again whenever the page changes, unless the user has gone elsewhere.
 */
function whenThere(attempt: () => boolean, bringToFront: () => void): void {
  waiting?.abort();
  flushSync(bringToFront);
  mountAllWaiting();
  if (attempt()) return;

  waiting = new AbortController();
  const { signal } = waiting;
  const observer = new MutationObserver(() => attempt() && waiting?.abort());
  observer.observe(document.body, { subtree: true, childList: true, attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  // Not at once: a panel that has just been moved gets its focus back first, which is not the user's doing.
  queueMicrotask(() => {
    for (const type of ["focusin", "pointerdown"]) addEventListener(type, () => waiting?.abort(), { signal });
  });
}

export function focusIn(panel: string | null, selector: string): void {
  const focus = () => {
    const element = document.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
    return element === document.activeElement;
  };
  whenThere(focus, () => panel && showPanel(panel));
}

export function focusPanel(name: string): void {
  focusIn(name, `section[aria-label="${name}"] [tabindex="0"]`);
}

export function focusTab(name: string): void {
  focusIn(name, `.tab[data-name="${name}"]`);
}

/** Presses a panel's button by its name, for an action whose code or state belongs to that panel. */
export function pressIn(panel: string, buttonName: string): void {
  const press = () => {
    const buttons = document.querySelectorAll<HTMLButtonElement>(`.slot[data-name="${panel}"] button`);
    const button = [...buttons].find((each) => (each.ariaLabel ?? each.textContent) === buttonName);
    if (!button || button.disabled) return false;
    button.click();
    return true;
  };
  whenThere(press, () => showPanel(panel));
}

/** Goes to the tab in front. */
export function focusTools(): void {
  const tab = useView.getState().front.find((name) => !PLACED_PANELS.includes(name));
  focusTab(tab ?? "Playground");
}

/** The control with which a document was opened has often gone with the last screen, and the keys with it. */
export async function focusNewDocument({ summary }: DocumentState): Promise<void> {
  if (!summary) return;
  await untilIdle();
  // A key or command that is waiting for its panel would take this for the user going elsewhere.
  if (waiting && !waiting.signal.aborted) return;
  // In a frame, the focus may be elsewhere in the page around it.
  if (!document.hasFocus() || !document.activeElement?.matches("body, #panels-menu")) return;
  mountAllWaiting();
  const lists = [...document.querySelectorAll<HTMLElement>(".workspace .virtual-list-window")].filter(
    (list) => list.checkVisibility(),
  );
  const log = lists.find((list) => list.closest('[aria-label="Event log"]'));
  (log ?? lists.at(0))?.focus({ preventScroll: true });
}

/** Acts on the panel that has the focus, or else on the source. */
export function maximiseFocused(): void {
  const holdsFocus = (panel: string) => document.activeElement?.closest(`.slot[data-name="${panel}"]`);
  const focused = PLACED_PANELS.find(holdsFocus);
  toggleMaximised(useSettings.getState().maximisedPanel ?? focused ?? "Source");
}
