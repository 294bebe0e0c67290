// A board's panel as an ECMA-419 display. It is a visual underneath, so it works for every panel.
import { GgiError } from "../../src/error.js";
import { type PixelFormat, rowBytes } from "../../src/gcp/format.js";
import type { Box } from "../../src/geometry.js";
import type { Board, Rotation } from "../../src/visual/board.js";
import type { ModeRequest } from "../../src/visual/mode.js";
import { checkMode, open } from "../../src/visual/open.js";
import { panelOf } from "../../src/visual/panel.js";
import type { Visual } from "../../src/visual/visual.js";
import { numberedFormat, RGB_565_LE } from "./formats.js";

/** The rows of an update that are still to come. */
type Unsent = { -readonly [Key in keyof Box]: Box[Key] };

/** What `Display.configure` can change. */
export interface DisplaySettings {
  /** Commodetto's number for the format of the pixels that are sent, from 4 to 9. The default is 7, RGB565LE. */
  format: number;
  rotation: Rotation;
  /** From 0 to 1. */
  brightness: number;
}

/** The board of a `Display`, and its first settings. */
export interface DisplayOptions extends Partial<DisplaySettings> {
  readonly board: Board;
}

function modeFor(board: Board, { bitsPerPixel, channels, endian }: PixelFormat): ModeRequest {
  const graphType = {
    scheme: channels.length === 1 ? "gray" : "truecolor",
    depth: bitsPerPixel,
    size: bitsPerPixel,
    reverseEndian: endian === "little",
    packedGetPut: true,
  } as const;
  // E-paper, and panels that are addressed by pages, are best changed once, at `end`.
  const wantsFrame = board.describePanel().format.bitsPerPixel < 12;
  return { graphType, frames: wantsFrame && checkMode(board, { graphType, frames: 1 }).ok ? 1 : 0 };
}

/** The ECMA-419 display interface, for a board's panel. The picture is black after a change of format or rotation. */
export class Display {
  #board: Board;
  #visual: Visual | undefined;
  #settings: DisplaySettings;
  /** What is left of the area that was begun. */
  #area: Unsent | undefined;
  /** The start of a row that was sent in parts, and its length. */
  #row: Uint8Array | undefined;
  #filled = 0;

  constructor(options: DisplayOptions) {
    this.#board = options?.board;
    checkMode(this.#board);
    const { rotation = 0 } = this.#board as { rotation?: Rotation };
    this.#settings = { format: RGB_565_LE, rotation, brightness: 1 };
    this.#apply(options);
  }

  get #open(): Visual {
    if (this.#visual) return this.#visual;
    throw new GgiError("closed", "This display has been closed. Make another.");
  }

  get width(): number {
    return this.#open.width;
  }

  get height(): number {
    return this.#open.height;
  }

  get configuration(): DisplaySettings {
    return { ...this.#settings };
  }

  /** Changes the settings that are given. */
  configure(settings: Partial<DisplaySettings>): void {
    this.#open.flush();
    this.#apply(settings);
  }

  #apply(settings: Partial<DisplaySettings>): void {
    const old = this.#settings;
    const { format = old.format, rotation = old.rotation, brightness = old.brightness } = settings;
    if (![0, 90, 180, 270].includes(rotation) || !(brightness >= 0 && brightness <= 1)) {
      throw new RangeError(
        `A rotation is 0, 90, 180 or 270 and a brightness is from 0 to 1, not ${rotation} and ${brightness}.`,
      );
    }
    const pixels = numberedFormat(format);
    if (!this.#visual || format !== old.format || rotation !== old.rotation) {
      this.close();
      const board = Object.assign({}, this.#board, { rotation });
      this.#visual = open(board, modeFor(board, pixels));
    }
    panelOf(this.#open).brightness = brightness;
    this.#settings = { format, rotation, brightness };
  }

  /** Starts to change an area, by default the whole screen. */
  begin({ x = 0, y = 0, width = this.width - x, height = this.height - y }: Partial<Box> = {}): void {
    const isWhole = [x, y, width, height].every((value) => (value & 0xffff) === value);
    if (!isWhole || x + width > this.width || y + height > this.height) {
      throw new RangeError(
        `The area ${width}×${height} at ${x}, ${y} is not within the display's ${this.width}×${this.height} pixels.`,
      );
    }
    this.#area = { x, y, width, height };
    this.#filled = 0;
  }

  /** The area's next pixels, in rows that each start on a byte. A buffer may end anywhere, and is free again on return. */
  send(buffer: ArrayBufferLike | ArrayBufferView, offset = 0, length = buffer.byteLength - offset): void {
    const visual = this.#open;
    const area = this.#area;
    if (!area) throw new GgiError("argument", "Call begin before send.");
    const isView = ArrayBuffer.isView(buffer);
    let bytes = new Uint8Array(
      isView ? buffer.buffer : buffer,
      (isView ? buffer.byteOffset : 0) + offset,
      length,
    );
    const stride = rowBytes(visual.format, area.width);
    const room = stride * area.height - this.#filled;
    if (length > room)
      throw new RangeError(`The area has room for ${room} more bytes, but ${length} were sent.`);
    while (bytes.length > 0) {
      const rows = this.#filled > 0 ? 0 : Math.floor(bytes.length / stride);
      const taken = rows > 0 ? rows * stride : Math.min(bytes.length, stride - this.#filled);
      if (rows > 0) {
        this.#put(area, rows, bytes);
      } else {
        if (this.#row?.length !== stride) this.#row = new Uint8Array(stride);
        this.#row.set(bytes.subarray(0, taken), this.#filled);
        this.#filled = (this.#filled + taken) % stride;
        if (this.#filled === 0) this.#put(area, 1, this.#row);
      }
      bytes = bytes.subarray(taken);
    }
  }

  #put(area: Unsent, rows: number, bytes: Uint8Array): void {
    this.#open.putBox(area.x, area.y, area.width, rows, bytes);
    area.y += rows;
    area.height -= rows;
  }

  /** Shows what was sent. */
  end(): void {
    this.#area = undefined;
    this.#open.flush();
  }

  /** Leaves the area as it is, because any will do. */
  adaptInvalid(_area: object): void {}

  /** Closing twice is safe. */
  close(): void {
    const visual = this.#visual;
    this.#visual = this.#area = undefined;
    visual?.close();
  }
}
