// Drives the JPEG decoder through its contract alone. It needs nothing of Node, so an app on XS can use it too.
import reader from "../../../../dist/src/entry/read/jpeg.js";
import { Converter } from "../../../../dist/src/gcp/convert.kernel.js";
import { LOOKAHEAD, TRUNCATED } from "../../../../dist/src/gpf/decoder.kernel.js";
import { DirectRows } from "../../../../dist/src/gpf/rows.kernel.js";
import { allocateBytes } from "../../../../dist/src/kernel/native.js";
import { END, HUNGRY, READY } from "../../../../dist/src/kernel/status.kernel.js";

/**
 * Decodes `file` to `{ width, height, channels, pixels, rows, orientation, workBytes, problem, message }`.
 * With `chunk` the window holds what the decoder wants, and up to `chunk - 1` bytes more. With `pushed` it never moves
 * back, and the file's length is unknown until the window has reached its end. `replayAfter` is a number of rows after
 * which the picture is started again. `target` is a layout to prefer.
 */
export function drive(file, options = {}) {
  const { chunk = 0, pushed = false, shift = 0, replayAfter = -1, target, maxBytes = 1 << 26 } = options;
  const decoder = new reader.Decoder();
  decoder.seekable = !pushed;
  if (chunk === 0) {
    decoder.input = file;
    decoder.holdWhole();
  } else if (!pushed) decoder.fileLength = file.length;

  function step(name) {
    for (;;) {
      const status = decoder[name]();
      if (status !== HUNGRY) return status;
      const { position, wanted, inputStart, inputLength } = decoder;
      if (wanted > LOOKAHEAD) throw new Error(`It wants ${wanted} bytes.`);
      if (pushed && position < inputStart) throw new Error("It goes back in a pushed file.");
      const isHeld = position >= inputStart && position + wanted <= inputStart + inputLength;
      if (isHeld || (decoder.fileLength >= 0 && position + wanted > file.length))
        throw new Error("It is hungry for what it has, or cannot have.");
      if (position + wanted > file.length) decoder.fileLength = file.length;
      decoder.input = file.subarray(position, position + wanted + chunk - 1);
      decoder.inputStart = position;
      decoder.inputLength = Math.max(0, Math.min(wanted + chunk - 1, file.length - position));
    }
  }

  const result = { rows: 0 };
  let status = step("readHeader");
  if (status === READY) {
    if (shift > 0) decoder.reduce(shift);
    if (target) decoder.prefer(target);
    const { width, height, orientation } = decoder;
    const channels = decoder.bits >> 3;
    Object.assign(result, { width, height, orientation, channels, workBytes: decoder.workBytes() });
    if (result.workBytes + width * height * channels > maxBytes) return result;
    decoder.work = allocateBytes(result.workBytes, false);
    result.pixels = new Uint8Array(width * height * channels);
    const rows = new DirectRows();
    rows.open(decoder);
    const copier = new Converter();
    copier.from = copier.to = decoder;
    copier.prepare();
    step("nextFrame");
    for (let toReplay = replayAfter; (status = step("next")) === READY;) {
      if (decoder.runY !== result.rows) throw new Error(`Row ${decoder.runY} is out of order.`);
      rows.deliver(copier, result.pixels.subarray(result.rows++ * width * channels));
      if (--toReplay === 0) {
        decoder.seekFrame(decoder.frameOffset);
        step("nextFrame");
        result.pixels.fill(0);
        result.rows = 0;
      }
    }
  }
  if (status === END) return result;
  const { problem, detail } = decoder;
  return {
    ...result,
    problem,
    message: problem === TRUNCATED ? "truncated" : reader.explain(problem, detail),
  };
}
