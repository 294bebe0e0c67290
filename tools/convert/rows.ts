// An image's frames as rows that can be gone through more than once: to choose a palette, and then to write them.
import { GgiError } from "../../src/error.js";
import type { Color } from "../../src/gcp/color.js";
import type { PixelFormat } from "../../src/gcp/format.js";
import type { Image } from "../../src/gpf/image.js";
import type { Job, Work } from "./job.js";

/** Enough to decode any usual image in one go. Only what saves time is taken. */
const READING_BYTES = 400_000_000;
const ROWS_IN_A_SLICE = 32;

export type Palette = readonly Color[];

export interface Rows {
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  readonly format: PixelFormat;
  /** For an indexed format: one for all frames, or one for each. */
  readonly palettes: readonly Palette[];
  /** `row` is valid only during the call. `frame` counts those that are given, from 0. */
  each(onRow: (row: Uint8Array, y: number, frame: number) => void): Work;
}

export function paletteAt({ palettes }: Rows, frame: number): Palette | undefined {
  return palettes[palettes.length > 1 ? frame : 0];
}

export function hasChannel({ channels }: PixelFormat, letter: string): boolean {
  return channels.some(({ meaning }) => meaning === letter);
}

export const isGray = (format: PixelFormat): boolean => hasChannel(format, "y") && !hasChannel(format, "u");
export const depthOf = ({ channels }: PixelFormat): number => Math.max(...channels.map(({ bits }) => bits));
export const isTranslucent = (palette: Palette): boolean => palette.some((color) => color >>> 24 !== 0);

export function hasAlpha({ format, palettes }: Rows): boolean {
  return hasChannel(format, "a") || palettes.some(isTranslucent);
}

/** The frames that a job selects, upright, cropped and scaled, in `format`. */
export function decodedRows(image: Image, job: Job, frame: number | "all", format: PixelFormat): Rows {
  if (frame !== "all" && frame >= image.frames) {
    const range = image.frames === 1 ? "only frame 0" : `frames 0 to ${image.frames - 1}`;
    throw new GgiError("argument", `There is no frame ${frame}: the image has ${range}.`);
  }
  const view = { crop: job.crop, width: job.width, height: job.height, fit: job.fit };
  const { width, height } = image.sizeFor(view);
  const frames = frame === "all" ? image.frames : 1;

  function* each(onRow: (row: Uint8Array, y: number, frame: number) => void): Work {
    let given = 0;
    image.selectFrame(frame === "all" ? 0 : frame);
    const options = { ...view, onFrame: frames > 1 ? () => true : undefined };
    const budget = Math.max(READING_BYTES, image.memoryFor(format, options));
    const take = (row: Uint8Array, y: number): void => onRow(row, y, Math.floor(given++ / height));
    const reading = image.startReading(format, take, { ...options, budget });
    try {
      while (reading.step(ROWS_IN_A_SLICE)) yield given / (height * frames);
    } finally {
      reading.cancel();
      image.close();
    }
  }

  return {
    width,
    height,
    frames,
    format,
    palettes: hasChannel(format, "i") ? [image.getPalette()] : [],
    each,
  };
}
