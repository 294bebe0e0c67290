// Running a blit once: its rows are handed to a visual, as if they were drawn there now.
import { packPixel } from "../gcp/pack.kernel.js";
import { KernelRecord, copy, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { BLEND } from "../raster/filter.kernel.js";
import { FLAGS } from "../raster/list.kernel.js";
import { BACKED, COLOR, DRAWN, INK, INKED, OPAQUE, PIXEL, type Painter } from "../raster/painter.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import { setBox } from "../raster/region.kernel.js";
import type { Scene } from "../raster/scene.kernel.js";
import type { BlitEditor } from "./blit-editor.kernel.js";
import { STICKY_BLEND, STICKY_CLIP, STICKY_COLORS } from "./blit-sink.kernel.js";
import { DENSE, PLACING, type PlacedPainter, SHIFT, STATE, shifted } from "./placed.kernel.js";

/** A row needs a PlacedPainter: give it to `adopt`. */
export const NO_STAND_IN = -23;

export class BlitRun extends KernelRecord {
  /** The row that is being handed over, or when all have been the one after them. */
  index = 0;
  standIns: PlacedPainter | null = null;
  private wanting: Painter | null = null;

  adopt(editor: BlitEditor, standIn: PlacedPainter): void {
    standIn.inner = this.wanting;
    standIn.filter = need(editor.rows).filter;
    standIn.next = this.standIns;
    this.standIns = standIn;
    this.wanting = null;
  }

  /** Goes on from `index` to before row `end`. `pen` and `scene` are the visual's. */
  resume(editor: BlitEditor, pen: Pen, scene: Scene, end: number): number {
    const area = new Int16Array(4);
    const box = new Int16Array(4);
    const saved = new Int32Array(PLACING + 2 * INK);
    const rows = need(editor.rows);
    if ((editor.sticky & STICKY_CLIP) === 0) copy(area, pen.clip);
    else setBox(area, pen.x, pen.y, pen.x + pen.width, pen.y + pen.height);
    for (; this.index < Math.min(end, rows.count); this.index++) {
      const at = rows.find(this.index);
      if (!rows.showing(at, pen.x - editor.x, pen.y - editor.y, area, box)) continue;
      // The row is changed to suit the visual, and then changed back.
      const placed = rows.placed(at);
      const head: Int32Array = span(saved, 0, Math.min(saved.length, placed.length));
      copy(head, span(placed, 0, head.length));
      placed[SHIFT] = shifted(placed[SHIFT], pen.x - editor.x, pen.y - editor.y);
      if ((editor.sticky & STICKY_COLORS) === 0) editor.takeInks(at, pen);
      else if (scene !== editor.scene || editor.isOverlay) this.repack(editor, at, scene);
      const status = this.hand(editor, at, scene, box);
      copy(placed, head);
      if (status !== READY) return status;
    }
    this.index = end;
    return scene.synchronous ? DRAWN : READY;
  }

  /** Gives a row's inks the pixels that they have in another scene. */
  private repack(editor: BlitEditor, at: number, scene: Scene): void {
    const rows = need(editor.rows);
    const row = rows.header(at);
    const words = rows.ownWords(at);
    const hasInk = (row[FLAGS] & INKED) !== 0 || rows.slotAt(at) < 0;
    const inks = (row[FLAGS] & BACKED) !== 0 ? 2 : hasInk ? 1 : 0;
    for (let ink = 0; ink < inks * INK; ink += INK) {
      const pixel = packPixel(need(scene.surface), words[ink + COLOR] & 0xffffff);
      words[ink + PIXEL] = pixel;
    }
  }

  private hand(editor: BlitEditor, at: number, scene: Scene, box: Readonly<Int16Array>): number {
    const rows = need(editor.rows);
    const placed = rows.placed(at);
    const filter = scene.filter;
    if (filter === null) return this.add(editor, at, scene, box);
    // A visual that is clad does the blending itself, along with its tests.
    const own = filter.blend;
    if ((editor.sticky & STICKY_BLEND) !== 0) filter.blend = placed[STATE] & BLEND;
    placed[STATE] &= ~BLEND;
    const status = this.add(editor, at, scene, box);
    filter.blend = own;
    return status;
  }

  private add(editor: BlitEditor, at: number, scene: Scene, box: Readonly<Int16Array>): number {
    const rows = need(editor.rows);
    const placed = rows.placed(at);
    const painter = rows.painterIn(rows.slotAt(at));
    const flags = (placed[STATE] & (DENSE | BLEND)) === DENSE ? OPAQUE : 0;
    const isPlain = (placed[STATE] & BLEND) === 0 && (placed[SHIFT] === 0 || painter === null);
    if (isPlain) return scene.add(painter, rows.ownWords(at), box, flags);
    for (let standIn = this.standIns; standIn !== null; standIn = standIn.next)
      if (standIn.inner === painter) return scene.add(standIn, placed, box, flags);
    this.wanting = painter;
    return NO_STAND_IN;
  }
}
