import { createBob } from "../../blt/bob-sources.js";
import type { Bob } from "../../blt/bob.js";
import { GgiError } from "../../error.js";
import type { FormatLike } from "../../gcp/named.js";
import type { Image } from "../../gpf/image.js";
import type { ReadOptions } from "../../gpf/read.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import { type AnimationProps, Picture, Player } from "./picture.js";

/** What `decodedImage` takes. */
export interface DecodedImageProps extends AnimationProps {
  /** Of the pixels that it keeps: "rgb565be", "rgba5658be" with alpha, and in a 1-bit theme "gray1". */
  readonly format?: FormatLike;
  /** "diffuse" in a 1-bit theme unless given, and otherwise "none". */
  readonly dither?: "none" | "ordered" | "diffuse";
}

/** What `decodedImage` makes. */
export class DecodedImage extends Picture<DecodedImageProps> {
  readonly #source: Value<Image | undefined>;
  readonly #player = new Player(this);
  #image: Image | undefined;
  #delays: readonly number[] | undefined;
  #bob: Bob | undefined;
  #options: ReadOptions<undefined> | undefined;
  /** The box and the theme that the bob was made for, and the frame in it. What has failed is not tried again. */
  #madeFor = "";
  #frame = -1;

  constructor(source: Value<Image | undefined>, props?: DecodedImageProps) {
    super(props);
    this.#source = source;
  }

  /** The bytes that its pixels take now. */
  get memoryUsed(): number {
    return this.#bob ? this.#bob.stride * this.#bob.height : 0;
  }

  protected get natural(): Image | undefined {
    const image = readValue(this.#source);
    if (image === this.#image) return image;
    if (image !== undefined && typeof image?.sizeFor !== "function")
      throw new GgiError(
        "argument",
        "decodedImage takes an open image: decodedImage(openImage(bytes, [png])).",
      );
    this.removed();
    this.#image = image;
    this.#player.rewind(image?.frames, image?.plays);
    return image;
  }

  #makeBob(canvas: UiCanvas, image: Image): void {
    const { isMono, ground } = canvas.colors;
    const { format = isMono ? "gray1" : image.hasAlpha ? "rgba5658be" : "rgb565be" } = this.props;
    const { dither = isMono ? "diffuse" : "none", fit } = this.props;
    const whole = this.fitted(image, this.width, this.height);
    const width = Math.min(whole.width, this.width);
    const height = Math.min(whole.height, this.height);
    if (width <= 0 || height <= 0) return;
    const crop = { x: (image.width - width) >> 1, y: (image.height - height) >> 1, width, height };
    this.#options = {
      ...(fit === "none" ? { crop } : { width, height, fit: fit === "cover" ? fit : "fill" }),
      ...(isMono && { background: ground }),
      dither,
    };
    this.#bob = createBob({ width, height, format });
  }

  #decode(image: Image, bob: Bob): void {
    const { pixels, stride } = bob;
    image.selectFrame((this.#frame = this.#player.frame));
    try {
      image.read(bob.format, (row, y) => pixels.set(row, y * stride), this.#options);
    } catch (error) {
      this.#dropBob();
      throw error;
    }
    this.refresh();
  }

  #dropBob(): void {
    this.#bob?.close();
    this.#bob = undefined;
    this.#frame = -1;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const image = this.natural;
    if (!image) return;
    const { isMono, ground } = canvas.colors;
    const wanted = `${width} ${height} ${isMono && ground} ${this.props.fit}`;
    if (wanted !== this.#madeFor) {
      this.#madeFor = wanted;
      this.#dropBob();
      this.#makeBob(canvas, image);
    }
    const bob = this.#bob;
    if (!bob) return;
    const { frame } = this.#player;
    if (frame !== this.#frame) this.#decode(image, bob);
    this.paintBob(canvas, bob);
    if (image.frames > 1) this.#player.play((this.#delays ??= image.getDelays())[frame]);
  }

  override removed(): void {
    this.#dropBob();
    this.#player.rewind();
    this.#image?.close();
    this.#image = this.#delays = undefined;
    this.#madeFor = "";
  }
}

/**
 * A PNG, a JPEG, a GIF or any other image, played if it has frames. It is decoded at the size at which it shows, and
 * keeps those pixels in RAM until it leaves the UI: 2 bytes each, 3 with alpha, or a bit in a 1-bit theme.
 */
export function decodedImage(source: Value<Image | undefined>, props?: DecodedImageProps): DecodedImage {
  return new DecodedImage(source, props);
}
