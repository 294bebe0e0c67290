// An animation on a visual, driven by timers.
import { Lease } from "../galloc/memory.js";
import type { Converter } from "../gcp/convert.kernel.js";
import type { Box } from "../geometry.js";
import { UNDO_FRAME } from "../gpf/decoder.kernel.js";
import { Decoding, type Request } from "../gpf/decoding.js";
import { refuseArgument } from "../gpf/errors.js";
import type { Image } from "../gpf/image.js";
import { Runs } from "../gpf/runs.kernel.js";
import { isBytes } from "../gpf/source.js";
import { END, READY } from "../kernel/status.kernel.js";
import { type Timer, clearTimeout, now, setTimeout } from "../platform/index.js";
import { coordinate } from "./coordinates.js";
import type { Picture } from "./picture.js";
import { DirectDrawing, takesRuns, writerBytes } from "./run-writer.js";
import { type ShowOptions, isOpaque, placePicture, requestToShow } from "./show-image.js";
import { bufferStride } from "./transfer.js";
import type { Visual } from "./visual.js";

/** The options of `playImage`. */
export interface PlayOptions extends ShowOptions {
  /** How many times to play it; 0 is for ever. The default is the image's own. */
  readonly plays?: number;
  /** False always draws whole frames, which a visual without a frame can then draw over and blend with. */
  readonly patches?: boolean;
  /** Called when a frame has been drawn, before the visual is flushed. */
  onFrame?(frame: number): void;
  /** Called after the last frame's time. That frame stays. */
  onEnd?(): void;
  /** Given what stopped the animation. Without it, that is thrown. */
  onError?(error: unknown): void;
}

/** An image that `playImage` is playing. */
export interface Animation {
  /** Leaves the present frame, and gives the memory back. */
  stop(): void;
}

/** As in browsers: files made for "as fast as possible" were timed on slow machines. */
const SHORTEST_MS = 11;
const USUAL_MS = 100;

/** How long a frame with this delay in its file is shown, in ms. */
export function shownFor(delay: number): number {
  return delay < SHORTEST_MS ? USUAL_MS : delay;
}

interface Frames {
  /** Draws the first frame, or the one after the last that was drawn. Returns its delay. */
  draw(frame: number): number;
  close(): void;
}

/** Draws only each frame's own pixels, over the last. It needs the decoder and no canvas. */
class Patches implements Frames {
  readonly #visual: Visual;
  readonly #decoding: Decoding;
  readonly #converter: Converter;
  readonly #drawing: DirectDrawing;
  #firstOffset = -1;

