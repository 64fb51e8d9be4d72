import { type KeyboardEvent, useState } from "react";
import { moveCursor, navigate } from "../stores/cursor.ts";
import { useDocument } from "../stores/document.ts";
import { plural } from "../ui/format.ts";
import { toast } from "../ui/toast.tsx";
import { type Destination, parseDestination } from "./destination.ts";

const HELP = "Type an event number, such as 120, or a line after a colon, such as :12.";

function go({ unit, number }: Destination): void {
  const { summary } = useDocument.getState();
  const total = (unit === "line" ? summary?.lines : summary?.events) ?? 0;
  if (number > total)
    toast(
      `Only ${plural(total, unit)} ${summary?.state === "complete" ? "in all" : "read"}; this is the last.`,
    );
  if (unit === "line") void navigate((inspector) => inspector.eventAtLine(number));
  else moveCursor(number - 1);
}

export function GoTo() {
  const [isInvalid, setInvalid] = useState(false);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    if (event.key !== "Enter") return;
    const destination = parseDestination(event.currentTarget.value);
    setInvalid(!destination);
    if (!destination) return toast(HELP);
    go(destination);
    event.currentTarget.closest("section")?.querySelector<HTMLElement>("[role=listbox]")?.focus();
  }

  return (
    <input
      id="go-to"
      className="field log-go-to"
      aria-label="Go to event or line"
      aria-invalid={isInvalid}
      placeholder="Go to # or :line"
      title={HELP}
      autoComplete="off"
      enterKeyHint="go"
      onFocus={(event) => event.currentTarget.select()}
      onChange={() => setInvalid(false)}
      onKeyDown={onKeyDown}
    />
  );
}
