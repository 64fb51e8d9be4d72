import { CircleAlert, X } from "lucide-react";
import { Component, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { Button, IconButton } from "./Button.tsx";
import { EmptyState } from "./EmptyState.tsx";
import { messageOf } from "./errors.ts";
import { Notice } from "./Notice.tsx";
import { MissingCodeError } from "./onDemand.tsx";

interface BoundaryProps {
  /** What is inside, such as "Event log". */
  name: string;
  /** For a bar, which has no panel's room: a failure shows as one line. */
  isStrip?: boolean;
  /** For a dialog: a failure floats above the page, until this dismisses it. */
  onClose?(): void;
  children: ReactNode;
}

function explain(name: string, error: unknown) {
  if (error instanceof MissingCodeError) {
    return {
      title: `${name} could not be loaded`,
      advice: "Check your connection and try again. If that does not help, reload the page.",
    };
  }
  return {
    title: `${name} stopped working`,
    advice: `Your document and your code are not affected. The cause: ${messageOf(error)}`,
  };
}

/** Keeps a crash, or a failed download of code, inside one part of the page. */
export class Boundary extends Component<BoundaryProps, { failure: { error: unknown } | null }> {
  override state: { failure: { error: unknown } | null } = { failure: null };

  static getDerivedStateFromError(error: unknown) {
    return { failure: { error } };
  }

  override render() {
    const { name, isStrip, onClose, children } = this.props;
    if (!this.state.failure) return children;
    const { title, advice } = explain(name, this.state.failure.error);
    const actions = (
      <>
        <Button variant="outline" onClick={() => this.setState({ failure: null })}>
          Try again
        </Button>
        {onClose && <IconButton icon={X} label="Dismiss" onClick={onClose} />}
      </>
    );
    if (!isStrip && !onClose) {
      return (
        <EmptyState icon={CircleAlert} title={title} actions={actions}>
          {advice}
        </EmptyState>
      );
    }
    const notice = (
      <Notice tone="danger" actions={actions}>
        {title}. {advice}
      </Notice>
    );
    return onClose ? createPortal(<div className="floating-notice">{notice}</div>, document.body) : notice;
  }
}
