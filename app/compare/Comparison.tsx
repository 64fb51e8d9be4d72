import { ArrowLeftRight, X } from "lucide-react";
import { useMemo, useState } from "react";
import type { Summary } from "../../worker/index.ts";
import { type DiffJob, type DiffRequest, keyWarnings } from "../../worker/query/index.ts";
import { compareWith } from "../document/open.ts";
import { FileList } from "../opening/FileList.tsx";
import { unpackedName } from "../opening/files.ts";
import { JobProgress } from "../query/JobProgress.tsx";
import { type DocumentInput, useDocument } from "../stores/document.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { Notice } from "../ui/Notice.tsx";
import { Changes, rowCountOf } from "./Changes.tsx";
import { ExportChanges } from "./ExportChanges.tsx";
import { OtherChoice } from "./OtherChoice.tsx";
import { PathField } from "./PathField.tsx";
import { comparedInput } from "./start.ts";
import { useComparison } from "./useComparison.ts";
import { useOtherDocument } from "./useOtherDocument.ts";
import "./compare.css";

const end = () => compareWith();

let startedCount = 0;

export default function Comparison() {
  const input = useDocument(comparedInput);
  const key = useMemo(() => input && ++startedCount, [input]);
  if (input === "next") return <OtherChoice />;
  return input && <ComparisonWith key={key} input={input} />;
}

function faultOf(summary: Summary | null | undefined): string | undefined {
  if (!summary || summary.state === "indexing") return undefined;
  if (summary.state !== "complete")
    return "was not read to its end, so the records after that point count as absent.";
  return summary.wellFormed === false
    ? "is not well-formed. It is compared as recovery reads it."
    : undefined;
}

function ComparisonWith({ input }: { input: DocumentInput }) {
  const ownName = useDocument(({ input }) => input?.name ?? "");
  const ownFault = useDocument(({ summary }) => faultOf(summary));
  const [member, setMember] = useState(input.member);
  const [request, setRequest] = useState<DiffRequest>({ ignored: [] });
  const [openSide, setOpenSide] = useState<DiffJob["openSide"]>("new");
  const other = useOtherDocument(input, member);
  const { opened, members } = other;
  const job = useMemo(
    () => opened && { ...request, other: opened.input, openSide },
    [opened, request, openSide],
  );
  const { listing, explorer, progress, failure } = useComparison(job);

  const fullName = member ? `${input.name} › ${member}` : input.name;
  const otherName = fullName === ownName ? `${fullName} (not open)` : fullName;
  const names = openSide === "new" ? { old: otherName, new: ownName } : { old: ownName, new: otherName };
  const otherFault = faultOf(opened?.summary);
  const status = input.http?.status ?? 200;
  const warnings = [
    ...(status >= 400 ? [`${otherName} came with the status ${status}, so it may be an error page.`] : []),
    ...(ownFault ? [`${ownName} ${ownFault}`] : []),
    ...(otherFault ? [`${otherName} ${otherFault}`] : []),
    ...(listing ? keyWarnings(listing, names) : []),
  ];
  const { ignored } = request;
  const ignore = (field: string) => setRequest({ ...request, ignored: [...new Set([...ignored, field])] });
  const trouble = other.failure ? `“${input.name}” was not opened. ${other.failure}` : failure;

  return (
    <div className="compare">
      <div className="toolbar compare-bar">
        <span className="truncate">
          <span className="muted">From</span> {names.old} <span className="muted">to</span> {names.new}
        </span>
        <IconButton
          icon={ArrowLeftRight}
          label="Swap old and new"
          onClick={() => setOpenSide(openSide === "new" ? "old" : "new")}
        />
        <span className="spacer" />
        {job && listing && rowCountOf(listing) > 0 && (
          <ExportChanges job={job} name={`${unpackedName(ownName).replace(/\.\w+$/, "")}.changes.csv`} />
        )}
        <Button onClick={end}>End the comparison</Button>
      </div>
      <div className="compare-settings">
        <PathField
          label="Record"
          value={listing ? listing.rows : request.rows}
          placeholder="None: compare the trees"
          choices={listing?.rowChoices ?? []}
          onChange={(rows) => setRequest({ ignored, rows })}
        />
        {listing?.rows !== null && (
          <PathField
            label="Key"
            value={listing ? listing.key : request.key}
            placeholder="None: match by content"
            choices={listing?.keyChoices ?? []}
            onChange={(key) => setRequest({ ...request, key })}
          />
        )}
        <PathField
          label="Ignore"
          value={null}
          placeholder="A field or an XPath"
          choices={[]}
          onChange={(field) => field && ignore(field)}
        />
        {ignored.map((field) => (
          <Button
            key={field}
            variant="outline"
            icon={X}
            title="Compare this field again"
            onClick={() => setRequest({ ...request, ignored: ignored.filter((each) => each !== field) })}
          >
            Ignoring {field}
          </Button>
        ))}
      </div>
      {trouble && <Notice tone="danger">{trouble}</Notice>}
      {warnings.length > 0 && <Notice>{warnings.join(" ")}</Notice>}
      {members && (
        <div className="compare-members">
          <p>Which file in {input.name} should be compared?</p>
          <FileList files={members} onChoose={(index) => setMember(members[index].path)} />
        </div>
      )}
      {!listing && !trouble && !members && (
        <JobProgress
          label={opened ? "Comparing" : `Reading ${input.name}`}
          progress={progress ?? other.progress ?? null}
          onCancel={end}
        />
      )}
      {listing && explorer && (
        <Changes listing={listing} explorer={explorer} names={names} openSide={openSide} onIgnore={ignore} />
      )}
    </div>
  );
}
