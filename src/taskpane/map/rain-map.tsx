import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Bands } from "../../charts/maps/bands";
import { methodOf, titleOf } from "../../charts/maps/caption";
import { legendBlock } from "../../charts/maps/legend";
import { type MapQuery, needsMaps, type PointValue, QUANTITIES, valuesAt } from "../../charts/maps/quantities";
import { spanText } from "../../charts/maps/scale";
import type { Station } from "../../stations/station";
import { Button, Notice } from "../controls/basics";
import { useAsync } from "../controls/use-async";
import { useHasMaps, useServices, useStudy } from "../services";
import { positionText } from "../words";
import "./map.css";
import { Picture } from "./picture";
import { QueryFields, useQueryChoice } from "./query";
import { fitted, panned, transformBetween, zoomed, type Size, type View } from "./view";
import { type Painted, ViewPainter } from "./view-painter";

const HEIGHT_PX = 210;
const KEY_STEP_PX = 20;
/** A pointer that moves less than this between press and release has clicked. */
const CLICK_SLACK_PX = 4;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const ZOOM_KEYS: Record<string, number> = { "+": 2, "=": 2, "-": 0.5 };

function Legend({ query, bands, widthPx }: { query: MapQuery; bands: Bands; widthPx: number }): VNode {
  const drawing = useMemo(() => {
    const { quantity } = query;
    const { shapes, bottom } = legendBlock(quantity, bands, widthPx, 2);
    const span = Number.isNaN(bands.scale.span[0])
      ? "no value"
      : `${spanText(quantity, bands.scale)} ${QUANTITIES[quantity].unit}`;
    return { width: widthPx, height: bottom + 2, description: `In view: ${span}`, shapes };
  }, [bands, widthPx]);
  return (
    <>
      <Picture drawing={drawing} />
      <p class="rf-hint">
        {titleOf(query)}. {methodOf(query)} Outlines: Natural Earth.
      </p>
    </>
  );
}

function valueText({ quantity }: MapQuery, value: PointValue): string {
  const { unit } = QUANTITIES[quantity];
  const decimals = { r001: 0, fade: 1, total: 1, elevation: 1, availability: 3 }[quantity];
  const withUnit = (number: number): string => `${number.toFixed(decimals)}${unit === "°" ? "" : " "}${unit}`;
  if (typeof value === "number") return withUnit(value);
  if (value === "below horizon") return "below the horizon";
  return "bound" in value ? `${value.isBelow ? "under" : "over"} ${withUnit(value.bound)}` : "no value";
}

/** The position and the value under the cross, which is all of the map that a screen reader gets. */
function Centre({ view, query }: { view: View; query?: MapQuery }): VNode {
  const { worksheet } = useServices();
  const { latitudeDeg, longitudeDeg } = view;
  const { value } = useAsync(async () => {
    const position = positionText(latitudeDeg, longitudeDeg, 2);
    return query ? `${position}, ${valueText(query, (await valuesAt(query, [view], worksheet))[0])}` : position;
  }, [latitudeDeg, longitudeDeg, JSON.stringify(query)]);
  return (
    <p class="rf-hint rf-map-centre" aria-live="polite">
      {value}
    </p>
  );
}

