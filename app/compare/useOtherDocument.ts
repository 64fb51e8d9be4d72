import { proxy } from "comlink";
import { useEffect, useState } from "react";
import type { OpenResult, PassProgress, Summary, ZipMember } from "../../worker/index.ts";
import type { DiffJob } from "../../worker/query/index.ts";
import { connect } from "../connection/connection.ts";
import { requestFor } from "../document/parse.ts";
import { WORKER_DIED } from "../query/explorer.ts";
import { type DocumentInput, useDocument } from "../stores/document.ts";
import { messageOf } from "../ui/errors.ts";

export interface OtherDocument {
  progress?: PassProgress;
  members?: ZipMember[];
  failure?: string;
  opened?: { input: DiffJob["other"]; summary: Summary };
}

/**
 * Gives a document its first pass in an inspector of its own, so that it is unpacked, decoded and mended as any other.
 * It is read with the open document's options, and that one's companions beside its own.
 * What it stages goes when the component does.
 */
export function useOtherDocument(input: DocumentInput, member: string | undefined): OtherDocument {
  const parseId = useDocument((state) => state.parseId);
  const [state, setState] = useState<OtherDocument>({});
  useEffect(() => {
    let isCurrent = true;
    const publish = (next: OtherDocument) => void (isCurrent && setState(next));
    const connection = connect(() => publish({ failure: WORKER_DIED }));
    const open = useDocument.getState().input;
    const isOwn = (path: string) => input.companions.some((each) => each.path === path);
    const companions = [...input.companions, ...(open?.companions.filter(({ path }) => !isOwn(path)) ?? [])];
    const request = requestFor({ ...input, member, companions, features: open?.features });
    const onUpdate = proxy(({ summary: { progress } }: { summary: Summary }) => {
      if (isCurrent) setState((before) => ({ ...before, progress }));
    });
    publish({});
    connection
      .call(async (inspector) => {
        const result: OpenResult = await inspector.open(request, onUpdate);
        if (result.outcome === "choose-member") publish({ members: result.members });
        if (result.outcome === "failed") publish({ failure: result.failure.message });
        if (result.outcome !== "opened") return;
        const { summary } = result;
        if (summary.failure) publish({ failure: summary.failure.message });
        else publish({ opened: { input: await inspector.queryInput(), summary } });
      })
      .catch((error) => publish({ failure: messageOf(error) }));
    return () => {
      isCurrent = false;
      void connection.call((inspector) => inspector.close()).finally(connection.close);
    };
  }, [input, member, parseId]);
  return state;
}
