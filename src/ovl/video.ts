// Video overlays: frames that are decoded into the overlay's pixels, each at its time.
import type { Bob } from "../blt/bob.js";
import { requireKeys, requireWhole } from "../galloc/request.js";
import { applyFormat } from "../gcp/format.js";
import { tableBytesFor } from "../gpf/decoding.js";
import { Image } from "../gpf/image.js";
import { viewOf } from "../gpf/view.js";
import { releaseRecord } from "../kernel/native.js";
import { type Timer, clearTimeout, now, setTimeout } from "../platform/index.js";
import { Surface } from "../raster/surface.kernel.js";
import { decodeFrame } from "../visual/decode-frame.js";
import { type Clip, isClip, requireClip, timingOf } from "./clip.js";
import {
  OVERLAY_OPTIONS,
  type OverlayOptions,
  type PictureOptions,
  around,
  groupFor,
  pixelsFor,
  requireRows,
  start,
  tankFor,
} from "./create.js";
import { Overlay } from "./overlay.js";
import { type OverlayGroup, type Ovl, refuseOverlay } from "./ovl.js";
import { Pane } from "./pane.kernel.js";
import type { Store } from "./store.js";

/** A GIF's or an APNG's frame is drawn over the last, so one that is dropped is still decoded. No more go in a row. */
const MOST_DEPENDENT_DROPS = 4;

export interface VideoOptions
  extends OverlayOptions, Pick<PictureOptions, "width" | "height" | "format" | "palette"> {
  /** What it shows. Its frames are scaled to `width` and `height`, if those are given, as they are decoded. */
  readonly image?: Clip;
}

/** The options of `Video.play`. */
export interface VideoPlayOptions {
  /** How many times to play it; 0 is for ever. The default is the image's own, and for motion JPEG once. */
  readonly plays?: number;
  /** Called when a frame has been decoded, before the visual is flushed. */
  onFrame?(frame: number): void;
  /** Called after the last frame's time. That frame stays. */
  onEnd?(): void;
  /** Given what stopped the video. Without it, that is thrown. */
  onError?(error: unknown): void;
}

interface Run {
  readonly options: VideoPlayOptions;
  readonly timing: (frame: number) => number;
  /** The passes that are left after this one; below 0 for ever. */
  repeats: number;
  /** The frame whose time it is, and when that ends, in microseconds from `since`. */
  frame: number;
  ends: number;
  since: number;
  timer?: Timer;
  /** When it was disabled. */
  heldAt?: number;
}

/** An overlay that plays a clip. It keeps one frame of pixels, so it can be moved and covered at no cost in decoding. */
export class Video extends Overlay {
  #clip: Clip | undefined;
  /** The frame that its pixels have. */
  #frame = 0;
  #dropped = 0;
  #run: Run | undefined;

  /** @internal */
  constructor(group: OverlayGroup, pane: Pane, bob: Bob) {
    super(group, pane, "motion", bob);
    this.watchers = [() => this.#attend()];
  }

  /** The frame that it is at, from 0. */
  get frame(): number {
    return this.#run?.frame ?? this.#frame;
  }

  /** How many frames it has left out to stay on time, since `play`. */
  get dropped(): number {
    return this.#dropped;
  }

  /** True from `play` until it pauses or ends. */
  get playing(): boolean {
    return this.#run !== undefined;
  }

  /** Takes a clip as well, such as a camera's JPEG picture: it pauses, and decodes the first frame to fill its pixels. */
  override setImage(image: Clip | Bob | number | Readonly<Uint8Array>): void {
    if (isClip(image)) requireClip(image);
    this.pause();
    if (!isClip(image)) return super.setImage(image);
    this.#clip = image;
    this.seek(0);
  }

  #requireClip(): Clip {
    return (
      (this.pane && this.#clip) ??
      refuseOverlay("This video has nothing to play. Give it a clip with `setImage`.")
    );
  }

  #decode(frame: number): void {
    const clip = this.#requireClip();
    const store = this.store as Store;
    const { width, height, format, paletteSize } = store.tank;
    const image = clip instanceof Image ? clip : clip.frame(frame);
    const isWhole = image.width === width && image.height === height;
    const view = isWhole ? undefined : viewOf(image, { width, height, fit: "cover" });
    const bytes = store.writable(this);
    const { palette } = store.bob.sheet;
    const target = new Surface();
    try {
      applyFormat(target, format);
      if (palette) target.palette = palette;
      target.paletteSize = paletteSize;
      target.bytes = bytes;
      target.hold(0, 0, width, height);
      this.touch();
      decodeFrame(
        image,
        { frame: image.frames > 1 ? frame : undefined, view, extra: tableBytesFor(palette) },
        target,
      );
    } finally {
      releaseRecord(target);
    }
    this.#frame = frame;
    this.load(store.bob, 0);
  }

