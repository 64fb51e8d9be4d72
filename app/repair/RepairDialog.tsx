import { CircleAlert, CircleCheck, Download } from "lucide-react";
import { useState } from "react";
import { type FixChoice, fixSummary, type ProblemGroup, type RepairOverview } from "../../worker/index.ts";
import { openDocument } from "../document/open.ts";
import { baseName, unpackedName } from "../opening/files.ts";
import { JobProgress } from "../query/JobProgress.tsx";
import { useDocument } from "../stores/document.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { BusyState, EmptyState } from "../ui/EmptyState.tsx";
import { formatCount, placeOf, plural } from "../ui/format.ts";
import { Notice } from "../ui/Notice.tsx";
import { FixKinds } from "./FixKinds.tsx";
import { type RepairState, useRepair } from "./useRepair.ts";
import "./repair.css";

export default function RepairDialog({ groups, onClose }: { groups: ProblemGroup[]; onClose(): void }) {
  const { overview, state, save, cancel } = useRepair();
  const [chosenSkips, setSkippedCodes] = useState<string[]>();
  const [choices, setChoices] = useState<FixChoice[]>([]);
  const skippedCodes =
    chosenSkips ?? overview?.kinds.filter(({ isOptional }) => isOptional).map(({ code }) => code) ?? [];
  const fileName = useDocument(
    ({ summary }) =>
      `${unpackedName(baseName(summary?.name ?? "document")).replace(/(\.xml)+$/i, "")}.repaired.xml`,
  );
  const canSave = overview !== undefined && overview.obstacles.length === 0 && overview.kinds.length > 0;

  const footer = canSave && (
    <>
      {state.is === "saving" ? (
        <JobProgress label="Writing the copy" progress={state.progress} onCancel={cancel} />
      ) : (
        <p className="muted">{outlook(overview, skippedCodes, choices)}</p>
      )}
      <span className="spacer" />
      <Button
        variant="primary"
        icon={Download}
        autoFocus
        disabled={state.is === "saving" || isNoneChosen(overview, skippedCodes)}
        onClick={() => save(fileName, skippedCodes, choices)}
      >
        Download repaired copy
      </Button>
    </>
  );
  return (
    <Dialog title="Repair" className="repair" onClose={onClose} footer={footer}>
      <Outcome state={state} />
      {canSave && <ErrorsWithoutFix groups={groups} overview={overview} />}
      {canSave && (
        <FixKinds
          kinds={overview.kinds}
          skippedCodes={skippedCodes}
          onSkip={setSkippedCodes}
          choices={choices}
          onChoose={setChoices}
        />
      )}
      {overview && !canSave && <NothingToSave overview={overview} />}
    </Dialog>
  );
}

/** A well-formed copy can still be rejected, and the user should know that before they send it. */
function ErrorsWithoutFix({ groups, overview }: { groups: ProblemGroup[]; overview: RepairOverview }) {
  const fixCount = (code: string) => overview.kinds.find((kind) => kind.code === code)?.count ?? 0;
  const count = groups
    .filter(({ severity }) => severity === "error")
    .reduce((sum, { code, count }) => sum + Math.max(0, count - fixCount(code)), 0);
  if (count === 0) return null;
  return (
    <Notice>
      {plural(count, "error has", "errors have")} no fix here, so the copy may still be rejected. Use “Edit
      here” in the Problems tab, before or after you save.
    </Notice>
  );
}

/** Of a document with only optional fixes. */
function isNoneChosen({ kinds }: RepairOverview, skippedCodes: string[]): boolean {
  return kinds.every(({ code, isOptional }) => isOptional && skippedCodes.includes(code));
}

function outlook(overview: RepairOverview, skippedCodes: string[], choices: FixChoice[]): string {
  if (isNoneChosen(overview, skippedCodes))
    return "The XML is sound. Tick the fixes that you want in the copy.";
  const { kinds } = overview;
  const chosen = kinds.filter(({ code }) => !skippedCodes.includes(code));
  const changed = choices.filter(({ code }) => !skippedCodes.includes(code)).length;
  const total = chosen.reduce((sum, { count }) => sum + count, 0);
  // The summary counts the guesses and dropped bytes of the likeliest fixes, which a choice makes untrue.
  const fixes =
    changed > 0
      ? `${formatCount(total)} ${total === 1 ? "fix" : "fixes"} (${formatCount(changed)} chosen by you)`
      : fixSummary(chosen);
  const staysBroken = kinds.some(({ code, severity }) => severity === "fatal" && skippedCodes.includes(code));
  return staysBroken
    ? `${fixes}. Without the others, the copy will not be well-formed.`
    : `${fixes}. Your file stays as it is, unless you save over it.`;
}

function Outcome({ state }: { state: RepairState }) {
  if (state.is === "planning")
    return <BusyState>Finding the fixes · {Math.floor(100 * (state.progress?.fraction ?? 0))}%</BusyState>;
  if (state.is === "failed") return <Notice tone="danger">No copy was saved. {state.message}</Notice>;
  return state.is === "saved" && <Saved {...state} />;
}

function Saved({ saved, report: { remaining } }: Extract<RepairState, { is: "saved" }>) {
  const { name: fileName, content: copy, note } = saved;
  const hasRules = useDocument(
    ({ summary }) => Boolean(summary?.feed) || summary?.schema?.state === "loaded",
  );
  const companions = useDocument(({ input }) => input?.companions) ?? [];
  const open = (
    <Button
      variant="outline"
      autoFocus
      onClick={() => openDocument({ name: fileName, file: copy, companions })}
    >
      Open the copy
    </Button>
  );
  return remaining ? (
    <Notice actions={open}>
      Saved {fileName}, which is still not well-formed at {placeOf(remaining)}: {remaining.message} Open the
      copy to go on.{note && ` ${note}`}
    </Notice>
  ) : (
    <Notice tone="good" actions={open}>
      Saved {fileName}. It was checked, and is well-formed.{note && ` ${note}`}
      {hasRules && " Open the copy to see which other problems are left."}
    </Notice>
  );
}

function NothingToSave({ overview: { obstacles } }: { overview: RepairOverview }) {
  const [obstacle] = obstacles;
  return obstacle ? (
    <EmptyState icon={CircleAlert} title="This file cannot be repaired">
      {obstacle.message} {obstacle.hint}
    </EmptyState>
  ) : (
    <EmptyState icon={CircleCheck} title="Nothing to repair in this file">
      Its problems lie in a DTD or entity that it refers to. Mend that file, and add it again.
    </EmptyState>
  );
}
