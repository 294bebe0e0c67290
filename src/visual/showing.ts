// Showing an image a part at a time: in slices that the app asks for, or as its bytes arrive.
import type { Converter } from "../gcp/convert.kernel.js";
import type { Box } from "../geometry.js";
import { Decoding, type Request } from "../gpf/decoding.js";
import type { Image } from "../gpf/image.js";
import { Runs } from "../gpf/runs.kernel.js";
import { type Reading, SlicedPass } from "../gpf/slices.js";
import { isBytes } from "../gpf/source.js";
import { END, READY } from "../kernel/status.kernel.js";
import { ONCE, OPAQUE } from "../raster/painter.kernel.js";
import { RowPainter } from "../raster/run-writer.kernel.js";
import { coordinate } from "./coordinates.js";
import { DirectDrawing, forgetArea, takesRuns, writerBytes } from "./run-writer.js";
import { type ShowOptions, isOpaque, requestToShow } from "./show-image.js";
import type { Visual } from "./visual.js";

interface Drawing {
  /** Draws until the decoder gives a status other than READY, and returns that; or READY after `most` rows, unless that is -1. */
  draw(most: number): number;
}

/** Draws each row through the visual's list, which can blend it and convert it for the panel. */
class RowDrawing implements Drawing {
  readonly #visual: Visual;
  readonly #area: Box;
  readonly #flags: number;
  readonly #painter = new RowPainter();

  constructor(visual: Visual, area: Box, decoding: Decoding, converter: Converter, opaque: boolean) {
    this.#visual = visual;
    this.#area = area;
    this.#flags = opaque ? OPAQUE | ONCE : ONCE;
    this.#painter.rows = decoding.rows;
    this.#painter.converter = converter;
  }

  draw(most: number): number {
    const rows = this.#painter.rows as Decoding["rows"];
    const { x, y, width } = this.#area;
    for (let done = 0; done !== most; done++) {
      const status = rows.next();
      if (status !== READY) return status;
      this.#visual.place(this.#painter, x, y + rows.y, width, 1, this.#flags);
      // One hole in the list, rather than one for each row.
      if (this.#visual.screen.list) forgetArea(this.#visual, { x, y, width, height: rows.y + 1 });
    }
    return READY;
  }
}

class Showing extends SlicedPass {
  readonly #drawing: Drawing;

  constructor(visual: Visual, image: Image, x: number, y: number, request: Request) {
    super();
    const { width, height } = request.view ?? image;
    const area = { x, y, width, height };
    const opaque = isOpaque(image, request);
    const isDirect = takesRuns(visual) && (opaque || !visual.screen.list);
    const decoding = (this.decoding = Decoding.of(image, {
      ...request,
      extra: (request.extra ?? 0) + (isDirect ? Runs.byteLength + writerBytes(visual) : 0),
      takesRuns: isDirect,
    }));
    try {
      const converter = decoding.converterTo(visual.screen.surface);
      let { runs } = decoding;
      if (isDirect && !runs) {
        runs = decoding.extras.record(Runs);
        runs.source = decoding.rows;
        runs.open(0, 0, width, height, 1);
      }
      this.#drawing = runs
        ? new DirectDrawing(visual, area, runs, converter, decoding.extras)
        : new RowDrawing(visual, area, decoding, converter, opaque);
    } catch (error) {
      this.abandon();
      throw error;
    }
  }

  protected work(decoding: Decoding, most: number): void {
    for (let status; (status = this.#drawing.draw(most)) !== END;)
      if (status === READY || !decoding.serve(status)) return;
    this.finish();
  }
}

export function beginShowing(visual: Visual, image: Image, x: number, y: number, request: Request): Reading {
  const { input } = image;
  const start = (): Showing => new Showing(visual, image, x, y, request);
  return !isBytes(input) && input.run ? input.run(start) : start();
}

/**
 * As `showImage`, but the work is done by calls to the result's `step`, so that other things can run in between.
 * Without a frame, each step goes to the panel at once, and the image's area counts as forgotten.
 */
export function startShowing(
  visual: Visual,
  image: Image,
  x: number,
  y: number,
  options?: ShowOptions,
): Reading {
  return beginShowing(visual, image, coordinate(x), coordinate(y), requestToShow(visual, image, options));
}
