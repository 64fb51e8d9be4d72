import { X } from "lucide-react";
import { chooseAnotherMember, closeDocument } from "../document/open.ts";
import { baseName } from "../opening/files.ts";
import { describeEncoding, hasOtherMembers, isDecoded, isEdited, useDocument } from "../stores/document.ts";
import { showInTable } from "../stores/table.ts";
import { showDialog } from "../stores/view.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { formatBytes } from "../ui/format.ts";

export function DocumentFacts() {
  const input = useDocument((state) => state.input);
  const summary = useDocument((state) => state.summary);
  const isArchive = useDocument(hasOtherMembers);
  if (!input) return null;
  const container = summary?.container;
  const member = container?.member;
  const nameWith = (member?: string) => (member ? `${input.name} › ${member}` : input.name);
  return (
    <div className="facts">
      <strong className="truncate" title={input.http?.url ?? nameWith(member)}>
        {nameWith(member && baseName(member))}
      </strong>
      {isEdited(input) && <span className="badge">edited</span>}
      <span className="facts-minor facts-size numeric">
        {formatBytes(isEdited(input) && summary ? summary.fileBytes : input.file.size)}
        {container && ` ${container.layers?.toReversed().join(" in ") ?? container.format}`}
      </span>
      {summary && (
        <Button
          className="facts-minor facts-encoding"
          title={describeEncoding(summary, input)}
          onClick={() => showDialog("options")}
        >
          {summary.encoding.name}
          {!isDecoded(input) && <span className="facts-reason">({summary.encoding.reason})</span>}
        </Button>
      )}
      {summary?.feed && (
        <Button className="facts-minor facts-link" title="Show its items" onClick={() => showInTable({})}>
          {summary.feed.name}
        </Button>
      )}
      {isArchive && (
        <Button className="facts-minor facts-link" onClick={chooseAnotherMember}>
          Other files
        </Button>
      )}
      <IconButton icon={X} label="Close the document" onClick={() => closeDocument()} />
    </div>
  );
}
