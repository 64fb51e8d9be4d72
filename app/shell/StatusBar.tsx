import { CircleAlert, CircleCheck, CirclePause, CircleX, LoaderCircle, type LucideIcon } from "lucide-react";
import { useEffect, useState } from "react";
import type { PassProgress, Summary } from "../../worker/index.ts";
import { cancelOpening, cancelPass, reparse } from "../document/open.ts";
import { worker } from "../document/parse.ts";
import { baseName } from "../opening/files.ts";
import {
  type DocumentState,
  hasErrors,
  isUnderWay,
  isValid,
  NO_DOCUMENT,
  problemCount,
  useDocument,
} from "../stores/document.ts";
import { showTab } from "../stores/view.ts";
import { Button } from "../ui/Button.tsx";
import { formatBytes, formatCount, formatDuration, plural } from "../ui/format.ts";

/** A pass starts slowly, and the first rests while its first rows are drawn, so an earlier rate would mislead. */
const STEADY_AFTER_SECONDS = 1.5;

const OPENING_POLL_MS = 500;

interface Status {
  text: string;
  icon: LucideIcon;
  tone: "busy" | "good" | "bad" | "open";
}

const OPENING: Status = { text: "Opening", icon: LoaderCircle, tone: "busy" };

function statusOf({ summary, failure, input, incoming, archive }: DocumentState): Status | null {
  if (archive) return { text: "Choose a file from the archive", icon: CirclePause, tone: "open" };
  if (incoming) return OPENING;
  if (failure) return { text: summary ? "Interrupted" : "Not opened", icon: CircleX, tone: "bad" };
  if (!summary) return input && OPENING;
  if (summary.state === "indexing") return { text: "Reading", icon: LoaderCircle, tone: "busy" };
  if (summary.state === "cancelled")
    return { text: `Cancelled at ${percent(summary.progress)}`, icon: CirclePause, tone: "open" };
  if (!summary.wellFormed) return { text: "Not well-formed", icon: CircleX, tone: "bad" };
  if (summary.state !== "complete")
    return { text: `Stopped at ${percent(summary.progress)}`, icon: CirclePause, tone: "open" };
  // Green would tell someone whose feed was rejected that all is well.
  if (summary.problems.error > 0) return { text: "Well-formed", icon: CircleAlert, tone: "open" };
  return { text: "Well-formed", icon: CircleCheck, tone: "good" };
}

function percent({ fraction }: { fraction: number }): string {
  return `${Math.floor(100 * fraction)}%`;
}

function pace({ bytesPerSecond, secondsLeft }: PassProgress): string {
  const rate = `${formatBytes(bytesPerSecond)}/s`;
  if (secondsLeft === null) return rate;
  return `${rate} · ${secondsLeft < 10 ? `${Math.ceil(secondsLeft)} s` : formatDuration(secondsLeft)} left`;
}

export function StatusBar() {
  const state = useDocument();
  const { incoming, failure } = state;
  // While another document is on its way, the bar speaks of that one alone.
  const { summary, checking, isValidated } = incoming || state.archive ? NO_DOCUMENT : state;
  const status = statusOf(state);
  const check = isUnderWay(checking) ? checking : null;
  const problems = problemCount(summary);
  return (
    <footer className="status-bar numeric">
      {/* Busy while the totals spin, so that a screen reader speaks only the result. */}
      <div className="status" role="status" aria-label="Document status" aria-busy={status?.tone === "busy"}>
        {status ? (
          <strong className={`verdict-${status.tone}`}>
            <status.icon className={status.tone === "busy" ? "spinning" : ""} aria-hidden />
            {status.text}
          </strong>
        ) : (
          "No document"
        )}
        {summary && <Totals summary={summary} isValid={isValid({ summary, isValidated })} />}
      </div>
      {problems > 0 && (
        <button
          type="button"
          className={hasErrors(summary) ? "link verdict-bad" : "link"}
          onClick={() => showTab("Problems")}
        >
          {plural(problems, "problem")}
        </button>
      )}
      {incoming && state.summary && <span className="truncate">{incoming.name}</span>}
      <span className="spacer" />
      {status === OPENING && <OpeningProgress />}
      {incoming && state.summary && <Button onClick={cancelOpening}>Cancel</Button>}
      {!failure && summary?.state === "indexing" && <Progress label="Reading" progress={summary.progress} />}
      {!failure && check?.label && <Progress label={check.label} progress={check.progress} />}
      {(summary?.state === "cancelled" || checking === "cancelled") && (
        <Button onClick={() => reparse()}>Read again</Button>
      )}
      {summary?.state === "complete" && !check?.label && (
        <span className="status-minor">Read in {formatDuration(summary.progress.elapsedSeconds)}</span>
      )}
    </footer>
  );
}

function Totals({ summary, isValid }: { summary: Summary; isValid: boolean }) {
  const { schema } = summary;
  const files = schema?.state === "loaded" ? schema.files.map(baseName) : [];
  const schemaName = files.length === 1 ? files[0] : "its schemas";
  const breaksSchema = files.length > 0 && schema?.missing.length === 0 && schema.problemCount > 0;
  return (
    <>
      {isValid && (
        <span title={files.join(", ")}> · valid{files.length > 0 && ` against ${schemaName}`}</span>
      )}
      {breaksSchema && (
        <span title={files.join(", ")}>
          {" "}
          · <span className="verdict-bad">breaks {schemaName}</span>
        </span>
      )}
      <span> · {plural(summary.elements, "element")}</span>
      <span className="status-minor">
        {" "}
        · {plural(summary.events, "event")} · {plural(summary.lines, "line")} · depth{" "}
        {formatCount(summary.maxDepth)}
      </span>
    </>
  );
}

/** Most files have rows before this shows. A large tar archive has to be read through to be listed. */
function OpeningProgress() {
  const [fraction, setFraction] = useState<number | null>();
  useEffect(() => {
    const poll = async () => setFraction(await worker().call((inspector) => inspector.openingFraction()));
    const timer = setInterval(poll, OPENING_POLL_MS);
    return () => clearInterval(timer);
  }, []);
  if (!fraction) return null;
  return (
    <div className="status-progress">
      <span>Looking through the file · {percent({ fraction })}</span>
      <progress aria-label="Opening" value={fraction} />
    </div>
  );
}

function Progress({ label, progress }: { label: string; progress: PassProgress }) {
  return (
    <div className="status-progress">
      <span>
        {label !== "Reading" && `${label} · `}
        {percent(progress)}
        {progress.elapsedSeconds >= STEADY_AFTER_SECONDS && ` · ${pace(progress)}`}
      </span>
      <progress aria-label={label} value={progress.fraction} />
      <Button onClick={cancelPass}>Cancel</Button>
    </div>
  );
}
