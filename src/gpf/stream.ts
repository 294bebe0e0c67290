// An image whose bytes are pushed as they arrive.
import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import { READY } from "../kernel/status.kernel.js";
import type { Decoder } from "./decoder.kernel.js";
import { refuseArgument } from "./errors.js";
import { identify, refuseReaders } from "./identify.js";
import { Image } from "./image.js";
import { type Reader, SIGNATURE_BYTES } from "./reader.js";
import { type ImageSource, type Job, WINDOW_BYTES, refuseSecondPass, serve } from "./source.js";
import { extendWindow } from "./window.kernel.js";

/** The palette must have its room before the header says how large it is. */
const PALETTE_ENTRIES = 256;

function refusePushing({ type }: Reader, reason: string): never {
  throw new GgiError(
    "read",
    `This ${type.toUpperCase()} image cannot be read as it arrives: ${reason}. Keep its bytes or save it to a file, and call openImage.`,
  );
}

class PushedSource implements ImageSource {
  length = -1;
  decoder: Decoder | undefined;
  job: Job | undefined;
  /** Set while the stream's callback runs. */
  isOffered = false;
  readonly reader: Reader;
  readonly show: unknown;

  constructor(reader: Reader, show: unknown) {
    this.show = show;
    this.reader = reader;
  }

  fill(decoder: Decoder): boolean {
    if (decoder.position < decoder.inputStart)
      refusePushing(this.reader, "it needs bytes again that have gone by");
    return false;
  }

  run<J extends Job>(start: () => J): J {
    if (!this.isOffered) refuseSecondPass();
    const job = (this.job = start());
    this.isOffered = false;
    return job;
  }
}

/** `ImageStream`, less what it needs of a visual. */
export class PushedStream {
  readonly #readers: readonly Reader[];
  readonly #onImage: (image: Image) => void;
  readonly #lease = new Lease("image stream");
  /** The first bytes, until there are enough to choose a reader. */
  #start: number[] = [];
  #source: PushedSource | undefined;
  #received = 0;
  #isDone = false;
  #isBusy = false;

  constructor(readers: readonly Reader[], onImage: (image: Image) => void) {
    if (!(readers?.length > 0)) refuseReaders();
    if (typeof onImage !== "function")
      refuseArgument("An ImageStream needs readers, and then a function to call when the header has come.");
    this.#readers = readers;
    this.#onImage = onImage;
  }

  /** @internal */
  protected get show(): unknown {
    return undefined;
  }

  /** Whether it wants no more bytes, and holds no memory. Any that are still pushed are ignored. */
  get done(): boolean {
    return this.#isDone;
  }

  /** Decodes as far as the chunk allows. The chunk is not kept. A damaged image throws here, and ends the stream. */
  push(chunk: Readonly<Uint8Array> | ArrayBuffer): void {
    const bytes = chunk instanceof ArrayBuffer ? new Uint8Array(chunk) : chunk;
    if (!(bytes instanceof Uint8Array))
      refuseArgument(`A chunk is a Uint8Array or an ArrayBuffer, not this ${typeof chunk}.`);
    this.#guard(() => {
      let offset = 0;
      this.#received += bytes.length;
      if (!this.#source) {
        while (offset < bytes.length && this.#start.length < SIGNATURE_BYTES)
          this.#start.push(bytes[offset++]);
        if (this.#start.length < SIGNATURE_BYTES) return;
        this.#begin();
      }
      this.#take(bytes, offset);
    });
  }

  /** Says that there are no more bytes. It throws if the image is not complete. */
  end(): void {
    this.#guard(() => {
      if (!this.#source) this.#begin();
      const source = this.#source as PushedSource;
      if (!source.decoder) return;
      source.length = source.decoder.fileLength = this.#received;
      this.#advance(source, source.decoder);
      this.close();
    });
  }

  /** Gives up, and gives the memory back. Rows that have been given stand. */
  close(): void {
    this.#isDone = true;
    const source = this.#source;
    source?.job?.cancel();
    if (source) source.decoder = source.job = undefined;
    this.#lease.release();
  }

  #guard(work: () => void): void {
    if (this.#isBusy) refuseArgument("An ImageStream cannot be given bytes from inside its own callbacks.");
    if (this.#isDone) return;
    this.#isBusy = true;
    try {
      work();
    } catch (error) {
      this.close();
      throw error;
    } finally {
      this.#isBusy = false;
    }
  }

  #begin(): void {
    const start = Uint8Array.from(this.#start);
    const source = (this.#source = new PushedSource(identify(start, this.#readers), this.show));
    const decoder = (source.decoder = this.#lease.record(source.reader.Decoder));
    decoder.seekable = false;
    decoder.input = this.#lease.bytes(WINDOW_BYTES);
    decoder.palette = decoder.paletteStore = this.#lease.bytes(4 * PALETTE_ENTRIES);
    this.#start = [];
    this.#take(start, 0);
  }

  #take(bytes: Readonly<Uint8Array>, from: number): void {
    const source = this.#source as PushedSource;
    for (let offset = from; offset < bytes.length && source.decoder;) {
      offset = extendWindow(source.decoder, source.decoder.input as Uint8Array, bytes, offset);
      this.#advance(source, source.decoder);
    }
  }

  #advance(source: PushedSource, decoder: Decoder): void {
    if (!source.job) {
      const status = decoder.readHeader();
      if (status !== READY) return void serve(status, source, source.reader, decoder);
      if (decoder.paletteSize > PALETTE_ENTRIES)
        refusePushing(source.reader, `its palette has over ${PALETTE_ENTRIES} colours`);
      source.isOffered = true;
      try {
        this.#onImage(new Image(source, source.reader, decoder));
      } finally {
        source.isOffered = false;
      }
    }
    if (!source.job?.advance()) this.close();
  }
}
