import type { VNode } from "preact";
import { LINK_BUDGET } from "../../../inserts/link-budget/link-budget";
import { RECEIVER_STATION, SENDER_STATION } from "../../../inserts/link-budget/settings";
import { FootprintImports } from "../footprint-import";
import { InsertPage } from "../insert-page";
import type { SettingsForm } from "../settings-form";
import { StudyBrief } from "../study-brief";

function footprints(form: SettingsForm): VNode {
  const { given } = form;
  const senders = given.uses(SENDER_STATION) ? [given.of(SENDER_STATION)] : [];
  return (
    <FootprintImports
      insert={LINK_BUDGET}
      form={form}
      stations={{ EIRP: [given.of(RECEIVER_STATION)], "G/T": senders }}
    />
  );
}

export function LinkBudgetPage(): VNode {
  return (
    <InsertPage insert={LINK_BUDGET} more={footprints}>
      <p class="rf-hint">
        One carrier through a transponder, from power to availability and the lease, as formulas to adapt.
      </p>
      <StudyBrief />
    </InsertPage>
  );
}
