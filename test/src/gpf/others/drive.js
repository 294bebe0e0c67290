// Drives a decoder by its contract alone, and composites what it gives. It runs on XS too.
import { Lease } from "../../../../dist/src/galloc/memory.js";
import { Converter } from "../../../../dist/src/gcp/convert.kernel.js";
import { Layout, RGBA } from "../../../../dist/src/gcp/layout.kernel.js";
import { CLEAR_FRAME, LOOKAHEAD, UNDO_FRAME } from "../../../../dist/src/gpf/decoder.kernel.js";
import { decodingError } from "../../../../dist/src/gpf/errors.js";
import { DirectRows } from "../../../../dist/src/gpf/rows.kernel.js";
import { END, FAILED, HUNGRY, READY } from "../../../../dist/src/kernel/status.kernel.js";

function insist(holds, what) {
  if (!holds) throw new Error(`The decoder broke its contract: ${what}.`);
}

/** Returns a function that repeats a step until it is not HUNGRY, showing the decoder as little as `chunk` allows. */
function attach(reader, decoder, bytes, { chunk, pushed = false }) {
  decoder.seekable = !pushed;
  decoder.fileLength = pushed ? -1 : bytes.length;
  if (chunk === undefined) {
    decoder.input = bytes;
    decoder.holdWhole();
  }
  return (method) => {
    for (;;) {
      const status = decoder[method]();
      if (status === FAILED) throw decodingError(reader, decoder);
      if (status !== HUNGRY) return status;
      const { position, wanted } = decoder;
      insist(wanted <= LOOKAHEAD, "it wants more than LOOKAHEAD");
      insist(!pushed || position >= decoder.inputStart, "it went back in a pushed file");
      if (position + wanted > bytes.length) {
        insist(decoder.fileLength < 0, "it is hungry past the end");
        decoder.fileLength = bytes.length;
      }
      const window = bytes.slice(position, position + Math.max(wanted, chunk));
      decoder.input = window;
      decoder.inputStart = position;
      decoder.inputLength = window.length;
    }
  };
}

function drawFrame(decoder, step, converter, row, canvas, inOrder, source) {
  const { width, frameX, frameY, frameWidth, frameHeight } = decoder;
  let [runs, covered] = [0, 0];
  converter.prepare();
  for (; step("next") === READY; runs++) {
    const { runX, runY, runLength, blends } = decoder;
    insist(runLength > 0 && runX >= frameX && runX + runLength <= frameX + frameWidth, "a run overhangs");
    insist(runY >= frameY && runY < frameY + frameHeight, "a row is outside its frame");
    insist(!inOrder || (runY === runs && runLength === width), "its rows are not in order");
    source.width = runLength;
    source.deliver(converter, row);
    const at = 4 * (runY * width + runX);
    if (!blends) canvas.set(row.subarray(0, 4 * runLength), at);
    else for (let i = 0; i < 4 * runLength; i++) if (row[i | 3] !== 0) canvas[at + i] = row[i];
    covered += runLength;
  }
  insist(decoder.translucent || covered === frameWidth * frameHeight, "it left holes in an opaque frame");
}

/**
 * Decodes every frame to RGBA. With `chunk`, the window moves; with `pushed` as well, only forwards. `replays` starts
 * each frame, leaves it after a run, and comes back to it.
 */
export function decode(reader, bytes, options = {}) {
  const lease = new Lease("test");
  try {
    const scout = lease.record(reader.Decoder);
    const scoutStep = attach(reader, scout, bytes, options);
    scoutStep("readHeader");
    const { width, height, paletteSize, ordered } = scout;
    if (width * height > (options.mostPixels ?? Infinity)) return undefined;
    if (!options.pushed) scoutStep("survey");

    const decoder = lease.record(reader.Decoder);
    const step = attach(reader, decoder, bytes, options);
    const entries = Math.max(paletteSize, scout.paletteCapacity);
    if (entries > 0) decoder.palette = decoder.paletteStore = lease.bytes(4 * entries);
    step("readHeader");
    const hasAlpha = decoder.translucent || scout.translucent;
    decoder.work = lease.bytes(decoder.workBytes());
    if (reader.Scratch) decoder.scratch = lease.record(reader.Scratch);
    const converter = lease.record(Converter);
    converter.from = decoder;
    converter.to = lease.record(Layout);
    converter.to.define(RGBA, 0x7777, 0);
    const source = lease.record(DirectRows);
    source.open(decoder);
    const row = lease.bytes(4 * width);

    const [frames, delays] = [[], []];
    let canvas = new Uint8Array(4 * width * height);
    while (step("nextFrame") !== END) {
      if (options.replays) {
        step("next");
        decoder.seekFrame(decoder.frameOffset);
        insist(step("nextFrame") === READY, "a frame cannot be replayed");
      }
      const { frameX, frameY, frameWidth, frameHeight, disposal } = decoder;
      insist(frameX + frameWidth <= width && frameY + frameHeight <= height, "a frame overhangs");
      const shown = canvas.slice();
      drawFrame(decoder, step, converter, row, shown, ordered && frames.length === 0, source);
      frames.push(shown);
      delays.push(decoder.delay);
      if (disposal !== UNDO_FRAME) canvas = shown.slice();
      for (let y = frameY; disposal === CLEAR_FRAME && y < frameY + frameHeight; y++)
        canvas.fill(0, 4 * (y * width + frameX), 4 * (y * width + frameX + frameWidth));
    }
    insist(options.pushed || scout.frames === frames.length, "it miscounted the frames");
    return { width, height, frames, delays, plays: decoder.plays, paletteSize, ordered, hasAlpha };
  } finally {
    lease.release();
  }
}
