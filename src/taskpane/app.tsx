import { webDarkTheme, webLightTheme, type Theme as Tokens } from "@fluentui/tokens";
import type { VNode } from "preact";
import { Notice } from "./controls/basics";
import { useFocusKeeper } from "./controls/focus";
import { SECOND_CLICK_GUARD } from "./controls/second-click";
import { Tabs } from "./controls/tabs";
import { FunctionsView } from "./functions/functions-view";
import { InsertView } from "./insert/insert-view";
import { LinkView } from "./link/link-view";
import { MapsPanel } from "./maps-install/maps-panel";
import { PercentWarning } from "./percent-warning";
import { useServices } from "./services";
import { StationsView } from "./stations/stations-view";

function cssVariables(tokens: Tokens): Record<string, string | number> {
  return Object.fromEntries(Object.entries(tokens).map(([name, value]) => [`--${name}`, value]));
}

const THEMES = { light: cssVariables(webLightTheme), dark: cssVariables(webDarkTheme) };
const VIEWS = { Stations: <StationsView />, Link: <LinkView />, Insert: <InsertView />, Functions: <FunctionsView /> };

/** A file dropped beside a drop zone would be opened in place of this page, which also runs the functions. */
function keepPage(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
}

export function App(): VNode {
  const services = useServices();
  const theme = services.theme.value;
  const savingProblem = services.draft.savingProblem.value;
  const pane = useFocusKeeper<HTMLElement>();
  return (
    <main
      ref={pane}
      class="rf-pane"
      style={{ ...THEMES[theme], colorScheme: theme }}
      onDragOver={keepPage}
      onDrop={keepPage}
      {...SECOND_CLICK_GUARD}
    >
      <h1 class="rf-unseen">Rainfade</h1>
      {savingProblem && <Notice kind="error">{savingProblem}</Notice>}
      <MapsPanel />
      <PercentWarning />
      <Tabs views={VIEWS} />
    </main>
  );
}
