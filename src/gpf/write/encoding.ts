// An encoder and its memory, held from an image's first row to its last.
import { GgiError } from "../../error.js";
import { type Lease, memory } from "../../galloc/memory.js";
import type { Color } from "../../gcp/color.js";
import { Converter } from "../../gcp/convert.kernel.js";
import { type PixelFormat, applyFormat, rowBytes } from "../../gcp/format.js";
import { Layout } from "../../gcp/layout.kernel.js";
import { pixelFormat } from "../../gcp/named.js";
import { setPaletteEntry } from "../../gcp/palette.kernel.js";
import { type Encoder, STEP_BYTES } from "./encoder.kernel.js";
import type { Picture, Writer } from "./writer.js";

const USUAL_EFFORT = 1;
const MOST_EFFORT = 6;
/** The most that a converter's table is given. */
const TABLE_BYTES = 1024;

/** The buffers that writing a picture takes, in bytes. */
export interface Plan {
  readonly stored: PixelFormat;
  readonly effort: number;
  readonly keepsIndices: boolean;
  readonly palette: number;
  readonly table: number;
  readonly row: number;
  readonly work: number;
  readonly output: number;
  /** With the records. */
  readonly total: number;
}

function planAt(writer: Writer, picture: Picture, stored: PixelFormat, effort: number): Plan {
  const { format } = picture;
  const keepsIndices = stored.channels[0].meaning === "i";
  const palette = 4 * (keepsIndices && writer.changesPalette ? 1 << picture.depth : picture.palette.length);
  const table = format.bitsPerPixel <= 8 && !keepsIndices && format.name !== stored.name ? TABLE_BYTES : 0;
  const row = rowBytes(stored, picture.width);
  const work = writer.workBytes?.(picture, stored, effort) ?? 0;
  const output = (256 << effort) + STEP_BYTES;
  const records = writer.Encoder.byteLength + Layout.byteLength + (keepsIndices ? 0 : Converter.byteLength);
  const total = records + palette + table + row + work + output;
  return { stored, effort, keepsIndices, palette, table, row, work, output, total };
}

/** The best plan within `budget`, or without one, a modest plan. */
export function planEncoding(writer: Writer, picture: Picture, budget: number | undefined): Plan {
  const stored = pixelFormat(writer.stored(picture));
  if (budget === undefined) return planAt(writer, picture, stored, USUAL_EFFORT);
  if (typeof budget !== "number" || !(budget >= 0))
    throw new GgiError("argument", `\`budget\` is a number of bytes, not ${String(budget)}.`);
  for (let effort = MOST_EFFORT; ; effort--) {
    const plan = planAt(writer, picture, stored, effort);
    if (plan.total <= budget) return plan;
    if (effort > 0) continue;
    throw new GgiError(
      "memory",
      `Writing this ${writer.type.toUpperCase()} needs ${plan.total} bytes, but the budget is ${budget}. Raise it, or write a narrower picture.`,
    );
  }
}

export function setSourcePalette(source: Layout, palette: readonly Color[]): void {
  const entries = source.palette as Uint8Array;
  for (let i = 0; i < palette.length; i++) setPaletteEntry(entries, i, palette[i]);
  source.paletteSize = palette.length;
}

export function openEncoder(writer: Writer, picture: Picture, plan: Plan, lease: Lease): Encoder {
  memory().require(plan.total, lease.purpose, "Close what is no longer needed, or give a smaller `budget`.");
  const source = lease.record(Layout);
  applyFormat(source, picture.format);
  source.translucent = picture.hasAlpha;
  if (plan.palette > 0) {
    source.palette = lease.bytes(plan.palette);
    setSourcePalette(source, picture.palette);
  }
  const encoder = lease.record(writer.Encoder);
  applyFormat(encoder, plan.stored);
  encoder.source = source;
  encoder.width = picture.width;
  encoder.height = picture.height;
  encoder.quality = picture.quality;
  encoder.effort = plan.effort;
  encoder.row = lease.bytes(plan.row);
  encoder.output = lease.bytes(plan.output);
  if (plan.work > 0) encoder.work = lease.bytes(plan.work);
  if (plan.keepsIndices) return encoder;
  const converter = (encoder.converter = lease.record(Converter));
  converter.from = source;
  converter.to = encoder;
  converter.flatten = !encoder.translucent;
  converter.background = picture.background;
  const table = Math.min(plan.table, converter.tableBytes());
  if (table > 0) converter.table = lease.bytes(table);
  converter.prepare();
  return encoder;
}
