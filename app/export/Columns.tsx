import type { Column } from "../../worker/query/index.ts";
import { formatCount } from "../ui/format.ts";

interface ColumnsProps {
  columns: Column[];
  leftOut: ReadonlySet<number>;
  onChange(leftOut: ReadonlySet<number>): void;
}

export function Columns({ columns, leftOut, onChange }: ColumnsProps) {
  const chosenCount = columns.filter(({ id }) => !leftOut.has(id)).length;
  const hasAll = chosenCount === columns.length;
  const toggle = (id: number) =>
    onChange(new Set(leftOut.has(id) ? [...leftOut].filter((other) => other !== id) : [...leftOut, id]));
  return (
    <fieldset aria-label="Columns">
      <div className="export-heading">
        <h3>Columns</h3>
        <span className="muted numeric">
          {formatCount(chosenCount)} of {formatCount(columns.length)}
        </span>
        <button
          type="button"
          className="link"
          onClick={() => onChange(new Set(hasAll ? columns.map(({ id }) => id) : []))}
        >
          {hasAll ? "Choose none" : "Choose all"}
        </button>
      </div>
      <div className="export-columns">
        {columns.map(({ id, header, repeats }) => (
          <label key={id} className="export-check" title={header}>
            <input
              type="checkbox"
              aria-label={header}
              checked={!leftOut.has(id)}
              onChange={() => toggle(id)}
            />
            <code className="truncate">
              <bdi dir="ltr">{header}</bdi>
            </code>
            {repeats && <span className="badge">repeats</span>}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
