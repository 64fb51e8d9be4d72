import { create } from "zustand";
import { type Companion, isCatalogName, isSchemaName, isZipName } from "../../worker/index.ts";
import { addCompanions, openGiven } from "../document/open.ts";
import { type DocumentInput, useDocument } from "../stores/document.ts";
import { plural } from "../ui/format.ts";
import { toast } from "../ui/toast.tsx";

const COMPANION_NAME = /\.(dtd|ent|mod|pen)$/i;
const HEAD_BYTES = 64 * 1024;
const MAX_SEARCHED_FILES = 200;
const SYSTEM_ID = /\s(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(["'])(.*?)\1/g;

export interface GivenFile {
  file: File;
  handle?: FileSystemFileHandle;
}

export function baseName(path: string): string {
  return path.slice(path.search(/[^/\\]*$/));
}

/** "dump.xml" for "dump.xml.bz2", and "dump" for "dump.tar.gz". */
export function unpackedName(name: string): string {
  return name.replace(/(\.(gz|bz2|xz|zst|zip|tar|tgz|tbz2?|txz|tzst))+$/i, "");
}

export function asCompanion(file: File): Companion {
  return { path: file.name, file };
}

/** Several documents that were given at once, while the user chooses one. */
export const useDocumentChoice = create<{ documents: GivenFile[]; companions: Companion[] } | null>(
  () => null,
);

/**
 * Opens the document among some files, with the rest as its DTDs, entities and schemas, or asks which one to open. Files
 * that the open document is waiting for are added to it instead.
 */
export async function openFiles(given: GivenFile[], fromFolders: Companion[] = []): Promise<void> {
  const { summary } = useDocument.getState();
  const wanted = summary?.missingFiles.map(baseName) ?? [];
  const schemas = await schemasAmong(given.map(({ file }) => file));
  // Someone who is reading a schema and drops another wants to read that one.
  const readsSchemas = schemas.length === given.length && isSchemaName(summary?.name ?? "");
  const candidates = given.filter(
    ({ file }) =>
      !COMPANION_NAME.test(file.name) &&
      !wanted.includes(file.name) &&
      (readsSchemas || !schemas.includes(file)),
  );
  const companionsBeside = (documents: GivenFile[]) => [
    ...given.filter((other) => !documents.includes(other)).map(({ file }) => asCompanion(file)),
    ...fromFolders,
  ];

  useDocumentChoice.setState(null, true);
  if (summary && candidates.length === 0) {
    const added = companionsBeside([]);
    toast(`Added ${plural(added.length, "file")} for the document’s ${purposeOf(added)}`);
    return addCompanions(added);
  }
  const named = given.length + fromFolders.length > 1 ? await namedFiles(companionsBeside([])) : [];
  const unnamed = candidates.filter(({ file }) => !named.includes(file.name));
  const documents = [unnamed, candidates, given].find((files) => files.length > 0) ?? [];
  const companions = companionsBeside(documents);
  if (documents.length === 1) await openAmong(documents[0], companions);
  else useDocumentChoice.setState({ documents, companions }, true);
}

const purposeOf = (companions: Companion[]) =>
  companions.some(({ path }) => isSchemaName(path) || isZipName(path)) ? "schema" : "DTD and entities";

/** Schemas, zips that hold more schemas than documents, and a catalog that comes with those. */
async function schemasAmong(files: File[]): Promise<File[]> {
  const schemas: File[] = [];
  for (const file of files) {
    // A zip's directory is at its end, and has the names as plain text.
    const names = isZipName(file.name)
      ? await file
          .slice(-HEAD_BYTES)
          .text()
          .catch(() => "")
      : "";
    if (isSchemaName(file.name) || names.split(/\.xsd/i).length > names.split(/(?<!catalog)\.xml/i).length)
      schemas.push(file);
  }
  return schemas.length > 0 ? [...schemas, ...files.filter(({ name }) => isCatalogName(name))] : [];
}

export function openAmong(
  main: GivenFile & Pick<DocumentInput, "comparedWith">,
  companions: Companion[],
): Promise<void> {
  return openGiven({ ...main, name: main.file.name, companions }, () => {
    if (companions.length > 0)
      toast(
        `Opened ${main.file.name}, with ${plural(companions.length, "file")} for its ${purposeOf(companions)}`,
      );
  });
}

/** The names of the files that any of these declares as its DTD or as an entity. */
export async function namedFiles(files: Companion[]): Promise<string[]> {
  // A file that cannot be read is reported when it is opened.
  const heads = files.slice(0, MAX_SEARCHED_FILES).map(({ file }) =>
    file
      .slice(0, HEAD_BYTES)
      .text()
      .catch(() => ""),
  );
  // Without its zero bytes, UTF-16 markup reads as ASCII.
  const text = (await Promise.all(heads)).join("").replaceAll("\0", "");
  return [...text.matchAll(SYSTEM_ID)].map(([, , systemId]) => baseName(systemId).replaceAll("%20", " "));
}
