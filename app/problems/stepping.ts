// From problem to problem, in document order. In the editor the caret goes along.
import { editAt } from "../source/editing.ts";
import { untilCursorRests, useCursor } from "../stores/cursor.ts";
import { type DocumentState, editsOf, useDocument } from "../stores/document.ts";
import { showPanel, useView } from "../stores/view.ts";
import { messageOf } from "../ui/errors.ts";
import { toast } from "../ui/toast.tsx";
import { goToProblem } from "./store.ts";

export async function editProblem(problem: Parameters<typeof goToProblem>[0]): Promise<void> {
  await goToProblem(problem);
  editAt(problem.at.byteOffset);
}

/** Until an edit has been checked, the problems are those of an earlier text, at other offsets. */
function isChecked({ input, checkedEdits, summary, failure }: DocumentState): boolean {
  return (
    !input?.version || checkedEdits === editsOf(input) || summary?.state === "cancelled" || failure !== null
  );
}

let giveUpWaiting: (() => void) | undefined;
let lastStep: Promise<unknown> = Promise.resolve();

/** Goes to the next or previous problem from the cursor, and round at the ends. */
export function stepProblem(direction: 1 | -1): void {
  giveUpWaiting?.();
  const asked = useDocument.getState();
  if (isChecked(asked)) return void stepInTurn(direction);
  toast("Checking your edit first");
  giveUpWaiting = useDocument.subscribe((state) => {
    // Someone who has gone on typing no longer wants the caret moved.
    const isWanted = state.documentId === asked.documentId && editsOf(state.input) === editsOf(asked.input);
    if (isWanted && !isChecked(state)) return;
    giveUpWaiting?.();
    if (isWanted) stepInTurn(direction);
  });
}

/** So that ten quick key presses make exactly ten steps. */
function stepInTurn(direction: 1 | -1): void {
  lastStep = lastStep
    .then(() => step(direction))
    .catch((error) => toast(`Could not go to the problem: ${messageOf(error)}`));
}

async function step(direction: 1 | -1): Promise<void> {
  await untilCursorRests();
  const { event, focus } = useCursor.getState();
  const answer = await useDocument
    .getState()
    .ask((inspector) => Promise.all([inspector.problemList(), inspector.details(event)]));
  if (!answer) return;
  const [problems, { start }] = answer;
  // A problem at the very start of the current event is still ahead, unless the cursor was sent to that byte.
  const here = typeof focus === "number" ? focus : start.byteOffset - 0.5;
  const inOrder = problems.toSorted((a, b) => direction * (a.at.byteOffset - b.at.byteOffset));
  const next = inOrder.find(({ at }) => direction * (at.byteOffset - here) > 0) ?? inOrder.at(0);
  if (!next) return toast("No problems are left");
  if (useView.getState().isEditing && !next.within) return editProblem(next);
  showPanel("Problems");
  await goToProblem(next);
}
