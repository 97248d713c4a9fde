import { signal } from "@preact/signals";
import { BROWSER_FOLDER } from "../../climate/maps/browser-store";
import { NotInstalledError } from "../../climate/maps/maps";
import type { LoggedError } from "../../functions/runtime/error-log";
import type { PageServices } from "../services";
import { messageOf } from "../words";
import { installMaps, removeMaps } from "./run-installer";

/** What the panel above the tabs shows. */
export type SetupState =
  | { readonly kind: "closed" }
  /** A cell has failed for lack of the maps. */
  | { readonly kind: "wanted" }
  | { readonly kind: "offered"; readonly note?: string; readonly error?: string }
  | { readonly kind: "running"; readonly step: string; readonly share?: number }
  | { readonly kind: "done"; readonly message: string };

/** Whether there are maps, and the installing of them, which goes on whatever view the pane shows. */
export class MapsSetup {
  readonly state = signal<SetupState>({ kind: "closed" });
  /** Why the maps cannot be used; undefined when they can. */
  readonly problem = signal<string | undefined>(undefined);
  /** Undefined while there are none. */
  readonly place = signal<"server" | "browser" | undefined>(undefined);
  private running = new AbortController();
  /** Failing cells bring up the panel once, and not again after each edit. */
  private hasAsked = false;

  constructor(private readonly page: PageServices) {}

  async start(): Promise<void> {
    await this.look();
    const { errors } = this.page;
    errors.subscribe(() => void this.noticeFailures(errors.entries.slice(0, 1)));
    void this.noticeFailures(errors.entries);
  }

  /** Another window, or the command, may have installed the maps meanwhile. */
  async open(): Promise<void> {
    if (this.state.value.kind === "running") return;
    const wasMissing = this.problem.value !== undefined;
    const error = await this.look();
    if (wasMissing && this.problem.value === undefined) await this.finish([]);
    else this.state.value = { kind: "offered", error };
  }

  close(): void {
    this.state.value = { kind: "closed" };
  }

  /** Downloads the maps, or takes them from the files of a folder. */
  install(copy?: readonly File[]): Promise<void> {
    // Without this the browser may clear the maps when space is short. It is free to refuse.
    navigator.storage?.persist?.().catch(() => undefined);
    return this.run("Starting", async (cancelled) => {
      const progress = (step: string, share?: number): void => {
        if (!cancelled.aborted && this.state.value.kind === "running")
          this.state.value = { kind: "running", step, share };
      };
      await this.finish(await installMaps(copy, progress, cancelled));
    });
  }

  remove(): Promise<void> {
    return this.run("Removing", async (cancelled) => {
      await removeMaps(cancelled);
      await this.look();
      this.state.value = { kind: "done", message: "The maps are removed from this browser." };
    });
  }

  cancel(): void {
    this.running.abort();
    this.state.value = { kind: "offered", note: "Cancelled. Another try goes on from where this one stopped." };
  }

  /** Resolves to the problem, unless that is simply that there are no maps. */
  private async look(): Promise<string | undefined> {
    try {
      const { folder } = await this.page.maps.lookUp();
      this.place.value = folder === BROWSER_FOLDER ? "browser" : "server";
      return (this.problem.value = undefined);
    } catch (error) {
      this.place.value = undefined;
      this.problem.value = messageOf(error);
      return error instanceof NotInstalledError ? undefined : this.problem.value;
    }
  }

  private async noticeFailures(errors: readonly LoggedError[]): Promise<void> {
    if (this.hasAsked || !errors.some(({ isOfLoading }) => isOfLoading)) return;
    this.hasAsked = true;
    await this.look();
    if (this.problem.value === undefined) this.hasAsked = false;
    else if (this.state.value.kind === "closed" || this.state.value.kind === "done") {
      this.state.value = { kind: "wanted" };
      // Desktop Excel often hides a cell's message.
      this.page.host.inspection.showPane();
    }
  }

  private async finish(lacking: readonly string[]): Promise<void> {
    await this.look();
    this.hasAsked = false;
    if (this.problem.value !== undefined) throw new Error(this.problem.value);
    const installed = `The ITU maps are installed${lacking.length > 0 ? `, but the folder lacked ${lacking.join(" and ")}` : ""}.`;
    this.state.value = { kind: "done", message: installed };
    await this.page.host.recalculate().catch((error: unknown) => {
      this.state.value = {
        kind: "done",
        message: `${installed} Recalculate the workbook to use them. ${messageOf(error)}`,
      };
    });
  }

  private async run(step: string, work: (cancelled: AbortSignal) => Promise<void>): Promise<void> {
    if (this.state.value.kind === "running") return;
    this.state.value = { kind: "running", step };
    const { signal: cancelled } = (this.running = new AbortController());
    try {
      await work(cancelled);
    } catch (error) {
      if (!cancelled.aborted) this.state.value = { kind: "offered", error: messageOf(error) };
    }
  }
}
