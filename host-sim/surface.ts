import { createRequire } from "node:module";
import type { Picture } from "./glass.js";

// node-canvas is optional, so the build cannot rely on its declarations. These are the parts in use.
interface ImageData {
  readonly data: Uint8ClampedArray;
}

interface Context {
  createImageData(width: number, height: number): ImageData;
  getImageData(x: number, y: number, width: number, height: number): ImageData;
  putImageData(image: ImageData, x: number, y: number): void;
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

/** The glass, drawn by node-canvas. */
export class Surface {
  readonly canvas: Canvas;

  private constructor(canvas: Canvas) {
    this.canvas = canvas;
  }

  /** Loads node-canvas and shows `picture`. Returns undefined if it is not installed or does not load. */
  static open(picture: Picture): Surface | undefined {
    let library: NodeCanvas;
    try {
      library = createRequire(import.meta.url)("canvas") as NodeCanvas;
    } catch {
      return undefined;
    }
    const surface = new Surface(library.createCanvas(picture.width, picture.height));
    surface.show(picture);
    return surface;
  }

  show({ width, height, rgba }: Picture): void {
    const context = this.canvas.getContext("2d");
    const image = context.createImageData(width, height);
    image.data.set(rgba);
    context.putImageData(image, 0, 0);
  }

  png(): Uint8Array {
    return this.canvas.toBuffer("image/png");
  }
}
