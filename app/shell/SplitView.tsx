import { Fragment } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { useSettings } from "../stores/settings.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { InTurn } from "../ui/InTurn.tsx";
import type { Split } from "./layouts.ts";

/** Resizable parts whose sizes are remembered. */
export function SplitView({ split: { id, orientation, parts } }: { split: Split }) {
  const remember = (layout: Record<string, number>) =>
    useSettings.setState(({ layouts }) => ({ layouts: { ...layouts, [id]: layout } }));
  return (
    <Group
      key={id}
      orientation={orientation}
      defaultLayout={useSettings.getState().layouts[id]}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && remember(layout)}
    >
      {parts.map((part, index) => (
        <Fragment key={part.name}>
          {index > 0 && <Separator className="splitter" aria-label={`Resize ${parts[index - 1].name}`} />}
          <Panel
            id={`${id}-${index}`}
            className="split-part"
            defaultSize={`${part.percent}%`}
            minSize={orientation === "vertical" ? 96 : 190}
          >
            <Boundary name={part.name}>
              {"parts" in part ? (
                <SplitView split={part} />
              ) : (
                <InTurn>
                  <part.Content />
                </InTurn>
              )}
            </Boundary>
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
