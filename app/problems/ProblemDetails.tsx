import { useCallback } from "react";
import type { Excerpt } from "../../worker/index.ts";
import { ToneIcon } from "../events/ToneIcon.tsx";
import { SchemaLink } from "../schema/SchemaLink.tsx";
import { moveCursorToOffset } from "../stores/cursor.ts";
import { useAsk } from "../stores/document.ts";
import { showDialog, showPanel } from "../stores/view.ts";
import { Button } from "../ui/Button.tsx";
import { placeOf } from "../ui/format.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import { editProblem } from "./stepping.ts";
import { goToProblem, type ListedProblem } from "./store.ts";

/** A link to a line is of no use while the source is out of sight. */
function PlaceLink({ place, go }: { place: Parameters<typeof placeOf>[0]; go(): unknown }) {
  function onClick() {
    showPanel("Source");
    go();
  }
  return (
    <button type="button" className="link" onClick={onClick}>
      {placeOf(place)}
    </button>
  );
}

export function ProblemDetails({
  problem: {
    index,
    code,
    at: { byteOffset },
  },
}: {
  problem: ListedProblem;
}) {
  const ask = useAsk();
  const load = useCallback(async () => {
    const found = (await ask((inspector) => inspector.problems({}, index, 1)))?.problems.at(0);
    // A check puts its problems among the earlier ones, so for a moment the index can be that of another.
    return found?.code === code && found.at.byteOffset === byteOffset ? found : undefined;
  }, [ask, index, code, byteOffset]);
  const problem = useAnswer(load);
  // Such a problem stands at the start of the document only for want of a place in it.
  const isInSchema = problem?.declaration !== undefined && problem.event === 0;
  return (
    <article className="problem" aria-label="Problem details">
      {problem && (
        <>
          <header>
            <ToneIcon tone={problem.severity} />
            <h3>{problem.title}</h3>
            <PlaceLink place={problem} go={() => goToProblem(problem)} />
            <code className="muted">{problem.code}</code>
          </header>
          <p>{problem.message}</p>
          {!isInSchema && <ExcerptWithCaret excerpt={problem.excerpt} />}
          <p>
            <strong>To mend it:</strong> {problem.hint}{" "}
            {!problem.within && !isInSchema && (
              <button type="button" className="link" onClick={() => editProblem(problem)}>
                Edit here
              </button>
            )}
          </p>
          {problem.declaration && (
            <p>
              <strong>In the schema:</strong> <SchemaLink place={problem.declaration} />{" "}
              <code className="muted">{problem.declaration.text}</code>
            </p>
          )}
          {problem.source && (
            <p>
              <strong>The rule:</strong>{" "}
              <a className="link" href={problem.source.url} target="_blank" rel="noreferrer">
                {problem.source.name}
              </a>
            </p>
          )}
          {problem.related.map((related) => (
            <p key={`${related.at.byteOffset} ${related.label}`}>
              See <PlaceLink place={related} go={() => moveCursorToOffset(related.at.byteOffset)} />:{" "}
              {related.label}
            </p>
          ))}
          {problem.code === "limit-exceeded" && (
            <Button variant="outline" onClick={() => showDialog("options")}>
              Change the limits
            </Button>
          )}
        </>
      )}
    </article>
  );
}

/** The caret hangs from its character, so it stays right under wide characters and when the line wraps. */
function ExcerptWithCaret({ excerpt: { text, caret } }: { excerpt: Excerpt }) {
  // A blank line would be an empty box, so its line end is drawn.
  const [character = text ? " " : "↵", ...after] = text.slice(caret);
  return (
    <pre className="excerpt">
      {text.slice(0, caret).trimStart()}
      <mark>{character}</mark>
      {after.join("")}
    </pre>
  );
}
