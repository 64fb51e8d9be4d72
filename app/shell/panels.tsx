import type { ComponentType } from "react";
import type { Summary } from "../../worker/index.ts";
import { useFind } from "../find/store.ts";
import { Locator } from "../locator/Locator.tsx";
import { EventLog } from "../log/EventLog.tsx";
import { Problems, ProblemsBadge } from "../problems/Problems.tsx";
import { Source } from "../source/Source.tsx";
import { type DocumentState, untilDocument, useDocument } from "../stores/document.ts";
import { ElementTree } from "../tree/ElementTree.tsx";
import { formatCount } from "../ui/format.ts";
import { untilIdle } from "../ui/idle.ts";
import { panelOnDemand } from "../ui/onDemand.tsx";
import { ValuePane } from "../value/ValuePane.tsx";
import { withPlayground } from "./wiring.ts";

export interface PanelEntry {
  /** The accessible name of its tab, and what layouts and `showTab` call it. */
  name: string;
  /** Shown instead where there is little room; a part of `name`. */
  shortName?: string;
  /** Mounted when it is first shown, and kept until another document opens. */
  Content: ComponentType;
  /** Drawn after the name of its tab, such as a count. */
  Badge?: ComponentType;
  /** For a tab that only some documents have. */
  appliesTo?(summary: Summary | null): boolean;
  /** Choosing this tab makes the tabs larger, in a layout where they are small. */
  needsRoom?: boolean;
  /** Its rows move the cursor, so they get the context menu of actions.ts. */
  hasRowMenu?: boolean;
}

/** The panels that room/layouts.ts places by name, in the order of their tabs on a narrow screen. */
export const PANELS: PanelEntry[] = [
  { name: "Event log", shortName: "Log", Content: EventLog, hasRowMenu: true },
  { name: "Element tree", shortName: "Tree", Content: ElementTree, hasRowMenu: true },
  { name: "Source", Content: Source },
  { name: "Value", Content: ValuePane },
  { name: "Locator", Content: Locator },
];

/** The tabs, in order. Together they are the panel that layouts call "Tools". */
export const TABS: PanelEntry[] = [
  {
    name: "Playground",
    Content: panelOnDemand(() =>
      afterFirstRows().then(() => withPlayground(import("../playground/Playground.tsx"))),
    ),
    needsRoom: true,
  },
  { name: "Problems", Content: Problems, Badge: ProblemsBadge, hasRowMenu: true },
  {
    name: "Table",
    Content: panelOnDemand(() => import("../table/Table.tsx")),
    Badge: ItemsBadge,
    needsRoom: true,
  },
  { name: "Structure", Content: panelOnDemand(() => import("../structure/Structure.tsx")) },
  {
    name: "Results",
    Content: panelOnDemand(() => import("../find/Results.tsx")),
    Badge: ResultsBadge,
    hasRowMenu: true,
  },
  {
    name: "Changes",
    Content: panelOnDemand(() => import("../compare/Comparison.tsx")),
    appliesTo: () => useDocument.getState().input?.comparedWith !== undefined,
    needsRoom: true,
  },
];

/** The playground is in front at first, and its code, which is the largest, must not hold up a document on its way. */
async function afterFirstRows(): Promise<void> {
  const isOpening = ({ incoming, input, summary }: DocumentState) => !summary && Boolean(incoming ?? input);
  if (!isOpening(useDocument.getState())) return;
  await untilDocument((state) => !isOpening(state));
  await untilIdle();
}

function ItemsBadge() {
  const count = useDocument(({ summary }) => summary?.feed?.items ?? 0);
  return (
    count > 0 && (
      <span className="badge numeric" title="Items of the feed">
        {formatCount(count)}
      </span>
    )
  );
}

function ResultsBadge() {
  const count = useFind(({ search }) => search?.count ?? 0);
  return count > 0 && <span className="badge">{formatCount(count)}</span>;
}
