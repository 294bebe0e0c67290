// What a video overlay plays.
import { GgiError } from "../error.js";
import { Image, openImage } from "../gpf/image.js";
import type { Reader } from "../gpf/reader.js";
import { isBytes } from "../gpf/source.js";
import { shownFor } from "../visual/play-image.js";
import { nextPicture, pictureEnd } from "./motion-jpeg.kernel.js";
import { refuseOverlay } from "./ovl.js";

const USUAL_RATE = 25;
/** Where an AVI file has the microseconds of a frame. */
const AVI_PERIOD = 32;

/** The options of `openMotionJpeg`. */
export interface MotionJpegOptions {
  /** Frames a second. The default is an AVI file's own, or else 25. */
  readonly rate?: number;
}

/** JPEG pictures that follow one another. It holds 8 bytes a frame, and no decoder. */
export class MotionJpeg {
  /** Those of the first frame. */
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  /** Frames a second. */
  readonly rate: number;
  readonly #bytes: Readonly<Uint8Array>;
  readonly #readers: readonly Reader[];
  /** Each frame's start and end. */
  readonly #bounds: Int32Array;

  /** @internal */
  constructor(bytes: Readonly<Uint8Array>, readers: readonly Reader[], bounds: Int32Array, rate: number) {
    this.#bytes = bytes;
    this.#readers = readers;
    this.#bounds = bounds;
    this.frames = bounds.length >> 1;
    this.rate = rate;
    ({ width: this.width, height: this.height } = this.frame(0));
  }

  /** One frame as an image, from 0. */
  frame(index: number): Image {
    if (index !== index >>> 0 || index >= this.frames)
      refuseOverlay(`This video has frames 0 to ${this.frames - 1}, so not ${String(index)}.`);
    return openImage(
      this.#bytes.subarray(this.#bounds[2 * index], this.#bounds[2 * index + 1]),
      this.#readers,
    );
  }
}

function aviRate(bytes: Readonly<Uint8Array>): number | undefined {
  const has = (at: number, text: string): boolean =>
    [...text].every((c, i) => bytes[at + i] === c.charCodeAt(0));
  if (!has(0, "RIFF") || !has(8, "AVI ") || !has(AVI_PERIOD - 8, "avih")) return undefined;
  const period = [3, 2, 1, 0].reduce((sum, i) => sum * 256 + bytes[AVI_PERIOD + i], 0);
  return period >= 1000 ? 1e6 / period : undefined;
}

/**
 * Finds the frames of a motion JPEG: pictures end to end, a camera's multipart stream that was saved, or an AVI file.
 * A frame that is cut short is left out.
 */
export function openMotionJpeg(
  source: Readonly<Uint8Array> | ArrayBuffer,
  readers: readonly Reader[],
  options: MotionJpegOptions = {},
): MotionJpeg {
  const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  if (!(bytes instanceof Uint8Array))
    refuseOverlay('A motion JPEG is opened from its bytes: import film from "./film.mjpeg".');
  const { rate = aviRate(bytes) ?? USUAL_RATE } = options;
  if (typeof rate !== "number" || !(rate >= 0.001 && rate <= 1000))
    refuseOverlay(`A \`rate\` is from 0.001 to 1000 frames a second, not ${String(rate)}.`);
  const bounds: number[] = [];
  for (let at = 0; (at = nextPicture(bytes, at)) >= 0;) {
    const end = pictureEnd(bytes, at);
    if (end > 0) bounds.push(at, end);
    at = end > 0 ? end : at + 2;
  }
  if (bounds.length === 0)
    throw new GgiError("format", "These bytes hold no whole JPEG picture. Convert the video to motion JPEG.");
  return new MotionJpeg(bytes, readers, Int32Array.from(bounds), rate);
}

/** An animated or a still image, or a motion JPEG. */
export type Clip = Image | MotionJpeg;

export function isClip(clip: unknown): clip is Clip {
  return clip instanceof Image || clip instanceof MotionJpeg;
}

export function requireClip(clip: Clip): Clip {
  if (!isClip(clip)) refuseOverlay("A video shows what `openImage` or `openMotionJpeg` gives.");
  if (clip instanceof Image && !isBytes(clip.input) && clip.input.run)
    refuseOverlay(
      "A pushed image cannot be played. Keep its bytes or save it to a file, and call openImage.",
    );
  return clip;
}

/** How long each frame shows, in microseconds. */
export function timingOf(clip: Clip): (frame: number) => number {
  if (clip instanceof MotionJpeg) {
    const period = Math.round(1e6 / clip.rate);
    return () => period;
  }
  const delays = clip.getDelays();
  return (frame) => 1000 * shownFor(delays[frame] ?? 0);
}
