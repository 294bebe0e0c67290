// From a request to a mode that will work, by LibGGI's rules: sizes round up unless they are past the most there is,
// visible comes before virtual, and resolution is given up before the graph type.
import { GgiError } from "../error.js";
import { type PixelFormat, rowBytes } from "../gcp/format.js";
import type { Size } from "../geometry.js";
import { CELL_HEIGHT, CELL_WIDTH } from "../raster/cells.kernel.js";
import type { PanelFacts } from "./board.js";
import { formatOf, nearestGraphType } from "./graph-type.js";
import { parseMode } from "./mode-string.js";
import type { GraphType, Mode, ModeRequest } from "./mode.js";

/** The answer of `checkMode`. */
export interface ModeCheck {
  /** Whether `mode` is what was asked for, with only the parts that were left out filled in. */
  readonly ok: boolean;
  /** A mode that can be set. */
  readonly mode: Mode;
}

/** Where a mode is to go. A visual in memory has no glass, and takes any size. */
export interface ModeTarget extends PanelFacts {
  readonly hasGlass: boolean;
  /** The bytes that it may take of RAM; and of PSRAM, which only its frames can use. */
  readonly free: number;
  readonly psram?: number;
}

export type Request = Omit<ModeRequest, "graphType"> & {
  readonly graphType: Partial<GraphType>;
  readonly listBytes: number;
};

const MAX_SIDE = 16384;
const MAX_ZOOM = 16;
const MAX_FRAMES = 8;
export const LIST_BYTES = 4096;
/** When no graph type is asked for, a frame is taken only if it is this small. */
const SMALL_FRAME = 16000;
/** More than a visual's records, palette and conversion table take together. */
export const OVERHEAD = 3400;
/** The record of each frame. */
export const FRAME_OVERHEAD = 128;

function requireCount(name: string, value: unknown, least: number): void {
  if (value !== undefined && !(Number.isInteger(value) && (value as number) >= least)) {
    throw new GgiError(
      "mode",
      `A mode's ${name} is a whole number from ${least}, or is left out; it cannot be ${String(value)}.`,
    );
  }
}

function readGraphType(given: Partial<GraphType> | string): Partial<GraphType> {
  const type = typeof given === "string" ? parseMode(`[${given}]`).graphType : given;
  if (!type && String(given).toUpperCase() !== "GT_AUTO") {
    throw new GgiError(
      "mode",
      `There is no graph type "${String(given)}". Write one such as "P4", "K2", "C16" or "GT_8BIT".`,
    );
  }
  // "T16" means the size of a cell, not the depth of its colours.
  const isCellSize = type?.scheme === "text" && type.size === undefined && (type.depth ?? 0) >= 16;
  return isCellSize ? { ...type, depth: undefined, size: type.depth } : (type ?? {});
}

export function readRequest(mode: ModeRequest | string | undefined): Request {
  const request = typeof mode === "string" ? parseMode(mode) : (mode ?? {});
  const { graphType = {}, listBytes = LIST_BYTES } = request;
  const type = readGraphType(graphType);
  const parts = ["frames", "visible", "virtual", "size", "graphType", "dpp", "listBytes"];
  const stray = Object.keys(request).find((key) => !parts.includes(key));
  if (stray !== undefined)
    throw new GgiError("mode", `A mode has no \`${stray}\`. Its parts are ${parts.join(", ")}.`);
  requireCount("frames", request.frames, 0);
  requireCount("depth", type.depth, 1);
  requireCount("pixel size", type.size, 1);
  requireCount("listBytes", listBytes, 32);
  for (const part of ["visible", "virtual", "dpp"] as const) {
    requireCount(`${part} width`, request[part]?.width, 1);
    requireCount(`${part} height`, request[part]?.height, 1);
  }
  return { ...request, graphType: type, listBytes: Math.min(listBytes, 0xfffc) };
}

/** The largest zoom that still shows `pixels`. */
function zoomFor(dots: number, pixels: number | undefined): number | undefined {
  return pixels === undefined ? undefined : Math.max(1, Math.min(MAX_ZOOM, Math.floor(dots / pixels)));
}

function chooseZoom({ width, height, hasGlass }: ModeTarget, { visible, dpp }: Request): Size {
  if (!hasGlass) return { width: 1, height: 1 };
  const across = zoomFor(width, visible?.width);
  const down = zoomFor(height, visible?.height);
  // Pixels stay square unless the request can only be met otherwise.
  const isExact =
    across &&
    down &&
    Math.floor(width / across) === visible?.width &&
    Math.floor(height / down) === visible?.height;
  const square = Math.min(
    across ?? down ?? MAX_ZOOM,
    down ?? across ?? MAX_ZOOM,
    dpp?.width ?? dpp?.height ?? ((across ?? down) ? MAX_ZOOM : 1),
  );
  return {
    width: Math.min(dpp?.width ?? (isExact ? across : square), across ?? MAX_ZOOM, width),
    height: Math.min(dpp?.height ?? (isExact ? down : square), down ?? MAX_ZOOM, height),
  };
}

