import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import type { Box } from "../geometry.js";
import { READY } from "../kernel/status.kernel.js";
import { THROUGH } from "../raster/filter.kernel.js";
import { CLOSED, DRAWN, LIST_FULL, MUST_FLUSH } from "../raster/painter.kernel.js";
import { FAR } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import { Canvas, requireNumber } from "../visual/canvas.js";
import { coordinate, extent } from "../visual/coordinates.js";
import { type Screen, refuseClosed, refuseForgotten } from "../visual/screen.js";
import type { Visual } from "../visual/visual.js";
import type { BlitEditor } from "./blit-editor.kernel.js";
import { BlitRun, NO_STAND_IN } from "./blit-run.kernel.js";
import {
  BlitPen,
  MOST_WORDS,
  NO_ROWS,
  NO_SLOT,
  OWING,
  TOO_LONG,
  STICKY_BLEND,
  STICKY_CLIP,
  STICKY_COLORS,
} from "./blit-sink.kernel.js";
import { BlitStore, MOST_ROWS } from "./blit-store.js";
import { PlacedPainter } from "./placed.kernel.js";
import { type Rop, requireRop, throughOf } from "./rops.js";

/** A blit's size, and what its rows may do and keep. */
export interface BlitOptions {
  /** How many drawing calls it can hold. */
  readonly rows: number;
  /** The memory for them: 88 bytes a row unless given. Text takes more. */
  readonly bytes?: number;
  /** If true, it takes more memory when it is full, and `rows` is only where it starts. */
  readonly grows?: boolean;
  /** Where the rows are kept: wherever there is room, or with `"dma"` in memory that a bus can read. */
  readonly storage?: "any" | "dma";
  /** The raster operations that its rows may use. */
  readonly rops?: readonly Rop[];
  /** If false, rows take the visual's clip when they are run, and not the blit's when they are drawn. */
  readonly stickyClip?: boolean;
  /** Likewise for the foreground and the background. */
  readonly stickyColors?: boolean;
  /** Likewise for `rop` and `opacity`, which a visual has when it is clad. */
  readonly stickyBlend?: boolean;
  /** If true, it is shown in the panel's own colours and dots, whatever the visual's mode, over all other blits. */
  readonly overlay?: boolean;
}

function refuseClosedBlit(): never {
  throw new GgiError("closed", "This blit has been closed. Create another.");
}

/** A row's number, or a count of them, that a kernel will refuse if it is not whole. */
function whole(value: number): number {
  return value === (value | 0) ? value : -1;
}

/**
 * A list of drawing calls. Each call that is made on it becomes the row at its index, and moves the index on. The rows
 * are drawn once by `go`, or after `show` stay over the visual's picture and can be changed in place.
 */
export class Blit extends Canvas {
  readonly #visual: Visual;
  readonly #screen: Screen;
  readonly #store = new BlitStore();
  /** Undefined once it is closed. */
  #editor: BlitEditor | undefined;
  #run: BlitRun | undefined;
  readonly #rops: readonly Rop[] | undefined;
  #rop: Rop | undefined;

