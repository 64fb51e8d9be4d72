import { useEffect } from "react";
import { create } from "zustand";
import type { Structure } from "../../worker/query/index.ts";
import { withUpdates } from "../connection/updates.ts";
import { type ExplorerConnection, openExplorer, WORKER_DIED } from "../query/explorer.ts";
import { useHasRows } from "../stores/document.ts";
import { messageOf } from "../ui/errors.ts";

interface StructureState {
  status: "unread" | "running" | "complete" | "cancelled" | "failed";
  structure: Structure | null;
  failure: string | null;
}

const UNREAD: StructureState = { status: "unread", structure: null, failure: null };

const useStructureStore = create<StructureState>(() => UNREAD);

let explorer: ExplorerConnection | undefined;

/** The document's structure. The pass runs when something first shows it, and again after each parse. */
export function useStructure(): StructureState {
  const state = useStructureStore();
  const isWanted = useHasRows() && state.status === "unread";
  useEffect(() => {
    if (isWanted && useStructureStore.getState().status === "unread") void readStructure();
  }, [isWanted]);
  return state;
}

export async function readStructure(): Promise<void> {
  explorer?.close();
  const own = openExplorer();
  explorer = own;
  const publish = (changes: Partial<StructureState>) => {
    if (explorer === own) useStructureStore.setState(changes);
  };
  publish({ status: "running", failure: null });
  try {
    const structure = await withUpdates(
      (structure: Structure) => publish({ structure }),
      (onUpdate) => own.call((remote) => remote.structure(onUpdate)),
    );
    publish(structure ? { status: "complete", structure } : { status: "failed", failure: WORKER_DIED });
  } catch (error) {
    publish({ status: "failed", failure: messageOf(error) });
  }
  own.close();
}

function abandon(next: Partial<StructureState>): void {
  explorer?.close();
  explorer = undefined;
  useStructureStore.setState(next);
}

/** What the last update showed stays. */
export function stopStructure(): void {
  abandon({ status: "cancelled" });
}

export function clearStructure(): void {
  abandon(UNREAD);
}

/** The old rows stay until the new ones come, so nothing flickers while the source is being edited. */
export function outdateStructure(): void {
  abandon({ status: "unread" });
}
