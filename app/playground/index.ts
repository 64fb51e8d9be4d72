// What shell/wiring.ts connects to the rest of the page, once the playground is wanted.
export { putAnswerAway, storePreferences, takeStoredHandler, useHandlers } from "./handlers/store.ts";
export { cancelActivity, cancelOutdatedActivity } from "./session/activity.ts";
export { endDebugging, followCursor, replayAfresh, replayAfterTyping } from "./session/debugger.ts";
export { forgetOutcome } from "./session/outcome.ts";
