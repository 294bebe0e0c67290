// A mode as a resource: a visual on a panel, or a pair on two.
import { GgiError } from "../error.js";
import { motorWith } from "../galloc/motor.js";
import type { Motor } from "../galloc/motor.js";
import type { Pool, Properties, RequestOptions, Tank } from "../galloc/properties.js";
import {
  type Context,
  FULL_EFFORT,
  type Offer,
  type Refusal,
  Request,
  requireWhole,
} from "../galloc/request.js";
import { type PixelFormat, rowBytes } from "../gcp/format.js";
import { GAMMA_BYTES } from "../raster/gamma.kernel.js";
import type { ListScene } from "../raster/list-scene.kernel.js";
import { ROWS } from "../visual/band.js";
import type { Board } from "../visual/board.js";
import { formatOf, nearestGraphType } from "../visual/graph-type.js";
import { parseMode, printMode } from "../visual/mode-string.js";
import type { Mode, ModeRequest } from "../visual/mode.js";
import {
  FRAME_OVERHEAD,
  LIST_BYTES,
  type ModeCheck,
  type ModeTarget,
  OVERHEAD,
  type Request as Wish,
  bareBytes,
  negotiate,
  readRequest,
} from "../visual/negotiate.js";
import { Target, requireBoard } from "../visual/open.js";
import type { Screen } from "../visual/screen.js";
import { Visual } from "../visual/visual.js";

/** The most that a palette takes, and a conversion table. OVERHEAD has room for one of each. */
const TABLE_BYTES = 1024;
/** AUTO's list doubles this often, up to LIST_BYTES. */
const LIST_STEPS = 2;
const LEAST_LIST = 256;
/** Every mode can be cut down to a frame of this size. */
const LEAST_FRAME = 2400;
/** The records of a copy or a reading back. */
const SCRATCH_RECORDS = 400;
/** A visual's and its driver's objects, the driver's records and the kernels' variables, as `ggi profile` finds them. */
const OBJECTS = 8000;
/** What a visual takes only for the length of a call. @internal */
export const SCRATCH = /*#__PURE__*/ Object.freeze([
  "copy of the pixels",
  "row being read",
  "text being set",
]);

export interface FrameRequestOptions extends RequestOptions {
  /** The board whose panel it is on. The default is the one that GAlloc is attached to. */
  readonly board?: Board | undefined;
  /** The height of its band. AUTO is from 1 to 8. */
  readonly bandRows?: number | undefined;
}

export interface StereoOptions extends FrameRequestOptions {
  /** The second panel, for the right eye. */
  readonly right?: Board | undefined;
}

export interface FrameProperties extends Properties {
  /** The mode, with every AUTO filled in. */
  readonly mode?: Mode;
  /** How many rows are painted and sent at a time. */
  readonly bandRows?: number;
  /** 0 if it has a frame. */
  readonly listBytes?: number;
}

/** Two visuals in one mode. */
export interface Stereo {
  readonly left: Visual;
  readonly right: Visual;
  /** Flushes both. */
  flush(): void;
}

/** @internal */
export interface FrameOffer extends Offer {
  readonly properties: { tank: Tank; motor: Motor; mode: Mode; bandRows: number; listBytes: number };
  readonly boards: readonly Board[];
}

/** What a mode's frames hold. @internal */
export function tankOf({ virtual, frames, graphType }: Mode, format: PixelFormat): Tank {
  const hasPalette = graphType.scheme === "text" || graphType.scheme.endsWith("palette");
  const paletteSize = hasPalette ? 1 << graphType.depth : 0;
  return { ...virtual, count: frames, format, stride: rowBytes(format, virtual.width), paletteSize };
}

/** What a visual takes by `Lease.bytes`, but for its band. @internal */
export function pictureBytes({ count, stride, height, paletteSize }: Tank, listBytes: number): number {
  const scratch = stride + (count > 0 ? 0 : listBytes >> 2) + TABLE_BYTES;
  return count * stride * height + listBytes + 4 * paletteSize + scratch;
}

/** @internal */
export function pictureRecords(frames: number): number {
  return OVERHEAD - 2 * TABLE_BYTES + frames * FRAME_OVERHEAD + SCRATCH_RECORDS;
}

/** The target of a visual that is in service, and so keeps its mode. */
class GrantedTarget extends Target {
  override check(_request: unknown, current: Screen): ModeCheck {
    return { ok: false, mode: current.mode };
  }

