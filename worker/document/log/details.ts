import type { Tape } from "../../../parser/scanning.ts";
import { chain, Kind } from "../../../parser/scanning.ts";
import { type EventDetails, type NamespaceBinding, RowFlag } from "../../api/events.ts";
import type { BlockReader } from "../index/block-reader.ts";
import { pathOf } from "../tree/path.ts";
import { argumentsAt, attributesAt } from "./arguments.ts";

/** Everything about one event. Rows hold only previews, so its block is scanned again. */
export async function detailsOf(
  blocks: BlockReader,
  systemId: string,
  wanted: number,
): Promise<EventDetails> {
  const { event, kind, depth, owner, flags, line, column } = await blocks.row(wanted);
  const number = blocks.index.blockOfEvent(event);
  const scope = blocks.index.checkpoints[number].snapshot?.open?.scope;
  const declarations: NamespaceBinding[] = chain(scope, (binding) => binding.previous);
  const path = await pathOf(blocks, owner);
  const found: EventDetails[] = [];
  await blocks.replay(number, event + 1, (tape, at, gaps) => {
    followDeclarations(declarations, tape, at);
    if (tape.eventNumberAt(at) !== event) return;
    found.push({
      event,
      kind,
      depth,
      locator: tape.entityPlaceAt(at) ?? { line, column, systemId, publicId: null },
      start: tape.startPositionAt(at),
      end: tape.endPositionAt(at),
      inEntity: (flags & RowFlag.InEntity) !== 0,
      arguments: argumentsAt(tape, at),
      attributes: attributesAt(tape, at, blocks.options, gaps),
      path,
      openElements: owner.lineage().map((node) => ({ element: node.event, name: node.qName })),
      namespaces: inScope(declarations),
    });
  });
  return found[0];
}

function followDeclarations(declarations: NamespaceBinding[], tape: Tape, at: number): void {
  const kind = tape.kindAt(at);
  if (kind === Kind.StartPrefixMapping) declarations.push(tape.detailsAt(at, kind));
  if (kind !== Kind.EndPrefixMapping) return;
  const { prefix } = tape.detailsAt(at, kind);
  const latest = declarations.findLastIndex((binding) => binding.prefix === prefix);
  if (latest >= 0) declarations.splice(latest, 1);
}

function inScope(declarations: NamespaceBinding[]): NamespaceBinding[] {
  const latest = new Map(declarations.map(({ prefix, uri }) => [prefix, uri]));
  return [...latest].filter(([, uri]) => uri !== "").map(([prefix, uri]) => ({ prefix, uri }));
}
