// Where a visual's picture is kept: its frames and palette, or its display list.
import { GgiError } from "../error.js";
import { Lease, memory } from "../galloc/memory.js";
import { type PixelFormat, applyFormat, rowBytes } from "../gcp/format.js";
import { INDEX } from "../gcp/layout.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { fillStartPalette } from "../gcp/palette.kernel.js";
import { TextScene } from "../raster/cells.kernel.js";
import { FrameScene } from "../raster/frame-scene.kernel.js";
import { ListScene } from "../raster/list-scene.kernel.js";
import { DisplayList } from "../raster/list.kernel.js";
import { Region } from "../raster/region.kernel.js";
import type { Scene } from "../raster/scene.kernel.js";
import { Surface } from "../raster/surface.kernel.js";
import { CELL_GLYPHS } from "./cell-font.js";
import type { Mode } from "./mode.js";

const FIRST_LIST_BYTES = 128;

export class PictureStore extends Lease {
  readonly format: PixelFormat;
  readonly listBytes: number;
  scene!: Scene;
  /** It has the picture's format and palette. */
  surface!: Surface;
  palette: Uint8Array | undefined;
  frames: Surface[] | undefined;
  list: DisplayList | undefined;
  #rows: Lease | undefined;

  constructor(format: PixelFormat, listBytes: number) {
    super("visual");
    this.format = format;
    this.listBytes = listBytes;
  }

  protected furnish({ frames, virtual, graphType }: Mode): void {
    if (graphType.scheme === "text" || this.format.meanings === INDEX)
      fillStartPalette((this.palette = this.bytes(4 << graphType.depth)));
    if (frames > 0) {
      const scene = (this.scene = this.record(graphType.scheme === "text" ? TextScene : FrameScene));
      if (scene instanceof TextScene) scene.glyphs = CELL_GLYPHS;
      this.frames = Array.from({ length: frames }, () => {
        const frame = this.describe(this.record(Surface));
        frame.bytes = this.bytes(rowBytes(this.format, virtual.width) * virtual.height);
        frame.hold(0, 0, virtual.width, virtual.height);
        const black = packPixel(frame, 0);
        if (black !== 0) frame.fillArea(0, 0, virtual.width, virtual.height, black);
        return frame;
      });
      this.surface = scene.readFrame = scene.displayFrame = this.frames[0];
    } else {
      const scene = (this.scene = this.record(ListScene));
      scene.list = this.list = this.record(DisplayList);
      scene.forgotten = this.record(Region);
      this.surface = this.describe(this.record(Surface));
      this.list.ground = packPixel(this.surface, 0);
    }
    this.scene.surface = this.surface;
    this.scene.damage = this.record(Region);
  }

  /** Gives a surface the picture's format and palette. */
  describe(surface: Surface): Surface {
    applyFormat(surface, this.format);
    if (this.palette) {
      surface.palette = this.palette;
      surface.paletteSize = this.palette.length >> 2;
    }
    return surface;
  }

  /** Sees to LIST_FULL: the list doubles, or if it may not, is told to forget instead. */
  growList(): void {
    const scene = this.scene as ListScene;
    const list = this.list as DisplayList;
    const needed = scene.needed;
    if (needed > this.listBytes) {
      throw new GgiError(
        "memory",
        `This call takes ${needed} bytes of the visual's list, which may have ${this.listBytes}. Open it with \`listBytes: ${needed}\` or more.`,
      );
    }
    const old = this.#rows?.size ?? 0;
    let size = old + (needed > old ? needed : old);
    if (size < FIRST_LIST_BYTES) size = FIRST_LIST_BYTES;
    if (size > this.listBytes) size = this.listBytes;
    if (old >= needed && (size === old || !memory().makeRoom(size))) {
      scene.canGrow = false;
      return;
    }
    const lease = new Lease("display list");
    const bytes = lease.bytes(size);
    if (old > 0) list.copyTo(bytes);
    list.bytes = bytes;
    this.#rows?.release();
    this.#rows = lease;
  }

  /** All that `release` would give back. */
  get heldBytes(): number {
    return this.size + (this.#rows?.size ?? 0);
  }

  /** The part of `heldBytes` that is in PSRAM. */
  get heldInPsram(): number {
    return (this.ledger?.psram ?? 0) + (this.#rows?.ledger?.psram ?? 0);
  }

  override release(): void {
    this.#rows?.release();
    super.release();
  }
}