  override set(): never {
    throw new GgiError(
      "mode",
      "This visual's mode was granted by GAlloc. Untie it, and set a list with the new mode.",
    );
  }
}

/** Opens a visual with all the memory that it will ever take. Without a board, it is in memory. @internal */
export function openGranted(
  board: Board | undefined,
  mode: Mode,
  listBytes: number,
  bandRows?: number,
): Visual {
  const target = new GrantedTarget(board);
  let screen: Screen | undefined;
  try {
    screen = target.show(mode, listBytes, bandRows);
    if (screen.list) {
      (screen.scene as ListScene).needed = listBytes;
      screen.growList();
    }
    return new Visual(screen, target);
  } catch (error) {
    screen?.release();
    target.close();
    throw error;
  }
}

abstract class PanelRequest<T> extends Request<T, FrameProperties> {
  declare readonly options: StereoOptions;
  readonly #wish: Wish;
  /** Undefined is AUTO. */
  readonly #listBytes: number | undefined;

  constructor(type: "frame" | "stereo", mode: ModeRequest | string | undefined, options: StereoOptions) {
    super(type, options, type === "stereo" ? "board bandRows right" : "board bandRows");
    requireWhole("bandRows", options.bandRows, 1, 1024);
    for (const board of [options.board, options.right]) if (board !== undefined) requireBoard(board);
    this.#wish = readRequest(mode);
    const given = typeof mode === "string" ? parseMode(mode) : mode;
    this.#listBytes = given?.listBytes === undefined ? undefined : this.#wish.listBytes;
  }

  /** A frame, a longer list, a higher band. */
  override get steps(): readonly number[] {
    return [1, LIST_STEPS, ROWS - 1];
  }

  override serves(isTied: boolean): readonly string[] {
    return isTied ? SCRATCH : [];
  }

