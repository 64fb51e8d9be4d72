import { CircleCheck, CirclePause, ListFilter } from "lucide-react";
import { useMemo, useState } from "react";
import { mattersTo } from "../../worker/index.ts";
import { setOptions } from "../document/open.ts";
import { Readers } from "../feeds/Readers.tsx";
import { forgetReader, useChosenReader } from "../feeds/reader-filter.ts";
import { pickSchemas } from "../schema/schemas.ts";
import { hasErrors, isUnderWay, problemCount, useDocument, useIsIndexing } from "../stores/document.ts";
import { Button } from "../ui/Button.tsx";
import { BusyState, EmptyState } from "../ui/EmptyState.tsx";
import { formatCount } from "../ui/format.ts";
import { ProblemList } from "./ProblemList.tsx";
import { ProblemTools } from "./ProblemTools.tsx";
import { groupsOf } from "./rows.ts";
import { ALL_SEVERITIES, useProblems } from "./store.ts";
import "./problems.css";

export function Problems() {
  const allGroups = useProblems((state) => state.groups);
  const [severities, setSeverities] = useState(ALL_SEVERITIES);
  const allProblems = useProblems((state) => state.problems);
  const reader = useChosenReader();
  const problems = useMemo(
    () => (reader ? allProblems.filter((problem) => mattersTo(reader, problem)) : allProblems),
    [allProblems, reader],
  );
  const groups = useMemo(
    () =>
      (reader ? groupsOf(problems, allProblems, allGroups) : allGroups).filter(({ severity }) =>
        severities.includes(severity),
      ),
    [allGroups, allProblems, problems, reader, severities],
  );
  if (allGroups.length === 0)
    return (
      <div className="panel">
        <Readers />
        <NoProblems />
      </div>
    );

  const showAll = (
    <Button
      variant="outline"
      onClick={() => {
        setSeverities(ALL_SEVERITIES);
        forgetReader();
      }}
    >
      Show all problems
    </Button>
  );
  return (
    <div className="panel">
      <Readers />
      <ProblemTools severities={severities} onChange={setSeverities} />
      {groups.length > 0 ? (
        <ProblemList groups={groups} problems={problems} />
      ) : (
        <EmptyState icon={ListFilter} title="The filter hides every problem" actions={showAll} />
      )}
    </div>
  );
}

function NoProblems() {
  const state = useDocument(({ summary }) => summary?.state);
  const hasDoctype = useDocument(({ summary }) => summary?.hasDoctype);
  const isListing = useDocument(({ summary }) => problemCount(summary) > 0);
  const isValidated = useDocument((document) => document.isValidated);
  const checking = useDocument((document) => document.checking);
  const schemaFiles = useDocument(
    ({ summary }) => summary?.schema?.isValid && summary.schema.files.join(", "),
  );
  const feedName = useDocument(({ summary }) => summary?.feed?.name);
  if (useIsIndexing() || isUnderWay(checking) || isListing)
    return <BusyState>Checking. Problems appear here as they are found.</BusyState>;
  if (state !== "complete" || checking === "cancelled") {
    return (
      <EmptyState icon={CirclePause} title="No problems in the part that was checked">
        Read the document again to check the rest.
      </EmptyState>
    );
  }
  const validate = (
    <>
      {hasDoctype && !isValidated && (
        <Button variant="outline" onClick={() => setOptions({ validation: true })}>
          Validate against the DTD
        </Button>
      )}
      {!schemaFiles && (
        <Button variant="outline" onClick={pickSchemas}>
          Add an XML Schema
        </Button>
      )}
    </>
  );
  return (
    <EmptyState icon={CircleCheck} title="No problems found" actions={validate}>
      {isValidated && hasDoctype
        ? "The document follows the rules of XML and of its DTD."
        : "The document follows the rules of XML."}
      {schemaFiles && ` It is valid against ${schemaFiles}.`}
      {feedName && ` It passes the checks for its format, ${feedName}.`}
    </EmptyState>
  );
}

export function ProblemsBadge() {
  const count = useDocument(({ summary }) => problemCount(summary));
  const isSevere = useDocument(({ summary }) => hasErrors(summary));
  return count > 0 && <span className={`badge ${isSevere ? "badge-danger" : ""}`}>{formatCount(count)}</span>;
}
