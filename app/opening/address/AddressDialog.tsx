import { Copy, LoaderCircle } from "lucide-react";
import { type FormEvent, useEffect, useId, useRef, useState } from "react";
import { openGiven } from "../../document/open.ts";
import { showDialog } from "../../stores/view.ts";
import { Button } from "../../ui/Button.tsx";
import { copyText } from "../../ui/clipboard.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { fetchDocument, launcherCommand, parseAddress, whyBlocked } from "./address.ts";
import "./address.css";

type Attempt = { state: "invalid" } | { state: "fetching" | "blocked"; url: URL };

const close = () => showDialog(null);

/** The open document stays until the new one has arrived. Closing the dialog stops the download. */
export function AddressDialog() {
  const [typed, setTyped] = useState("");
  const [attempt, setAttempt] = useState<Attempt>();
  const download = useRef<AbortController>(undefined);
  const formId = useId();
  useEffect(() => () => download.current?.abort(), []);

  function edit(text: string) {
    download.current?.abort();
    setAttempt(undefined);
    setTyped(text);
  }

  async function submit(event: FormEvent) {
    event.preventDefault();
    const url = parseAddress(typed);
    setAttempt(url ? { state: "fetching", url } : { state: "invalid" });
    if (!url) return;
    download.current = new AbortController();
    const { signal } = download.current;
    const input = await fetchDocument(url, signal).catch(() => undefined);
    if (signal.aborted) return;
    if (!input) return setAttempt({ state: "blocked", url });
    close();
    await openGiven(input);
  }

  const isFetching = attempt?.state === "fetching";
  const footer = (
    <>
      <span className="muted spacer address-note">
        {isFetching && <LoaderCircle className="spinning" aria-hidden />}
        {isFetching ? `Downloading from ${attempt.url.host}…` : "Your browser fetches it, without cookies."}
      </span>
      <Button variant="primary" type="submit" form={formId} disabled={typed.trim() === "" || isFetching}>
        Fetch
      </Button>
    </>
  );
  return (
    <Dialog title="Open a URL" onClose={close} footer={footer}>
      <form id={formId} onSubmit={submit}>
        <input
          className="field code address-field"
          aria-label="Address"
          aria-invalid={attempt?.state === "invalid"}
          inputMode="url"
          placeholder="https://example.org/feed.xml"
          autoCapitalize="off"
          spellCheck={false}
          data-autofocus
          value={typed}
          onChange={({ target }) => edit(target.value)}
        />
      </form>
      {attempt?.state === "invalid" && (
        <p role="alert">That is not a web address. Give one that starts with https:// or http://.</p>
      )}
      {attempt?.state === "blocked" && <Blocked url={attempt.url} />}
    </Dialog>
  );
}

function Blocked({ url }: { url: URL }) {
  const command = launcherCommand(url);
  return (
    <div className="address-blocked" role="alert">
      <p>
        <strong>The browser could not fetch it.</strong> {whyBlocked(url, location.protocol)}
      </p>
      <p>This command downloads it outside the browser, and opens it with the server’s answer:</p>
      <div className="address-command">
        <code>{command}</code>
        <Button variant="outline" icon={Copy} onClick={() => copyText("the command", command)}>
          Copy
        </Button>
      </div>
    </div>
  );
}
