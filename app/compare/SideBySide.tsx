import { Fragment, useMemo, useState } from "react";
import type { Both, Change, FieldChange } from "../../worker/query/index.ts";
import { formatCount } from "../ui/format.ts";
import { markWords, type Piece } from "./words.ts";

const FIELDS_AT_A_TIME = 500;

interface SideBySideProps {
  change: Change;
  /** Long values are not shortened. */
  isWhole: boolean;
  names: Both<string>;
  onShow(events: Change["events"]): void;
}

/** The fields of a record in both documents. */
export function SideBySide({ change: { fields }, isWhole, names, onShow }: SideBySideProps) {
  const [shownCount, setShownCount] = useState(FIELDS_AT_A_TIME);
  return (
    <div className="compare-sides">
      <table aria-label="Differences">
        <thead>
          <tr>
            <th>Field</th>
            <th className="truncate">Old: {names.old}</th>
            <th className="truncate">New: {names.new}</th>
          </tr>
        </thead>
        <tbody>
          {fields.slice(0, shownCount).map((field, index) => (
            <FieldRow key={index} field={field} isWhole={isWhole} onShow={onShow} />
          ))}
        </tbody>
      </table>
      {fields.length > shownCount && (
        <p className="muted">
          And {formatCount(fields.length - shownCount)} more.{" "}
          <button type="button" className="link" onClick={() => setShownCount(shownCount + FIELDS_AT_A_TIME)}>
            Show the next
          </button>
        </p>
      )}
    </div>
  );
}

function FieldRow({
  field,
  isWhole,
  onShow,
}: { field: FieldChange } & Pick<SideBySideProps, "isWhole" | "onShow">) {
  const pieces = useMemo(() => markWords(field.old ?? "", field.new ?? "", isWhole), [field, isWhole]);
  return (
    <tr className={field.old === field.new ? "compare-same" : undefined}>
      <th scope="row">
        <button
          type="button"
          className="link code"
          title="Show in the document"
          onClick={() => onShow(field.events)}
        >
          {field.path.split(/(?=[/[])/).map((step, index) => (
            <Fragment key={index}>
              <wbr />
              {step}
            </Fragment>
          ))}
        </button>
      </th>
      <Value value={field.old} pieces={pieces.old} Mark="del" />
      <Value value={field.new} pieces={pieces.new} Mark="ins" />
    </tr>
  );
}

function Value({ value, pieces, Mark }: { value: string | null; pieces: Piece[]; Mark: "del" | "ins" }) {
  if (!value) return <td className="muted">{value === null ? "absent" : "empty"}</td>;
  return (
    <td className="code">
      {pieces.map(({ text, differs }, index) => (differs ? <Mark key={index}>{text}</Mark> : text))}
    </td>
  );
}