/** The largest multiple of the cell that is no more than `dpp` and still shows `visible`. */
function chooseCell(target: ModeTarget, { visible, dpp }: Request): Size {
  const across = Math.min(dpp?.width ?? Infinity, target.width / (visible?.width ?? 1)) / CELL_WIDTH;
  const down = Math.min(dpp?.height ?? Infinity, target.height / (visible?.height ?? 1)) / CELL_HEIGHT;
  const isFree = [visible?.width, visible?.height, dpp?.width, dpp?.height].every(
    (part) => part === undefined,
  );
  const scale = isFree ? 1 : Math.max(1, Math.floor(Math.min(across, down)));
  return { width: CELL_WIDTH * scale, height: CELL_HEIGHT * scale };
}

function frameBytes(format: PixelFormat, { width, height }: Size): number {
  return rowBytes(format, width) * height + FRAME_OVERHEAD;
}

function agrees<T extends object>(asked: Partial<T> | undefined, given: T): boolean {
  return Object.entries(asked ?? {}).every(
    ([key, value]) => value === undefined || value === given[key as keyof T],
  );
}

function refuseRoom({ free }: ModeTarget, needed: number): never {
  throw new GgiError(
    "memory",
    `This visual needs at least ${needed} bytes, but ${free} are free. Close another, or give the board more memory.`,
  );
}

/** The RAM that a mode in this format takes besides its frames. */
export function bareBytes({ hasGlass, width, band: wire }: ModeTarget, format: PixelFormat): number {
  // A band of one row, twice for DMA, and a row in the picture's own format to paint it on.
  return OVERHEAD + (hasGlass ? ((width + 7) >> 3) * (2 * wire.bitsPerPixel + format.bitsPerPixel) : 0);
}

export function negotiate(target: ModeTarget, request: Request): ModeCheck {
  const graphType = nearestGraphType(request.graphType, target.format);
  const format = formatOf(graphType, target.format);
  const bare = bareBytes(target, format);
  if (target.free < bare) refuseRoom(target, bare);
  const records = MAX_FRAMES * FRAME_OVERHEAD;
  const room = Math.max(
    target.free - bare,
    target.free >= bare + records ? (target.psram ?? 0) - OVERHEAD : 0,
  );

  const isText = graphType.scheme === "text";
  let dpp = isText ? chooseCell(target, request) : chooseZoom(target, request);
  const visibleAt = (zoom: Size): Size => ({
    width: Math.floor(target.width / zoom.width),
    height: Math.floor(target.height / zoom.height),
  });
  const side = (name: keyof Size): number =>
    Math.min(MAX_SIDE, Math.max(request.visible?.[name] ?? 0, request.virtual?.[name] ?? 0) || target[name]);
  let visible = target.hasGlass ? visibleAt(dpp) : { width: side("width"), height: side("height") };
  const virtualSide = (name: keyof Size): number =>
    Math.max(visible[name], Math.min(MAX_SIDE, request.virtual?.[name] ?? 0));
  let virtual = { width: virtualSide("width"), height: virtualSide("height") };

  const isAuto = Object.values(request.graphType).every((part) => part === undefined);
  const isPlain =
    isAuto && target.hasGlass && virtual.width === visible.width && virtual.height === visible.height;
  const most = isPlain ? Math.min(room, SMALL_FRAME + FRAME_OVERHEAD) : room;
  let frames = Math.min(MAX_FRAMES, request.frames ?? (frameBytes(format, virtual) <= most ? 1 : 0));
  if (isText) frames ||= 1;
  while (frames * frameBytes(format, virtual) > room) {
    const rows = Math.floor((room / frames - FRAME_OVERHEAD) / rowBytes(format, virtual.width));
    if (virtual.height > visible.height)
      virtual = { width: virtual.width, height: Math.max(visible.height, rows) };
    else if (virtual.width > visible.width)
      virtual = { width: Math.max(visible.width, virtual.width - 8), height: virtual.height };
    else if (frames > 1) frames--;
    else if (
      target.hasGlass &&
      Math.max(dpp.width, dpp.height) < Math.min(MAX_ZOOM, target.width, target.height)
    ) {
      dpp = { width: dpp.width + 1, height: dpp.height + 1 };
      virtual = visible = visibleAt(dpp);
    } else if (!target.hasGlass && rows >= 1) virtual = visible = { width: visible.width, height: rows };
    else frames = 0;
  }

  const millimetres = (dots: number): number => Math.round((dots * target.pitch) / 1000);
  const size = {
    width: millimetres(visible.width * dpp.width),
    height: millimetres(visible.height * dpp.height),
  };
  const ok =
    (request.frames ?? frames) === frames &&
    agrees(request.visible, visible) &&
    agrees(request.virtual, virtual) &&
    agrees(request.dpp, dpp) &&
    agrees(request.size, size) &&
    agrees(request.graphType, graphType);
  return { ok, mode: { frames, visible, virtual, size, graphType, dpp } };
}
