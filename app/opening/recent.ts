// Files that the browser can open again. Only a handle is kept, which names a file and holds none of it.

import { clear, createStore, del, entries, set } from "idb-keyval";
import { useEffect } from "react";
import { create } from "zustand";
import { openGiven, refuse } from "../document/open.ts";
import type { DocumentState } from "../stores/document.ts";
import { messageOf } from "../ui/errors.ts";
import { toast } from "../ui/toast.tsx";

const FORMAT_VERSION = 1;
const MAX_FILES = 6;

/** Each file has a key of its own, so that tabs do not undo each other's additions. */
const database = createStore("saxscope", "recent files");

interface StoredFile {
  version: typeof FORMAT_VERSION;
  handle: FileSystemFileHandle & { requestPermission?(): Promise<PermissionState> };
  /** The member that was chosen in an archive. */
  member?: string;
  byteLength: number;
  openedAtMs: number;
}

export type RecentFile = StoredFile & { key: string };

const useRecent = create<{ files: RecentFile[] }>(() => ({ files: [] }));

/** Newest first. With storage blocked there are none. */
async function load(): Promise<RecentFile[]> {
  const stored = await (async () => entries<string, StoredFile>(database))().catch(() => []);
  const files = stored
    .filter(([, file]) => file?.version === FORMAT_VERSION)
    .map(([key, file]) => ({ ...file, key }))
    .sort((a, b) => b.openedAtMs - a.openedAtMs);
  useRecent.setState({ files });
  return files;
}

export function useRecentFiles(): RecentFile[] {
  useEffect(() => void load(), []);
  return useRecent((state) => state.files);
}

export const hasRecentFiles = () => useRecent.getState().files.length > 0;

export const recentName = ({ handle, member }: RecentFile) =>
  member ? `${handle.name} › ${member}` : handle.name;

export function rememberFile({ input }: DocumentState): void {
  if (!input?.handle) return;
  const { handle, member, file } = input;
  // The list is a convenience, which is not worth a message when storage is blocked.
  store({ version: FORMAT_VERSION, handle, member, byteLength: file.size, openedAtMs: Date.now() }).catch(
    () => {},
  );
}

async function store(file: StoredFile): Promise<void> {
  let keptCount = 1;
  for (const other of await load()) {
    const isSame = await other.handle.isSameEntry(file.handle);
    if (isSame || ++keptCount > MAX_FILES) await del(other.key, database);
  }
  await set(`${file.openedAtMs} ${file.handle.name}`, file, database);
  await load();
}

/** Forgets one file, or else all. */
export async function forgetRecent(file?: RecentFile): Promise<void> {
  try {
    await (file ? del(file.key, database) : clear(database));
  } catch (error) {
    toast(`Could not forget: ${messageOf(error)}`);
  }
  await load();
}

/** Call it in a click or key press, since the browser may ask the user first. */
export async function openRecent({ handle, member }: RecentFile): Promise<void> {
  let file: File;
  try {
    await handle.requestPermission?.();
    file = await handle.getFile();
  } catch (error) {
    const isGone = error instanceof DOMException && error.name === "NotFoundError";
    const cause = isGone ? "has been moved or deleted" : "may not be read without your permission";
    return refuse({ code: "recent", message: `“${handle.name}” ${cause}. Choose it again with Open.` });
  }
  await openGiven({ file, name: file.name, handle, member, companions: [] });
}
