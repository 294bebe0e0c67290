// A large image that is made of a few small ones.
import { type Bob, requireBob } from "../blt/bob.js";
import { copyBytes } from "../galloc/copy.kernel.js";
import { Lease } from "../galloc/memory.js";
import { requireKeys, requireWhole } from "../galloc/request.js";
import { OVERLAY_OPTIONS, type OverlayOptions, groupFor, start } from "./create.js";
import { Overlay } from "./overlay.js";
import { type OverlayGroup, type Ovl, refuseOverlay } from "./ovl.js";
import { TilePane } from "./tile-pane.kernel.js";

/** In pixels. */
const LONGEST_MAP = 0xfffff;

export interface TileMapOptions extends OverlayOptions {
  /** The tiles, numbered from 0 along its rows. */
  readonly tiles: Bob;
  readonly tileWidth: number;
  /** The default is `tileWidth`. */
  readonly tileHeight?: number;
  /** A tile's number for each place, row after row; in flash or in RAM. A number past the last tile is clear. */
  readonly map: Readonly<Uint8Array>;
  readonly columns: number;
}

/** An overlay whose image is a grid of tiles. Its lens scrolls it, and `setImage` gives it other tiles. */
export class TileMap extends Overlay {
  readonly columns: number;
  readonly rows: number;
  #map: Readonly<Uint8Array>;
  #copy: Lease | undefined;

  /** @internal */
  constructor(
    group: OverlayGroup,
    { tiles, tileWidth, tileHeight = tileWidth, map, columns }: TileMapOptions,
  ) {
    const pane = new TilePane();
    super(group, pane, "tiles", tiles);
    pane.map = this.#map = map;
    pane.columns = this.columns = columns;
    pane.tileWidth = tileWidth;
    pane.tileHeight = tileHeight;
    this.rows = map.length / columns;
  }

  /** @internal */
  override load(bob: Bob, first: number): void {
    const { tileWidth, tileHeight } = this.pane as TilePane;
    if (bob.width < tileWidth || bob.height < tileHeight)
      refuseOverlay(`A bob of ${bob.width}×${bob.height} has no tile of ${tileWidth}×${tileHeight}.`);
    super.load(bob, first, this.columns * tileWidth, this.rows * tileHeight);
  }

  #index(column: number, row: number): number {
    if (column === column >>> 0 && row === row >>> 0 && column < this.columns && row < this.rows)
      return row * this.columns + column;
    return refuseOverlay(`This map has ${this.columns}×${this.rows} tiles, so none at ${column}, ${row}.`);
  }

  /** The number of the tile in a cell of the grid. */
  getTile(column: number, row: number): number {
    return this.pane && this.#map[this.#index(column, row)];
  }

  /** The first change copies the map to RAM. The app's own array is never written. */
  setTile(column: number, row: number, tile: number): void {
    const pane = this.pane as TilePane;
    const index = this.#index(column, row);
    if (tile !== (tile & 255)) refuseOverlay(`A tile's number is from 0 to 255, not ${String(tile)}.`);
    if (this.#map[index] === tile) return;
    if (!this.#copy) {
      const lease = new Lease("tile map");
      const map = lease.bytes(this.#map.length);
      copyBytes(map, this.#map);
      pane.map = this.#map = map;
      this.#copy = lease;
    }
    const { tileWidth, tileHeight } = pane;
    this.touch(column * tileWidth, row * tileHeight, (column + 1) * tileWidth, (row + 1) * tileHeight);
    (this.#map as Uint8Array)[index] = tile;
    this.changed();
  }

  override close(): void {
    super.close();
    this.#copy?.release();
  }
}

/** A tile map. It starts with the size of all its tiles. */
export function createTileMap(ovl: Ovl, options: TileMapOptions): TileMap {
  requireKeys("createTileMap", options, `tiles tileWidth tileHeight map columns ${OVERLAY_OPTIONS}`);
  const group = groupFor(ovl, options);
  const { tiles, tileWidth, tileHeight = tileWidth, map, columns } = options;
  requireWhole("tileWidth", tileWidth ?? null, 1, requireBob(tiles).width);
  requireWhole("tileHeight", tileHeight, 1, tiles.height);
  requireWhole("columns", columns ?? null, 1, Math.floor(LONGEST_MAP / tileWidth));
  if (!(map instanceof Uint8Array) || map.length === 0 || map.length % columns !== 0)
    refuseOverlay(
      `A \`map\` is a Uint8Array of whole rows of ${columns} tiles, but this has ${map?.length}.`,
    );
  if ((map.length / columns) * tileHeight > LONGEST_MAP)
    refuseOverlay(`A tile map is at most ${LONGEST_MAP} pixels high. Give it fewer rows.`);
  return start(new TileMap(group, options), options);
}
