// One pass over an image: a decoder and its memory, held only for as long as that takes.
import { Lease, memory } from "../galloc/memory.js";
import { Converter } from "../gcp/convert.kernel.js";
import type { Layout } from "../gcp/layout.kernel.js";
import type { KernelRecord } from "../kernel/native.js";
import { FAILED } from "../kernel/status.kernel.js";
import type { Decoder } from "./decoder.kernel.js";
import { decodingError } from "./errors.js";
import type { Image } from "./image.js";
import type { Reader } from "./reader.js";
import { DirectRows, type RowSource } from "./rows.kernel.js";

/** The most that a converter's table takes. */
const TABLE_BYTES = 1024;

/** Shows `bytes` to a new decoder, and reads their header. */
export function readHeader(reader: Reader, decoder: Decoder, bytes: Readonly<Uint8Array>): void {
  decoder.input = bytes;
  decoder.holdWhole();
  if (decoder.readHeader() === FAILED) throw decodingError(reader, decoder);
}

/** The most memory that a `Decoding` takes, given a decoder that has read the header. */
export function decodingBytes(reader: Reader, decoder: Decoder): number {
  const records =
    reader.Decoder.byteLength +
    (reader.Scratch?.byteLength ?? 0) +
    DirectRows.byteLength +
    Converter.byteLength;
  return (
    records +
    decoder.workBytes() +
    4 * Math.max(decoder.paletteSize, decoder.paletteCapacity) +
    (decoder.bits <= 8 ? TABLE_BYTES : 0)
  );
}

export class Decoding {
  readonly lease: Lease;
  readonly decoder: Decoder;
  readonly rows: RowSource;
  readonly #reader: Reader;

  constructor(image: Image) {
    const reader = (this.#reader = image.reader);
    const lease = (this.lease = new Lease("image decoder"));
    memory().require(image.memoryNeeded, lease.purpose);
    try {
      const decoder = (this.decoder = lease.record(reader.Decoder));
      if (image.paletteSize > 0)
        decoder.palette = decoder.paletteStore = lease.bytes(4 * image.paletteCapacity);
      readHeader(reader, decoder, image.bytes);
      decoder.work = lease.bytes(decoder.workBytes());
      if (reader.Scratch)
        (decoder as Decoder & { scratch: KernelRecord }).scratch = lease.record(reader.Scratch);
      const rows = (this.rows = lease.record(DirectRows));
      rows.open(decoder);
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  /** A converter from the rows' layout to `target`. */
  converterTo(target: Layout): Converter {
    if (this.rows instanceof DirectRows) this.decoder.prefer(target);
    const converter = this.lease.record(Converter);
    converter.from = this.rows.layout;
    converter.to = target;
    const size = converter.tableBytes();
    if (size > 0) converter.table = this.lease.bytes(size);
    converter.prepare();
    return converter;
  }

  /** Sees to a step that returned HUNGRY or FAILED, so that it can be made again; or throws. */
  serve(): void {
    throw decodingError(this.#reader, this.decoder);
  }

  close(): void {
    this.lease.release();
  }
}
