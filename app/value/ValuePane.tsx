import { Copy, Download, TextCursor } from "lucide-react";
import { type KeyboardEvent, useMemo, useState } from "react";
import { MAX_COPY_BYTES, type Value } from "../../worker/index.ts";
import { copyValue, FIRST_LENGTH } from "../events/copyValue.ts";
import { shortcutOf } from "../keyboard/keys.ts";
import { isHoldingPlace, useCursor } from "../stores/cursor.ts";
import { useAsk, useDocument, useIsIndexing } from "../stores/document.ts";
import { Button } from "../ui/Button.tsx";
import { EmptyState } from "../ui/EmptyState.tsx";
import { formatBytes, formatMebibytes } from "../ui/format.ts";
import { Panel } from "../ui/Panel.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { useSize } from "../ui/useSize.ts";
import { openValue, saveValue } from "./content.ts";
import { useWork } from "./useWork.ts";
import { ValueBody } from "./ValueBody.tsx";
import { Choices, factsOf, plainViewOf } from "./ValueHead.tsx";
import "./value.css";

/** Laying out more than this would stall the page for seconds. */
const MAX_LENGTH = 16 * FIRST_LENGTH;

/** The value at the cursor. It is asked for after the other panels have moved, so that it never delays a jump. */
function useValue(isOnView: boolean) {
  const ask = useAsk();
  const isIndexing = useIsIndexing();
  const parseId = useDocument((state) => state.parseId);
  const details = useCursor((cursor) => cursor.details);
  const focus = useCursor((cursor) => cursor.focus);
  const hasArrived = useCursor(({ event }) => event === details?.event);
  const element = details?.openElements.at(-1)?.element;
  // A click in a text names no attribute, and every piece of the text stands for the same value.
  const attribute = typeof focus === "number" && details?.event !== element ? null : focus;
  const subject = `${parseId} ${element} ${attribute}`;
  const [enlarged, setEnlarged] = useState({ subject, maxLength: FIRST_LENGTH });
  const maxLength = enlarged.subject === subject ? enlarged.maxLength : FIRST_LENGTH;

  const [asked, setAsked] = useState({ element, attribute });
  if (hasArrived && (asked.element !== element || asked.attribute !== attribute))
    setAsked({ element, attribute });
  const question = useMemo(() => {
    const { element, attribute } = asked;
    // Until the cursor has found its place in a new parse, the element's number is that of another.
    if (!isOnView || (isIndexing && isHoldingPlace())) return async () => undefined;
    if (element === undefined) return async () => null;
    return () => ask((inspector) => inspector.value({ element, attribute, maxLength }));
  }, [ask, asked, maxLength, isOnView, isIndexing]);
  const showMore = () => setEnlarged({ subject, maxLength: 4 * maxLength });
  return {
    value: useAnswer<Value | null>(question),
    parseId,
    showMore: maxLength < MAX_LENGTH ? showMore : undefined,
  };
}

/** Ctrl+A takes the value, and not the whole page. With nothing selected, Ctrl+C copies all of it. */
function onKeyDown(event: KeyboardEvent) {
  const text = event.currentTarget.querySelector("[data-selectable]");
  const shortcut = shortcutOf(event.nativeEvent);
  if (!text) return;
  if (shortcut === "Ctrl+A") getSelection()?.selectAllChildren(text);
  else if (shortcut === "Ctrl+C" && !getSelection()?.toString()) void copyValue();
  else return;
  event.preventDefault();
}

export function ValuePane() {
  const [frame, setFrame] = useState<HTMLElement | null>(null);
  const { value, parseId, showMore } = useValue(useSize(frame).widthPx > 0);
  const key = `${parseId} ${value?.target.element} ${value?.target.attribute}`;
  const [plainKey, setPlainKey] = useState<string | null>(null);
  const isPlain = plainKey === key;
  const work = useWork();
  const plainView = value && plainViewOf(value);
  const form = value?.base64 && !isPlain ? "bytes" : "text";
  const save = () => value && work.start("save", (watcher) => saveValue(value, form, watcher));

  const tools = (
    <>
      <Button
        className="value-tool"
        icon={Copy}
        disabled={!value}
        title={`Copy the whole value, up to ${formatMebibytes(MAX_COPY_BYTES)}`}
        onClick={() => copyValue()}
      >
        Copy value
      </Button>
      <Button
        className="value-tool value-save"
        icon={Download}
        disabled={!value || work.isRunning}
        aria-label="Save value"
        title={form === "bytes" ? "Save the decoded bytes as a file" : "Save the whole value as a file"}
        onClick={save}
      >
        Save
      </Button>
    </>
  );
  return (
    <Panel name="Value" tools={tools} onKeyDown={onKeyDown}>
      <div className="value" ref={setFrame}>
        {value === null && (
          <EmptyState icon={TextCursor} title="No element is selected">
            Click an element or an attribute to read its whole value.
          </EmptyState>
        )}
        {value && (
          <>
            <Choices value={value} />
            <div className="value-facts">
              <span className="value-kind numeric">{factsOf(value)}</span>
              {value.type.opens && (
                <button
                  type="button"
                  className="link"
                  disabled={work.isRunning}
                  onClick={() => work.start("open", (watcher) => openValue(value, watcher))}
                >
                  Open as a document
                </button>
              )}
              {plainView && (
                <Button aria-pressed={isPlain} onClick={() => setPlainKey(isPlain ? null : key)}>
                  {plainView}
                </Button>
              )}
            </div>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
            <div key={key} className="value-body" tabIndex={0}>
              <ValueBody value={value} isPlain={isPlain} onMore={showMore} onSave={save} />
            </div>
          </>
        )}
        {work.isRunning && (
          <div className="value-facts value-work">
            <span className="value-kind numeric">Decoded {formatBytes(work.byteCount)}…</span>
            <Button onClick={work.cancel}>Cancel</Button>
          </div>
        )}
      </div>
    </Panel>
  );
}