  /** @internal */
  constructor(visual: Visual, options: BlitOptions) {
    super(new BlitPen());
    const screen = (this.#screen = visual.screen);
    const { scene, compositor } = screen;
    const { rops, overlay = false, storage = "any" } = options;
    const store = this.#store;
    if (overlay && !compositor)
      throw new GgiError("mode", "A visual in memory has no overlays. Create the blit without `overlay`.");
    if (storage !== "any" && storage !== "dma")
      throw new GgiError("argument", `A blit's storage is "any" or "dma", not ${String(storage)}.`);
    this.#visual = visual;
    this.#rops = rops === undefined ? rops : (Array.isArray(rops) ? rops : [rops]).map(requireRop);
    try {
      store.furnish(options.rows, options.bytes, options.grows === true, storage === "dma");
    } catch (error) {
      store.release();
      throw error;
    }
    const editor = (this.#editor = store.editor);
    // It is not leased, since a visual without a frame may replay its rows after it has been closed.
    if (this.#rops?.length) store.rows.filter = new this.#rops[0].Mixer();
    editor.scene = scene;
    editor.host = visual.pen;
    editor.surface = overlay && compositor ? compositor.band : screen.surface;
    editor.isOverlay = overlay;
    editor.sticky =
      (options.stickyClip === false ? 0 : STICKY_CLIP) |
      (options.stickyColors === false ? 0 : STICKY_COLORS) |
      (options.stickyBlend === false ? 0 : STICKY_BLEND);
    editor.bound();
    const width = overlay ? visual.width * scene.zoomX : visual.width;
    this.pen.open(editor, editor.x, editor.y, width, overlay ? visual.height * scene.zoomY : visual.height);
    (this.pen as BlitPen).crop(-FAR, -FAR, 2 * FAR, 2 * FAR);
  }

  /** @internal */
  get screen(): Screen {
    if (!this.#editor) refuseClosedBlit();
    return this.#screen.size > 0 ? this.#screen : refuseClosed();
  }

  get #open(): BlitEditor {
    return this.#editor ?? refuseClosedBlit();
  }

  /** @internal */
  retry(status: number): boolean {
    if (status === READY) return false;
    const { screen } = this;
    if (status === CLOSED) refuseClosed();
    if (status === TOO_LONG)
      throw new GgiError(
        "argument",
        `A row of a blit holds up to ${4 * MOST_WORDS} bytes. Draw this in parts.`,
      );
    if (status === LIST_FULL) this.#store.grow();
    else if (status === NO_SLOT) this.#store.addSlots();
    else if (status === OWING) this.#pay(screen);
    else if (status === DRAWN) screen.flush();
    return status === LIST_FULL || status === NO_SLOT;
  }

  #pay(screen: Screen): void {
    let status;
    while ((status = this.#open.pay()) === MUST_FLUSH) screen.flush();
    if (status !== READY) refuseForgotten("show that change to a blit");
    if (screen.scene.synchronous) screen.flush();
  }

  /** Sees to the status of a change to some rows. */
  #patched(status: number, start: number, count: number): boolean {
    if (status !== NO_ROWS) return this.retry(status);
    throw new GgiError(
      "argument",
      `This blit has ${this.length} rows, so not ${count} from row ${start}. A range is its first row and a count.`,
    );
  }

  /** Cuts the rows that are drawn from now on to a box, which moves with them. Without arguments, it cuts nothing. */
  override setClip(x = -FAR, y = -FAR, width = Infinity, height = Infinity): void {
    if ((this.#open.sticky & STICKY_CLIP) !== 0)
      (this.pen as BlitPen).crop(coordinate(x), coordinate(y), extent(x, width), extent(y, height));
  }

  // Blending

  #requireDemanded(name: string): void {
    if (this.#rops?.some((rop) => rop.name === name)) return;
    throw new GgiError(
      "argument",
      `This blit was not made for that. Create it with rops.${name} in its \`rops\`.`,
    );
  }

  /** The raster operation of the rows that are drawn from now on, if any. It must be one of the blit's `rops`. */
  get rop(): Rop | undefined {
    return this.#rop;
  }

  set rop(rop: Rop | undefined) {
    const editor = this.#open;
    if (rop !== undefined) this.#requireDemanded(requireRop(rop).name);
    editor.blend = (editor.blend & THROUGH) | (rop?.code ?? 0);
    this.#rop = rop;
  }

  /** How much shows of the rows that are drawn from now on, from 0 to 255. Less than all needs `rops.alpha`. */
  get opacity(): number {
    return 255 - (this.#open.blend & THROUGH);
  }

  set opacity(opacity: number) {
    const editor = this.#open;
    const through = throughOf(opacity);
    if (through !== 0) this.#requireDemanded("alpha");
    editor.blend = (editor.blend & ~THROUGH) | through;
  }

  // Rows

  /** How many rows it has. */
  get length(): number {
    return this.#editor ? this.#store.rows.count : 0;
  }

  /** The memory that its rows take now: the least `bytes` that would hold them. */
  get usedBytes(): number {
    return this.#editor ? 4 * this.#store.rows.end : 0;
  }

  /** The row that the next drawing call fills. */
  getIdx(): number {
    return this.#open.index;
  }

  /** Chooses the row that the next drawing call fills. One that is drawn again stays hidden, or clipped, if it was. */
  setIdx(index: number): void {
    const editor = this.#editor ?? refuseClosedBlit();
    if (index !== (index & MOST_ROWS) || index > editor.capacity)
      throw new GgiError(
        "argument",
        `This blit has room for ${editor.capacity} rows, so has no row ${index}.`,
      );
    editor.index = index;
  }

  /** Makes the next row an empty one. */
  skip(): void {
    while (this.retry(this.pen.miss()));
  }

  /** Puts `count` empty rows before row `start`. */
  insertRows(start: number, count: number): void {
    while (this.#patched(this.#open.insert(whole(start), whole(count)), start, count));
  }

  /** Takes rows out, so that the later ones have lower numbers. */
  removeRows(start: number, count: number): void {
    this.#patched(this.#open.remove(whole(start), whole(count)), start, count);
  }

  /** Takes all the rows out, and sets the index to 0. */
  clear(): void {
    this.#open.index = 0;
    if (this.#run) this.#run.standIns = null;
    this.removeRows(0, this.length);
  }

  /** Gives back the memory that its rows do not take now. */
  trim(): void {
    this.#store.resize(Math.max(4, this.#editor ? this.usedBytes : refuseClosedBlit()));
  }

  /** Moves rows from where they are. */
  moveRows(start: number, count: number, dx: number, dy: number): void {
    const editor = this.#editor ?? refuseClosedBlit();
    const status =
      start === (start | 0) && count === (count | 0) && dx === (dx | 0) && dy === (dy | 0)
        ? editor.moveBy(start, count, dx, dy)
        : editor.moveBy(whole(start), whole(count), coordinate(dx), coordinate(dy));
    if (status !== READY) this.#patched(status, start, count);
  }

  /** Moves rows together, so that the box of the first has its top left corner at `x`, `y`. */
  placeRows(start: number, count: number, x: number, y: number): void {
    const editor = this.#editor ?? refuseClosedBlit();
    const status =
      start === (start | 0) && count === (count | 0) && x === (x | 0) && y === (y | 0)
        ? editor.moveTo(start, count, x, y)
        : editor.moveTo(whole(start), whole(count), coordinate(x), coordinate(y));
    if (status !== READY) this.#patched(status, start, count);
  }

  /** Lets rows show only in a box, which stays where it is when they move. Without a box, it lifts the limit. */
  clipRows(start: number, count: number, x = -FAR, y = -FAR, width = Infinity, height = Infinity): void {
    const status = this.#open.setWindow(
      whole(start),
      whole(count),
      coordinate(x),
      coordinate(y),
      extent(x, width),
      extent(y, height),
    );
    this.#patched(status, start, count);
  }

  /** Keeps rows from showing. They keep their numbers. */
  hideRows(start: number, count: number): void {
    this.#patched(this.#open.setHidden(whole(start), whole(count), true), start, count);
  }

  /** Undoes `hideRows`. */
  showRows(start: number, count: number): void {
    this.#patched(this.#open.setHidden(whole(start), whole(count), false), start, count);
  }

  /** Gives another foreground, and perhaps background, to those of the rows that were drawn with one. */
  recolorRows(start: number, count: number, foreground: Color, background?: Color): void {
    const editor = this.#open;
    requireNumber("colour", foreground);
    if (background !== undefined) {
      const color = requireNumber("colour", background);
      this.#patched(editor.setInk(whole(start), whole(count), true, color), start, count);
    }
    this.#patched(editor.setInk(whole(start), whole(count), false, foreground), start, count);
  }

  /** Sets the opacity of each of the rows, from 0 to 255. It needs `rops.alpha`. */
  fadeRows(start: number, count: number, opacity: number): void {
    this.#requireDemanded("alpha");
    this.#patched(this.#open.setThrough(whole(start), whole(count), throughOf(opacity)), start, count);
  }

  /** Makes the next flush send rows again, as when the pixels of their bobs have changed. */
  invalidateRows(start: number, count: number): void {
    this.#patched(this.#open.touchRows(whole(start), whole(count)), start, count);
  }

  /** The box that a row draws in, where it has been moved to, whether or not it shows. */
  getRowBox(row: number): Box {
    const editor = this.#open;
    this.#patched(editor.check(whole(row), 1), row, 1);
    const [x, y, right, bottom] = [LEFT, TOP, RIGHT, BOTTOM].map((side) => editor.edgeOf(row, side));
    return { x, y, width: right - x, height: bottom - y };
  }

  // Running

  /** Draws rows once, by default all of them, on the blit's visual or on another. They are sent by its `flush`. */
  go(start = 0, count = Math.max(0, this.length - start), visual: Visual = this.#visual): void {
    const editor = this.#open;
    if (whole(start) < 0 || whole(count) < 0 || start + count > editor.capacity)
      this.#patched(NO_ROWS, start, count);
    this.retry(editor.check(0, 0));
    const { scene } = requireVisual(visual).screen;
    const run = (this.#run ??= this.#store.record(BlitRun));
    run.index = start;
    for (;;) {
      const status = run.resume(editor, visual.pen, scene, start + count);
      if (status === NO_STAND_IN) run.adopt(editor, new PlacedPainter());
      else if (!visual.retry(status)) return;
    }
  }

  /** The first row that the last `go` did not draw: the one after its range, or the one at which it threw. */
  at(): number {
    return this.#run?.index ?? 0;
  }

  /** Whether it is over the visual's picture. */
  get live(): boolean {
    return this.#editor?.isLive ?? false;
  }

  /**
   * Lays it over the visual's picture, which stays as it is underneath: on top of the other live blits, or just under
   * one of them. From then on each flush sends what has changed in its rows.
   */
  show(under?: Blit): void {
    const editor = this.#open;
    if (!editor.isOverlay) this.screen.prepareForLayers();
    this.retry(editor.show(under?.live ? under.#store.rows : null));
  }

  /** Takes it off the picture again. */
  hide(): void {
    this.retry(this.#open.hide());
  }

  /** Hides it, and gives back its memory. Closing twice is harmless. */
  close(): void {
    if (!this.#editor) return;
    try {
      this.hide();
    } finally {
      this.#editor = this.#run = undefined;
      this.#store.release();
    }
  }
}

export function requireVisual(visual: Visual): Visual {
  if (typeof visual?.subVisual === "function") return visual;
  throw new GgiError("argument", `This needs a visual, such as open(board) gives, not ${String(visual)}.`);
}

/** Makes an empty blit for a visual. It serves until either is closed, or the visual's mode is set anew. */
export function createBlit(visual: Visual, options: BlitOptions): Blit {
  if (typeof options !== "object" || options === null)
    throw new GgiError("argument", "A blit needs a size: createBlit(vis, { rows: 50 }).");
  return new Blit(requireVisual(visual), options);
}
