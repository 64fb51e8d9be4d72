import { showTab, useView } from "../stores/view.ts";
import { TabSet } from "./TabSet.tsx";
import { TABS } from "./tabs.ts";

export function BottomTabs() {
  const current = useView((view) => view.tab);
  return <TabSet label="Tools" tabs={TABS} current={current} onChange={showTab} />;
}
