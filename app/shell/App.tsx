import { useEffect, useLayoutEffect } from "react";
import { worker } from "../document/parse.ts";
import { ExportDialogSlot } from "../export/ExportButton.tsx";
import { useShortcuts } from "../keyboard/useShortcuts.ts";
import { AddressDialog } from "../opening/address/AddressDialog.tsx";
import { ResponseFacts } from "../opening/address/ResponseFacts.tsx";
import { PageInputs } from "../opening/PageInputs.tsx";
import { PasteDialog } from "../opening/PasteDialog.tsx";
import { OptionsDialog } from "../options/OptionsDialog.tsx";
import { useDocument } from "../stores/document.ts";
import { useSettings } from "../stores/settings.ts";
import { showCommands, showDialog, useView } from "../stores/view.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { onDemand } from "../ui/onDemand.tsx";
import { Toast } from "../ui/toast.tsx";
import { currentKeys } from "./actions.ts";
import { Content } from "./Content.tsx";
import { Header } from "./Header.tsx";
import { LessonAside, LessonChoice } from "./Lessons.tsx";
import { Notices } from "./Notices.tsx";
import { StatusBar } from "./StatusBar.tsx";
import "./shell.css";
import "./teaching.css";

const CommandMenu = onDemand(() => import("./commands/CommandMenu.tsx"));

const DIALOGS = {
  options: OptionsDialog,
  shortcuts: onDemand(() => import("./commands/ShortcutSheet.tsx")),
  paste: PasteDialog,
  address: AddressDialog,
  code: onDemand(() => import("../programs/CodeDialog.tsx")),
  split: onDemand(() => import("../split/SplitDialog.tsx")),
};

/** In a frame of a course's page. */
const IS_EMBEDDED = new URLSearchParams(location.search).has("embed");

export function App() {
  const dialog = useView((view) => view.dialog);
  const OpenDialog = dialog && DIALOGS[dialog];
  const isChoosingCommand = useView((view) => view.isChoosingCommand);
  const isPresenting = useSettings((settings) => settings.isPresenting);
  useThemeAndTitle();
  useShortcuts(currentKeys);
  // Started with the first screen, so that the first rows of a dropped file do not wait for it.
  useEffect(() => void worker(), []);
  return (
    <div className="app" data-presenting={isPresenting || undefined} data-embedded={IS_EMBEDDED || undefined}>
      <Boundary name="The header" isStrip>
        <Header />
      </Boundary>
      <LessonAside />
      <main>
        <Boundary name="A notice" isStrip>
          <ResponseFacts />
          <Notices />
        </Boundary>
        <Content />
        <ExportDialogSlot />
      </main>
      <Boundary name="The status bar" isStrip>
        <StatusBar />
      </Boundary>
      <LessonChoice />
      <PageInputs />
      {OpenDialog && (
        <Boundary key={dialog} name="The dialog" onClose={() => showDialog(null)}>
          <OpenDialog />
        </Boundary>
      )}
      {isChoosingCommand && (
        <Boundary name="The dialog" onClose={() => showCommands(false)}>
          <CommandMenu />
        </Boundary>
      )}
      <Toast />
    </div>
  );
}

function useThemeAndTitle() {
  const theme = useSettings((settings) => settings.theme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  const name = useDocument(({ input }) => input?.name);
  useEffect(() => {
    document.title = name ? `${name} – Saxscope` : "Saxscope";
  }, [name]);
}
