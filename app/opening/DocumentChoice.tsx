import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { FileList } from "./FileList.tsx";
import { openAmong, useDocumentChoice } from "./files.ts";

const close = () => useDocumentChoice.setState(null, true);

/** For when the user has given several documents at once. */
export function DocumentChoice() {
  const choice = useDocumentChoice();
  if (!choice) return null;
  const { documents, companions } = choice;
  function compare() {
    const [older, newer] = documents.toSorted((a, b) => a.file.lastModified - b.file.lastModified);
    close();
    void openAmong(
      { ...newer, comparedWith: { ...older, name: older.file.name, companions: [] } },
      companions,
    );
  }
  const offer = documents.length === 2 && (
    <Button variant="outline" onClick={compare}>
      Compare the two
    </Button>
  );
  return (
    <Dialog title="Which document?" footer={offer} onClose={close}>
      <p className="muted">Saxscope shows one document at a time. Choose the one to open.</p>
      <FileList
        files={documents.map(({ file }) => ({ path: file.name, byteLength: file.size }))}
        onChoose={(index) => {
          close();
          void openAmong(documents[index], companions);
        }}
      />
    </Dialog>
  );
}
