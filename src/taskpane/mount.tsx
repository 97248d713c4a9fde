import { signal } from "@preact/signals";
import { render } from "preact";
import type { Theme } from "../charts/plot/spec";
import { PAPER_STUDY } from "../study/paper";
import { App } from "./app";
import { MapsSetup } from "./maps-install/maps-setup";
import { ServicesContext, type Services, type PageServices } from "./services";
import { Draft } from "./state/draft";
import { SETS_FORMAT, STUDY_FORMAT } from "../study/saved/formats";
import { Stored } from "./state/stored";
import { WorkbookWatch } from "./state/workbook-watch";
import "./styles/frame.css";
import "./styles/controls.css";
import "./styles/content.css";

/** Fills the element, which needs a height, with the pane. It opens on the workbook's study, or else the paper's. */
export async function mountPane(element: HTMLElement, page: PageServices): Promise<void> {
  const { host } = page;
  const draft = new Draft(new Stored(host, STUDY_FORMAT), PAPER_STUDY);
  const theme = signal<Theme>("light");
  host.watchTheme((next) => (theme.value = next));
  const mapsSetup = new MapsSetup(page);
  await Promise.all([mapsSetup.start(), draft.restore()]);

  const services: Services = {
    ...page,
    draft,
    sets: new Stored(host, SETS_FORMAT),
    watch: new WorkbookWatch(host.inspection),
    theme,
    mapsSetup,
    mapsProblem: mapsSetup.problem,
  };
  services.watch.start();
  addEventListener("beforeunload", () => draft.flush(), { capture: true });
  element.replaceChildren();
  render(
    <ServicesContext.Provider value={services}>
      <App />
    </ServicesContext.Provider>,
    element,
  );
}
