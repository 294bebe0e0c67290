import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import type { PixelFormat } from "../gcp/format.js";
import { loadPixel } from "../gcp/layout.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { unpackPixel } from "../gcp/unpack.kernel.js";
import { READY } from "../kernel/status.kernel.js";
import type { FrameScene } from "../raster/frame-scene.kernel.js";
import { DRAWN, FORGOTTEN, LIST_FULL, ONCE, type Painter } from "../raster/painter.kernel.js";
import { Pen } from "../raster/pen.kernel.js";
import { swapPixel } from "../raster/pixels.kernel.js";
import { LEFT, TOP } from "../raster/region.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { Canvas, requireNumber } from "./canvas.js";
import * as colors from "./colors.js";
import { coordinate, extent } from "./coordinates.js";
import type { Mode, ModeRequest } from "./mode.js";
import type { ModeCheck } from "./negotiate.js";
import { type Screen, type ServedPainter, refuseClosed, refuseForgotten } from "./screen.js";
import * as transfer from "./transfer.js";

/** What a visual that is not part of another has to itself. @internal */
export interface Owner {
  check(request: ModeRequest | string | undefined, current: Screen): ModeCheck;
  /** Throws before it lets go of `current` if the mode cannot be set. */
  set(request: ModeRequest | string | undefined, current: Screen): Screen;
  close(): void;
}

/** A frame's memory. */
export interface DirectBuffer {
  /** The pixels, row by row from the top. */
  readonly bytes: Uint8Array;
  /** The bytes from one row to the next. */
  readonly stride: number;
  /** How a pixel is stored. */
  readonly format: PixelFormat;
}

/** A picture to draw on: on a panel, in memory, or part of another. Nothing reaches the panel until `flush`. */
export class Visual extends Canvas {
  #screen: Screen | undefined;
  readonly #owner: Owner | undefined;
  /** Told when its mode has been set anew. @internal */
  declare user?: { $remake(): void } | undefined;

  /** @internal */
  constructor(screen: Screen, owner?: Owner) {
    super(new Pen());
    this.#owner = owner;
    this.#show(screen);
  }

