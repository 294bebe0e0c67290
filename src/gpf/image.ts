import { GgiError } from "../error.js";
import { type PixelFormat, packedFormat } from "../gcp/format.js";
import { releaseRecord } from "../kernel/native.js";
import type { Decoder } from "./decoder.kernel.js";
import { decodingBytes, readHeader } from "./decoding.js";
import type { Reader } from "./reader.js";

/** An image whose header has been read. It holds no pixels and no decoder, and needs no closing. */
export class Image {
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  /** The colours in its palette; 0 if it has none. */
  readonly paletteSize: number;
  /** Whether any pixel may be less than opaque. */
  readonly hasAlpha: boolean;
  /** The most bytes that decoding it takes from the allocator. */
  readonly memoryNeeded: number;
  /** @internal */
  readonly bytes: Readonly<Uint8Array>;
  /** @internal */
  readonly reader: Reader;
  /** The most colours in any frame's palette. @internal */
  readonly paletteCapacity: number;
  readonly #layout: readonly [number, number, number];

  /** @internal */
  constructor(bytes: Readonly<Uint8Array>, reader: Reader, decoder: Decoder) {
    this.bytes = bytes;
    this.reader = reader;
    this.width = decoder.width;
    this.height = decoder.height;
    this.frames = decoder.frames;
    this.paletteSize = decoder.paletteSize;
    this.paletteCapacity = Math.max(decoder.paletteSize, decoder.paletteCapacity);
    this.hasAlpha = decoder.translucent;
    this.memoryNeeded = decodingBytes(reader, decoder);
    this.#layout = [decoder.meanings, decoder.widths, decoder.flags];
  }

  /** The kind of file: `"png"`. */
  get type(): string {
    return this.reader.type;
  }

  /** The format that its rows need no conversion for. */
  get format(): PixelFormat {
    return packedFormat(...this.#layout);
  }
}

/** Reads the header of an image, with the first of `readers` that knows its content. */
export function openImage(bytes: Readonly<Uint8Array>, readers: readonly Reader[]): Image {
  const reader = readers.find((each) => each.matches(bytes));
  if (!reader) throw new GgiError("format", "No reader knows this image.");
  const decoder = new reader.Decoder();
  try {
    readHeader(reader, decoder, bytes);
    if (!decoder.ordered)
      throw new GgiError("format", "This image's rows are not stored in order. Save it without interlacing.");
    return new Image(bytes, reader, decoder);
  } finally {
    releaseRecord(decoder);
  }
}
