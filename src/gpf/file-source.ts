import { GgiError } from "../error.js";
import type { Decoder } from "./decoder.kernel.js";
import { refuseArgument } from "./errors.js";
import { SIGNATURE_BYTES } from "./reader.js";
import type { ImageSource } from "./source.js";

/** What is needed of a file. ECMA-419's `File` is one. */
export interface ImageFile {
  /** Fills `buffer` from the file's byte `position`, or as much of it as it can, and returns how many bytes that was. */
  read(buffer: Uint8Array, position: number): number;
  /** Gives the file's length in bytes. */
  status(): { readonly size: number };
}

const MAX_LENGTH = 0x7fffffff;

function refuseRead(where: string, cause: unknown): never {
  const reason = (cause as Error | undefined)?.message ?? String(cause);
  throw new GgiError(
    "read",
    `The image's file cannot be read${where}: ${reason}. Keep the file open and unchanged while the image is in use.`,
  );
}

class FileSource implements ImageSource {
  readonly length: number;
  readonly #file: ImageFile;

  constructor(file: ImageFile) {
    this.#file = file;
    try {
      this.length = file.status().size;
    } catch (error) {
      refuseRead("", error);
    }
    if ((this.length & MAX_LENGTH) !== this.length)
      refuseArgument(`An image's file has up to ${MAX_LENGTH} bytes, but this one's size is ${this.length}.`);
  }

  start(): Uint8Array {
    const bytes = new Uint8Array(SIGNATURE_BYTES);
    return bytes.subarray(0, this.#load(bytes, 0));
  }

  fill(decoder: Decoder): boolean {
    const { position } = decoder;
    decoder.inputLength = this.#load(decoder.input as Uint8Array, position);
    decoder.inputStart = position;
    return true;
  }

  #load(buffer: Uint8Array, position: number): number {
    const size = Math.max(0, Math.min(buffer.length, this.length - position));
    for (let done = 0; done < size;) {
      let count: number;
      try {
        const part = done === 0 && size === buffer.length ? buffer : buffer.subarray(done, size);
        count = this.#file.read(part, position + done);
      } catch (error) {
        refuseRead(` at byte ${position + done}`, error);
      }
      if (!(count > 0)) refuseRead(` at byte ${position + done}`, `it should have ${this.length} bytes`);
      done += count;
    }
    return size;
  }
}

/** Lets `openImage` read from a file, 2 KB at a time. The file stays the caller's, to close when the image is done with. */
export function fileSource(file: ImageFile): ImageSource {
  if (typeof file?.read !== "function" || typeof file.status !== "function")
    refuseArgument("A file needs `read(buffer, position)` and `status().size`, as ECMA-419's File has.");
  return new FileSource(file);
}
