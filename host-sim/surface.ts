import { createRequire } from "node:module";
import type { Picture } from "./glass.js";
import type { Look } from "./panel.js";

// node-canvas is optional, so the build cannot rely on its declarations. These are the parts in use.
interface ImageData {
  readonly data: Uint8ClampedArray;
}

interface Context {
  fillStyle: string;
  createImageData(width: number, height: number): ImageData;
  getImageData(x: number, y: number, width: number, height: number): ImageData;
  putImageData(image: ImageData, x: number, y: number): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  beginPath(): void;
  roundRect(x: number, y: number, width: number, height: number, radius: number): void;
  fill(): void;
  save(): void;
  restore(): void;
  clip(): void;
  drawImage(image: Canvas, x: number, y: number): void;
}

/** A node-canvas `Canvas`. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  getContext(type: "2d"): Context;
  toBuffer(type: "image/png"): Uint8Array;
}

interface NodeCanvas {
  createCanvas(width: number, height: number): Canvas;
}

/** How a kind of glass looks: the colours of its black and its white, and how much of a dot shows in the gap beside it. */
const MATERIALS: Record<
  Look["technology"],
  { black: number[]; white: number[]; gap: number; bezel: string }
> = {
  lcd: { black: [6, 7, 12], white: [255, 255, 255], gap: 0.88, bezel: "#202226" },
  oled: { black: [0, 0, 0], white: [226, 242, 255], gap: 0.3, bezel: "#0c0d10" },
  "e-paper": { black: [38, 38, 42], white: [222, 221, 212], gap: 1, bezel: "#f2f1ec" },
  "memory-lcd": { black: [28, 32, 34], white: [190, 197, 192], gap: 0.93, bezel: "#3a3d40" },
};

/** In dots. */
const BEZEL = 8;
/** The glass is enlarged until its longer side has at least this many pixels. */
const LEAST_SIDE = 640;

/** Each dot as a square of `scale` pixels, whose last row and column are the gap to the next. */
function enlarge({ width, height, rgba }: Picture, { technology }: Look, scale: number): Picture {
  const { black, white, gap } = MATERIALS[technology];
  const large = new Uint8Array(rgba.length * scale * scale).fill(255);
  for (let y = 0, to = 0; y < height * scale; y++) {
    for (let x = 0; x < width * scale; x++, to += 4) {
      const from = 4 * (Math.floor(y / scale) * width + Math.floor(x / scale));
      const share = scale > 2 && ((x + 1) % scale === 0 || (y + 1) % scale === 0) ? gap : 1;
      for (let c = 0; c < 3; c++)
        large[to + c] = Math.round(black[c] + ((white[c] - black[c]) * rgba[from + c] * share) / 255);
    }
  }
  return { width: width * scale, height: height * scale, rgba: large };
}

function put(canvas: Canvas, { width, height, rgba }: Picture): void {
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, height);
  image.data.set(rgba);
  context.putImageData(image, 0, 0);
}

/** The glass, drawn by node-canvas: dot for dot; or, given its look, enlarged and in its bezel. */
export class Surface {
  readonly canvas: Canvas;
  /** The pixels of a dot, and those between the canvas's edge and the glass. */
  readonly scale: number;
  readonly margin: number;
  readonly #dressed: { readonly look: Look; readonly glass: Canvas } | undefined;

  private constructor(library: NodeCanvas, { width, height }: Picture, look?: Look) {
    const scale = (this.scale = look ? Math.ceil(LEAST_SIDE / Math.max(width, height)) : 1);
    const margin = (this.margin = look ? BEZEL * scale : 0);
    this.canvas = library.createCanvas(width * scale + 2 * margin, height * scale + 2 * margin);
    this.#dressed = look && { look, glass: library.createCanvas(width * scale, height * scale) };
  }

  /** Loads node-canvas and shows `picture`. Returns undefined if it is not installed or does not load. */
  static open(picture: Picture, look?: Look): Surface | undefined {
    let library: NodeCanvas;
    try {
      library = createRequire(import.meta.url)("canvas") as NodeCanvas;
    } catch {
      return undefined;
    }
    const surface = new Surface(library, picture, look);
    surface.show(picture);
    return surface;
  }

  show(picture: Picture): void {
    const { canvas, margin } = this;
    if (!this.#dressed) return put(canvas, picture);
    const { look, glass } = this.#dressed;
    put(glass, enlarge(picture, look, this.scale));
    const context = canvas.getContext("2d");
    const outline = (inset: number, corner: number): void => {
      const [width, height] = [canvas.width - 2 * inset, canvas.height - 2 * inset];
      context.beginPath();
      context.roundRect(inset, inset, width, height, look.round ? Math.min(width, height) / 2 : corner);
    };
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = MATERIALS[look.technology].bezel;
    outline(0, margin / 2);
    context.fill();
    context.save();
    outline(margin, 0);
    context.clip();
    context.drawImage(glass, margin, margin);
    context.restore();
  }

  png(): Uint8Array {
    return this.canvas.toBuffer("image/png");
  }
}
