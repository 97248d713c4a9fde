import {
  IRenderManagerService,
  SHEET_VIEWPORT_KEY,
  SheetSkeletonManagerService,
  type IRender,
} from "@univerjs/preset-sheets-core";
import { drawPlot, type Plot } from "../../../charts/plot/plot";
import type { PlotSpec, Theme } from "../../../charts/plot/spec";
import { create } from "../../../charts/plot/words";
import { toRange, type Book } from "../book";
import type { Calculation } from "../engine/calculation";
import { plotSpec } from "./chart-data";
import { Handling } from "./handling";
import { overlaysOf, type Chart, type Picture } from "./overlays";

const SCROLL_BAR_PX = 12;

interface Shown {
  frame: HTMLElement;
  plot: Plot;
  specText: string;
}

function setBox({ style }: HTMLElement, left: number, top: number, width: number, height: number): void {
  Object.assign(style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
}

/** The active sheet's charts, in an element that lies over the cells of Univer's canvas. */
export class ChartLayer {
  private readonly layer = create("div", "chart-layer");
  private readonly shown = new Map<Chart, Shown>();
  private readonly images = new Map<Picture, HTMLElement>();
  private readonly render: IRender;
  private readonly handling: Handling;
  private theme: Theme = "light";

  constructor(
    private readonly book: Book,
    private readonly calculation: Calculation,
  ) {
    this.render = book.injector.get(IRenderManagerService).getRenderUnitById(book.unitId)!;
    const canvas = this.render.engine.getCanvasElement();
    canvas.after(this.layer);
    this.handling = new Handling(book, this.render, this.layer);
    this.layer.addEventListener("wheel", (event) => {
      event.preventDefault();
      canvas.dispatchEvent(new WheelEvent(event.type, event));
    });
    this.render.scene.afterRender$.subscribe(() => this.place());
    calculation.subscribe(() => this.redraw());
  }

  setTheme(theme: Theme): void {
    this.theme = theme;
    this.redraw();
  }

  private specOf(chart: Chart): PlotSpec {
    return plotSpec(this.book, this.book.workbook.getActiveSheet(), chart, this.theme);
  }

  private redraw(): void {
    if (!this.calculation.isCurrent) return;
    this.place();
    for (const [chart, shown] of this.shown) {
      const spec = this.specOf(chart);
      const specText = JSON.stringify(spec);
      if (specText !== shown.specText) shown.plot.update(spec);
      shown.specText = specText;
    }
  }

  private show(chart: Chart): Shown {
    const frame = this.layer.appendChild(create("div", "chart-frame"));
    const spec = this.specOf(chart);
    const shown = { frame, plot: drawPlot(frame, spec), specText: JSON.stringify(spec) };
    this.shown.set(chart, shown);
    this.handling.add(frame, "charts", chart);
    return shown;
  }

  private showPicture(picture: Picture): HTMLElement {
    const image = this.layer.appendChild(create("img", "sheet-picture"));
    Object.assign(image, {
      src: `data:image/png;base64,${picture.pngBase64}`,
      alt: picture.description,
      draggable: false,
    });
    this.images.set(picture, image);
    this.handling.add(image, "pictures", picture);
    return image;
  }

  private place(): void {
    const { scene, engine } = this.render;
    const skeleton = this.render.with(SheetSkeletonManagerService).getCurrentSkeleton();
    const view = scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
    if (!skeleton || !view) return;
    const overlays = overlaysOf(this.book.workbook.getActiveSheet());
    const charts = overlays.charts.filter(({ place }) => place);
    const pictures = overlays.pictures.filter(({ place }) => place);
    for (const [picture, image] of this.images) {
      if (pictures.includes(picture)) continue;
      image.remove();
      this.images.delete(picture);
    }
    for (const [chart, { frame, plot }] of this.shown) {
      if (charts.includes(chart)) continue;
      plot.destroy();
      frame.remove();
      this.shown.delete(chart);
    }
    const { scaleX: zoom } = scene.getAncestorScale();
    // Until the sheet is scrolled, a drawing also shows over the frozen rows and columns.
    const edgeX = view.viewportScrollX > 0 ? view.left : skeleton.rowHeaderWidth * zoom;
    const edgeY = view.viewportScrollY > 0 ? view.top : skeleton.columnHeaderHeight * zoom;
    setBox(this.layer, edgeX, edgeY, engine.width - edgeX - SCROLL_BAR_PX, engine.height - edgeY - SCROLL_BAR_PX);
    const frames = [
      ...charts.map((chart) => [(this.shown.get(chart) ?? this.show(chart)).frame, chart.place!] as const),
      ...pictures.map((picture) => [this.images.get(picture) ?? this.showPicture(picture), picture.place!] as const),
    ];
    for (const [frame, place] of frames) {
      const { startRow, startColumn, endRow, endColumn } = toRange(place);
      const { startX, startY } = skeleton.getNoMergeCellWithCoordByIndex(startRow, startColumn);
      const { endX, endY } = skeleton.getNoMergeCellWithCoordByIndex(endRow, endColumn);
      const [left, top] = [(startX - view.viewportScrollX) * zoom, (startY - view.viewportScrollY) * zoom];
      setBox(frame, left - edgeX, top - edgeY, endX - startX, endY - startY);
      frame.style.transform = `scale(${zoom})`;
    }
  }
}
