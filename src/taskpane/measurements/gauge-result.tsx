import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { dailyMeansDoubt } from "../../measurements/gauge/findings";
import type { GaugeReport } from "../../measurements/gauge/report";
import { gaugeSummary } from "../../measurements/gauge/summary";
import type { Station } from "../../stations/station";
import { Button, Remarks, Section } from "../controls/basics";
import { Radios, TextField, type Options } from "../controls/fields";
import { TaskStatus, useTask } from "../controls/task";
import { useServices, useStudy } from "../services";
import { rainFaults } from "../stations/doubts";
import { NoMaps } from "../stations/no-maps";
import { RainCurve } from "../stations/rain-curve";
import { StationPicker, useChosenStation } from "../stations/station-picker";

const KINDS: Options<boolean> = [
  [false, "Measured rates"],
  [true, "Monthly totals"],
];

function withCurve(station: Station, curve: string): Station {
  const origins = { ...station.origins, rain: "file" } as const;
  return { ...station, rain: curve, annualRainfallMm: undefined, thunderRatio: undefined, origins };
}

interface GaugeResultProps {
  report: GaugeReport;
  sourceName: string;
  isUnitChosen: boolean;
  /** Left out where the record has other gauges to give, so that the page stays. */
  onGiven?: () => void;
}

function CurveOffer(props: GaugeResultProps & { curve: string }): VNode {
  const { curve, report, sourceName, isUnitChosen, onGiven } = props;
  const { draft, worksheet } = useServices();
  const study = useStudy();
  const task = useTask();
  const [station, setStation] = useChosenStation([report.gauge, sourceName], ({ rain }) => rain === undefined);
  const give = (to: Station): void =>
    task.run("Checking the curve", async ({ ask }) => {
      const mapMm = await worksheet["SITE.RAINFALL"](to.latitudeDeg, to.longitudeDeg);
      const doubt = !isUnitChosen && typeof mapMm === "number" && dailyMeansDoubt(report, mapMm);
      if (doubt) throw new Error(`${doubt} Choose their unit under "Read it another way".`);
      const changed = withCurve(to, curve);
      const fault = (await rainFaults([changed], study, worksheet)).get(changed);
      const question = `This curve does not serve ${to.name}. ${fault} Replace its rain all the same?`;
      if (fault && !(await ask(question, "Replace"))) return `${to.name} keeps its rain.`;
      const done = `${to.name} now has the gauge's rain curve.`;
      draft.replaceStation(to, changed, done);
      return onGiven ? onGiven() : done;
    });
  return (
    <>
      {curve.startsWith("monthly") && (
        <NoMaps>A monthly curve needs their temperatures, unless you add twelve of your own after its totals.</NoMaps>
      )}
      <RainCurve rain={curve} at={station} />
      <TextField label="Curve" lines={3} value={curve} hint="This text also works as the rain argument of a formula." />
      {station ? (
        <>
          <StationPicker label="Station" value={station} onChange={setStation} />
          <Button look="primary" onClick={() => give(station)}>
            Give it this curve
          </Button>
          <TaskStatus task={task} />
        </>
      ) : (
        <p class="rf-hint">The list has no station yet. Copy the text, and paste it into a new station's rain.</p>
      )}
    </>
  );
}

export function GaugeResult(props: GaugeResultProps): VNode {
  const { report } = props;
  const { curve, monthlyCurve, notes } = report;
  const [isMonthly, setMonthly] = useState(false);
  const facts = gaugeSummary(report).filter(([, text]) => text !== curve && text !== monthlyCurve);
  const chosen = isMonthly ? monthlyCurve : curve;
  return (
    <>
      <dl class="rf-facts">
        {facts.map(([label, text]) => (
          <div>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <Remarks kind="warning" lines={notes.map(({ message }) => message)} />
      {(curve ?? monthlyCurve) && (
        <Section title="Use the curve">
          {monthlyCurve && monthlyCurve !== curve && (
            <Radios label="Made from" options={KINDS} value={isMonthly} onChange={setMonthly} />
          )}
          {chosen && <CurveOffer curve={chosen} {...props} />}
        </Section>
      )}
    </>
  );
}