  #show(screen: Screen): void {
    this.#screen = screen;
    this.pen.open(screen.scene, 0, 0, screen.scene.width, screen.scene.height);
  }

  /** @internal */
  get screen(): Screen {
    const screen = this.#screen;
    return screen && screen.size > 0 ? screen : refuseClosed();
  }

  /** @internal */
  retry(status: number): boolean {
    return status !== READY && this.screen.retry(status);
  }

  /** Draws with a painter whose words are those of `Pen.place`. One drawn ONCE is sent before this returns. @internal */
  place(painter: Painter, x: number, y: number, width: number, height: number, flags: number): void {
    const { screen, pen } = this;
    const served = painter as ServedPainter;
    try {
      for (let status; (status = pen.place(painter, x, y, width, height, flags)) !== READY;) {
        if (status > LIST_FULL && status !== DRAWN) served.serve(status, screen.surface, []);
        else if (!screen.retry(status)) break;
      }
    } finally {
      if (!screen.list) served.rest?.(true);
    }
    if (screen.list && (flags & ONCE) !== 0) screen.flushOnce();
  }

  // Modes

  /** The mode that is set, with every AUTO filled in. */
  get mode(): Mode {
    return this.screen.mode;
  }

  /** The format of the pixels in its frames. */
  get format(): PixelFormat {
    return this.screen.format;
  }

  /** As the function `checkMode`, counting the memory of the present mode as free. */
  checkMode(mode?: ModeRequest | string): ModeCheck {
    return this.#requireOwner().check(mode, this.screen);
  }

  /** Changes the mode, and starts the picture, colours and clip afresh. If it cannot, it throws and changes nothing. */
  setMode(mode?: ModeRequest | string): void {
    this.#show(this.#requireOwner().set(mode, this.screen));
    this.user?.$remake();
  }

  #requireOwner(): Owner {
    if (!this.#owner) throw new GgiError("mode", "A sub-visual has its parent's mode. Set it there.");
    return this.#owner;
  }

  /** A visual that is a box of this one, with its own coordinates, colours and clip. It takes no frame. */
  subVisual(x: number, y: number, width: number, height: number): Visual {
    const isWhole = [x, y, width, height].every((value) => Number.isInteger(value) && value >= 0);
    if (!isWhole || x + width > this.width || y + height > this.height) {
      throw new GgiError(
        "argument",
        `A sub-visual of ${width}×${height} at ${x}, ${y} does not lie in ${this.width}×${this.height} whole pixels.`,
      );
    }
    const part = new Visual(this.screen);
    part.pen.open(this.screen.scene, this.pen.x + x, this.pen.y + y, width, height);
    return part;
  }

  // Pixels

  /** The value of the pixel that is nearest to a colour. */
  mapColor(color: Color): number {
    const { surface } = this.screen;
    return swapPixel(surface, packPixel(surface, requireNumber("colour", color) & 0xffffff));
  }

  /** The colour of a pixel value. */
  unmapPixel(pixel: number): Color {
    const { surface } = this.screen;
    return unpackPixel(surface, swapPixel(surface, requireNumber("pixel", pixel)));
  }

  /** A row of pixels for `putHLine`, `putVLine` or `putBox`. */
  packColors(row: readonly Color[]): Uint8Array {
    return colors.packColors(this, row);
  }

  /** The colours of `count` pixels, laid out as `getBox` gives them. */
  unpackPixels(pixels: Readonly<Uint8Array>, count: number): Color[] {
    return colors.unpackPixels(this, pixels, count);
  }

  /** The value of one pixel. */
  getPixel(x: number, y: number): number {
    const { screen, pen } = this;
    const [column, row] = [coordinate(x), coordinate(y)];
    if (column < 0 || row < 0 || column >= pen.width || row >= pen.height) {
      throw new GgiError("argument", `There is no pixel at ${x}, ${y} in ${pen.width}×${pen.height}.`);
    }
    const [left, top] = [pen.x + column, pen.y + row];
    let pixel = screen.list ? 0 : (screen.scene as FrameScene).pixelAt(left, top);
    if (screen.list)
      screen.readRows(
        left,
        top,
        left + 1,
        top + 1,
        false,
        (bytes) => (pixel = loadPixel(screen.surface, bytes, 0)),
      );
    return swapPixel(screen.surface, pixel);
  }

  /**
   * Copies rows of pixels into a box; each row starts on a byte. Without a frame, up to a quarter of `listBytes` is
   * kept in the list; a larger box is flushed at once and counts as forgotten.
   */
  putBox(x: number, y: number, width: number, height: number, pixels: Readonly<Uint8Array>): void {
    transfer.putBox(this, x, y, width, height, pixels);
  }

  /** Reads a box into `pixels`, or into a new array. Those that lie outside the visual are left as they are. */
  getBox(x: number, y: number, width: number, height: number, pixels?: Uint8Array): Uint8Array {
    return transfer.getBox(this, x, y, width, height, pixels);
  }

  /** `putBox` for one row. */
  putHLine(x: number, y: number, width: number, pixels: Readonly<Uint8Array>): void {
    this.putBox(x, y, width, 1, pixels);
  }

  /** `getBox` for one row. */
  getHLine(x: number, y: number, width: number, pixels?: Uint8Array): Uint8Array {
    return this.getBox(x, y, width, 1, pixels);
  }

  /** The pixels are one row, as for `putHLine`. */
  putVLine(x: number, y: number, height: number, pixels: Readonly<Uint8Array>): void {
    this.putBox(x, y, 1, height, transfer.toColumn(this, pixels, height));
  }

  /** Reads a column, as `putVLine` takes it. */
  getVLine(x: number, y: number, height: number, pixels?: Uint8Array): Uint8Array {
    const row = pixels ?? new Uint8Array(transfer.bufferStride(this, height, 1));
    return transfer.fromColumn(
      this,
      this.getBox(x, y, 1, height, transfer.toColumn(this, row, height)),
      row,
      height,
    );
  }

  /** Copies a box of the read frame to the write frame. The two places may overlap. */
  copyBox(x: number, y: number, width: number, height: number, toX: number, toY: number): void {
    transfer.copyBox(this, x, y, width, height, this, toX, toY);
  }

  /** Copies a box of another visual to this one, converting its colours. */
  crossBlit(
    source: Visual,
    x: number,
    y: number,
    width: number,
    height: number,
    toX: number,
    toY: number,
  ): void {
    transfer.copyBox(source, x, y, width, height, this, toX, toY);
  }

  // Palette and gamma

  /** The palette's colours; none unless the mode has a palette. */
  getPalette(): Color[] {
    const { palette } = this.screen;
    return palette ? [...new Int32Array(palette.buffer)] : [];
  }

  /**
   * Changes the palette from entry `start`, or its last entries if that is undefined, and returns the first that it
   * changed. What was drawn with them changes colour at the next flush.
   */
  setPalette(start: number | undefined, entries: readonly Color[]): number {
    const first = colors.setPalette(this.screen, start, entries);
    this.#changed();
    return first;
  }

  /** Brings back the broad palette that the mode started with. */
  setColorfulPalette(): void {
    colors.setColorfulPalette(this.screen);
    this.#changed();
  }

  /** Bends each channel on its way to the panel, to the power of 1 / gamma. Above 1 is lighter. */
  setGamma(red: number, green = red, blue = red): void {
    this.setGammaMap(colors.gammaCurves(this.screen, { red, green, blue }));
    this.screen.gamma = [red, green, blue];
  }

  /** What `setGamma` was last given: red, green and blue. */
  getGamma(): [number, number, number] {
    return [...(this.screen.gamma ?? [1, 1, 1])];
  }

  /** The gamma tables, with an entry for each level of each of the panel's channels. */
  getGammaMap(): colors.GammaMap {
    return colors.getGammaMap(this.screen);
  }

  /** Replaces the gamma tables. They are as long as those of `getGammaMap`. */
  setGammaMap(map: colors.GammaMap): void {
    colors.setGammaMap(this.screen, map);
    this.#changed();
  }

  // Frames and the origin

  #frame(index: number): Surface {
    const frames = this.screen.frames ?? [];
    if (Number.isInteger(index) && frames[index]) return frames[index];
    const range = frames.length > 0 ? `frames 0 to ${frames.length - 1}` : "no frames";
    throw new GgiError(
      "argument",
      `This visual has ${range}, so not frame ${index}. Open it with a larger \`frames\`.`,
    );
  }

  get #frames(): FrameScene {
    return this.screen.scene as FrameScene;
  }

  /** The frame that is drawn on. */
  get writeFrame(): number {
    return this.screen.frames?.indexOf(this.#frames.surface as Surface) ?? 0;
  }

  set writeFrame(index: number) {
    this.#frames.surface = this.#frame(index);
  }

  /** The frame that pixels are read and copied from. */
  get readFrame(): number {
    return this.screen.frames?.indexOf(this.#frames.readFrame as Surface) ?? 0;
  }

  set readFrame(index: number) {
    this.#frames.readFrame = this.#frame(index);
  }

  /** The frame that the panel shows. Setting it flushes. */
  get displayFrame(): number {
    return this.screen.frames?.indexOf(this.#frames.displayFrame as Surface) ?? 0;
  }

  set displayFrame(index: number) {
    const [frame, scene] = [this.#frame(index), this.#frames];
    if (frame !== scene.displayFrame) scene.touch(0, 0, scene.width, scene.height);
    scene.displayFrame = frame;
    this.flush();
  }

  /** A frame's own memory, valid until the mode ends. Call `invalidate` for what you change in it. */
  directBuffer(index = this.writeFrame): DirectBuffer {
    const { bytes, stride } = this.#frame(index);
    return { bytes, stride, format: this.format };
  }

  /**
   * Shows the part of the virtual area that starts at `x`, `y`, held within it, and flushes. Along the axis that the
   * panel can scroll, only what comes into view is sent.
   */
  setOrigin(x: number, y: number): void {
    if (!this.screen.compositor)
      throw new GgiError("mode", "A visual in memory has no origin. Set it on the one that has the panel.");
    const left = coordinate(x);
    const top = coordinate(y);
    this.flush();
    if (!this.screen.pan(left, top)) refuseForgotten("move the origin there");
    this.flush();
  }

  /** The top left corner of what is visible, in the virtual area. */
  getOrigin(): { x: number; y: number } {
    const { scene } = this.screen;
    return { x: scene.viewEdge(LEFT), y: scene.viewEdge(TOP) };
  }

  // Flushing

  /** If true, every drawing call flushes. That is LibGGI's default, and much slower. */
  get synchronous(): boolean {
    return this.screen.scene.synchronous;
  }

  set synchronous(value: boolean) {
    this.screen.scene.synchronous = value;
    this.#changed();
  }

  #changed(): void {
    if (this.screen.scene.synchronous) this.flush();
  }

  /** Calls `use` with the picture's edges of the part of a box that lies in this visual. */
  #within(
    x: number,
    y: number,
    width: number,
    height: number,
    use: (left: number, top: number, right: number, bottom: number) => void,
  ): void {
    const { pen } = this;
    const across = (at: number): number => pen.x + Math.max(0, Math.min(at, pen.width));
    const down = (at: number): number => pen.y + Math.max(0, Math.min(at, pen.height));
    const [left, top] = [coordinate(x), coordinate(y)];
    use(across(left), down(top), across(left + extent(x, width)), down(top + extent(y, height)));
  }

  /** Makes the next flush send a box again, or without arguments everything. */
  invalidate(x = 0, y = 0, width = 0x7fff, height = 0x7fff): void {
    const { screen } = this;
    this.#within(x, y, width, height, (left, top, right, bottom) => {
      for (
        let status;
        (status = screen.scene.touch(left, top, right, bottom)) !== READY;
        screen.flush(false)
      ) {
        if (status === FORGOTTEN) refuseForgotten("send that again");
      }
    });
    this.#changed();
  }

  /** Sends each pixel that has changed, once, and returns when they are on the panel. E-paper then starts to show them. */
  flush(): void {
    // The getter is a call, which every frame would pay for.
    const screen = this.#screen;
    (screen?.compositor ? screen : this.screen).flush();
  }

  /** Sends what has changed within a box. The rest waits for the next flush. */
  flushRegion(x: number, y: number, width: number, height: number): void {
    const { screen } = this;
    this.#within(x, y, width, height, (left, top, right, bottom) =>
      screen.flushArea(left, top, right, bottom),
    );
  }

  /** Gives back its memory, its bus and its pins; a sub-visual has none. Closing twice is harmless. */
  close(): void {
    const screen = this.#screen;
    this.#screen = undefined;
    this.pen.sink = null;
    if (!screen || !this.#owner) return;
    screen.release();
    this.#owner.close();
  }
}
