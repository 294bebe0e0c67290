import type { Bob } from "../../blt/bob.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import { BobPicture, type PictureSource } from "./image.js";
import { type AnimationProps, Player } from "./picture.js";

/** An animation that was converted at build time, its bob, or a bob for each frame. */
export type AnimationSource = PictureSource | readonly Bob[];

/** Where a PIX file says how often it is played. */
const PLAYS_AT = 26;

function halfWordAt(bytes: Readonly<Uint8Array>, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

/** What `animation` makes. */
export class AnimatedImage extends BobPicture<AnimationProps> {
  readonly #source: Value<AnimationSource>;
  readonly #player = new Player(this);
  #shown: AnimationSource | undefined;

  constructor(source: Value<AnimationSource>, props?: AnimationProps) {
    super(props);
    this.#source = source;
  }

  /** The frame that shows, from 0. */
  get frame(): number {
    return this.#player.frame;
  }

  /** Plays it again from its first frame. */
  rewind(): void {
    this.#player.rewind();
    this.repaint();
  }

  protected get natural(): Bob | undefined {
    const source = readValue(this.#source);
    const isList = Array.isArray(source);
    const first = this.bobOf(isList ? source[0] : source);
    if (source !== this.#shown) {
      const frames = isList ? source.length : (first?.frames ?? 1);
      const file = isList || frames === 1 ? undefined : first?.sheet.pixels;
      this.#shown = source;
      this.#player.rewind(frames, file ? halfWordAt(file, PLAYS_AT) : 0);
    }
    return first;
  }

  override paint(canvas: UiCanvas): void {
    const first = this.natural;
    if (!first) return;
    const source = this.#shown;
    const isList = Array.isArray(source);
    const bob: Bob = isList ? (source[this.frame] ?? first) : first.frame(this.frame);
    this.paintFitted(canvas, bob);
    // A frame's delay is the word before its rows.
    const file = bob.sheet.pixels as Uint8Array;
    const at = bob.start - 4;
    this.#player.play(isList || at < 0 ? 0 : halfWordAt(file, at) | (halfWordAt(file, at + 2) << 16));
  }

  override removed(): void {
    this.#player.rewind();
    super.removed();
  }
}

/** Plays frames from where they lie: `import walk from "./walk.gif?pix"`. It runs only while it shows. */
export function animation(source: Value<AnimationSource>, props?: AnimationProps): AnimatedImage {
  return new AnimatedImage(source, props);
}
