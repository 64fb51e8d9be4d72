import "./output.css";
import { Fragment } from "react";
import type { Splitting, Warning } from "../../../worker/playground/index.ts";
import { moveCursor } from "../../stores/cursor.ts";
import { Notice } from "../../ui/Notice.tsx";
import { LineLink } from "../editor/HandlerEditor.tsx";
import { setSplitting } from "../handlers/store.ts";
import { formatEvent } from "../labels.ts";
import { startDebugging } from "../session/debugger.ts";
import { EventLink } from "./EventLink.tsx";

/** Opens the debugger at an event. */
export function watch(event: number, splitting?: Splitting): void {
  if (splitting) setSplitting(splitting);
  moveCursor(Math.max(0, event));
  void startDebugging();
}

interface HintsProps {
  hints: Warning[];
  /** Left out while the debugger is open already. */
  onWatch?(hint: Warning): void;
  /** The events are those of a document that is not open. */
  isElsewhere?: boolean;
}

/** The handler's mistakes, each worded once for all of its lines. With none, there is no region. */
export function Hints({ hints, onWatch, isElsewhere }: HintsProps) {
  if (hints.length === 0) return null;
  return (
    <section className="hints" aria-label="Hints">
      {[...Map.groupBy(hints, ({ message }) => message).values()].map(
        ([{ message, line, event, splitting }, ...same]) => (
          <Notice key={message}>
            {message}{" "}
            {[{ line }, ...same].map(
              ({ line }) =>
                line !== null && (
                  <Fragment key={line}>
                    <LineLink line={line} />{" "}
                  </Fragment>
                ),
            )}
            {event >= 0 && (isElsewhere ? `event ${formatEvent(event)}` : <EventLink event={event} />)}{" "}
            {onWatch && (line !== null || event >= 0) && (
              <button
                type="button"
                className="link"
                onClick={() => onWatch({ message, line, event, splitting })}
              >
                Watch it happen
              </button>
            )}
          </Notice>
        ),
      )}
    </section>
  );
}
