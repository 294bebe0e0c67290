// Getting at an overlay's pixels: as bytes, as a visual, or by loading them from the visual under it.
import { FRAME } from "../blt/bob.kernel.js";
import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import { Converter } from "../gcp/convert.kernel.js";
import { INDEX, LUMA, type Layout, isCompact } from "../gcp/layout.kernel.js";
import { Region } from "../raster/region.kernel.js";
import { Surface } from "../raster/surface.kernel.js";
import type { Mode } from "../visual/mode.js";
import { Screen } from "../visual/screen.js";
import { type DirectBuffer, Visual } from "../visual/visual.js";
import { planesOf } from "./create.js";
import { Overlay } from "./overlay.js";
import { refuseOverlay } from "./ovl.js";
import { PaneScene } from "./pane-scene.kernel.js";
import type { Store } from "./store.js";
import type { FrameWindow } from "./window.js";

function partOf(overlay: Overlay): Visual | undefined {
  if (!(overlay instanceof Overlay)) refuseOverlay("This needs an overlay, such as `createWindow` gives.");
  return overlay.pane && (overlay as Partial<FrameWindow>).part;
}

function storeOf(overlay: Overlay): Store {
  return (
    overlay.store ??
    refuseOverlay("This overlay has no pixels of its own to write. Make it with a `width` and a `height`.")
  );
}

/** The one that is asked for, or else the one that shows. */
function pictureOf(overlay: Overlay, picture: number | undefined): number {
  const { bob, tank } = storeOf(overlay);
  if (picture === undefined) return overlay.bob === bob ? overlay.pane.word(FRAME) / bob.sheet.frameBytes : 0;
  if (picture === picture >>> 0 && picture < tank.count) return picture;
  return refuseOverlay(`This overlay has pictures 0 to ${tank.count - 1}, so not ${String(picture)}.`);
}

/**
 * The bytes of an overlay's own picture, valid until it is closed. Call its `invalidate` for what you change. For
 * 4:2:0 they are all the planes.
 */
export function toBuffer(overlay: Overlay, picture?: number): DirectBuffer {
  const part = partOf(overlay);
  if (part) {
    const { bytes, stride, format } = part.directBuffer(part.readFrame);
    const { x, y } = part.pen;
    if ((x * format.bitsPerPixel) % 8 !== 0)
      refuseOverlay(
        `This window's area starts within a byte. Make its x a multiple of ${8 / format.bitsPerPixel}.`,
      );
    return { bytes: bytes.subarray(y * stride + (x * format.bitsPerPixel) / 8), stride, format };
  }
  const store = storeOf(overlay);
  const size = store.bob.sheet.frameBytes;
  const start = pictureOf(overlay, picture) * size;
  const { stride, format } = store.tank;
  return { bytes: store.writable(overlay).subarray(start, start + size), stride, format };
}

/** What `furnish` is told, which runs before a subclass has its fields. */
interface Furnishing extends Mode {
  readonly overlay: Overlay;
  readonly picture: number;
}

/** @internal */
export class OverlayScreen extends Screen {
  declare overlay: Overlay;

  protected override furnish(mode: Mode): void {
    const { overlay, picture, virtual } = mode as Furnishing;
    const { sheet } = storeOf(overlay).bob;
    const scene = (this.scene = this.record(PaneScene));
    this.overlay = overlay;
    this.palette = sheet.palette;
    const frame = this.describe(this.record(Surface));
    frame.bytes = toBuffer(overlay, picture).bytes;
    frame.hold(0, 0, virtual.width, virtual.height);
    this.frames = [(this.surface = scene.surface = scene.readFrame = scene.displayFrame = frame)];
    scene.damage = this.record(Region);
    scene.pane = overlay.pane;
    scene.bob = sheet.painter;
    scene.start = picture * sheet.frameBytes;
  }

  override flush(isAsked?: boolean): void {
    this.overlay.group.ovl.screen.flush(isAsked);
  }

  override flushArea(): void {
    this.flush();
  }
}

function refuseMode(): never {
  throw new GgiError(
    "mode",
    "An overlay's visual has the overlay's size and format. Create another overlay.",
  );
}

/**
 * A visual that draws on an overlay's own picture, and has its palette. Its `flush` flushes the panel. It closes with
 * the overlay.
 */
export function toVisual(overlay: Overlay, picture?: number): Visual {
  const part = partOf(overlay);
  if (part) return part.subVisual(0, 0, part.width, part.height);
  const store = storeOf(overlay);
  const index = pictureOf(overlay, picture);
  const { width, height, format } = store.tank;
  const visuals = (store.visuals ??= []);
  if (visuals[index]?.pen.sink) return visuals[index];
  if (!isCompact(store.bob.sheet.layout))
    throw new GgiError(
      "pixel-format",
      `A ${format.name} overlay cannot be drawn on. Use toBuffer or loadVis.`,
    );
  const mode: Furnishing = {
    frames: 1,
    visible: { width, height },
    virtual: { width, height },
    size: { width: 0, height: 0 },
    dpp: { width: 1, height: 1 },
    graphType: {
      scheme: format.meanings === INDEX ? "palette" : format.meanings === LUMA ? "gray" : "truecolor",
      depth: format.channels.reduce((sum, { meaning, bits }) => (meaning === "x" ? sum : sum + bits), 0),
      size: format.bitsPerPixel,
      reverseEndian: format.endian === "little",
      highBitRight: format.highBitRight,
      packedGetPut: false,
    },
    overlay,
    picture: index,
  };
  const owner = { check: refuseMode, set: refuseMode, close() {} };
  return (visuals[index] = new Visual(new OverlayScreen(mode, format, 0), owner));
}

function converterFor(lease: Lease, from: Layout, to: Layout): Converter {
  const converter = lease.record(Converter);
  converter.from = from;
  converter.to = to;
  converter.table = lease.bytes(converter.tableBytes());
  converter.prepare();
  return converter;
}

/**
 * Copies a box of the overlay's visual to the top left of its picture, converting the colours and not scaling. The
 * default is as much as the picture holds. Overlays are no part of what is copied.
 */
export function loadVis(overlay: Overlay, x = 0, y = 0, width?: number, height?: number): void {
  partOf(overlay);
  const { tank, bob } = storeOf(overlay);
  const { visual, screen } = overlay.group.ovl;
  if (screen.graphType.scheme === "text")
    throw new GgiError(
      "mode",
      "A text mode has cells, not pixels, to load. Draw on `toVisual(overlay)` instead.",
    );
  const across = Math.min(width ?? visual.width - x, tank.width);
  const down = Math.min(height ?? visual.height - y, tank.height);
  const { pen } = visual.subVisual(x, y, across, down);
  const { bytes, stride } = toBuffer(overlay);
  const planes = tank.format.planes > 1 ? planesOf(tank) : undefined;
  const lease = new Lease("copy of the pixels");
  try {
    const converter = converterFor(lease, screen.surface, bob.sheet.layout);
    if (across > 0)
      screen.readRows(pen.x, pen.y, pen.x + across, pen.y + down, false, (row, at) => {
        if (planes) planes.write(converter, row, bytes, at - pen.y, across);
        else converter.convert(row, 0, bytes.subarray((at - pen.y) * stride), 0, across);
      });
  } finally {
    lease.release();
  }
  overlay.load(bob, pictureOf(overlay, undefined) * bob.sheet.frameBytes);
  overlay.invalidate(0, 0, across, down);
}
