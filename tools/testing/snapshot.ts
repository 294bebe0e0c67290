// Compares a picture with a PNG file.
import { AssertionError } from "node:assert";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import type { Picture } from "../../host-sim/glass.js";
import { encodePng } from "../../host-sim/screenshot.js";
import type { Box } from "../../src/geometry.js";
import { openAnyImage } from "../convert/readers.js";
import { causeOf } from "../errors.js";
import { isFile, readBytes, writeWhole } from "../files.js";
import { shown } from "../paths.js";

const UPDATE = "GGI_UPDATE_SNAPSHOTS";
/** Between the three parts of a picture of the difference. */
const GAP = 8;
const GAP_GREY = 0x60;
const MARK = [255, 0, 96];

const isOn = (variable: string): boolean => !/^(|0|false|no)$/i.test(process.env[variable] ?? "");

export function colorAt({ width, rgba }: Picture, x: number, y: number): number {
  const at = 4 * (y * width + x);
  return (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
}

function copy(from: Picture, { x, y, width, height }: Box, to: Picture, toX: number): void {
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * from.width + x);
    to.rgba.set(from.rgba.subarray(start, start + 4 * width), 4 * (row * to.width + toX));
  }
}

const wholeOf = ({ width, height }: Picture): Box => ({ x: 0, y: 0, width, height });

export function crop(picture: Picture, area = wholeOf(picture)): Picture {
  const { x, y, width, height } = area;
  const fits = x >= 0 && y >= 0 && x + width <= picture.width && y + height <= picture.height;
  if (![x, y, width, height].every(Number.isInteger) || width < 1 || height < 1 || !fits) {
    throw new RangeError(
      `${width}x${height} at ${x}, ${y} is not on the glass. Give whole pixels within its ${picture.width}x${picture.height}.`,
    );
  }
  const part = { width, height, rgba: new Uint8Array(4 * width * height) };
  copy(picture, area, part, 0);
  return part;
}

function decode(file: string): Picture {
  const image = openAnyImage(readBytes(file));
  const { width, height } = image;
  const rgba = new Uint8Array(4 * width * height);
  image.read("rgba8888", (row, y) => rgba.set(row, 4 * width * y));
  return { width, height, rgba };
}

/** Says how two pictures differ, if they do. `marked` is the actual one, dimmed, with those pixels lit. */
function compare(expected: Picture, actual: Picture, tolerance: number): [string, Picture?] | undefined {
  const { width, height } = actual;
  if (expected.width !== width || expected.height !== height)
    return [`it is ${expected.width}x${expected.height}, and the picture is ${width}x${height}`];
  const marked = { width, height, rgba: actual.rgba.map((level) => level >> 2) };
  const differs = (at: number): boolean => Math.abs(expected.rgba[at] - actual.rgba[at]) > tolerance;
  const hex = (picture: Picture, x: number, y: number): string =>
    `#${colorAt(picture, x, y).toString(16).padStart(6, "0")}`;
  let [count, first, left, top, right, bottom] = [0, "", width, height, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (!differs(at) && !differs(at + 1) && !differs(at + 2)) continue;
      if (count++ === 0) first = `${x}, ${y} is ${hex(actual, x, y)} instead of ${hex(expected, x, y)}`;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
      marked.rgba.set(MARK, at);
    }
  }
  if (count === 0) return undefined;
  const box = `${right - left + 1}x${bottom - top + 1} at ${left}, ${top}`;
  return [count === 1 ? `the pixel at ${first}` : `${count} pixels differ, within ${box}; ${first}`, marked];
}

function sideBySide(parts: readonly Picture[]): Picture {
  const width = parts.reduce((sum, part) => sum + part.width + GAP, -GAP);
  const height = Math.max(...parts.map((part) => part.height));
  const all = { width, height, rgba: new Uint8Array(4 * width * height).fill(GAP_GREY) };
  let x = 0;
  for (const part of parts) {
    copy(part, wholeOf(part), all, x);
    x += part.width + GAP;
  }
  return all;
}

/** Throws an AssertionError unless `actual` is the picture in `path`, or may become it. */
export function matchSnapshot(actual: Picture, path: string, tolerance = 0): void {
  if (!(tolerance >= 0 && tolerance < 255))
    throw new RangeError(`The tolerance cannot be ${tolerance}. Give a number from 0 to 254.`);
  const stem = resolve(path).replace(/\.png$/i, "");
  const file = stem === resolve(path) ? `${stem}.png` : resolve(path);
  const diff = `${stem}.diff.png`;
  const fail = (message: string): never => {
    throw new AssertionError({ message, stackStartFn: matchSnapshot });
  };

  let expected: Picture | undefined;
  if (isFile(file)) {
    try {
      expected = decode(file);
    } catch (error) {
      if (!isOn(UPDATE))
        fail(`The snapshot ${shown(file)} cannot be read. ${causeOf(error)} ${UPDATE}=1 writes it anew.`);
    }
  } else if (isOn("CI") && !isOn(UPDATE)) {
    fail(
      `The snapshot ${shown(file)} is missing, and CI writes none. Run the test elsewhere, and commit it.`,
    );
  }
  const difference = expected && compare(expected, actual, tolerance);
  if (expected && difference && !isOn(UPDATE)) {
    const [how, marked] = difference;
    writeWhole(diff, encodePng(sideBySide(marked ? [expected, actual, marked] : [expected, actual])));
    fail(
      `The glass does not match ${shown(file)}: ${how}.\n` +
        `${shown(diff)} shows the snapshot and then the glass. If the glass is right, run with ${UPDATE}=1.`,
    );
  }
  if (!expected || difference) {
    writeWhole(file, encodePng(actual));
    process.stderr.write(`Wrote the snapshot ${shown(file)}. Look at it before you commit it.\n`);
  }
  if (isFile(diff)) rmSync(diff);
}
