// Where an image's bytes come from, and how a decoder is kept supplied with them.
import type { Lease } from "../galloc/memory.js";
import { GgiError } from "../error.js";
import { HUNGRY, READY } from "../kernel/status.kernel.js";
import { type Decoder, LOOKAHEAD } from "./decoder.kernel.js";
import { decodingError } from "./errors.js";
import type { Reader } from "./reader.js";

/** The part of a file that is held at once, when the whole is not in memory. */
export const WINDOW_BYTES = 2 * LOOKAHEAD;

/** Work on a pushed image, which goes on as its bytes arrive. @internal */
export interface Job {
  /** Does what can be done, and returns whether there is more. */
  advance(): boolean;
  cancel(): void;
}

/** An image's bytes that are not all in memory. `fileSource` makes one. */
export interface ImageSource {
  /** The file's length, or -1 while it is arriving. */
  readonly length: number;
  /** For bytes that are pushed, the one decoder that sees them. @internal */
  readonly decoder?: Decoder;
  /** Moves the decoder's window to its position. Returns false if the bytes have yet to come. @internal */
  fill(decoder: Decoder): boolean;
  /** For bytes that are pushed: what `showImage` hands over to. @internal */
  readonly show?: unknown;
  /** For a file: its first bytes. @internal */
  start?(): Uint8Array;
  /** For bytes that are pushed: starts the one job that they can serve. @internal */
  run?<J extends Job>(start: () => J): J;
}

export type Input = Readonly<Uint8Array> | ImageSource;

export function isBytes(input: Input): input is Readonly<Uint8Array> {
  return input instanceof Uint8Array;
}

/** Sees to a step that returned HUNGRY or FAILED. Returns whether it can be made again now; or throws. */
export function serve(status: number, input: Input, reader: Reader, decoder: Decoder): boolean {
  if (status === HUNGRY && !isBytes(input)) return input.fill(decoder);
  throw decodingError(reader, decoder);
}

/** Shows a new decoder a seekable input, and reads the header. Without a lease, a file's window is left to the collector. */
export function readHeader(input: Input, reader: Reader, decoder: Decoder, lease?: Lease): void {
  if (isBytes(input)) {
    decoder.input = input;
    decoder.holdWhole();
  } else {
    decoder.input = lease ? lease.bytes(WINDOW_BYTES) : new Uint8Array(WINDOW_BYTES);
    decoder.fileLength = input.length;
  }
  for (let status; (status = decoder.readHeader()) !== READY;) serve(status, input, reader, decoder);
}

export function refuseSecondPass(): never {
  throw new GgiError(
    "closed",
    "A pushed image can be read or shown once, starting in the stream's callback. To use it again, keep its bytes and call openImage.",
  );
}