function SizedMap({ size, onAdd }: { size: Size; onAdd: (station: Station) => void }): VNode {
  const { worksheet } = useServices();
  const { stations } = useStudy();
  const hasMaps = useHasMaps();
  const [view, setView] = useState(() => fitted(stations, size));
  const choice = useQueryChoice();
  const query =
    choice.obstacle === undefined && (hasMaps || !needsMaps(choice.query.quantity)) ? choice.query : undefined;
  const canvas = useRef<HTMLCanvasElement>(null);
  const press = useRef<{ x: number; y: number; view: View; isDrag: boolean } | undefined>(undefined);
  const [painted, setPainted] = useState<Painted>({ view });
  const painter = useMemo(() => new ViewPainter(worksheet, setPainted), [worksheet]);
  const painting = useAsync(
    (signal) => painter.paint(canvas.current!, { view, size, query, stations }, signal),
    [view, size, JSON.stringify(query), stations],
  );

  const zoom = (factor: number): void => setView((current) => zoomed(current, size, factor));
  const addAt = (place: View): void => {
    const [latitudeDeg, longitudeDeg] = [place.latitudeDeg, place.longitudeDeg].map((deg) => Number(deg.toFixed(2)));
    onAdd({
      name: positionText(latitudeDeg, longitudeDeg, 2),
      latitudeDeg,
      longitudeDeg,
      origins: { position: "maps" },
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const stepPx = event.shiftKey ? 1 : KEY_STEP_PX;
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey) return;
    if (arrow) setView((current) => panned(current, arrow[0] * stepPx, arrow[1] * stepPx));
    else if (event.key in ZOOM_KEYS) zoom(ZOOM_KEYS[event.key]);
    else if (event.key === "Enter") addAt(view);
    else return;
    event.preventDefault();
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    (event.target as Element).setPointerCapture(event.pointerId);
    press.current = { x: event.offsetX, y: event.offsetY, view, isDrag: false };
  };
  const onPointerMove = ({ offsetX, offsetY }: PointerEvent): void => {
    const from = press.current;
    if (!from) return;
    from.isDrag ||= Math.hypot(offsetX - from.x, offsetY - from.y) > CLICK_SLACK_PX;
    if (from.isDrag) setView(panned(from.view, from.x - offsetX, from.y - offsetY));
  };
  const onPointerUp = ({ offsetX, offsetY }: PointerEvent): void => {
    const place = panned(view, offsetX - size.widthPx / 2, offsetY - size.heightPx / 2);
    // Beyond a pole there is only blank canvas.
    if (press.current?.isDrag === false && Math.abs(place.latitudeDeg) < 90) addAt(place);
    press.current = undefined;
  };

  return (
    <>
      <div
        class="rf-map"
        style={{ height: `${size.heightPx}px` }}
        role="application"
        aria-label="Map. Arrow keys move the cross, plus and minus zoom, and Enter adds a station at the cross."
        aria-busy={painting.isBusy}
        tabIndex={0}
        {...{ onKeyDown, onPointerDown, onPointerMove, onPointerUp }}
        onPointerCancel={() => (press.current = undefined)}
      >
        <canvas ref={canvas} style={{ transform: transformBetween(painted.view, view) }} />
      </div>
      <div class="rf-map-bar">
        <Centre view={view} query={query} />
        <Button look="subtle" icon="minus" label="Zoom out" onClick={() => zoom(0.5)} />
        <Button look="subtle" icon="add" label="Zoom in" onClick={() => zoom(2)} />
        <Button look="subtle" icon="fit" label="Show all stations" onClick={() => setView(fitted(stations, size))} />
      </div>
      <p class="rf-hint">Click to add a station; drag to move.</p>
      <div class="rf-stack">
        <QueryFields choice={choice} />
        {choice.obstacle && <Notice kind="warning">{choice.obstacle}</Notice>}
        {!painting.isBusy && painting.error && <Notice kind="error">{painting.error}</Notice>}
        {painted.values && <Legend {...painted.values} widthPx={size.widthPx} />}
      </div>
    </>
  );
}

export function RainMap({ onAdd }: { onAdd: (station: Station) => void }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [widthPx, setWidth] = useState(0);
  const size = useMemo(() => ({ widthPx, heightPx: HEIGHT_PX }), [widthPx]);
  useLayoutEffect(() => {
    // A hidden view has no width, so the map keeps the width that it had.
    const resizes = new ResizeObserver(() => setWidth((last) => box.current?.clientWidth || last));
    resizes.observe(box.current!);
    return () => resizes.disconnect();
  }, []);
  return <div ref={box}>{widthPx > 0 && <SizedMap size={size} onAdd={onAdd} />}</div>;
}
