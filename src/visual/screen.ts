// The machinery behind a visual: its scene, its band and its panel, and what kernels ask of JavaScript on the way.
import { GgiError } from "../error.js";
import { Lease, memory } from "../galloc/memory.js";
import { Converter } from "../gcp/convert.kernel.js";
import { type PixelFormat, applyFormat, rowBytes } from "../gcp/format.js";
import { INDEX } from "../gcp/layout.kernel.js";
import { fillStartPalette } from "../gcp/palette.kernel.js";
import { READY } from "../kernel/status.kernel.js";
import { endFrame } from "../platform/index.js";
import { Compositor } from "../raster/compositor.kernel.js";
import { FrameScene } from "../raster/frame-scene.kernel.js";
import { ListScene } from "../raster/list-scene.kernel.js";
import { DisplayList } from "../raster/list.kernel.js";
import {
  FORGOTTEN,
  LIST_FULL,
  MUST_FLUSH,
  ONCE,
  type Painter,
  WRONG_BAND,
} from "../raster/painter.kernel.js";
import { Region } from "../raster/region.kernel.js";
import type { Scene } from "../raster/scene.kernel.js";
import { Surface } from "../raster/surface.kernel.js";
import { Band } from "./band.js";
import type { Board, Display } from "./board.js";

/** A painter that needs JavaScript's help: for its memory, or for more input. */
export interface ServedPainter extends Painter {
  /** Sees to a status that `paint` returned, or throws. `others` are the painters that may hold memory. */
  serve(status: number, surface: Surface, others: readonly ServedPainter[]): void;
  /** Gives its memory back. With `forGood`, the next `paint` starts afresh. */
  rest(forGood: boolean): void;
}

export interface ScreenPlan {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  readonly wire: PixelFormat;
  readonly frames: number;
  readonly listBytes: number;
}

const FIRST_LIST_BYTES = 128;

export function refuseForgotten(action: string): never {
  throw new GgiError(
    "forgotten",
    `Cannot ${action}: this visual has no frame, and has forgotten pixels there that only the panel holds now. ` +
      "Draw something opaque over them first, or open it with a frame or a larger `listBytes`.",
  );
}

export class Screen {
  readonly scene: Scene;
  /** It has the picture's format and palette. */
  readonly surface: Surface;
  readonly palette: Uint8Array | undefined;
  readonly #lease = new Lease("visual");
  readonly #compositor: Compositor;
  readonly #list: DisplayList | undefined;
  readonly #listBytes: number;
  #listLease: Lease | undefined;
  #band: Band | undefined;
  #display: Display | undefined;
  #isLit = false;

