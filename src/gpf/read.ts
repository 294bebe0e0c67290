// Rows to a callback.
import type { Color } from "../gcp/color.js";
import { makeLayout, requireConvertible } from "../gcp/converter.js";
import { rowBytes } from "../gcp/format.js";
import { type FormatLike, pixelFormat } from "../gcp/named.js";
import { END, READY } from "../kernel/status.kernel.js";
import { Decoding } from "./decoding.js";
import type { Image } from "./image.js";

export interface ReadOptions {
  readonly palette?: readonly Color[];
}

/** Gives each row of the image to `onRow`, from the top down. `row` is valid only during the call. */
export function readImage(
  image: Image,
  format: FormatLike,
  onRow: (row: Uint8Array, y: number) => void,
  options: ReadOptions = {},
): void {
  const target = pixelFormat(format);
  const decoding = new Decoding(image);
  try {
    const { rows, lease } = decoding;
    const layout = makeLayout(target, options.palette, lease);
    requireConvertible(decoding.decoder, layout, target);
    const converter = decoding.converterTo(layout);
    const row = lease.bytes(rowBytes(target, image.width));
    for (let status = rows.next(); status !== END; status = rows.next()) {
      if (status !== READY) {
        decoding.serve();
        continue;
      }
      rows.deliver(converter, row);
      onRow(row, rows.y);
    }
  } finally {
    decoding.close();
  }
}
