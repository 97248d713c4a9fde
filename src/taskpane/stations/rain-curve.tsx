import type { VNode } from "preact";
import { isCellError } from "../../functions/runtime/cells";
import { SERIES_COLOURS } from "../../workbook/layout/styles";
import { cellsOf, CURVE_PERCENTS } from "../calculate";
import { Notice } from "../controls/basics";
import { Plot, type Lines } from "../controls/plot";
import { useAsync } from "../controls/use-async";
import { useServices } from "../services";
import type { StationPosition } from "./from-maps";

const MAP_CURVE = "p837-7";
const HEIGHT_PX = 220;

/** The curve of a `rain` argument; without one, the map's. */
export function RainCurve({ rain = MAP_CURVE, at }: { rain?: number | string; at?: StationPosition }): VNode {
  const { worksheet } = useServices();
  const { value, error, isBusy } = useAsync(async (): Promise<Lines | undefined> => {
    if (typeof rain === "number") return undefined;
    const values = cellsOf(await worksheet["RAIN.RATE"](rain, [CURVE_PERCENTS], at?.latitudeDeg, at?.longitudeDeg));
    if (values.every(isCellError)) throw new Error(values[0].message);
    const r001 = values[CURVE_PERCENTS.indexOf(0.01)];
    return {
      title: typeof r001 === "number" ? `Rain curve: R(0.01) is ${r001.toFixed(1)} mm/h` : "Rain curve",
      series: [{ name: rain.length > 24 ? rain.split(" ")[0] : rain, colour: SERIES_COLOURS[0], values }],
      timePercents: CURVE_PERCENTS,
      yTitle: "Rain rate (mm/h)",
    };
  }, [rain, at?.latitudeDeg, at?.longitudeDeg]);

  if (typeof rain === "number") {
    return (
      <Notice>
        R(0.01) alone is enough for ITU-R. The other models need a curve: type “moupfouma {rain}” for one through this
        rate.
      </Notice>
    );
  }
  if (error) return <Notice kind="warning">No rain curve: {error}</Notice>;
  return <>{value && <Plot lines={value} heightPx={HEIGHT_PX} isBusy={isBusy} />}</>;
}
