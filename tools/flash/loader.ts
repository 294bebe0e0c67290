// The chip's ROM loader, and then Espressif's faster stub in its place, by way of esptool-js.
import { createHash } from "node:crypto";
import { ESPLoader, UnexpectedChipIdError, UnexpectedChipMagicError } from "esptool-js";
import { Failure } from "../errors.js";
import { CONSOLE_BAUD, type Line } from "../serial/line.js";
import { CHIPS, SECTOR } from "./chips.js";
import type { Piece } from "./image.js";
import type { Flash } from "./plan.js";
import { LineTransport } from "./transport.js";

/** Each is a reset and five calls. They alternate between a short and a long hold of the boot pin. */
const CONNECT_ATTEMPTS = 4;
const READ_MS = 3000;
/** The first ESP32 has no command for its security, so its eFuses are read. */
const ESP32_FUSES = 0x3ff5a000;

export const BY_HAND = "Hold its BOOT button, press and release RESET (or plug it in again), and try again.";

const md5 = (bytes: Uint8Array): string => createHash("md5").update(bytes).digest("hex");
const hasOddBits = (bits: number): boolean => bits.toString(2).replaceAll("0", "").length % 2 === 1;

export class Loader implements Flash {
  size = Infinity;
  readonly #line: Line;
  readonly #transport: LineTransport;
  readonly #esp: ESPLoader;

  constructor(line: Line, baud: number) {
    this.#line = line;
    this.#transport = new LineTransport(line);
    const terminal = { clean() {}, write() {}, writeLine() {} };
    this.#esp = new ESPLoader({ transport: this.#transport, baudrate: baud, terminal });
    this.#esp.FLASH_READ_TIMEOUT = READ_MS;
  }

  get baud(): number {
    return this.#transport.baudrate;
  }

  /** Resets the chip into its loader, and returns its name. */
  async connect(): Promise<string> {
    try {
      await this.#esp.connect("default_reset", CONNECT_ATTEMPTS);
      return this.#esp.chip.CHIP_NAME;
    } catch (error) {
      if (error instanceof UnexpectedChipIdError || error instanceof UnexpectedChipMagicError) {
        return "unknown chip";
      }
      if (this.#line.isLost) throw error;
      const board = `The board on ${this.#line.port.path}`;
      throw new Failure(
        this.#transport.hasHeard
          ? `${board} talks, but its loader does not answer. ${BY_HAND}`
          : `${board} is silent. ${BY_HAND} If it stays silent, check the port and try another cable.`,
      );
    }
  }

  /** Whether the chip takes only signed or encrypted firmware. A plain one would leave it unable to start. */
  async #isSecured(): Promise<boolean> {
    const esp = this.#esp;
    if (esp.secureDownloadMode) return true;
    if (esp.chip.CHIP_NAME === CHIPS.esp32.name) {
      const encryptions = ((await esp.readReg(ESP32_FUSES)) >> 20) & 0x7f;
      return hasOddBits(encryptions) || ((await esp.readReg(ESP32_FUSES + 0x18)) & 0x30) !== 0;
    }
    const { parsedFlags, flashCryptCnt } = await esp.getSecurityInfo();
    return parsedFlags.SECURE_BOOT_EN || hasOddBits(flashCryptCnt);
  }

  /** Starts the stub, speeds up if the wires allow it, and learns the size of the flash. */
  async prepare(baud: number): Promise<void> {
    const esp = this.#esp;
    if (await this.#isSecured()) {
      throw new Failure(
        "The chip has secure boot or flash encryption turned on, and would not start this firmware. " +
          "Nothing was written. Use ESP-IDF's tools, with the board's keys.",
      );
    }
    await esp.chip.postConnect?.(esp);
    await esp.runStub();
    if (baud !== CONSOLE_BAUD) await esp.changeBaud();
    const id = (await esp.readFlashId()) & 0xffffff;
    if (id === 0 || id === 0xffffff) {
      throw new Failure(
        "The chip cannot reach its flash. Unplug whatever is wired to its pins, and try again.",
      );
    }
    const size = esp.DETECTED_FLASH_SIZES[id >> 16];
    if (size) this.size = esp.flashSizeBytes(size as Parameters<ESPLoader["flashSizeBytes"]>[0]);
  }

  async read(at: number, length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [];
    // A sector at a time, so that the stub never runs ahead of what has been taken in.
    for (let done = 0; done < length; done += SECTOR) {
      const bytes = await this.#esp.readFlash(at + done, Math.min(SECTOR, length - done));
      // The stub ends with a digest, which esptool-js leaves unread.
      const digest = Buffer.from(await this.#transport.read(READ_MS)).toString("hex");
      if (digest !== md5(bytes)) throw new Error("MD5 of what was read is wrong");
      parts.push(bytes);
    }
    return Buffer.concat(parts);
  }

  /** Writes a piece, and compares its MD5 with that of the flash. `onProgress` gets the share that is sent. */
  write({ at, bytes }: Piece, onProgress: (done: number) => void): Promise<void> {
    return this.#esp.writeFlash({
      fileArray: [{ address: at, data: Uint8Array.from(bytes) }],
      flashMode: "keep",
      flashFreq: "keep",
      flashSize: "keep",
      eraseAll: false,
      compress: true,
      reportProgress: (_file, sent, total) => onProgress(sent / total),
      calculateMD5Hash: md5,
    });
  }
}
