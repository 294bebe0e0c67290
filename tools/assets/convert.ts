// An imported image, converted at build time to PIX. The work is `ggi convert`'s; SVG, keys and defaults are added here.
import { GgiError } from "../../src/error.js";
import { type PixelFormat, rowBytes } from "../../src/gcp/format.js";
import { pixelFormat } from "../../src/gcp/named.js";
import { createImage } from "../../src/gpf/write/output.js";
import { pixWriter } from "../../src/gpf/write/pix.js";
import { hash, hashOfCode, recall, remember } from "../cache.js";
import { convertImage } from "../convert/core.js";
import type { Converted, Job } from "../convert/job.js";
import { openAnyImage } from "../convert/readers.js";
import { hasChannel } from "../convert/rows.js";
import { Failure } from "../errors.js";
import { readBytes } from "../files.js";
import { shown } from "../paths.js";
import { clearColor, keyPixels } from "./key.js";
import type { Conversion } from "./query.js";
import { drawSvg, parseSvg } from "./svg.js";

/** The largest flash that these chips address. */
const MOST_BYTES = 32 << 20;
/** The folders of dist/ whose code decides a result. */
const CODE = ["src/gcp", "src/gpf", "tools/assets", "tools/convert"];

function run(bytes: Uint8Array, job: Job): Converted & { bytes: Uint8Array } {
  const parts: Buffer[] = [];
  const result = convertImage(bytes, job, (part) => parts.push(Buffer.from(part)));
  return { ...result, bytes: Buffer.concat(parts) };
}

/** A PIX file of `rows`, which are all its frames. */
function store(picture: Converted, rows: Uint8Array, key?: number): Uint8Array {
  const parts: Buffer[] = [];
  const output = createImage(pixWriter(key), (part) => parts.push(Buffer.from(part)), picture);
  const size = rows.length / picture.frames;
  for (let frame = 0; frame < picture.frames; frame++) {
    output.setFrame({ delay: picture.delays?.[frame] });
    output.write(rows.subarray(frame * size, (frame + 1) * size));
  }
  return Buffer.concat(parts);
}

/** Many files have an alpha channel that they do not use. */
function showsAlpha(bytes: Uint8Array, job: Job): boolean {
  const alphas = run(bytes, { ...job, type: "raw", format: "a8", dither: "none" }).bytes;
  return alphas.some((alpha) => alpha < 255);
}

function requireRoom(bytes: Uint8Array, job: Job, format: PixelFormat): void {
  const image = openAnyImage(bytes);
  const { width, height } = image.sizeFor(job);
  const size = rowBytes(format, width) * height * (job.frame === "all" ? image.frames : 1);
  if (size <= MOST_BYTES) return;
  throw new Failure(
    `At ${width}×${height} in ${format.name} it would take ${Math.round(size / 1e6)} MB, more than any board's flash. Ask for a smaller \`width\`.`,
  );
}

function formatFor(bytes: Uint8Array, job: Job, { format, palette, key }: Conversion): string {
  if (format) return format;
  const count = typeof palette === "number" ? palette : palette?.length;
  if (count) return `palette${[1, 2, 4, 8].find((bits) => count <= 2 ** bits)}`;
  requireRoom(bytes, job, pixelFormat("rgb565be"));
  const mayShow = key === undefined && job.background === undefined && openAnyImage(bytes).hasAlpha;
  return mayShow && showsAlpha(bytes, job) ? "rgba5658be" : "rgb565be";
}

function convert(source: Uint8Array, conversion: Conversion): Uint8Array {
  const { width, height, fit, crop, palette, dither, background, key } = conversion;
  let job: Job = { type: "pix", dither, background, frame: conversion.frame ?? "all" };
  let bytes = source;
  const svg = parseSvg(source);
  if (svg) {
    const { pixels, ...size } = drawSvg(svg, conversion);
    bytes = store({ ...size, format: "rgba8888", frames: 1, plays: 0 }, pixels);
  } else {
    job = { ...job, width, height, fit, crop };
  }
  if (key !== undefined) {
    // Before scaling, which would mix the key into its neighbours.
    const whole = run(bytes, { type: "raw", frame: job.frame });
    clearColor(whole.bytes, key);
    bytes = store(whole, whole.bytes);
    job = { ...job, frame: "all" };
  }
  const format = pixelFormat(formatFor(bytes, job, conversion));
  requireRoom(bytes, job, format);
  if (key === undefined || hasChannel(format, "a") || hasChannel(format, "i")) {
    const colors = typeof palette === "number" ? { colors: palette } : { palette };
    return run(bytes, { ...job, ...colors, format: format.name }).bytes;
  }
  const scaled = run(bytes, { ...job, type: "raw" });
  const keyed = keyPixels(scaled.bytes, scaled, format, key, { dither });
  return store({ ...scaled, format: format.name }, keyed.rows, keyed.key);
}

/** The PIX file that `conversion` makes of an image file. It is kept in the cache, under all that went into it. */
export function convertAsset(file: string, conversion: Conversion): Uint8Array {
  const source = readBytes(file);
  const name = hash(hashOfCode(CODE), JSON.stringify(conversion), source);
  const known = recall("assets", name);
  if (typeof known === "string") return Buffer.from(known, "base64");
  try {
    const bytes = convert(source, conversion);
    remember("assets", name, Buffer.from(bytes).toString("base64"));
    return bytes;
  } catch (error) {
    if (!(error instanceof GgiError || error instanceof Failure)) throw error;
    throw new Failure(`Cannot convert ${shown(file)}. ${error.message}`);
  }
}
