import { GitCompareArrows } from "lucide-react";
import { compareWith } from "../document/open.ts";
import { WaysIn } from "../opening/WaysIn.tsx";
import { Button } from "../ui/Button.tsx";
import { EmptyState } from "../ui/EmptyState.tsx";

/** While the next document that the user gives is taken for the other one. */
export function OtherChoice() {
  const actions = (
    <>
      <WaysIn />
      <Button onClick={() => compareWith()}>Cancel</Button>
    </>
  );
  return (
    <EmptyState icon={GitCompareArrows} title="Choose the old document" actions={actions}>
      The next one that you open, drop or paste is compared with this one. Recent files are in the menu beside
      Open.
    </EmptyState>
  );
}