  constructor(board: Board, { width, height, format, wire, frames, listBytes }: ScreenPlan) {
    const lease = this.#lease;
    this.#listBytes = listBytes;
    try {
      const compositor = (this.#compositor = lease.record(Compositor));
      const band = (compositor.band = lease.record(Surface));
      applyFormat(band, wire);
      const isDirect = frames === 0 && format.name === wire.name;
      const surface = (this.surface = isDirect ? band : lease.record(Surface));
      applyFormat(surface, format);
      if (format.meanings === INDEX) {
        fillStartPalette((surface.palette = this.palette = lease.bytes(4 << format.bitsPerPixel)));
        surface.paletteSize = 1 << format.bitsPerPixel;
      }
      if (frames > 0) {
        const size = rowBytes(format, width) * height;
        memory().require(size, "frame", "Use fewer bits a pixel, or `frames: 0`.");
        surface.bytes = lease.bytes(size);
        surface.hold(0, 0, width, height);
        this.scene = lease.record(FrameScene);
      } else {
        const scene = (this.scene = lease.record(ListScene));
        scene.list = this.#list = lease.record(DisplayList);
        scene.forgotten = lease.record(Region);
      }
      const scene = (compositor.scene = this.scene);
      scene.width = width;
      scene.height = height;
      scene.surface = surface;
      scene.damage = lease.record(Region);
      if (!isDirect) this.#connect(band);
      scene.invalidate();

      const display = (this.#display = board.openPanel());
      compositor.output = display.output;
      compositor.buffers = display.buffers;
      this.#band = new Band(compositor, width, frames > 0 || isDirect ? undefined : surface);
      this.#band.fit(0);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #connect(band: Surface): void {
    const converter = (this.scene.converter = this.#lease.record(Converter));
    converter.from = this.surface;
    converter.to = band;
    const size = converter.tableBytes();
    if (size > 0) converter.table = this.#lease.bytes(size);
    converter.prepare();
  }

  /** Sees to a status that the scene gave for a drawing call, which can then be made again; or throws. */
  makeWay(status: number): void {
    if (status === FORGOTTEN) refuseForgotten("blend");
    if (status === MUST_FLUSH) this.flush();
    else this.#growList(this.scene as ListScene, this.#list as DisplayList);
  }

  #growList(scene: ListScene, list: DisplayList): void {
    const { needed } = scene;
    if (needed > this.#listBytes) {
      throw new GgiError(
        "memory",
        `This call takes ${needed} bytes of the visual's list, which may have ${this.#listBytes}. Open it with \`listBytes: ${needed}\` or more.`,
      );
    }
    const old = this.#listLease?.size ?? 0;
    const size = Math.min(this.#listBytes, Math.max(2 * old, old + needed, FIRST_LIST_BYTES));
    if (old >= needed && (size === old || !memory().makeRoom(size))) {
      scene.canGrow = false;
      return;
    }
    const lease = new Lease("display list");
    const bytes = lease.bytes(size);
    list.copyTo(bytes);
    list.bytes = bytes;
    this.#listLease?.release();
    this.#listLease = lease;
  }

  /** Draws with a painter that keeps all it needs in itself. One that is drawn ONCE is sent before this returns. */
  place(painter: Painter, x: number, y: number, width: number, height: number, flags: number): void {
    const served = painter as ServedPainter;
    try {
      for (let status; (status = this.scene.place(painter, x, y, width, height, flags)) !== READY;) {
        if (status <= LIST_FULL) this.makeWay(status);
        else served.serve(status, this.surface, []);
      }
    } finally {
      if (!this.#list) served.rest?.(true);
    }
    if (this.#list && (flags & ONCE) !== 0) this.flush();
  }

  flush(): void {
    const compositor = this.#compositor;
    let result = compositor.flush();
    if (result === WRONG_BAND) {
      this.#band?.fit(compositor.appetite);
      result = compositor.flush();
    }
    if (result < 0) {
      this.#serveUntilDone(result, () => compositor.resume(), this.#finishFrame);
    } else if (result > 0) {
      this.#finishFrame(result);
    }
  }

  #finishFrame(pixels: number): void {
    if (!this.#isLit) {
      this.#display?.light();
      this.#isLit = true;
    }
    endFrame(pixels);
  }

  /** Fills `target`, a surface in the picture's format, with the area that it holds. */
  read(target: Surface): void {
    const { scene } = this;
    if (!scene.knows(target.left, target.top, target.right, target.bottom))
      refuseForgotten("read the picture");
    const status = scene.read(target);
    if (status < 0) this.#serveUntilDone(status, () => scene.read(target));
  }

  /**
   * Serves the list's painters until `resume` gives a result. One that fails is cut short and the rest is still
   * painted, so that a bad image spoils nothing else; its error is thrown at the end.
   */
  #serveUntilDone(first: number, resume: () => number, done?: (result: number) => void): void {
    const list = this.#list as DisplayList;
    const band = this.#band as Band;
    const served: ServedPainter[] = [];
    const errors: unknown[] = [];
    let result = first;
    band.busy = true;
    try {
      for (; result < 0; result = resume()) {
        const painter = list.waiting as ServedPainter;
        if (!served.includes(painter)) served.push(painter);
        try {
          painter.serve(result, this.surface, served);
        } catch (error) {
          errors.push(error);
          list.cutShort();
          painter.rest(true);
        }
      }
    } finally {
      band.busy = false;
      list.restart();
      for (let i = 0; i < served.length; i++) served[i].rest(true);
    }
    done?.call(this, result);
    if (errors.length > 0) throw errors[0];
  }

  close(): void {
    this.#band?.release();
    this.#listLease?.release();
    this.#lease.release();
    this.#display?.close();
    this.#display = undefined;
  }
}
