import { DOCUMENT } from "../api/tree.ts";
import { createInspector } from "./create-inspector.ts";

const RECORD = '  <item id="1"><p:name>Tea &amp; café</p:name><note><![CDATA[<b>]]></note><empty/></item>\n';
const RECORD_COUNT = 200;
const SAMPLE = `<?xml version="1.0"?>\n<list xmlns:p="urn:example">\n${RECORD.repeat(RECORD_COUNT)}</list>`;

/** Opens a small document, asks what the panels ask first, and forgets it, so a real one finds the code compiled. */
export async function warmUp(): Promise<void> {
  const inspector = createInspector();
  await inspector.open({ file: new Blob([SAMPLE]), name: "warm-up.xml" }, () => {});
  await inspector.events({ hiddenKinds: [] }, 0, 100);
  const event = await inspector.eventAtLine(RECORD_COUNT);
  await inspector.details(event);
  await inspector.rowOfEvent({ hiddenKinds: [] }, event);
  const [, record] = await inspector.ancestors(event + 1);
  await inspector.value({ element: record.element, attribute: null, maxLength: 1000 });
  const [root] = await inspector.children(DOCUMENT, 0, 1);
  await inspector.children(root.element, 0, RECORD_COUNT);
  await inspector.source({ byteOffset: 0, rowOffset: 0, rowCount: 100, columns: 60 });
}
