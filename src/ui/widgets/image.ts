import { openBob } from "../../blt/bob-sources.js";
import { type Bob, requireBob } from "../../blt/bob.js";
import { drawScaled } from "../../blt/warp.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import { type ImageProps, Picture } from "./picture.js";

/** A bob, or an image that was converted at build time: `import logo from "./logo.png?pix"`. */
export type PictureSource = Bob | Readonly<Uint8Array>;

const SMOOTH = /*#__PURE__*/ Object.freeze({ smooth: true });

/** A picture whose bob is ready. Bytes are opened when it needs them, and closed when it leaves. */
export abstract class BobPicture<Props extends ImageProps> extends Picture<Props> {
  #bytes: Readonly<Uint8Array> | undefined;
  #opened: Bob | undefined;

  protected bobOf(source: PictureSource | undefined): Bob | undefined {
    const bytes = ArrayBuffer.isView(source) ? (source as Uint8Array) : undefined;
    if (bytes !== this.#bytes) {
      this.#opened?.close();
      this.#opened = undefined;
      this.#bytes = bytes;
      // If this throws, it is not tried again at each paint.
      if (bytes) this.#opened = openBob(bytes);
    }
    return bytes ? this.#opened : source && requireBob(source as Bob);
  }

  protected paintFitted(canvas: UiCanvas, bob: Bob): void {
    const { width, height } = this.fitted(bob, this.width, this.height);
    if (width === bob.width && height === bob.height) return this.paintBob(canvas, bob);
    if (width <= 0 || height <= 0) return;
    const x = (this.width - width) >> 1;
    const y = (this.height - height) >> 1;
    canvas.setClip(0, 0, this.width, this.height);
    canvas.foreground = canvas.color("text");
    drawScaled(canvas, bob, x, y, width, height, canvas.colors.isMono ? undefined : SMOOTH);
    if (this.takeChange()) canvas.invalidate(0, 0, this.width, this.height);
  }

  override removed(): void {
    this.bobOf(undefined);
  }
}

/** What `image` makes. */
export class ImageView extends BobPicture<ImageProps> {
  readonly #source: Value<PictureSource | undefined>;

  constructor(source: Value<PictureSource | undefined>, props?: ImageProps) {
    super(props);
    this.#source = source;
  }

  protected get natural(): Bob | undefined {
    return this.bobOf(readValue(this.#source));
  }

  override paint(canvas: UiCanvas): void {
    const bob = this.natural;
    if (bob) this.paintFitted(canvas, bob);
  }
}

/** A picture that is drawn from where it lies, in flash or in RAM. For a PNG, JPEG or GIF file, use `decodedImage`. */
export function image(source: Value<PictureSource | undefined>, props?: ImageProps): ImageView {
  return new ImageView(source, props);
}
