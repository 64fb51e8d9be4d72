import { Equal } from "lucide-react";
import { useCallback, useState } from "react";
import { type Both, type Change, type DiffListing, fieldPhrase } from "../../worker/query/index.ts";
import type { ExplorerConnection } from "../query/explorer.ts";
import { moveCursor } from "../stores/cursor.ts";
import { Button } from "../ui/Button.tsx";
import { EmptyState } from "../ui/EmptyState.tsx";
import { formatCount, plural } from "../ui/format.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import { ChangeList } from "./ChangeList.tsx";
import { SideBySide } from "./SideBySide.tsx";

const KINDS = ["changed", "added", "removed"] as const;
const MOST_SUMMED_FIELDS = 100;

interface ChangesProps {
  listing: DiffListing;
  /** The worker that made the listing. */
  explorer: ExplorerConnection;
  names: Both<string>;
  openSide: keyof Both<unknown>;
  onIgnore(field: string): void;
}

interface Choice {
  kind?: Change["change"];
  row: number;
  isWhole: boolean;
  /** The user has just chosen the row, so the cursor goes there. */
  movesCursor?: boolean;
}

/** What differs outside the records takes one row. */
export function rowCountOf({ counts, outsideCount }: DiffListing, kind?: Change["change"]): number {
  return kind ? counts[kind] : counts.changed + counts.added + counts.removed + Math.min(1, outsideCount);
}

/** The counts, the summary by field, the records that differ, and the chosen one side by side. */
export function Changes(props: ChangesProps) {
  const { counts, rows } = props.listing;
  if (rowCountOf(props.listing) > 0) return <Differences {...props} />;
  return (
    <EmptyState icon={Equal} title="No differences">
      {rows ? `Both have the same ${plural(counts.same, "record")}.` : "Both have the same tree."}
    </EmptyState>
  );
}

function Differences({ listing, explorer, names, openSide, onIgnore }: ChangesProps) {
  const { counts, rows } = listing;
  const [choice, setChoice] = useState<Choice>({ row: 0, isWhole: false });
  const { kind, row, isWhole } = choice;
  const show = useCallback(
    ({ [openSide]: event }: Change["events"]) => void (event !== undefined && moveCursor(event)),
    [openSide],
  );
  const load = useCallback(
    (firstRow: number, rowCount: number) =>
      explorer.call((remote) => remote.changes(kind, firstRow, rowCount)),
    [explorer, kind],
  );
  const current = useAnswer(
    useCallback(async () => {
      const change = await explorer.call((remote) => remote.change(choice.kind, choice.row, choice.isWhole));
      if (change && choice.movesCursor) show(change.events);
      return change && { change, choice };
    }, [explorer, choice, show]),
  );
  const summed = [
    ...listing.fields.map((each) => [each.field, fieldPhrase(each, listing)]),
    ...listing.outsideFields.map((field) => [field, "differs"]),
  ];

  return (
    <div className={rows ? "compare-body" : "compare-body compare-trees"}>
      <div className="compare-overview">
        {rows && (
          <div className="compare-counts numeric">
            {KINDS.map((each) => (
              <Button
                key={each}
                className={`compare-${each}`}
                aria-pressed={kind === each}
                disabled={counts[each] === 0}
                onClick={() => setChoice({ kind: kind === each ? undefined : each, row: 0, isWhole })}
              >
                {formatCount(counts[each])} {each}
              </Button>
            ))}
            <span className="muted">{formatCount(counts.same)} same</span>
          </div>
        )}
        <ul className="compare-fields" aria-label="Changes by field">
          {summed.slice(0, MOST_SUMMED_FIELDS).map(([field, phrase], index) => (
            <li key={index}>
              <span>
                <span className="code">{field}</span> <span className="muted">{phrase}</span>
              </span>

              <button
                type="button"
                className="link"
                aria-label={`Ignore ${field}`}
                onClick={() => onIgnore(field)}
              >
                Ignore
              </button>
            </li>
          ))}
        </ul>
        {rows && (
          <ChangeList
            rowCount={rowCountOf(listing, kind)}
            load={load}
            currentRow={row}
            onChoose={(chosen) => setChoice({ kind, row: chosen, isWhole, movesCursor: true })}
          />
        )}
      </div>
      <div className="compare-record">
        <label className="compare-whole">
          <input
            type="checkbox"
            checked={isWhole}
            onChange={() => setChoice({ kind, row, isWhole: !isWhole })}
          />
          Show the fields that are the same
        </label>
        {current && (
          <SideBySide
            key={`${current.choice.kind} ${current.choice.row}`}
            change={current.change}
            isWhole={current.choice.isWhole}
            names={names}
            onShow={show}
          />
        )}
      </div>
    </div>
  );
}
