import { CircleAlert, CirclePause, SearchX } from "lucide-react";
import type { Query, QueryFault } from "../../worker/query/index.ts";
import { Button } from "../ui/Button.tsx";
import { BusyState, EmptyState } from "../ui/EmptyState.tsx";
import { find } from "./search.ts";
import { type SearchState, useFind } from "./store.ts";

/** What the Results tab shows in place of a list. */
export function NoMatches({ search: { query, status, xpath } }: { search: SearchState }) {
  const again = (
    <Button variant="outline" onClick={() => find(query)}>
      Search again
    </Button>
  );
  switch (status.is) {
    case "running":
    case "stopping":
      return <BusyState>Results appear here as they are found.</BusyState>;
    case "complete":
      return (
        <EmptyState
          icon={SearchX}
          title="Nothing found"
          actions={<OtherReading query={query} xpath={xpath} />}
        >
          {xpath ? (
            <span>
              This looks like the XPath <code>{xpath}</code>
            </span>
          ) : (
            adviceFor(query)
          )}
        </EmptyState>
      );
    case "cancelled":
      return <EmptyState icon={CirclePause} title="Nothing found before the search was cancelled" />;
    case "halted":
      return (
        <EmptyState icon={CirclePause} title="The search was cancelled" actions={again}>
          {query.type === "text" && query.isRegExp
            ? "A repeat inside a repeat, such as (a+)+, can take for ever. Try a simpler expression."
            : "The document is still open."}
        </EmptyState>
      );
    case "value":
      return (
        <EmptyState title="This XPath gives a value">
          <output className="code find-value">
            {status.value === "" ? '""' : status.value.slice(0, 10_000)}
          </output>
        </EmptyState>
      );
    case "refused":
      return <Refused query={query} fault={status.fault} />;
    case "failed":
      return (
        <EmptyState icon={CircleAlert} title="The search failed" actions={again}>
          {status.message}
        </EmptyState>
      );
  }
}

function adviceFor(query: Query): string {
  if (query.type === "xpath")
    return "Names are case-sensitive and need their prefix. The Structure tab lists the paths that exist.";
  if (Object.values(query.scopes).includes(false)) return "Some places are left out under “Where to look”.";
  if (query.isRegExp && /[<>"]|&\w+;/.test(query.text))
    return "A regular expression sees one decoded name, value or text at a time. Turn it off to find markup.";
  return query.matchCase
    ? "Try without “Match case”, or with fewer words."
    : "Check the spelling, or try fewer words.";
}

function Refused({ query, fault: { message, span } }: { query: Query; fault: QueryFault }) {
  const { text } = query;
  const title = query.type === "xpath" ? "This XPath cannot be run" : "This expression cannot be run";
  return (
    <EmptyState icon={CircleAlert} title={title} actions={<OtherReading query={query} />}>
      {span && (
        <code className="find-fault">
          {text.slice(0, span.start)}
          <mark>{text.slice(span.start, span.end) || " "}</mark>
          {text.slice(span.end)}
        </code>
      )}
      <span role="alert">{message}</span>
    </EmptyState>
  );
}

/** A leading slash is only a good guess at what was meant. */
function OtherReading({ query: { type, text }, xpath }: { query: Query; xpath?: string }) {
  const asText: Query = { type: "text", text, ...useFind.getState().options };
  const other = type === "xpath" ? asText : xpath && ({ type: "xpath", text: xpath } as const);
  if (!other) return null;
  return (
    <Button variant="outline" onClick={() => find(other)}>
      {type === "text" ? "Run as XPath" : "Find as text instead"}
    </Button>
  );
}
