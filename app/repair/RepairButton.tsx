import { Wrench } from "lucide-react";
import { useState } from "react";
import type { ProblemGroup, Summary } from "../../worker/index.ts";
import { useDocument } from "../stores/document.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { Button } from "../ui/Button.tsx";
import { onDemand } from "../ui/onDemand.tsx";

const RepairDialog = onDemand(() => import("./RepairDialog.tsx"));

/** Warnings that have a fix, though the document is well-formed. */
const FIXABLE_WARNINGS = ["double-encoded-text", "utf8-labelled-otherwise", "windows-1252-labelled-latin1"];

export function canRepair(summary: Summary | null, groups: ProblemGroup[]): boolean {
  if (summary?.wellFormed === false || summary?.feed?.hasFixes) return true;
  return groups.some(({ code }) => FIXABLE_WARNINGS.includes(code));
}

export function RepairButton({ groups }: { groups: ProblemGroup[] }) {
  const [isOpen, setIsOpen] = useState(false);
  const isBroken = useDocument(({ summary }) => summary?.wellFormed === false);
  const isOffered = useDocument(({ summary }) => canRepair(summary, groups));
  const parseId = useDocument((state) => state.parseId);
  const close = () => setIsOpen(false);
  if (!isOffered) return null;
  return (
    <>
      <Button
        variant={isBroken ? "primary" : "outline"}
        icon={Wrench}
        title="See the fixes, and download a repaired copy"
        onClick={() => setIsOpen(true)}
      >
        Repair
      </Button>
      {isOpen && (
        <Boundary name="The repair" onClose={close}>
          <RepairDialog key={parseId} groups={groups} onClose={close} />
        </Boundary>
      )}
    </>
  );
}
