import { FileUp, Lock, X } from "lucide-react";
import { showLessons } from "../lessons/store.ts";
import { IconButton } from "../ui/Button.tsx";
import { formatBytes } from "../ui/format.ts";
import { forgetRecent, openRecent, recentName, useRecentFiles } from "./recent.ts";
import { openSample, SAMPLES } from "./samples.ts";
import { WaysIn } from "./WaysIn.tsx";

export function Welcome() {
  return (
    <div className="welcome">
      <h2>See what a streaming XML parser sees</h2>
      <p className="welcome-lead">
        Open a file of any size. Search it, see its records as a table, check and repair it, or step through
        its SAX events with your own handler.
      </p>
      <div className="welcome-target">
        <FileUp aria-hidden />
        <strong>Drop an XML file anywhere</strong>
        <span className="muted">Plain, compressed or in an archive, in any common encoding</span>
        <div className="empty-state-actions">
          <WaysIn />
        </div>
      </div>
      <p className="welcome-privacy muted">
        <Lock aria-hidden /> The file never leaves your browser.
      </p>
      <RecentFiles />
      <h3>Or start with a sample</h3>
      <ul className="welcome-samples">
        {SAMPLES.map((sample) => (
          <li key={sample.fileName}>
            <button type="button" onClick={() => openSample(sample)}>
              <strong>{sample.title}</strong> <span className="muted">{sample.detail}</span>
            </button>
          </li>
        ))}
      </ul>
      <p className="welcome-lessons">
        New to SAX?{" "}
        <button type="button" className="link" onClick={showLessons}>
          Take the lessons
        </button>
      </p>
    </div>
  );
}

function RecentFiles() {
  const files = useRecentFiles();
  if (files.length === 0) return null;
  return (
    <>
      <h3>Recent files</h3>
      <ul className="welcome-recent" aria-label="Recent files">
        {files.map((file) => (
          <li key={file.key}>
            <button
              type="button"
              className="welcome-reopen"
              title={recentName(file)}
              onClick={() => openRecent(file)}
            >
              <span className="truncate">{recentName(file)}</span>{" "}
              <span className="muted numeric">{formatBytes(file.byteLength)}</span>
            </button>
            <IconButton icon={X} label={`Forget ${file.handle.name}`} onClick={() => forgetRecent(file)} />
          </li>
        ))}
      </ul>
    </>
  );
}
