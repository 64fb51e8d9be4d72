import { Copy, Download } from "lucide-react";
import type { Severity, Summary, WordedProblem } from "../../worker/index.ts";
import { ToneIcon } from "../events/ToneIcon.tsx";
import { baseName } from "../opening/files.ts";
import { RepairButton } from "../repair/RepairButton.tsx";
import { problemCount, useDocument, useIsIndexing } from "../stores/document.ts";
import { Button } from "../ui/Button.tsx";
import { copyWhenReady } from "../ui/clipboard.ts";
import { download } from "../ui/download.ts";
import { formatCount } from "../ui/format.ts";
import { reportAsJson, reportAsText } from "./report.ts";
import { ALL_SEVERITIES, SEVERITIES, useProblems } from "./store.ts";

export function ProblemTools({
  severities,
  onChange,
}: {
  severities: Severity[];
  onChange(severities: Severity[]): void;
}) {
  const counts = useDocument(({ summary }) => summary?.problems);
  const total = useDocument(({ summary }) => problemCount(summary));
  const keptCount = useProblems(({ problems }) => problems.length);
  const groups = useProblems((state) => state.groups);
  const isIndexing = useIsIndexing();

  async function withReport<T>(use: (summary: Summary, problems: WordedProblem[]) => T) {
    const { ask, summary } = useDocument.getState();
    const answer = await ask((inspector) => inspector.problems({ severities }, 0, keptCount));
    return summary && answer ? use(summary, answer.problems) : undefined;
  }
  const copy = () =>
    copyWhenReady(
      withReport((summary, problems) => ({ what: "the report", text: reportAsText(summary, problems) })),
    );
  const save = () =>
    withReport((summary, problems) =>
      download(
        `${baseName(summary.name)}.problems.json`,
        new Blob([reportAsJson(summary, problems)], { type: "application/json" }),
      ),
    );

  return (
    <div className="toolbar problems-tools">
      {ALL_SEVERITIES.filter((severity) => counts?.[severity]).map((severity) => {
        const isShown = severities.includes(severity);
        return (
          <Button
            key={severity}
            aria-pressed={isShown}
            title={SEVERITIES[severity].meaning}
            onClick={() =>
              onChange(isShown ? severities.filter((other) => other !== severity) : [...severities, severity])
            }
          >
            <span aria-hidden>
              <ToneIcon tone={severity} />
            </span>
            {SEVERITIES[severity].label}{" "}
            <span className="numeric">{formatCount(counts?.[severity] ?? 0)}</span>
          </Button>
        );
      })}
      {keptCount < total && !isIndexing && (
        <span className="muted">The first {formatCount(keptCount)} are listed; all are counted.</span>
      )}
      <span className="spacer" />
      <Button icon={Copy} title="Copy these problems as text" onClick={copy}>
        <span className="optional-label">Copy as text</span>
      </Button>
      <Button icon={Download} title="Save these problems as JSON" onClick={save}>
        <span className="optional-label">Save as JSON</span>
      </Button>
      <RepairButton groups={groups} />
    </div>
  );
}
