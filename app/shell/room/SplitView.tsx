import { Fragment, type ReactNode } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { useSettings } from "../../stores/settings.ts";
import type { Part, Place, Split } from "./layouts.ts";

interface SplitViewProps {
  split: Split;
  isShown(place: Place): boolean;
  draw(place: Place): ReactNode;
}

/** Resizable parts whose sizes are remembered, apart for each choice of hidden ones. */
export function SplitView({ split: { id, orientation, parts }, isShown, draw }: SplitViewProps) {
  const hasPanel = (part: Part): boolean => ("parts" in part ? part.parts.some(hasPanel) : isShown(part));
  const shown = parts.filter(hasPanel);
  const totalPercent = shown.reduce((sum, { percent }) => sum + percent, 0);
  const indexes = shown.map((part) => parts.indexOf(part));
  // The parts that a layout shows at first add up to 100, and their sizes go by the plain id.
  const sizesId = totalPercent === 100 && indexes[0] === 0 ? id : `${id}:${indexes}`;
  const remember = (layout: Record<string, number>) =>
    useSettings.setState(({ layouts }) => ({ layouts: { ...layouts, [sizesId]: layout } }));
  return (
    <Group
      // Layouts that differ only in their sizes share it, so that their panels are not all laid out afresh.
      key={`${orientation} ${shown.map(({ name }) => name)}`}
      orientation={orientation}
      defaultLayout={useSettings.getState().layouts[sizesId]}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && remember(layout)}
    >
      {shown.map((part, position) => (
        <Fragment key={part.name}>
          {position > 0 && (
            <Separator className="splitter" aria-label={`Resize ${shown[position - 1].name}`} />
          )}
          <Panel
            id={`${id}-${indexes[position]}`}
            className="split-part"
            defaultSize={`${(100 * part.percent) / totalPercent}%`}
            minSize={orientation === "vertical" ? 96 : 190}
          >
            {"parts" in part ? <SplitView split={part} isShown={isShown} draw={draw} /> : draw(part)}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
