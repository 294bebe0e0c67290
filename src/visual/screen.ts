// The machinery behind a visual: its picture, its band and its panel, and what kernels ask of JavaScript on the way.
import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import { Converter } from "../gcp/convert.kernel.js";
import { type PixelFormat, applyFormat, rowBytes } from "../gcp/format.js";
import type { Size } from "../geometry.js";
import { READY } from "../kernel/status.kernel.js";
import { endFrame } from "../platform/index.js";
import { Compositor } from "../raster/compositor.kernel.js";
import type { DisplayList } from "../raster/list.kernel.js";
import { CLOSED, DRAWN, FORGOTTEN, LIST_FULL, type Painter, WRONG_BAND } from "../raster/painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import { Surface } from "../raster/surface.kernel.js";
import { Band } from "./band.js";
import type { Display } from "./board.js";
import type { GraphType, Mode } from "./mode.js";
import { PictureStore } from "./picture-store.js";

/** A painter that needs JavaScript's help: for its memory, or for more input. */
export interface ServedPainter extends Painter {
  /** Sees to a status that `paint` returned, or throws. `others` are the painters that may hold memory. */
  serve(status: number, surface: Surface, others: readonly ServedPainter[]): void;
  /** Gives its memory back. With `forGood`, the next `paint` starts afresh. */
  rest(forGood: boolean): void;
}

export function refuseForgotten(action: string): never {
  throw new GgiError(
    "forgotten",
    `Cannot ${action}: this visual has no frame, and has forgotten pixels there that only the panel holds now. ` +
      "Draw something opaque over them first, or open it with a frame or a larger `listBytes`.",
  );
}

export function refuseClosed(): never {
  throw new GgiError("closed", "This visual has been closed, or its mode has been set anew. Open another.");
}

export class Screen extends PictureStore {
  readonly graphType: GraphType;
  /** The visible area in millimetres. */
  readonly #size: Size;
  declare gamma?: readonly [number, number, number];
  /** Neither is there for a visual in memory. */
  compositor: Compositor | undefined;
  #band: Band | undefined;
  declare display?: Display;
  /** Ovl, which ends with the mode. */
  declare attached?: { release(): void };
  /** Each makes an animation that goes straight to the panel keep its picture in the list instead. */
  declare giveWay?: (() => void)[];
  /** Whether the display is to be called before and after the next flush. */
  isTended = false;

