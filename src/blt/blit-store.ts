// A blit's memory, and what its kernels ask of JavaScript when that runs short.
import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import { BlitEditor } from "./blit-editor.kernel.js";
import { BARE_ROW, BlitRows, MOST_PAINTERS, Shelf } from "./blit-rows.kernel.js";

export const MOST_ROWS = 0xffff;
/** Enough for any primitive, and for a bob however it is drawn. */
export const BYTES_A_ROW = 88;

function requireSize(name: string, size: number, least: number, most: number): void {
  if (Number.isInteger(size) && size >= least && size <= most) return;
  throw new GgiError(
    "argument",
    `A blit's \`${name}\` is a whole number from ${least} to ${most}, not ${size}.`,
  );
}

export class BlitStore extends Lease {
  editor!: BlitEditor;
  rows!: BlitRows;
  #words: Lease | undefined;
  #grows = false;
  #dma = false;

  constructor() {
    super("blit");
  }

  furnish(rows: number, bytes: number | undefined, grows: boolean, dma: boolean, editor = BlitEditor): void {
    requireSize("rows", rows, 1, MOST_ROWS);
    if (bytes !== undefined) requireSize("bytes", bytes, 4 * BARE_ROW, 1 << 24);
    this.editor = this.record(editor);
    this.editor.rows = this.rows = this.record(BlitRows);
    this.editor.capacity = grows ? MOST_ROWS : rows;
    this.#grows = grows;
    this.#dma = dma;
    this.resize(bytes ?? rows * BYTES_A_ROW);
  }

  resize(size: number): void {
    const lease = new Lease("blit's rows");
    const bytes = lease.bytes((size + 3) & ~3, this.#dma);
    if (this.#words) this.rows.copyTo(bytes);
    this.rows.bytes = bytes;
    this.#words?.release();
    this.#words = lease;
  }

  /** Sees to LIST_FULL, or throws. */
  grow(): void {
    const { neededRows, neededBytes, capacity } = this.editor;
    if (neededRows > capacity) {
      const remedy =
        neededRows > MOST_ROWS ? "Use a second blit" : `Create it with \`rows: ${neededRows}\` or more`;
      throw new GgiError("memory", `This blit has room for ${capacity} rows, and is full. ${remedy}.`);
    }
    if (!this.#grows) {
      // The rows that are still to come are taken to be like these.
      const bytes = Math.ceil((neededBytes * capacity) / neededRows);
      throw new GgiError(
        "memory",
        `This blit has ${this.#words?.size} bytes for its rows, and is full. Create it with \`bytes: ${bytes}\` or more.`,
      );
    }
    this.resize(neededBytes + (neededBytes >> 1));
  }

  /** Sees to NO_SLOT, or throws. */
  addSlots(): void {
    if (this.rows.slotCount() >= MOST_PAINTERS) {
      throw new GgiError(
        "memory",
        `A blit holds up to ${MOST_PAINTERS} different bobs, fonts and kinds of shape. Use parts of one sheet, or a second blit.`,
      );
    }
    this.rows.addShelf(this.record(Shelf));
  }

  override release(): void {
    this.#words?.release();
    this.#words = undefined;
    super.release();
  }
}
