import { expect, test } from "vitest";
import { Kind } from "../../worker/index.ts";
import { DEFAULT_SETTINGS, decodeSettings, encodeSettings, withSettingsChange } from "./settingsFormat.ts";

const VERSION_1 = {
  version: 1,
  options: { namespaces: false, maxDepth: 20000 },
  theme: "dark",
  logView: "next",
  hiddenKinds: [3, 4],
  eventsPerSecond: 30,
  singleKeyShortcuts: false,
  layouts: { rows: { "rows-0": 70, "rows-1": 30 } },
};

const FIRST_ROOM = {
  isPresenting: false,
  wrapsSource: true,
  foldsValues: true,
  layout: "Events",
  hiddenPanels: {},
  maximisedPanel: null,
};

test("reads the first release's settings, and writes them back whole", () => {
  const settings = decodeSettings(VERSION_1);
  expect(settings.options).toEqual({ ...DEFAULT_SETTINGS.options, namespaces: false, maxDepth: 20000 });
  expect(encodeSettings(settings)).toEqual({ ...VERSION_1, ...FIRST_ROOM });
});

test("reads version 1 with every setting and option changed, and writes it back whole", () => {
  const stored = {
    ...VERSION_1,
    options: {
      namespaces: false,
      namespacePrefixes: true,
      xmlnsUris: true,
      validation: true,
      externalGeneralEntities: false,
      externalParameterEntities: false,
      reportParameterEntities: false,
      resolveDtdUris: false,
      recover: false,
      maxDepth: 1,
      maxAttributes: 2,
      maxNameBytes: 3,
      maxMarkupBytes: 4,
      maxExpansionRatio: 5,
      freeExpansionBytes: 6,
      maxEntityDepth: 7,
      maxProblems: 8,
      maxUnpackRatio: 9,
    },
    isPresenting: true,
    wrapsSource: false,
    foldsValues: false,
    layouts: { "data:1,2": { "data-1": 60, "data-2": 40 } },
    layout: "Data",
    hiddenPanels: { "Data/Event log": false, "Data/Value": true },
    maximisedPanel: "Tools",
  };
  expect(encodeSettings(decodeSettings(stored))).toEqual(stored);
});

test("kinds of event keep their numbers, since the log's filter is stored by them", () => {
  const stored =
    `StartElement EndElement Characters Whitespace IgnorableWhitespace StartCDATA EndCDATA Comment
    ProcessingInstruction StartPrefixMapping EndPrefixMapping StartEntity EndEntity SkippedEntity StartDocument
    EndDocument StartDTD EndDTD ElementDecl AttributeDecl InternalEntityDecl ExternalEntityDecl NotationDecl
    UnparsedEntityDecl Warning FatalError Invalid`.split(/\s+/);
  expect(stored.map((name) => Kind[name])).toEqual([...stored.keys()]);
});

test.each([null, "dark", { ...VERSION_1, version: 2 }])("takes the defaults for %j", (stored) => {
  expect(decodeSettings(stored)).toEqual(DEFAULT_SETTINGS);
});

test("drops damaged values and keeps the rest", () => {
  const options = { namespaces: "no", maxDepth: -1, unknown: true, recover: false };
  const stored = {
    version: 1,
    options,
    theme: "pink",
    hiddenKinds: 3,
    eventsPerSecond: 0,
    layouts: { top: 1 },
  };
  expect(decodeSettings(stored)).toEqual({
    ...DEFAULT_SETTINGS,
    options: { ...DEFAULT_SETTINGS.options, recover: false },
  });
});

test("a change is made on top of what another tab has stored", () => {
  const before = { ...DEFAULT_SETTINGS, hiddenKinds: [3, 7] };
  const after = {
    ...before,
    options: { ...before.options, recover: false },
    hiddenKinds: [7, 8],
    eventsPerSecond: 1,
    layouts: { top: { "top-0": 100 } },
  };
  expect(encodeSettings(withSettingsChange(decodeSettings(VERSION_1), before, after))).toEqual({
    ...VERSION_1,
    ...FIRST_ROOM,
    options: { ...VERSION_1.options, recover: false },
    hiddenKinds: [4, 8],
    eventsPerSecond: 1,
    layouts: { ...VERSION_1.layouts, ...after.layouts },
  });
});

test("hiding a panel or resetting a layout keeps what another tab has hidden", () => {
  const before = { ...DEFAULT_SETTINGS, hiddenPanels: { "Data/Value": true } };
  const stored = { ...before, layout: "Code", hiddenPanels: { "Data/Value": true, "Code/Source": true } };
  const after = { ...before, hiddenPanels: { "Events/Locator": true } };
  expect(decodeSettings(encodeSettings(withSettingsChange(stored, before, after)))).toMatchObject({
    layout: "Code",
    hiddenPanels: { "Code/Source": true, "Events/Locator": true },
  });
  expect(withSettingsChange(stored, before, after).hiddenPanels).not.toHaveProperty("Data/Value");
});