  constructor(
    mode: Mode,
    format: PixelFormat,
    listBytes: number,
    display?: Display,
    wire?: PixelFormat,
    bandRows?: number,
  ) {
    super(format, listBytes);
    this.graphType = mode.graphType;
    this.#size = mode.size;
    try {
      this.furnish(mode);
      const { virtual, visible, dpp } = mode;
      const [width, height] = display ? [visible.width, visible.height] : [0, 0];
      this.scene.arrange(virtual.width, virtual.height, width, height, dpp.width, dpp.height);
      if (display && wire) this.#connect(display, wire, bandRows);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** Worked out from the scene, to keep RAM. */
  get mode(): Mode {
    const { scene } = this;
    const virtual = { width: scene.width, height: scene.height };
    const [left, top, right, bottom] = [LEFT, TOP, RIGHT, BOTTOM].map((side) => scene.viewEdge(side));
    return {
      frames: this.frames?.length ?? 0,
      visible: this.compositor ? { width: right - left, height: bottom - top } : { ...virtual },
      virtual,
      size: { ...this.#size },
      graphType: { ...this.graphType },
      dpp: { width: scene.zoomX, height: scene.zoomY },
    };
  }

  #connect(display: Display, wire: PixelFormat, bandRows: number | undefined): void {
    const { scene, surface, list } = this;
    const compositor = (this.compositor = this.record(Compositor));
    const isDirect = list && this.format === wire && scene.zoomX === 1 && scene.zoomY === 1;
    const band = isDirect ? surface : this.record(Surface);
    applyFormat(band, wire);
    compositor.scene = scene;
    compositor.band = band;
    compositor.output = display.output;
    compositor.buffers = display.buffers;
    this.display = display;
    this.isTended = true;
    this.#band = new Band(compositor, display.output.width, bandRows);
    if (list) scene.canvas = surface;
    if (!isDirect) {
      const converter = (scene.converter = this.record(Converter));
      converter.from = surface;
      converter.to = band;
      const size = converter.tableBytes();
      if (size > 0) converter.table = this.bytes(size);
      converter.prepare();
      if (list) this.#band.addCanvas(surface);
    }
    this.#band.fit(0);
  }

  /** Call it before the scene is given a layer: a frame then needs somewhere to have it painted. */
  prepareForLayers(): void {
    if (!this.#band || this.scene.canvas) return;
    this.#band.addCanvas((this.scene.canvas = this.describe(this.record(Surface))));
    this.#band.fit(0);
  }

  /** Keeps the band to so many rows from now on, unless GAlloc has granted its height. */
  limitBand(rows: number): void {
    if (!this.#band) return;
    this.#band.most = rows;
    this.#band.fit(0);
  }

  /** Sees to the status of a drawing call, or throws. Returns whether the call is to be made again. */
  retry(status: number): boolean {
    if (status === READY) return false;
    if (status === CLOSED) refuseClosed();
    if (status === FORGOTTEN) refuseForgotten("blend");
    if (status === LIST_FULL) this.growList();
    else this.flush(status === DRAWN);
    return status !== DRAWN;
  }

  /** With `isAsked` false it only makes room, and e-paper waits for the app's own flush. */
  flush(isAsked?: boolean): void {
    const compositor = this.compositor;
    if (!compositor || this.isTended) return this.flushArea(0, 0, 0x7fff, 0x7fff, isAsked);
    let result: number;
    try {
      result = compositor.flush();
    } catch (error) {
      return (this.display as Display).fail(error);
    }
    if (result > 0) endFrame(result);
    else if (result < 0) this.flushArea(0, 0, 0x7fff, 0x7fff, isAsked, result);
  }

  /** Ends the time of a row that is drawn ONCE. Whatever of it is out of view is lost. */
  flushOnce(): void {
    if (this.compositor) this.flush(false);
    else this.scene.settle();
  }

  /** `status` is what the compositor has returned, if it has begun. */
  flushArea(left: number, top: number, right: number, bottom: number, isAsked = true, status?: number): void {
    const compositor = this.compositor;
    if (!compositor) return;
    const display = this.display as Display;
    let served: ServedPainter[] | undefined;
    let errors: unknown[] | undefined;
    let result: number;
    try {
      if (this.isTended && this.scene.damage?.count) display.prepare();
      result = status ?? compositor.flushArea(left, top, right, bottom);
      if (result === WRONG_BAND) {
        this.#band?.fit(compositor.appetite);
        result = compositor.flushArea(left, top, right, bottom);
      }
      for (; result < 0; result = compositor.resume()) this.#serve(result, (served ??= []), (errors ??= []));
      if (this.isTended) this.isTended = display.present(this.scene.damage?.count === 0, isAsked);
    } catch (error) {
      return display.fail(error);
    } finally {
      if (served) this.#dismiss(served);
    }
    if (result > 0) endFrame(result);
    if (errors?.length) throw errors[0];
  }

  /** Lets `send` write to the compositor's output itself. */
  bypass(send: () => number): number {
    const display = this.display as Display;
    try {
      if (this.isTended) display.prepare();
      const result = send();
      if (this.isTended) this.isTended = display.present(this.scene.damage?.count === 0, false);
      return result;
    } catch (error) {
      return display.fail(error);
    }
  }

  /** As the compositor's `pan`. */
  pan(x: number, y: number): boolean {
    try {
      return (this.compositor as Compositor).pan(x, y);
    } catch (error) {
      return (this.display as Display).fail(error);
    }
  }

  /**
   * Gives `onRow` each row of an area, in the picture's format: as it is drawn, or with `asShown` as it is shown,
   * layers and all. The row is valid during the call.
   */
  readRows(
    left: number,
    top: number,
    right: number,
    bottom: number,
    asShown: boolean,
    onRow: (row: Uint8Array, y: number) => void,
  ): void {
    const { scene } = this;
    if (!scene.knows(left, top, right, bottom)) refuseForgotten("read the picture");
    const lease = new Lease("row being read");
    const served: ServedPainter[] = [];
    const errors: unknown[] = [];
    try {
      const target = this.describe(lease.record(Surface));
      const row = (target.bytes = lease.bytes(rowBytes(this.format, right - left)));
      for (let y = top; y < bottom; y++) {
        target.hold(left, y, right, y + 1);
        for (let status; (status = asShown ? scene.show(target) : scene.read(target, false)) !== READY;)
          this.#serve(status, served, errors);
        onRow(row, y);
      }
    } finally {
      this.#dismiss(served);
      lease.release();
    }
    if (errors.length > 0) throw errors[0];
  }

  /** A painter that fails is cut short and the rest is still painted, so that a bad image spoils nothing else. */
  #serve(status: number, served: ServedPainter[], errors: unknown[]): void {
    const list = this.list as DisplayList;
    const painter = list.waiting as ServedPainter;
    if (this.#band) this.#band.busy = true;
    if (!served.includes(painter)) served.push(painter);
    try {
      painter.serve(status, this.surface, served);
    } catch (error) {
      errors.push(error);
      list.cutShort();
      painter.rest(true);
    }
  }

  #dismiss(served: readonly ServedPainter[]): void {
    if (this.#band) this.#band.busy = false;
    this.list?.restart();
    for (let i = 0; i < served.length; i++) served[i].rest(true);
  }

  override get heldBytes(): number {
    return super.heldBytes + (this.#band?.size ?? 0);
  }

  override release(): void {
    this.#band?.release();
    this.compositor = this.#band = undefined;
    this.attached?.release();
    super.release();
  }
}
