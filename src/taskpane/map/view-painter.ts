import { paint } from "../../charts/drawing/canvas";
import type { Bands } from "../../charts/maps/bands";
import type { Bounds } from "../../charts/maps/bounds";
import { rectangularFrame } from "../../charts/maps/frame";
import { checkHasValues, computeGrid, latticeOver, type ValueGrid } from "../../charts/maps/grid";
import { drawBody } from "../../charts/maps/map-body";
import type { Mark } from "../../charts/maps/marks";
import type { MapQuery } from "../../charts/maps/quantities";
import type { Worksheet } from "../../functions/worksheet";
import { boundsOfView, type Size, type View } from "./view";

export interface Scene {
  readonly view: View;
  readonly size: Size;
  /** Without it, only the outlines and the stations are drawn. */
  readonly query?: MapQuery;
  readonly stations: readonly Mark[];
}

/** What the canvas holds, which lags behind the scene. */
export interface Painted {
  readonly view: View;
  readonly values?: { readonly query: MapQuery; readonly bands: Bands };
}

const PX_PER_POINT = 3;
const MAX_NAMES = 15;
/** A drag moves the last picture, and the map is drawn afresh once it rests for this long. */
const REST_MS = 100;
/** If the values take longer than this, the outlines are painted without them first. */
const PATIENCE_MS = 400;

const delay = (ms: number): Promise<undefined> => new Promise((resume) => setTimeout(resume, ms));

/** Paints the pane's map, and keeps its last values for when only the stations change. */
export class ViewPainter {
  private latest?: { key: string; grid: ValueGrid };

  constructor(
    private readonly worksheet: Worksheet,
    /** Called as each picture reaches the canvas. */
    private readonly onPainted: (painted: Painted) => void,
  ) {}

  /** Rejects with the cause if there are no values, once the outlines are painted. */
  async paint(canvas: HTMLCanvasElement, scene: Scene, signal: AbortSignal): Promise<void> {
    await delay(REST_MS);
    if (signal.aborted) return;
    const { view, size, query, stations } = scene;
    const bounds = boundsOfView(view, size);
    const top = size.heightPx / 2 - (bounds.northDeg - view.latitudeDeg) / view.degPerPx;
    const height = (bounds.northDeg - bounds.southDeg) / view.degPerPx;
    const width = (bounds.eastDeg - bounds.westDeg) / view.degPerPx;
    const frame = rectangularFrame(bounds, { left: (size.widthPx - width) / 2, top, width, height });
    const show = async (grid?: ValueGrid): Promise<void> => {
      const { shapes, bands } = await drawBody(frame, { grid, marks: stations, maxNames: MAX_NAMES, signal });
      if (signal.aborted) return;
      paint(canvas, { width: size.widthPx, height: size.heightPx, description: "", shapes }, devicePixelRatio);
      this.onPainted({ view, values: grid && bands && { query: grid.query, bands } });
    };
    if (!query) return show();

    const computing = this.gridOver(bounds, query, PX_PER_POINT * view.degPerPx, signal);
    if (!(await Promise.race([computing.catch(() => undefined), delay(PATIENCE_MS)]))) await show();
    await show(await computing);
  }

  private async gridOver(bounds: Bounds, query: MapQuery, stepDeg: number, signal: AbortSignal): Promise<ValueGrid> {
    const key = JSON.stringify([bounds, query]);
    if (this.latest?.key === key) return this.latest.grid;
    const grid = await computeGrid(query, latticeOver(bounds, stepDeg), this.worksheet, { signal });
    checkHasValues(grid);
    this.latest = { key, grid };
    return grid;
  }
}