  /** The wish, with what the cap and the storage say of its AUTO parts. */
  #narrow({ width, height }: ModeTarget, { growth, needsFrame }: Context): Wish {
    const { cap = {}, storageNeed = [], storageOk } = this.options;
    const wish = this.#wish;
    const onlyPanel = storageNeed.includes("panel") || storageOk?.every((pool) => pool === "panel");
    const mustKeep = needsFrame || storageNeed.length > 0 || storageOk?.includes("panel") === false;
    const mayKeep = growth[0] > 0 && cap.count !== 0;
    const frames = wish.frames ?? (onlyPanel ? 0 : mustKeep ? 1 : mayKeep ? undefined : 0);
    const isText = wish.graphType.scheme === "text";
    const zoom = Math.ceil(Math.max(width / (cap.width ?? width), height / (cap.height ?? height)));
    const isCapped = zoom > 1 && !wish.visible && !wish.dpp && !isText;
    const dpp = isCapped ? { width: Math.min(zoom, 16), height: Math.min(zoom, 16) } : wish.dpp;
    return { ...wish, frames: isText ? wish.frames : frames, dpp };
  }

  settle(context: Context): FrameOffer | Refusal {
    const { board = context.board as Board | undefined, right } = this.options;
    if (!board)
      return { status: "underspecified", reason: "needs a `board`, since GAlloc is attached to a visual." };
    if (this.type === "stereo" && (!right || right === board))
      return { status: "underspecified", reason: "needs a second panel. Give its board as `right`." };
    const target = { ...board.describePanel(), hasGlass: true, free: 0x7fffffff };
    const other = right?.describePanel() ?? target;
    if (
      other.width !== target.width ||
      other.height !== target.height ||
      other.format.name !== target.format.name
    )
      return { status: "unavailable", reason: "needs two panels of the same size and format." };

    const { effort, growth } = context;
    const wish = this.#narrow(target, context);
    const format = formatOf(nearestGraphType(wish.graphType, target.format), target.band);
    let { ok, mode } = negotiate(target, wish);
    const cut = (most: number, least: number): number =>
      most <= least ? most : least + Math.floor(((most - least) * effort) / FULL_EFFORT);
    if (effort < FULL_EFFORT && mode.frames > 0) {
      const { stride, height, count } = tankOf(mode, format);
      const free = bareBytes(target, format) + cut(count * (stride * height + FRAME_OVERHEAD), LEAST_FRAME);
      ({ ok, mode } = negotiate({ ...target, free }, { ...wish, frames: wish.frames ?? mode.frames }));
    }
    const wantedRows = this.options.bandRows ?? 1 + growth[2];
    const wantedList = mode.frames > 0 ? 0 : (this.#listBytes ?? LIST_BYTES >> (LIST_STEPS - growth[1]));
    const bandRows = cut(Math.min(wantedRows, target.height), 1);
    const listBytes = cut(wantedList, LEAST_LIST);
    const keepsList = this.#listBytes === undefined || listBytes === wantedList;
    const tank = tankOf(mode, format);
    const { visible, virtual, dpp } = mode;
    const zoom = { x: dpp.width, y: dpp.height };
    const gridSize = { x: virtual.width - visible.width + 1, y: virtual.height - visible.height + 1 };
    const boards = right ? [board, right] : [board];
    const eighths = ((target.width + 7) >> 3) * bandRows;
    const isDirect = mode.frames === 0 && format === target.band && zoom.x === 1 && zoom.y === 1;
    // A frame has no use for a canvas until it is given an overlay, but then must not lack one.
    const canvas = isDirect ? 0 : eighths * format.bitsPerPixel + TABLE_BYTES;
    const { buffers = 2, driverBytes = 0, driverDmaBytes = 0 } = target;
    const pools: Pool[] = mode.frames > 0 ? ["ram", "psram", "dma"] : ["panel"];
    const list = listBytes > 0 ? `, a list of ${listBytes} bytes` : "";
    return {
      summary: `"${printMode(mode)}"${list} and a band of ${bandRows} row${bandRows > 1 ? "s" : ""}`,
      cost: {
        records: boards.length * pictureRecords(mode.frames),
        bytes: boards.length * (pictureBytes(tank, listBytes) + canvas + GAMMA_BYTES + driverBytes),
        dma: boards.length * (eighths * target.band.bitsPerPixel * buffers + driverDmaBytes),
        objects: boards.length * OBJECTS,
      },
      pools,
      exact: ok && keepsList && (this.options.bandRows ?? bandRows) === bandRows,
      auto: this.#hasAuto(mode),
      properties: {
        tank,
        motor: motorWith({ gridSize, mulMin: zoom, mulMax: zoom }),
        mode,
        bandRows,
        listBytes,
      },
      visible,
      claims: boards,
      boards,
    };
  }

  #hasAuto({ frames }: Mode): boolean {
    const { visible, virtual, dpp, graphType } = this.#wish;
    const sides = [visible, virtual, dpp].flatMap((size) => [size?.width, size?.height]);
    const others = [this.#wish.frames, graphType.scheme, graphType.depth, this.options.bandRows];
    return [...sides, ...others, frames || this.#listBytes].includes(undefined);
  }

  protected open({ boards, properties: { mode, listBytes, bandRows } }: FrameOffer, index: number): Visual {
    return openGranted(boards[index], mode, listBytes, bandRows);
  }
}

class FrameRequest extends PanelRequest<Visual> {
  tie(offer: FrameOffer): Visual {
    return this.open(offer, 0);
  }

  untie(visual: Visual): void {
    visual.close();
  }
}

class StereoRequest extends PanelRequest<Stereo> {
  tie(offer: FrameOffer): Stereo {
    const left = this.open(offer, 0);
    try {
      const right = this.open(offer, 1);
      return { left, right, flush: () => [left, right].forEach((visual) => visual.flush()) };
    } catch (error) {
      left.close();
      throw error;
    }
  }

  untie({ left, right }: Stereo): void {
    left.close();
    right.close();
  }
}

/** Why a request cannot refer to an offer, unless that is of a visual. @internal */
export function refuseUnlessVisual(target: Offer | undefined): Refusal | undefined {
  if (target && "mode" in target.properties) return undefined;
  return {
    status: "underspecified",
    reason: "belongs to a visual. Add a mode before it, or let it `seeAbove` to a swatch.",
  };
}

/** The visual of what was tied for a frame, a swatch or a stereo pair, whose left one stands for both. @internal */
export function visualOf(tied: unknown): Visual {
  return tied instanceof Visual ? tied : (tied as Stereo).left;
}

/** A mode on a panel, with its band and its frames or list. `tie` gives the visual. */
export function requestFrame(
  mode?: ModeRequest | string,
  options: FrameRequestOptions = {},
): Request<Visual, FrameProperties> {
  return new FrameRequest("frame", mode, options);
}

/** One mode on two panels, granted for both or for neither. */
export function requestStereo(
  mode?: ModeRequest | string,
  options: StereoOptions = {},
): Request<Stereo, FrameProperties> {
  return new StereoRequest("stereo", mode, options);
}
