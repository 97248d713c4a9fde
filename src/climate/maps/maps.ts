import { NoAnswerError } from "../../core/errors";
import { decodeTownTile, TILES_PER_SQUARE, type TownTile, townTilePath } from "../towns/town-tile";
import { CLIMATIC_RATIO, FAMILIES, type MapFamily, FINE_TERRAIN, SQUARE_COUNT, tilePath } from "./layout";
import { INDEX_FILE, type MapIndex, NewerMapsError, parseIndex } from "./map-index";
import { decodeTile } from "./tile-codec";

export interface MapSource {
  /** Reads a file of the installed maps, or of the towns; undefined if there is no such file. */
  (path: string): Promise<Uint8Array | undefined>;
  /** How the user installs the maps in this folder, or any at all, where that is not by the command. */
  remedy?: (folder?: string) => string | undefined;
}

/**
 * Thrown by a calculation that meets a tile which is not loaded: load it, and calculate again. This keeps the physics
 * synchronous. It is no Error, because a world grid throws one a cell and a stack trace costs more than the cell.
 */
export class TileNeeded {
  constructor(
    readonly key: number,
    /** The arguments that would do instead, should the tile fail to load. */
    private readonly instead: readonly (string | false)[] = [],
  ) {}

  get advice(): string {
    const list = this.instead.filter(Boolean).join(", ");
    return list && `Or give ${list.replace(/, (?=\w+$)/, " and ")}.`;
  }
}

/** One tile failed; the others may still load. */
export class TileError extends NoAnswerError {}

export class NotInstalledError extends NoAnswerError {}

/** The keys of the maps' tiles come first, and those of the towns' follow. */
const FIRST_TOWN_KEY = FAMILIES.length * SQUARE_COUNT;
/** Loading this key only finds out whether the maps are installed. */
export const PRESENCE_KEY = -1;

const CACHE_BYTES = 100e6;
const LOADS_AT_ONCE = 6;

