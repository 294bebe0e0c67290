import { createBob } from "../blt/bob-sources.js";
import { type Bob, LONGEST_SIDE } from "../blt/bob.js";
import type { Tank } from "../galloc/properties.js";
import type { Context, Cost, Refusal, Request } from "../galloc/request.js";
import type { Color } from "../gcp/color.js";
import { type PixelOffer, type PixelOptions, PixelRequest } from "./pixel-request.js";
import { type Pixels, pictureSize } from "./pixels.js";

/** With the bob's records, which are not leased. */
const OBJECTS = 1200;

export interface TextureOptions extends PixelOptions {
  /** These are as for `createBob`. */
  readonly key?: number | undefined;
  readonly palette?: readonly Color[] | undefined;
}

/** Pictures to draw from. */
export interface Texture {
  readonly pixels: Pixels;
  /** It has a frame for each picture, and follows the pixels when they are copied on write. */
  readonly bob: Bob;
}

class TextureRequest extends PixelRequest<Texture> {
  declare readonly options: TextureOptions;

  override settle(context: Context): PixelOffer | Refusal {
    const answer = super.settle(context);
    if ("reason" in answer) return answer;
    const { format, width, height } = answer.properties.tank;
    if (format.planes > 1)
      return { status: "unavailable", reason: `cannot be ${format.name}, which has planes. Use a window.` };
    if (Math.max(width, height) > LONGEST_SIDE)
      return { status: "unavailable", reason: `has sides of up to ${LONGEST_SIDE}.` };
    return answer;
  }

  protected extraCost({ format: { bitsPerPixel } }: Tank): Cost {
    const table = bitsPerPixel <= 8 ? 4 << bitsPerPixel : 0;
    return { records: 0, bytes: table + 4 * (this.options.palette?.length ?? 0), objects: OBJECTS };
  }

  protected wrap(pixels: Pixels): Texture {
    const { width, height, format, stride, bytes, count } = pixels;
    const { key, palette } = this.options;
    const bob = createBob({ width, height, format, stride, pixels: bytes, key, palette });
    const { sheet } = bob;
    sheet.frames = count;
    sheet.frameBytes = pictureSize(pixels);
    pixels.watch(() => {
      if (sheet.pixels) sheet.painter.pixels = sheet.pixels = pixels.bytes;
    });
    return { pixels, bob };
  }

  untie({ pixels, bob }: Texture): void {
    bob.close();
    pixels.release();
  }
}

/** Pictures that are drawn with `drawBob` and the rest of `ggi-xs/blt`. */
export function requestTexture(options: TextureOptions = {}): Request<Texture> {
  return new TextureRequest("texture", options, "key palette");
}
