// The last stage of a conversion: rows to a file's bytes.
import bmp from "../../src/entry/write/bmp.js";
import gif from "../../src/entry/write/gif.js";
import jpeg from "../../src/entry/write/jpeg.js";
import pam from "../../src/entry/write/pam.js";
import pix from "../../src/entry/write/pix.js";
import png from "../../src/entry/write/png.js";
import pnm from "../../src/entry/write/pnm.js";
import qoi from "../../src/entry/write/qoi.js";
import { type PixelFormat, rowBytes } from "../../src/gcp/format.js";
import { convertPicture } from "../../src/gcp/rows.js";
import { type Sink, createImage } from "../../src/gpf/write/output.js";
import type { Writer } from "../../src/gpf/write/writer.js";
import type { Converted, Job, OutputType, Work } from "./job.js";
import { backgroundFor } from "./reduce.js";
import { type Rows, paletteAt } from "./rows.js";

/** More than any writer can use. */
const WRITING_BYTES = 16_000_000;

export function writerFor(type: OutputType): Writer | undefined {
  return { png, gif, jpeg, bmp, qoi, pnm, pbm: pnm, pgm: pnm, ppm: pnm, pam, pix, raw: undefined }[type];
}

export function* writeImage(rows: Rows, writer: Writer, job: Job, result: Converted, sink: Sink): Work {
  const { quality, background } = job;
  const output = createImage(writer, sink, { ...result, quality, background, budget: WRITING_BYTES });
  try {
    yield* rows.each((row, y, frame) => {
      if (y === 0) output.setFrame({ delay: result.delays?.[frame], palette: paletteAt(rows, frame) });
      output.write(row);
    });
    output.close();
  } finally {
    output.abort();
  }
}

/** A format in planes has no rows, so each frame is gathered first. */
export function writePlanes(rows: Rows, format: PixelFormat, job: Job, sink: Sink): Work {
  const { width, height } = rows;
  const stride = rowBytes(rows.format, width);
  const pixels = new Uint8Array(stride * height);
  const background = backgroundFor(rows, format, job, []);
  return rows.each((row, y) => {
    pixels.set(row, y * stride);
    if (y === height - 1) sink(convertPicture(pixels, width, height, rows.format, format, { background }));
  });
}
