// One image to one file. Like device code, this and what it imports use nothing of Node, so that XS can run it too.
import { GgiError } from "../../src/error.js";
import type { PixelFormat } from "../../src/gcp/format.js";
import { pixelFormat } from "../../src/gcp/named.js";
import type { Image } from "../../src/gpf/image.js";
import type { Sink } from "../../src/gpf/write/output.js";
import type { Converted, Job, Work } from "./job.js";
import { openAnyImage } from "./readers.js";
import { choosePalettes, convertedRows, withWholePalette } from "./reduce.js";
import { type Rows, decodedRows, depthOf, hasChannel, isGray, isTranslucent } from "./rows.js";
import { writeImage, writePlanes, writerFor } from "./store.js";

/** The longest delay that a writer takes. */
const LONGEST_DELAY = 655_350;
const MOST_PLAYS = 65_536;

/** How much of the whole conversion is done. How many passes it takes is learnt on the way. */
interface Share {
  done: number;
}

/** Runs a pass as `part` of what is left of the whole. */
function* pass<Result>(share: Share, part: number, work: Work<Result>): Work<Result> {
  const start = share.done;
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      share.done = start + (1 - start) * part * step.value;
      yield share.done;
    }
  } finally {
    work.return(undefined as Result);
  }
}

/** The image's own format where that can matter to the result, and else plain 8-bit channels. */
function readingFormat(image: Image, job: Job, wanted: PixelFormat | undefined): PixelFormat {
  const own = image.format;
  const { width, height } = image.sizeFor(job);
  const area = image.sizeFor({ crop: job.crop });
  const isScaled = width !== area.width || height !== area.height;
  const matters =
    !wanted || depthOf(wanted) > 8 || (hasChannel(wanted, "i") && hasChannel(own, "i") && !job.palette);
  if (matters && !isScaled && own.planes === 1 && wanted?.planes !== 2 && wanted?.planes !== 3) return own;
  return pixelFormat(`${isGray(own) ? "gray" : "rgb"}${image.hasAlpha ? "a" : ""}8`);
}

/** The format that a type of file insists on for these rows, if it does. */
function requiredFormat({ format }: Rows, { type }: Job): string | undefined {
  const isPlainGray = isGray(format) && !hasChannel(format, "a");
  const depth = depthOf(format);
  if (type === "gif") return hasChannel(format, "i") || (isPlainGray && depth <= 8) ? undefined : "palette8";
  if (type === "pbm") return "gray1";
  if (type === "pgm") return isPlainGray && depth > 1 ? undefined : `gray${depth > 8 ? 16 : 8}`;
  return type === "ppm" ? `rgb${depth > 8 ? 16 : 8}` : undefined;
}

function* reduce(rows: Rows, format: PixelFormat, job: Job, share: Share): Work<Rows> {
  const index = format.channels.find(({ meaning }) => meaning === "i");
  if (!index) return convertedRows(rows, format, job);
  if (job.palette) return convertedRows(rows, format, job, [job.palette]);
  const isPlain = format.channels.length === 1 && 8 % index.bits === 0;
  const size = job.colors ?? 1 << Math.min(8, index.bits);
  const fits =
    isPlain &&
    rows.palettes.every(({ length }) => length <= size) &&
    rows.palettes.length > 0 &&
    rows.format.bitsPerPixel <= index.bits;
  if (fits && (job.background === undefined || !rows.palettes.some(isTranslucent)))
    return convertedRows(rows, format, job);
  const palettes = yield* pass(share, 0.4, choosePalettes(rows, size, job));
  return convertedRows(rows, format, job, palettes);
}

function describe(image: Image, rows: Rows, format: PixelFormat): Converted {
  const { width, height, frames, palettes } = rows;
  return {
    width,
    height,
    frames,
    format: format.name,
    // A GIF can have clear pixels in any frame only if its first table has.
    palette: palettes.find(isTranslucent) ?? palettes[0],
    delays: frames > 1 ? image.getDelays().map((delay) => Math.min(delay, LONGEST_DELAY)) : undefined,
    plays: image.plays >= 0 && image.plays <= MOST_PLAYS ? image.plays : 0,
  };
}

/** As `convertImage`, in slices. A caller that stops early calls `return`, which gives the memory back. */
export function* converting(bytes: Readonly<Uint8Array>, job: Job, sink: Sink): Work<Converted> {
  const image = openAnyImage(bytes);
  const writer = writerFor(job.type);
  const frame = job.frame ?? (["png", "gif", "pix"].includes(job.type) ? "all" : 0);
  if (frame === "all" && image.frames > 1 && writer?.animates === false) {
    throw new GgiError(
      "argument",
      `It has ${image.frames} frames, and a ${job.type.toUpperCase()} file holds one. Choose a frame, or write GIF, PNG or raw.`,
    );
  }
  const name = job.format ?? (job.palette ? "palette8" : writer ? undefined : "rgba8888");
  const wanted = name === undefined ? undefined : pixelFormat(name);
  const share = { done: 0 };
  let rows = decodedRows(image, job, frame, readingFormat(image, job, wanted));
  if (wanted && wanted.planes > 1) {
    if (writer)
      throw new GgiError("pixel-format", `${wanted.name} is in planes, which only raw output can hold.`);
    yield* writePlanes(rows, wanted, job, sink);
    return describe(image, rows, wanted);
  }

  if (rows.palettes.length > 0) rows = yield* pass(share, 0.3, withWholePalette(rows));
  if (wanted || job.background !== undefined)
    rows = yield* reduce(rows, wanted ?? opaqueFormat(rows), job, share);
  const required = requiredFormat(rows, job);
  if (required) rows = yield* reduce(rows, pixelFormat(required), job, share);
  const result = describe(image, rows, rows.format);
  yield* pass(share, 1, writer ? writeImage(rows, writer, job, result, sink) : rows.each((row) => sink(row)));
  return result;
}

function opaqueFormat({ format }: Rows): PixelFormat {
  if (!hasChannel(format, "a")) return format;
  return pixelFormat(`${isGray(format) ? "gray" : "rgb"}${depthOf(format) > 8 ? 16 : 8}`);
}

/** Converts an image of any known kind, giving the result's bytes to `sink`. Throws a GgiError. */
export function convertImage(bytes: Readonly<Uint8Array>, job: Job, sink: Sink): Converted {
  const work = converting(bytes, job, sink);
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
