import { GgiError } from "../error.js";
import { BAD_SIZE, type Decoder, MAX_SIDE, MISSING_FRAME, TRUNCATED } from "./decoder.kernel.js";
import type { Reader } from "./reader.js";

export function refuseArgument(problem: string): never {
  throw new GgiError("argument", problem);
}

/** The error that a decoder's FAILED stands for. */
export function decodingError(reader: Reader, { problem, detail, position, fileLength }: Decoder): GgiError {
  const name = reader.type.toUpperCase();
  if (problem === TRUNCATED) {
    return new GgiError(
      "read",
      `The ${name} image ends too soon, after ${fileLength} bytes. Copy or download it again.`,
    );
  }
  if (problem === BAD_SIZE) {
    return new GgiError(
      "format",
      `The ${name} image has a side of ${detail >>> 0} pixels. Use an image with sides of 1 to ${MAX_SIDE}.`,
    );
  }
  const cause = problem === MISSING_FRAME ? `it has no frame ${detail}` : reader.explain(problem, detail);
  return new GgiError(
    "format",
    `The ${name} image cannot be read near byte ${position}: ${cause}. Save it again from its original.`,
  );
}
