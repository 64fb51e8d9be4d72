import { X } from "lucide-react";
import { ENCODING_CHOICES } from "../../worker/index.ts";
import { reparse } from "../document/open.ts";
import { pickCompanions } from "../opening/pick.ts";
import { type DocumentInput, describeEncoding, isDecoded, useDocument } from "../stores/document.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { formatBytes } from "../ui/format.ts";
import { OptionRow } from "./OptionRow.tsx";

/** The choices that belong to the open document, and go when it does. */
export function DocumentOptions({ input }: { input: DocumentInput }) {
  const encoding = useDocument(({ summary }) => summary && describeEncoding(summary, input));
  const { companions } = input;
  return (
    <fieldset>
      <legend>This document</legend>
      <OptionRow
        label="Encoding"
        explanation={encoding ?? "Choose one if the file is text that was not recognised."}
        control={(attributes) => (
          <select
            className="field"
            {...attributes}
            disabled={isDecoded(input)}
            value={input.encoding ?? ""}
            onChange={({ target }) => reparse({ encoding: target.value || undefined })}
          >
            <option value="">Detect</option>
            {ENCODING_CHOICES.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      />
      <OptionRow
        label="Add DTD, entity and schema files"
        explanation="Matched by relative path, then by name. Nothing that a document names is ever fetched."
        control={(attributes) => (
          <Button variant="outline" {...attributes} onClick={() => pickCompanions()}>
            Add…
          </Button>
        )}
      />
      <ul className="companions">
        {companions.map(({ path, file }) => (
          <li key={path}>
            <span className="code truncate">{path}</span>
            <span className="muted spacer">{formatBytes(file.size)}</span>
            <IconButton
              icon={X}
              label={`Remove ${path}`}
              onClick={() => reparse({ companions: companions.filter((other) => other.path !== path) })}
            />
          </li>
        ))}
      </ul>
    </fieldset>
  );
}
