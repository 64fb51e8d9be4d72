import { useLayoutEffect } from "react";
import { useSettings } from "../stores/settings.ts";
import { type KeyActions, runKeyAction, shortcutOf, takesTyping } from "./keys.ts";

/**
 * Keys that work anywhere. A single key does so outside a text field, unless the user has turned those off; one
 * such as "Ctrl+F" or "F8" does so in a text field too.
 */
export function useShortcuts(currentActions: () => KeyActions): void {
  // Not a passive effect, which would come after the frame that invites the key.
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.defaultPrevented) return;
      const combined = currentActions()[shortcutOf(event) ?? ""];
      if (combined) {
        event.preventDefault();
        combined();
      } else if (!takesTyping(event.target) && useSettings.getState().singleKeyShortcuts) {
        runKeyAction(event, currentActions());
      }
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [currentActions]);
}
