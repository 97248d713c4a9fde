import {
  ILayoutService,
  IShortcutService,
  SheetSkeletonManagerService,
  type IRender,
} from "@univerjs/preset-sheets-core";
import type { IDisposable } from "@univerjs/presets";
import type { Area } from "../../../workbook/plan/plan";
import { commitEntry, type Book } from "../book";
import { applySteps } from "../steps";
import { growSteps, overlaysStep } from "../write";
import { overlaysOf, type Placed } from "./overlays";

type Kind = "charts" | "pictures";

/** A pointer that moves less than this has only clicked. */
const LEAST_DRAG_PX = 4;
const ARROWS: Record<string, [down: number, across: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The first row or column and the count, once moved by `px` to the nearest edges. `ends` has where each one ends. */
function shifted(ends: number[], first: number, count: number, px: number): [number, number] {
  const edges = [0, ...ends];
  const nearest = (at: number): number =>
    edges.reduce((best, edge, index) => (Math.abs(edge - at) < Math.abs(edges[best] - at) ? index : best), 0);
  const start = nearest(edges[first] + px);
  const end = nearest(edges[start] + edges[first + count] - edges[first]);
  return [start, end < ends.length ? Math.max(1, end - start) : count];
}

/** Lets the user select a chart or a picture, move it and delete it. The selected one has the keyboard's focus. */
export class Handling {
  /** A change makes every element anew, and the one at this place in its list then takes the focus back. */
  private moved: { kind: Kind; index: number } | undefined;

  constructor(
    private readonly book: Book,
    private readonly render: IRender,
    layer: HTMLElement,
  ) {
    // Univer would take the keys for the cell beneath, wherever on the page the focus is.
    let muted: IDisposable | undefined;
    addEventListener("focusin", ({ target }) => {
      muted?.dispose();
      muted = layer.contains(target as Node) ? book.injector.get(IShortcutService).forceEscape() : undefined;
    });
  }

  add(element: HTMLElement, kind: Kind, drawing: Placed): void {
    const index = this.listOf(kind).indexOf(drawing);
    const moveTo = (place: Area | undefined): void => this.change(kind, index, place);
    element.tabIndex = -1;
    element.onpointerdown = (event) => this.drag(element, event, drawing.place!, moveTo);
    element.onkeydown = (event) => this.press(event, drawing.place!, moveTo);
    if (this.moved?.kind !== kind || this.moved.index !== index) return;
    this.moved = undefined;
    element.focus({ preventScroll: true });
  }

  private listOf(kind: Kind): Placed[] {
    return overlaysOf(this.book.workbook.getActiveSheet())[kind];
  }

  /** Without a place, the drawing is deleted. */
  private change(kind: Kind, index: number, place: Area | undefined): void {
    const [sheet, list] = [this.book.workbook.getActiveSheet(), this.listOf(kind)];
    const changed = list.flatMap((each, at) => (at !== index ? each : place ? { ...each, place } : []));
    this.moved = place && { kind, index };
    applySteps(this.book, [...(place ? growSteps(sheet, place) : []), overlaysStep(sheet, { [kind]: changed })]);
    if (!place) this.deselect();
  }

  private deselect(): void {
    this.book.injector.get(ILayoutService).focus();
  }

  private press(event: KeyboardEvent, place: Area, moveTo: (place: Area | undefined) => void): void {
    const { key, ctrlKey, metaKey, shiftKey } = event;
    // Within a plot, the arrows step through its points.
    const arrow = event.target === event.currentTarget && ARROWS[key];
    if (key === "Delete" || key === "Backspace") moveTo(undefined);
    else if (key === "Escape") this.deselect();
    else if (arrow)
      moveTo({ ...place, row: Math.max(0, place.row + arrow[0]), column: Math.max(0, place.column + arrow[1]) });
    else if ((ctrlKey || metaKey) && /^[yz]$/i.test(key)) {
      this.deselect();
      void (key === "z" && !shiftKey ? this.book.api.undo() : this.book.api.redo());
    } else return;
    event.preventDefault();
  }

  private drag(element: HTMLElement, start: PointerEvent, place: Area, moveTo: (place: Area) => void): void {
    commitEntry(this.book);
    // The whole drawing takes the focus, and not the plot within it.
    start.preventDefault();
    element.focus({ preventScroll: true });
    if (start.button !== 0) return;
    const offset = ({ clientX, clientY }: PointerEvent): number[] => [clientX - start.clientX, clientY - start.clientY];
    const dragging = new AbortController();
    const follow = (event: PointerEvent): void => {
      element.style.translate = offset(event)
        .map((px) => `${px}px`)
        .join(" ");
    };
    const drop = (event: PointerEvent): void => {
      dragging.abort();
      element.style.translate = "";
      if (event.type !== "pointerup" || Math.hypot(...offset(event)) < LEAST_DRAG_PX) return;
      const [acrossPx, downPx] = offset(event).map((px) => px / this.render.scene.getAncestorScale().scaleX);
      const skeleton = this.render.with(SheetSkeletonManagerService).getCurrentSkeleton()!;
      const [row, rows] = shifted(skeleton.rowHeightAccumulation, place.row, place.rows, downPx);
      const [column, columns] = shifted(skeleton.columnWidthAccumulation, place.column, place.columns, acrossPx);
      moveTo({ row, column, rows, columns });
    };
    addEventListener("pointermove", follow, dragging);
    addEventListener("pointerup", drop, dragging);
    addEventListener("pointercancel", drop, dragging);
  }
}
