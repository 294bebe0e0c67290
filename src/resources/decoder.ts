// Room for decoding images.
import type { RequestOptions } from "../galloc/properties.js";
import {
  type Offer,
  type Refusal,
  Request,
  refuseRequest,
  requireKeys,
  requireWhole,
} from "../galloc/request.js";
import { Image } from "../gpf/image.js";
import type { Reader } from "../gpf/reader.js";
import { WINDOW_BYTES } from "../gpf/source.js";

/** The records of the stages between a decoder and the screen, and of its converter. */
const STAGE_RECORDS = 900;
/** A palette and a conversion table. */
const TABLES = 2048;
const OBJECTS = 4000;
const PNG_WINDOW = 32768;
/** A JPEG's tables; and where it is progressive, the cursors of 32 scans. */
const JPEG_TABLES = 9000;
const JPEG_CURSORS = 3000;
const PURPOSES = /*#__PURE__*/ Object.freeze(["image decoder", "image stream"]);

/** Still images of one format, up to a size, whose bytes are in memory or in a file. */
export interface ImageKind {
  /** The reader of its format. */
  readonly reader: Reader;
  readonly width: number;
  readonly height: number;
  /** Whether they may be interlaced or progressive. */
  readonly interlaced?: boolean | undefined;
}

export interface DecoderOptions extends RequestOptions {
  /** It has room for any one of these at a time. */
  readonly images?: readonly (Image | ImageKind)[] | undefined;
  /** The least room, such as `image.memoryFor` gives for a scaled or cropped reading. */
  readonly bytes?: number | undefined;
}

function recordBytes({ Decoder, Scratch }: Reader): number {
  return Decoder.byteLength + (Scratch?.byteLength ?? 0);
}

/** The most that `memoryNeeded` is for an image of a kind. */
function mostFor({ reader, width, height, interlaced }: ImageKind): number {
  const { type } = reader;
  // Only PNG and PNM have 16 bits a channel.
  const row = ((width + 15) & ~15) * (type === "png" || type === "pnm" ? 8 : 4) + 32;
  let work = row;
  if (type === "png") work += Math.min(PNG_WINDOW, row * height);
  // A row of blocks has 8 bytes for each 4 of a row of pixels, and twice that as coefficients. A photograph may be turned.
  if (type === "jpeg")
    work += JPEG_TABLES + 8 * row + 4 * height + (interlaced ? JPEG_CURSORS + 16 * row : 0);
  return recordBytes(reader) + STAGE_RECORDS + TABLES + WINDOW_BYTES + work + row;
}

function bytesFor(image: Image | ImageKind): number {
  if (image instanceof Image)
    return image.frames === 1
      ? image.memoryNeeded
      : Math.max(image.memoryNeeded, image.bytesFor({ frame: 0 }));
  requireKeys("Each of `images`, unless it is an open image,", image, "reader width height interlaced");
  if (!image.reader?.Decoder)
    refuseRequest('A kind of image needs a `reader`: import png from "ggi-xs/gpf/read/png".');
  requireWhole("width", image.width ?? null, 1, 16384);
  requireWhole("height", image.height ?? null, 1, 16384);
  return mostFor(image);
}

class DecoderRequest extends Request<undefined> {
  readonly #records: number;
  readonly #bytes: number;
  readonly #summary: string | undefined;

  constructor(options: DecoderOptions) {
    super("decoder", options, "images bytes");
    const { images = [] } = options;
    requireWhole("bytes", options.bytes, 1);
    if (!Array.isArray(images)) refuseRequest("`images` is an array of open images, or of kinds of image.");
    const sizes = images.map(bytesFor);
    const most = Math.max(options.bytes ?? 0, ...sizes);
    const largest = images[sizes.indexOf(most)] as Image | ImageKind | undefined;
    const records = images.map(({ reader }) => recordBytes(reader));
    // In RAM the records are part of the whole. Elsewhere they are not, and so are counted for themselves.
    const isApart = options.storageNeed?.some((need) => need === "psram" || need === "dma");
    const own = records.length > 0 ? Math.max(...records) : 0;
    this.#records = own + STAGE_RECORDS;
    this.#bytes = isApart ? most : Math.max(0, most - own);
    if (most > 0)
      this.#summary = largest
        ? `a ${largest.width}×${largest.height} ${largest.reader.type.toUpperCase()}`
        : `${most} bytes`;
  }

  override serves(): readonly string[] {
    return PURPOSES;
  }

  settle(): Offer | Refusal {
    if (!this.#summary)
      return { status: "underspecified", reason: "needs `images` or `bytes`, to know how much room." };
    const { storageNeed = [] } = this.options;
    const pools = (["psram", "dma"] as const).filter((pool) => storageNeed.includes(pool));
    return {
      summary: `for ${this.#summary}`,
      cost: { records: this.#records, bytes: this.#bytes, objects: OBJECTS },
      pools: pools.length > 0 ? pools : ["ram"],
      exact: true,
      auto: false,
      properties: {},
    };
  }

  tie(): undefined {}

  untie(): void {}
}

/**
 * Room to decode one image at a time. It is in RAM, unless `storageNeed` names another pool. From `set` on, `showImage`
 * and `read` draw on it by themselves; tying it only keeps it through later lists.
 */
export function requestDecoder(options: DecoderOptions = {}): Request<undefined> {
  if (options instanceof Image)
    refuseRequest("Give the image in a list: requestDecoder({ images: [image] }).");
  return new DecoderRequest(options);
}
