// A visual's palette and gamma, and runs of its colours.
import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import { loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { fillStartPalette, setPaletteEntry } from "../gcp/palette.kernel.js";
import { unpackPixel } from "../gcp/unpack.kernel.js";
import { GAMMA_BYTES, GAMMA_STEP } from "../raster/gamma.kernel.js";
import { requireNumber } from "./canvas.js";
import { type Screen, refuseForgotten } from "./screen.js";
import { bufferStride, isWide } from "./transfer.js";
import type { Visual } from "./visual.js";

/** Throws unless all of the picture can be sent again. */
function requireAllKnown({ scene }: Screen, action: string): void {
  if (!scene.knows(0, 0, scene.width, scene.height)) refuseForgotten(action);
}

function writablePalette(screen: Screen): Uint8Array {
  if (!screen.palette || screen.graphType.scheme === "static-palette") {
    throw new GgiError(
      "mode",
      `A ${screen.graphType.scheme} visual has no palette that can be changed. Open one with a mode such as "[P4]".`,
    );
  }
  requireAllKnown(screen, "change the palette");
  return screen.palette;
}

export function setPalette(screen: Screen, start: number | undefined, colors: readonly Color[]): number {
  const palette = writablePalette(screen);
  const size = palette.length >> 2;
  const first = start ?? size - colors?.length;
  if ((first & 255) !== first || !(first + colors?.length <= size)) {
    throw new GgiError(
      "argument",
      `The palette has entries 0 to ${size - 1}, so ${colors?.length} colours do not fit from ${start ?? 0}.`,
    );
  }
  for (let i = 0; i < colors.length; i++) requireNumber("colour", colors[i]);
  let changed = false;
  for (let i = 0; i < colors.length; i++)
    if (setPaletteEntry(palette, first + i, colors[i] & 0xffffff)) changed = true;
  if (changed) screen.scene.recolor();
  return first;
}

export function setColorfulPalette(screen: Screen): void {
  fillStartPalette(writablePalette(screen));
  screen.scene.recolor();
}

export function packColors(visual: Visual, colors: readonly Color[]): Uint8Array {
  const { surface } = visual.screen;
  const pixels = new Uint8Array(bufferStride(visual, colors.length, 1));
  const wide = isWide(visual);
  colors.forEach((color, x) => {
    const pixel = packPixel(surface, requireNumber("colour", color) & 0xffffff);
    if (wide) pixels[x] = pixel;
    else storePixel(surface, pixels, x, pixel);
  });
  return pixels;
}

export function unpackPixels(visual: Visual, pixels: Readonly<Uint8Array>, count: number): Color[] {
  const { surface } = visual.screen;
  bufferStride(visual, count, 1, pixels);
  const wide = isWide(visual);
  return Array.from({ length: count }, (_, x) =>
    unpackPixel(surface, wide ? pixels[x] : loadPixel(surface, pixels, x)),
  );
}

/** For each channel, the level from 0 to 255 that each of the panel's own levels becomes. */
export interface GammaMap {
  readonly red: readonly number[];
  readonly green: readonly number[];
  readonly blue: readonly number[];
}

/** Each channel's place in the tables, and its levels. */
function channels({ compositor }: Screen): (readonly [keyof GammaMap, number, number])[] {
  const outer = compositor?.band?.bits === 24 ? 64 : 32;
  return [
    ["red", 0, outer],
    ["green", GAMMA_STEP, 64],
    ["blue", 2 * GAMMA_STEP, outer],
  ];
}

function mapOf(
  screen: Screen,
  level: (name: keyof GammaMap, index: number, start: number, top: number) => number,
): GammaMap {
  const [red, green, blue] = channels(screen).map(([name, start, size]) =>
    Array.from({ length: size }, (_, index) => level(name, index, start, size - 1)),
  );
  return { red, green, blue };
}

export function getGammaMap(screen: Screen): GammaMap {
  const tables = screen.compositor?.gamma;
  return mapOf(screen, (_, index, start, top) =>
    Math.round(((tables?.length ? tables[start + index] : index) * 255) / top),
  );
}

export function setGammaMap(screen: Screen, map: GammaMap): void {
  const { compositor, scene } = screen;
  if (!compositor)
    throw new GgiError("mode", "A visual in memory has no gamma. Set it on the one that has the panel.");
  for (const [name, , size] of channels(screen)) {
    if (map[name]?.length !== size || !map[name].every((level) => level >= 0 && level <= 255)) {
      throw new GgiError(
        "argument",
        `The ${name} of a gamma map is ${size} levels from 0 to 255. Start from getGammaMap().`,
      );
    }
  }
  requireAllKnown(screen, "change the gamma");
  const tables = compositor.gamma.length > 0 ? (compositor.gamma as Uint8Array) : screen.bytes(GAMMA_BYTES);
  for (const [name, start, size] of channels(screen))
    map[name].forEach((level, index) => (tables[start + index] = Math.round((level * (size - 1)) / 255)));
  compositor.gamma = tables;
  scene.touch(0, 0, scene.width, scene.height);
}

export function gammaCurves(screen: Screen, gamma: Readonly<Record<keyof GammaMap, number>>): GammaMap {
  return mapOf(screen, (name, index, _, top) => {
    if (!(gamma[name] > 0 && gamma[name] < Infinity))
      throw new GgiError("argument", `A gamma is a number above 0, not ${gamma[name]}.`);
    return 255 * (index / top) ** (1 / gamma[name]);
  });
}
