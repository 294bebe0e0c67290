// Rows in another format: flattened, dithered, and with a palette chosen for them.
import { PaletteChooser } from "../../src/gcp/chooser.js";
import type { Color } from "../../src/gcp/color.js";
import { type PixelFormat, rowBytes } from "../../src/gcp/format.js";
import { RowConverter } from "../../src/gcp/rows.js";
import type { Job, Work } from "./job.js";
import { type Palette, type Rows, hasAlpha, hasChannel, isTranslucent, paletteAt } from "./rows.js";

const WHITE = 0xffffff;
/** A computer can tell more colours apart than a board has room for. */
const CELLS = 4096;

/** What translucent pixels must be laid over to become `format`, if anything. */
export function backgroundFor(
  rows: Rows,
  format: PixelFormat,
  job: Job,
  palettes: readonly Palette[],
): Color | undefined {
  const keepsAlpha = hasChannel(format, "a") || palettes.some(isTranslucent);
  return hasAlpha(rows) ? (job.background ?? (keepsAlpha ? undefined : WHITE)) : undefined;
}

/** The same rows as `format`. Without `palettes`, indices keep their values. */
export function convertedRows(
  rows: Rows,
  format: PixelFormat,
  job: Job,
  palettes: readonly Palette[] = [],
): Rows {
  const keepsIndices = hasChannel(format, "i") && palettes.length === 0;
  const background = keepsIndices ? undefined : backgroundFor(rows, format, job, palettes);
  if (format.name === rows.format.name && background === undefined && palettes.length === 0) return rows;
  const result: Rows = {
    ...rows,
    format,
    palettes: keepsIndices ? rows.palettes : palettes,
    each(onRow) {
      const target = new Uint8Array(rowBytes(format, rows.width));
      let converter: RowConverter;
      return rows.each((row, y, frame) => {
        if (y === 0) {
          const colors = { sourcePalette: paletteAt(rows, frame), palette: paletteAt(result, frame) };
          converter = new RowConverter(
            rows.format,
            format,
            keepsIndices ? {} : { ...colors, background, dither: job.dither },
          );
        }
        onRow(converter.convert(row, rows.width, target), y, frame);
      });
    },
  };
  return result;
}

/** Palettes of up to `size` colours: one for all frames, or in a GIF that needs more colours than that, one each. */
export function* choosePalettes(rows: Rows, size: number, job: Job): Work<Palette[]> {
  const isGif = job.type === "gif";
  const palettes: Palette[] = [];
  let chooser: PaletteChooser | undefined;
  yield* rows.each((row, y, frame) => {
    chooser ??= new PaletteChooser(rows.format, {
      sourcePalette: paletteAt(rows, frame),
      background: job.background,
      hardAlpha: isGif,
      cells: CELLS,
    });
    chooser.add(row, rows.width);
    if (y < rows.height - 1 || (!isGif && frame < rows.frames - 1)) return;
    palettes.push(chooser.choose(size));
    chooser = undefined;
  });
  const all = new Set(palettes.flat());
  return all.size <= size ? [[...all]] : palettes;
}

/** Indexed rows whose palette has an entry for every index in them. Readers show a missing entry as black. */
export function* withWholePalette(rows: Rows): Work<Rows> {
  const [palette] = rows.palettes;
  if (palette.length === 1 << rows.format.bitsPerPixel) return rows;
  const widener = new RowConverter(rows.format, "palette8");
  const indices = new Uint8Array(rows.width);
  let size = palette.length;
  yield* rows.each((row) => {
    widener.convert(row, rows.width, indices);
    for (let x = 0; x < indices.length; x++) if (indices[x] >= size) size = indices[x] + 1;
  });
  return { ...rows, palettes: [Array.from({ length: size }, (_, i) => palette[i] ?? 0)] };
}