  constructor(visual: Visual, image: Image, area: Box, request: Request) {
    this.#visual = visual;
    const extra = (request.extra ?? 0) + Runs.byteLength + writerBytes(visual);
    const tone = request.tone && { dither: request.tone.dither };
    const decoding = (this.#decoding = new Decoding(image, {
      budget: request.budget,
      tone,
      extra,
      isBare: true,
    }));
    try {
      const runs = decoding.extras.record(Runs);
      runs.decoder = decoding.decoder;
      runs.open(0, 0, area.width, area.height, 1);
      this.#converter = decoding.converterTo(visual.screen.surface);
      this.#drawing = new DirectDrawing(visual, area, runs, this.#converter, decoding.extras);
    } catch (error) {
      decoding.release();
      throw error;
    }
  }

  /** Not when the frame before is to be undone, or the visual has been given an overlay, say. */
  canDraw(frame: number): boolean {
    return takesRuns(this.#visual) && (frame === 0 || this.#decoding.decoder.disposal !== UNDO_FRAME);
  }

  draw(frame: number): number {
    const decoding = this.#decoding;
    const { decoder } = decoding;
    if (frame === 0 && this.#firstOffset >= 0) decoder.seekFrame(this.#firstOffset);
    for (let status; (status = decoder.nextFrame()) !== READY;)
      decoding.serve(status === END ? decoder.lacksFrame(frame) : status);
    if (frame === 0) this.#firstOffset = decoder.frameOffset;
    this.#converter.prepare();
    for (let status; (status = this.#drawing.draw()) !== END;) decoding.serve(status);
    return decoder.delay;
  }

  close(): void {
    this.#decoding.release();
  }
}

/** Draws each frame whole. Without a frame the visual's list has one picture, whose frame changes. */
class WholeFrames implements Frames {
  readonly #visual: Visual;
  readonly #image: Image;
  readonly #area: Box;
  readonly #request: Request;
  readonly #delays: number[];
  /** The part of the area that is on the visual. */
  readonly #box: Box;
  /** On a frame, what lay under an animation that is not opaque. */
  readonly #lease = new Lease("ground of an animation");
  #ground: Uint8Array | undefined;
  #picture: Picture | undefined;

  constructor(visual: Visual, image: Image, area: Box, request: Request) {
    this.#visual = visual;
    this.#image = image;
    this.#area = area;
    this.#request = request;
    this.#delays = image.getDelays();
    const [x, y] = [Math.max(area.x, 0), Math.max(area.y, 0)];
    const width = Math.max(Math.min(area.x + area.width, visual.width) - x, 0);
    const height = Math.max(Math.min(area.y + area.height, visual.height) - y, 0);
    this.#box = { x, y, width, height };
    if (visual.screen.list || isOpaque(image, request) || width * height === 0) return;
    this.#ground = this.#lease.bytes(bufferStride(visual, width, height) * height);
    visual.getBox(x, y, width, height, this.#ground);
  }

  draw(frame: number): number {
    const visual = this.#visual;
    const { screen, pen } = visual;
    const { x, y, width, height } = this.#box;
    const request = this.#image.frames > 1 ? { ...this.#request, frame } : this.#request;
    const [left, top] = [pen.x + x, pen.y + y];
    if (this.#picture && screen.list && screen.scene.knows(left, top, left + width, top + height)) {
      this.#picture.request = request;
      visual.invalidate(x, y, width, height);
    } else {
      if (this.#ground) visual.putBox(x, y, width, height, this.#ground);
      this.#picture = placePicture(visual, this.#image, this.#area.x, this.#area.y, request);
    }
    return this.#delays[frame];
  }

  close(): void {
    this.#lease.release();
  }
}

/**
 * Plays an animation with its top left corner at `x`, `y`. The first frame is shown at once and the others from
 * timers, each with a `flush`.
 */
export function playImage(
  visual: Visual,
  image: Image,
  x: number,
  y: number,
  options: PlayOptions = {},
): Animation {
  const request = requestToShow(visual, image, options);
  const { plays = image.plays, patches = true, onFrame, onEnd, onError } = options;
  if (!(Number.isInteger(plays) && plays >= 0))
    refuseArgument(`\`plays\` is a whole number, or 0 for ever, not ${plays}.`);
  if (!isBytes(image.input) && image.input.run)
    refuseArgument(
      "A pushed image cannot be played. Keep its bytes or save it to a file, and call openImage.",
    );
  const { width, height } = request.view ?? image;
  const area = { x: coordinate(x), y: coordinate(y), width, height };
  const takesPatches = patches && image.frames > 1 && !image.hasAlpha && !request.view && takesRuns(visual);
  image.close();
  let frames: Frames = new (takesPatches ? Patches : WholeFrames)(visual, image, area, request);
  const { screen } = visual;
  let timer: Timer | undefined;
  let isStopped = false;
  let frame = 0;
  let drawn = 0;
  let played = 0;
  let due = now();

  function stop(): void {
    isStopped = true;
    clearTimeout(timer);
    if (screen.giveWay) screen.giveWay = screen.giveWay.filter((other) => other !== giveWay);
    frames.close();
    image.close();
  }

  function fail(error: unknown): void {
    stop();
    if (!onError) throw error;
    onError(error);
  }

  function drawWholeFrames(): void {
    frames.close();
    frames = new WholeFrames(visual, image, area, request);
  }

  /** An overlay needs what lies under it now, and cannot wait for the next frame. */
  function giveWay(): void {
    if (!(frames instanceof Patches)) return;
    try {
      drawWholeFrames();
      frames.draw(drawn);
    } catch (error) {
      fail(error);
    }
  }

  function finish(): void {
    stop();
    onEnd?.();
  }

  function tick(): void {
    try {
      if (frames instanceof Patches && !frames.canDraw(frame)) drawWholeFrames();
      const delay = frames.draw((drawn = frame));
      onFrame?.(frame);
      visual.flush();
      if (isStopped) return stop();
      frame = (frame + 1) % image.frames;
      const isOver = frame === 0 && (++played === plays || image.frames === 1);
      // Time that drawing took comes off the delay, but time that was lost is not made up.
      due = Math.max(due + shownFor(delay), now());
      timer = setTimeout(isOver ? finish : tick, due - now());
    } catch (error) {
      fail(error);
    }
  }

  if (takesPatches && screen.list) (screen.giveWay ??= []).push(giveWay);
  tick();
  return { stop };
}