const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The installed maps and the towns: a bounded cache of tiles, with one request for each however many cells wait. */
export class Maps {
  private readonly tiles = new Array<Float64Array | undefined>(FIRST_TOWN_KEY).fill(undefined);
  /** Never evicted: all the world's towns take under 15 MB. */
  private readonly townTiles = new Map<number, TownTile | "split">();
  private presence = { checks: 0, isInstalled: false };
  private readonly lastUse = new Float64Array(this.tiles.length);
  private uses = 0;
  private heldBytes = 0;
  private index?: Promise<MapIndex>;
  private isTerrainCoarse = false;
  private readonly loading = new Map<number, Promise<void>>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly source: MapSource,
    private readonly townSource: MapSource = () => Promise.resolve(undefined),
    private readonly cacheBytes = CACHE_BYTES,
  ) {}

  get bytesHeld(): number {
    return this.heldBytes;
  }

  /** False until a tile has been asked for: a request for the fine terrain then ends without one, and sets this. */
  get lacksFineTerrain(): boolean {
    return this.isTerrainCoarse;
  }

  /** Reads the index afresh. Rejects with the reason why the maps cannot be used. */
  lookUp(): Promise<MapIndex> {
    this.index = undefined;
    return this.currentIndex();
  }

  /** Why the maps cannot be used, or undefined if they are installed. */
  problem(): Promise<string | undefined> {
    return this.lookUp().then(() => undefined, causeOf);
  }

  tile(family: MapFamily, square: number): Float64Array {
    const key = FAMILIES.indexOf(family) * SQUARE_COUNT + square;
    const tile = this.tiles[key];
    if (!tile) throw new TileNeeded(key);
    this.lastUse[key] = ++this.uses;
    return tile;
  }

  townTile(square: number, part: number): TownTile | "split" {
    const key = FIRST_TOWN_KEY + square * TILES_PER_SQUARE + part;
    const tile = this.townTiles.get(key);
    if (!tile) throw new TileNeeded(key);
    return tile;
  }

  /** For one call that can do without the maps: tells whether they are installed, and throws TileNeeded until it knows. */
  presenceCheck(): () => boolean {
    const { checks } = this.presence;
    return () => {
      if (this.heldBytes > 0) return true;
      if (this.presence.checks === checks) throw new TileNeeded(PRESENCE_KEY);
      return this.presence.isInstalled;
    };
  }

  /** Rejects with a NoAnswerError that gives the cause. A failure is never kept. */
  load(key: number): Promise<void> {
    if (this.tiles[key] || this.townTiles.has(key)) return Promise.resolve();
    let pending = this.loading.get(key);
    if (!pending) {
      pending = (key === PRESENCE_KEY ? this.checkPresence() : this.inTurn(key)).finally(() =>
        this.loading.delete(key),
      );
      this.loading.set(key, pending);
    }
    return pending;
  }

  private async checkPresence(): Promise<void> {
    let isInstalled = true;
    try {
      await this.currentIndex();
    } catch (error) {
      if (!(error instanceof NotInstalledError)) throw error;
      isInstalled = false;
    }
    this.presence = { checks: this.presence.checks + 1, isInstalled };
  }

  /** The latest request goes first, so that a cell's second tile arrives before its first is evicted. */
  private async inTurn(key: number): Promise<void> {
    const isOfTowns = key >= FIRST_TOWN_KEY;
    if (!isOfTowns) await this.currentIndex();
    if (this.running < LOADS_AT_ONCE) this.running++;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      if (isOfTowns) this.townTiles.set(key, await this.readTowns(key - FIRST_TOWN_KEY));
      else await this.read(key);
    } finally {
      const next = this.waiting.pop();
      if (next) next();
      else this.running--;
    }
  }

  private async readTowns(tileNumber: number): Promise<TownTile | "split"> {
    const path = townTilePath(Math.floor(tileNumber / TILES_PER_SQUARE), tileNumber % TILES_PER_SQUARE);
    const bytes = await this.townSource(path).catch((error: unknown) => {
      throw new TileError(`The towns' heights in ${path} did not load (${causeOf(error)}): recalculate to try again.`);
    });
    const tile = bytes && decodeTownTile(path, bytes);
    if (tile) return tile;
    throw new TileError(`Rainfade's file ${path} is ${bytes ? "damaged" : "missing"}: install Rainfade again.`);
  }

  private async read(key: number): Promise<void> {
    const [family, square] = [FAMILIES[Math.floor(key / SQUARE_COUNT)], key % SQUARE_COUNT];
    const path = tilePath(family, square);
    const { folder, hasFineTerrain } = await this.currentIndex();
    if (family === FINE_TERRAIN.family && !hasFineTerrain) return;
    const remedy = this.source.remedy?.(folder) ?? 'run "rainfade maps"';
    let fault: string;
    try {
      const bytes = await this.source(`${folder}/${path}`);
      const tile = bytes && decodeTile(family, square, bytes);
      if (tile) return this.keep(key, tile);
      fault =
        !bytes && family === CLIMATIC_RATIO.family
          ? `is of a map that your install lacks: ${remedy} to add it, then recalculate.`
          : `is ${bytes ? "damaged" : "missing"}: ${remedy} to replace it, then recalculate.`;
    } catch (error) {
      fault = `did not load (${causeOf(error)}): recalculate to try again.`;
    }
    // A new install may have replaced this one.
    this.index = undefined;
    if ((await this.currentIndex()).folder !== folder) return this.read(key);
    throw new TileError(`The map tile ${path} ${fault}`);
  }

  private currentIndex(): Promise<MapIndex> {
    this.index ??= this.readIndex().catch((error: unknown) => {
      this.index = undefined;
      throw error;
    });
    return this.index;
  }

  private async readIndex(): Promise<MapIndex> {
    const bytes = await this.source(INDEX_FILE).catch((error: unknown) => {
      if (error instanceof NewerMapsError) throw error;
      throw new NoAnswerError(`The ITU maps did not load (${causeOf(error)}): recalculate to try again.`);
    });
    const remedy = this.source.remedy?.() ?? 'run "rainfade maps" (in a clone, "npm start maps")';
    if (!bytes) throw new NotInstalledError(`The ITU maps are not installed: ${remedy}.`);
    const index = parseIndex(bytes);
    if (this.isTerrainCoarse === index.hasFineTerrain)
      for (const towns of this.townTiles.values()) if (towns !== "split") towns.forgetTerrain();
    this.isTerrainCoarse = !index.hasFineTerrain;
    return index;
  }

  private keep(key: number, tile: Float64Array): void {
    while (this.heldBytes > 0 && this.heldBytes + tile.byteLength > this.cacheBytes) this.evictOldest();
    this.tiles[key] = tile;
    this.lastUse[key] = ++this.uses;
    this.heldBytes += tile.byteLength;
  }

  private evictOldest(): void {
    let oldest = -1;
    this.tiles.forEach((tile, key) => {
      if (tile && (oldest < 0 || this.lastUse[key] < this.lastUse[oldest])) oldest = key;
    });
    this.heldBytes -= this.tiles[oldest]?.byteLength ?? 0;
    this.tiles[oldest] = undefined;
  }
}
