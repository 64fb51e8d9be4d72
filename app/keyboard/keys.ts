/** Whether a key press is meant for the browser or the system. */
function hasModifier(event: { ctrlKey: boolean; metaKey: boolean; altKey: boolean }): boolean {
  return event.ctrlKey || event.metaKey || event.altKey;
}

/** Whether the target takes typing for itself. */
export function takesTyping(target: EventTarget | null): boolean {
  const typed =
    "input:not([type=range], [type=checkbox]), textarea, select, [contenteditable], dialog, [role=dialog], [role=menu]";
  return target instanceof Element && target.closest(typed) !== null;
}

export type KeyActions = Record<string, (() => unknown) | undefined>;

/** Runs the action for the pressed key, if there is one, instead of what the browser would do. */
export function runKeyAction(
  event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "preventDefault">,
  actions: KeyActions,
): void {
  const action = actions[event.key];
  if (!action || hasModifier(event)) return;
  event.preventDefault();
  action();
}

const isApple = () => /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Such as "Ctrl+K", for a letter pressed with Ctrl alone, or with ⌘ on Apple's machines; or "F8" and "Shift+F8". */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string | null {
  if (/^F\d+$/.test(key) && !hasModifier({ ctrlKey, metaKey, altKey }))
    return shiftKey ? `Shift+${key}` : key;
  if (!(isApple() ? metaKey : ctrlKey) || altKey || shiftKey) return null;
  // A keyboard without Latin letters goes by the key's place, as the browser's own shortcuts do.
  return `Ctrl+${/^[ -~]$/.test(key) ? key.toUpperCase() : code.replace("Key", "")}`;
}

/** A key as it is printed on the user's keyboard. */
export function keyLabel(key: string): string {
  if (/^[A-Z]$/.test(key)) return `⇧${key}`;
  if (key.length === 1) return key.toUpperCase();
  return isApple() ? key.replace("Ctrl+", "⌘") : key;
}
