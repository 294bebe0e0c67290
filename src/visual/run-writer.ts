// Drawing an image's pixels as they are decoded, with nothing kept from which to draw them again.
import type { Lease } from "../galloc/memory.js";
import type { Converter } from "../gcp/convert.kernel.js";
import type { Box } from "../geometry.js";
import type { Runs } from "../gpf/runs.kernel.js";
import { READY } from "../kernel/status.kernel.js";
import { endFrame } from "../platform/index.js";
import { DRAWN, ONCE, OPAQUE } from "../raster/painter.kernel.js";
import { RowPainter, RunWriter } from "../raster/run-writer.kernel.js";
import { type Screen, refuseClosed } from "./screen.js";
import type { Visual } from "./visual.js";

/** Whether runs can be written: to a frame, or to a panel that shows the visual's pixels just as they are. */
export function takesRuns({ screen }: Visual): boolean {
  const { scene, compositor, list } = screen;
  if (!list) return true;
  const output = compositor?.output;
  const isAsDrawn = scene.converter === null && scene.layers === null && compositor?.gamma.length === 0;
  if (scene.overlays !== null || scene.foreground !== null) return false;
  const isInPlace = output?.scrolled === 0 && output.width === scene.width && output.height === scene.height;
  return isAsDrawn && isInPlace && (screen.format.bitsPerPixel & 7) === 0;
}

function bufferBytes({ screen, width, height, format }: Visual): number {
  return screen.list ? 2 * ((((width > height ? width : height) * format.bitsPerPixel + 31) >> 5) << 2) : 0;
}

export function writerBytes(visual: Visual): number {
  return RunWriter.byteLength + bufferBytes(visual);
}

/** Tells a visual without a frame that only the panel knows what an area shows. */
export function forgetArea(visual: Visual, { x, y, width, height }: Box): void {
  const { screen, pen } = visual;
  screen.flush(false);
  // The row is settled before any flush, so its painter is never asked to paint.
  for (
    let status;
    (status = pen.place(visual.painter(RowPainter), x, y, width, height, OPAQUE | ONCE)) !== READY;
  ) {
    if (status === DRAWN || !screen.retry(status)) break;
  }
  screen.scene.settle();
}

export class DirectDrawing {
  readonly #visual: Visual;
  readonly #area: Box;
  readonly #runs: Runs;
  readonly #writer: RunWriter;
  readonly #screen: Screen;

  /** It takes `writerBytes` of `lease`. */
  constructor(visual: Visual, area: Box, runs: Runs, converter: Converter, lease: Lease) {
    const screen = (this.#screen = visual.screen);
    const writer = (this.#writer = lease.record(RunWriter));
    this.#visual = visual;
    this.#area = area;
    writer.runs = this.#runs = runs;
    writer.converter = converter;
    writer.scene = screen.scene;
    writer.pen = visual.pen;
    writer.left = area.x;
    writer.top = area.y;
    if (!screen.list) return;
    writer.output = screen.compositor?.output ?? null;
    writer.buffer = lease.bytes(bufferBytes(visual), true);
  }

  /** As `RunWriter.write`, from the next run. */
  draw(most = -1): number {
    const first = this.#runs.next();
    if (first !== READY) return first;
    const visual = this.#visual;
    if (visual.screen !== this.#screen) refuseClosed();
    const { list } = this.#screen;
    if (list) forgetArea(visual, this.#area);
    const status = list ? this.#screen.bypass(() => this.#writer.write(most)) : this.#writer.write(most);
    const { sent } = this.#writer;
    if (sent > 0) endFrame(sent);
    if (visual.synchronous) visual.flush();
    return status;
  }
}
