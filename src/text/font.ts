import { GgiError } from "../error.js";
import { type ByteBuffer, asBytes } from "../kernel/bytes.js";
import { READY } from "../kernel/status.kernel.js";
import { writeUtf8 } from "../kernel/text.js";
import { NEWER_FONT, NOT_A_FONT, SHORT_FONT, UNALIGNED_FONT } from "./face.kernel.js";
import { Typesetter } from "./typesetter.kernel.js";
import { FIRST_WORKSPACE, withRoom } from "./workspace.js";

function refuseFont(status: number): never {
  throw new GgiError(
    "format",
    status === NOT_A_FONT
      ? 'These bytes are not a compiled font. Import one such as "ggi-xs/fonts/sans-14", or your own with a size: "./my.ttf?size=16".'
      : status === NEWER_FONT
        ? "This font was compiled by a later version of ggi-xs. Update ggi-xs, or compile the font again."
        : `This compiled font is ${status === SHORT_FONT ? "cut short" : "damaged"}. Compile it again.`,
  );
}

function openFace(source: ByteBuffer, fallback: Typesetter | null): Typesetter {
  const bytes = asBytes<unknown>(source);
  if (!(bytes instanceof Uint8Array)) {
    throw new GgiError(
      "argument",
      'openFont takes the bytes of fonts, such as importing "ggi-xs/fonts/sans-14" gives.',
    );
  }
  const face = new Typesetter();
  face.bytes = bytes;
  if (fallback) face.fallback = fallback;
  const status = face.open();
  if (status === UNALIGNED_FONT) return openFace(new Uint8Array(bytes), fallback);
  return status === READY ? face : refuseFont(status);
}

/** A font of one size, with its fallbacks. It can be used on any number of visuals and blits, and needs no closing. */
export class Font {
  /** @internal */
  readonly setter: Typesetter;
  /** Where a string's UTF-8 and then its row are made. @internal */
  workspace = new Uint8Array(FIRST_WORKSPACE);

  /** @internal */
  constructor(setter: Typesetter) {
    this.setter = setter;
  }

  /** The size that it was compiled at: the pixels in an em. */
  get size(): number {
    return this.setter.size;
  }

  /** The height of a line, in pixels. */
  get lineHeight(): number {
    return this.setter.lineHeight;
  }

  /** How far a line's baseline lies below its top. */
  get baseline(): number {
    return this.setter.baseline;
  }

  /** Whether it can show all of `text` without a stand-in. */
  has(text: string): boolean {
    const length = writeUtf8(text, this.workspace);
    if (length > this.workspace.length) return withRoom(this, length, () => this.has(text));
    return this.setter.hasAll(this.workspace, length);
  }
}

/**
 * Opens a compiled font where it lies, in flash. A character that it lacks is taken from the first of `fallbacks` that has
 * it, and set on the same baseline.
 */
export function openFont(bytes: ByteBuffer, ...fallbacks: ByteBuffer[]): Font {
  let fallback: Typesetter | null = null;
  for (let i = fallbacks.length - 1; i >= 0; i--) fallback = openFace(fallbacks[i], fallback);
  return new Font(openFace(bytes, fallback));
}