  /** Goes to a frame, which the next flush shows. If it is playing, it plays on from there. */
  seek(frame: number): void {
    const { frames } = this.#requireClip();
    if (frame !== frame >>> 0 || frame >= frames)
      refuseOverlay(`This video has frames 0 to ${frames - 1}, so not ${String(frame)}.`);
    this.#decode(frame);
    if (this.#run) this.#startAt(this.#run, frame);
    this.changed();
  }

  /** Plays on from its frame, or from the start if that is the last. Each frame comes from a timer, with a `flush`. */
  play(options: VideoPlayOptions = {}): void {
    const clip = this.#requireClip();
    requireKeys("play", options, "plays onFrame onEnd onError");
    const { plays = clip instanceof Image ? clip.plays : 1 } = options;
    requireWhole("plays", plays, 0);
    this.pause();
    const timing = timingOf(clip);
    if (this.#frame > 0 && this.#frame === clip.frames - 1) this.#decode(0);
    const run = { options, timing, repeats: clip.frames > 1 ? plays - 1 : 0, frame: 0, ends: 0, since: 0 };
    this.#dropped = 0;
    this.#startAt((this.#run = run), this.#frame);
    this.#attempt(run, () => this.#present(run));
  }

  /** Stays at its frame, and gives the decoder's memory back. */
  pause(): void {
    clearTimeout(this.#run?.timer);
    this.#run = undefined;
    if (this.#clip instanceof Image) this.#clip.close();
  }

  #startAt(run: Run, frame: number): void {
    run.frame = frame;
    run.since = now();
    run.ends = run.timing(frame);
    run.heldAt = this.enabled ? undefined : run.since;
    this.#wait(run);
  }

  #wait(run: Run): void {
    clearTimeout(run.timer);
    if (run !== this.#run || run.heldAt !== undefined) return;
    run.timer = setTimeout(
      () => this.#attempt(run, () => this.#tick(run)),
      run.since + run.ends / 1000 - now(),
    );
  }

  /** Follows `disable`, `enable` and `close`. */
  #attend(): void {
    const run = this.#run;
    if (!this.open) return this.pause();
    if (!run || this.enabled === (run.heldAt === undefined)) return;
    if (run.heldAt !== undefined) run.since += now() - run.heldAt;
    run.heldAt = this.enabled ? undefined : now();
    this.#wait(run);
  }

  #attempt(run: Run, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.pause();
      if (!run.options.onError) throw error;
      run.options.onError(error);
    }
  }

  #present(run: Run): void {
    run.options.onFrame?.(run.frame);
    this.group.ovl.screen.flush();
  }

  #tick(run: Run): void {
    const clip = this.#requireClip();
    const last = clip.frames - 1;
    if (run.frame === last && run.repeats === 0) {
      this.pause();
      return run.options.onEnd?.();
    }
    const elapsed = 1000 * (now() - run.since);
    const most = clip instanceof Image ? MOST_DEPENDENT_DROPS : Infinity;
    let drops = -1;
    // The frame that is due now is the one to show. The last of all always is shown.
    do {
      if (run.frame === last && run.repeats > 0) run.repeats--;
      run.frame = run.frame === last ? 0 : run.frame + 1;
      run.ends += run.timing(run.frame);
    } while (++drops < most && run.ends <= elapsed && (run.frame < last || run.repeats !== 0));
    // Time that even so was lost is not made up.
    if (run.ends <= elapsed) run.ends = elapsed + run.timing(run.frame);
    // Whole milliseconds move over, so that `ends` stays small.
    run.since += Math.floor(run.ends / 1000);
    run.ends %= 1000;
    this.#dropped += drops;
    this.#wait(run);
    this.#decode(run.frame);
    this.#present(run);
  }
}

/**
 * A video overlay, with the first frame of its `image`; `play` starts it. Its pixels are `"rgb565be"` unless `format`
 * says otherwise, or `"rgba5658be"` for an image with alpha.
 */
export function createVideo(ovl: Ovl, options: VideoOptions): Video {
  if (isClip(options)) refuseOverlay("Give the clip as `image`: createVideo(ovl, { image }).");
  requireKeys("createVideo", options, `image width height format palette ${OVERLAY_OPTIONS}`);
  const group = groupFor(ovl, options);
  const { image, width, height } = options;
  if (image === undefined && (width === undefined || height === undefined))
    refuseOverlay("A video needs an `image`, or a `width` and a `height`.");
  const size =
    image === undefined ? options : (viewOf(requireClip(image), { width, height, fit: "cover" }) ?? image);
  const hasAlpha = image instanceof Image && image.hasAlpha;
  const format = options.format ?? (hasAlpha ? "rgba5658be" : "rgb565be");
  const tank = tankFor({ width: size.width, height: size.height }, format);
  requireRows(tank.format, "video");
  const pixels = pixelsFor("video", tank, undefined);
  const video = around(tank, pixels, options, (bob) => new Video(group, new Pane(), bob));
  start(video, { ...options, show: false });
  try {
    if (image) video.setImage(image);
    if (options.show) video.show();
  } catch (error) {
    video.close();
    throw error;
  }
  return video;
}
