import { GgiError } from "../error.js";
import { memory } from "../galloc/memory.js";
import type { Color } from "../gcp/color.js";
import { type PixelFormat, rowBytes } from "../gcp/format.js";
import { setPaletteEntry } from "../gcp/palette.kernel.js";
import { READY } from "../kernel/status.kernel.js";
import { ONCE, OPAQUE } from "../raster/painter.kernel.js";
import { PixelPainter } from "../raster/pixels.kernel.js";
import type { Board } from "./board.js";
import { coordinate } from "./coordinates.js";
import { type ModeRequest, formatOf, parseMode } from "./mode.js";
import { Screen, type ScreenPlan, refuseForgotten } from "./screen.js";

/** When nothing is asked for, a frame is taken only if it is this small. */
const SMALL_FRAME = 16000;
/** What a frame that was not asked for must leave free, for the band and the rest. */
const HEADROOM = 4000;
const LIST_BYTES = 4096;

/** Something to draw on. Nothing reaches the panel until `flush`. */
export class Visual {
  readonly width: number;
  readonly height: number;
  /** 1 if the picture is kept as pixels, 0 if as a list of what was drawn. */
  readonly frames: number;
  /** The format of its pixels, as `putBox` takes them. */
  readonly format: PixelFormat;
  /** The colour that is drawn with. A palette mode uses its nearest entry. */
  foreground: Color = 0xffffff;
  #screen: Screen | undefined;

  /** @internal */
  constructor(board: Board, plan: ScreenPlan) {
    this.width = plan.width;
    this.height = plan.height;
    this.frames = plan.frames;
    this.format = plan.format;
    this.#screen = new Screen(board, plan);
  }

  /** @internal */
  get screen(): Screen {
    if (!this.#screen) throw new GgiError("closed", "This visual has been closed. Open another.");
    return this.#screen;
  }

  fillScreen(): void {
    this.drawBox(0, 0, this.width, this.height);
  }

  /** Fills a box with the foreground colour. */
  drawBox(x: number, y: number, width: number, height: number): void {
    if (x !== (x | 0) || y !== (y | 0) || width !== (width | 0) || height !== (height | 0)) {
      const [left, top] = [coordinate(x), coordinate(y)];
      return this.drawBox(left, top, coordinate(x + width) - left, coordinate(y + height) - top);
    }
    const screen = this.#screen ?? this.screen;
    for (let status; (status = screen.scene.fillBox(x, y, width, height, this.foreground)) !== READY;)
      screen.makeWay(status);
  }

  /**
   * Copies pixels in the visual's `format` into a box. Each row of them starts on a byte. Without a frame they are
   * not kept: the visual is flushed at once, and the box counts as forgotten.
   */
  putBox(x: number, y: number, width: number, height: number, pixels: Readonly<Uint8Array>): void {
    const stride = rowBytes(this.format, width);
    if ((width & 0xffff) !== width || (height & 0xffff) !== height || !(pixels?.length >= stride * height)) {
      throw new GgiError(
        "argument",
        `A box of ${width}×${height} ${this.format.name} pixels needs whole sides and ${stride * height} bytes, but ${pixels?.length} were given.`,
      );
    }
    const [left, top] = [coordinate(x), coordinate(y)];
    const painter = new PixelPainter();
    painter.pixels = pixels;
    painter.locate(left, top, stride);
    this.screen.place(painter, left, top, width, height, OPAQUE | ONCE);
  }

  /** The palette's colours; none unless this is a palette mode. */
  getPalette(): Color[] {
    const { palette } = this.screen;
    return palette ? [...new Int32Array(palette.buffer)] : [];
  }

  /** Changes palette entries from `start` on. What was drawn with them changes colour at the next flush. */
  setPalette(start: number, colors: readonly Color[]): void {
    const { palette, scene } = this.screen;
    if (!palette)
      throw new GgiError(
        "mode",
        `A ${this.format.name} visual has no palette. Open one with a mode such as "[P4]".`,
      );
    const size = palette.length >> 2;
    if ((start & 255) !== start || !(start + colors.length <= size)) {
      throw new GgiError(
        "argument",
        `The palette has entries 0 to ${size - 1}, so ${colors.length} colours do not fit from ${start}.`,
      );
    }
    if (!scene.knows(0, 0, this.width, this.height)) refuseForgotten("change the palette");
    let changed = false;
    for (let i = 0; i < colors.length; i++)
      if (setPaletteEntry(palette, start + i, colors[i] & 0xffffff)) changed = true;
    if (changed) scene.recolor();
  }

  /** Makes the next flush send the whole picture. */
  invalidate(): void {
    if (!this.screen.scene.invalidate()) refuseForgotten("send the whole picture");
  }

  /** Sends each pixel that has changed, once, and returns when they are on the panel. */
  flush(): void {
    (this.#screen ?? this.screen).flush();
  }

  /** Gives back its memory, its bus and its pins. Closing twice is harmless. */
  close(): void {
    this.#screen?.close();
    this.#screen = undefined;
  }
}

/**
 * Starts the board's panel. Without a mode, the visual has the panel's own format, and a frame if that takes at most
 * 16 KB. With a graph type such as `"[P4]"`, it has a frame if one fits. The picture starts black, and the panel
 * stays dark until the first flush.
 */
export function open(board: Board, mode: ModeRequest | string = {}): Visual {
  if (typeof board?.describePanel !== "function") {
    throw new GgiError(
      "argument",
      'The first argument of `open` is a board: import board from "ggi-xs/board".',
    );
  }
  const request = typeof mode === "string" ? parseMode(mode) : mode;
  const { width, height, format: wire } = board.describePanel();
  const format = request.graphType === undefined ? wire : formatOf(request.graphType);
  const pool = memory();
  pool.budget = board.memory;
  const room =
    request.graphType === undefined ? Math.min(SMALL_FRAME, pool.free - HEADROOM) : pool.free - HEADROOM;
  const { frames = rowBytes(format, width) * height <= room ? 1 : 0, listBytes = LIST_BYTES } = request;
  if (frames !== 0 && frames !== 1) throw new GgiError("mode", `A visual has 0 frames or 1, not ${frames}.`);
  if ((listBytes & 0xffff) !== listBytes || listBytes < 16) {
    throw new GgiError("mode", `\`listBytes\` is a whole number from 16 to 65535, not ${listBytes}.`);
  }
  return new Visual(board, { width, height, format, wire, frames, listBytes });
}
