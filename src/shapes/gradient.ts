import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import { OrderedDither } from "../gcp/dither.kernel.js";
import { requireNumber } from "../visual/canvas.js";
import { angle } from "./arguments.js";
import { LinearShader, WHOLE_WAY } from "./gradient.kernel.js";
import { MOST_STOPS, type ShapePainter } from "./shape.kernel.js";

/** Colours that change across a shape. `linearGradient` makes one, which can fill any number of shapes. */
export class Gradient {
  readonly #bytes: Uint8Array;

  /** @internal */
  constructor(words: Int32Array) {
    this.#bytes = new Uint8Array(words.buffer);
  }

  /** Makes it the fill of the painter's next shape. @internal */
  load(painter: ShapePainter): void {
    let shader = painter.shader as LinearShader | null;
    if (!shader) {
      painter.shader = shader = new LinearShader();
      shader.dither = new OrderedDither();
    }
    shader.gradient = this.#bytes;
  }
}

/**
 * A gradient of 2 to 8 colours that spans the box around whatever it fills. It runs towards `degrees`: 0 is from left
 * to right, and 90 from top to bottom. `stops` places each colour, from 0 to 1; without it they are evenly spaced.
 */
export function linearGradient(
  degrees: number,
  colors: readonly Color[],
  stops?: readonly number[],
): Gradient {
  const count = colors?.length;
  if (!(count >= 2 && count <= MOST_STOPS)) {
    throw new GgiError(
      "argument",
      `A gradient takes an array of 2 to ${MOST_STOPS} colours, not ${count ?? String(colors)}.`,
    );
  }
  const words = new Int32Array(1 + 2 * count);
  words[0] = angle(degrees);
  for (let i = 0; i < count; i++) {
    const stop = stops ? stops[i] : i / (count - 1);
    if (stops && !(stops.length === count && stop >= (i > 0 ? stops[i - 1] : 0) && stop <= 1)) {
      throw new GgiError(
        "argument",
        `A gradient's stops rise from 0 to 1, one for each of its ${count} colours; they cannot be ${String(stops)}.`,
      );
    }
    words[1 + 2 * i] = stop * WHOLE_WAY;
    words[2 + 2 * i] = requireNumber("colour", colors[i]);
  }
  return new Gradient(words);
}
