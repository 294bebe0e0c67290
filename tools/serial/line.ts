// An open serial port. Every way of losing it comes to one signal, and nothing on it waits for ever.
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf, Failure } from "../errors.js";
import { statOf } from "../files.js";
import type { OpenPort, Port, Serial } from "./ports.js";

/** The speed of the boot ROM, and of the log. */
export const CONSOLE_BAUD = 115_200;

const WRITE_MS = 5000;
const WATCH_MS = 250;
const RESET_MS = 100;
const HAS_PATHS = process.platform !== "win32";

/** `serialport` gives no error codes, only the system's words. */
function openFailure(path: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const words = causeOf(error);
  const failure = (text: string): Failure => new Failure(`Cannot open ${path}: ${text}`);
  if (/cannot lock|resource busy|access denied/i.test(words)) {
    return failure("it is busy. Close the program that has it open, such as ggi monitor or an IDE.");
  }
  if (/permission denied|not permitted/i.test(words)) {
    return failure(
      'permission is denied. Join the group that owns it, mostly with "sudo usermod -aG dialout $USER", and log in again.',
    );
  }
  if (/no such (file|device)|file not found|not a directory/i.test(words)) {
    return failure("there is no such port. Check the cable, or leave out --port to have the board found.");
  }
  if (/inappropriate ioctl|is a directory/i.test(words)) {
    return failure("it is not a serial port. Leave out --port to have the board found.");
  }
  return failure(`${words.replace(/^Error:? /, "")}. Plug the board in again, or try another cable.`);
}

export class Line {
  readonly port: Port;
  /** Resolves when the port is lost or closed. */
  readonly ended: Promise<void>;
  onData: (bytes: Uint8Array) => void = () => {};
  isLost = false;
  /** False once the port has refused to set DTR and RTS, as a pseudo-terminal does. */
  hasSignals = true;
  readonly #open: OpenPort;
  readonly #watch: NodeJS.Timeout;
  #end = (): void => {};
  #closing: Promise<void> | undefined;
  #signals = { dtr: false, rts: false };

  /** Leaves the chip running. Throws a Failure. */
  static async open(serial: Serial, port: Port, baudRate = CONSOLE_BAUD): Promise<Line> {
    const { path } = port;
    if (HAS_PATHS && statOf(path)?.isCharacterDevice() === false) {
      throw openFailure(path, new Error("inappropriate ioctl"));
    }
    const open = await serial.open({ path, baudRate }).catch((error: unknown) => {
      throw openFailure(path, error);
    });
    return new Line(port, open);
  }

  private constructor(port: Port, open: OpenPort) {
    this.port = port;
    this.#open = open;
    this.ended = new Promise((resolve) => (this.#end = resolve));
    // Reading a port that has just been unplugged gives no bytes and no error, and `serialport` tries again for ever.
    this.#watch = setInterval(() => HAS_PATHS && !statOf(port.path) && this.#lose(), WATCH_MS);
    void this.#read();
  }

  async #read(): Promise<void> {
    const buffer = Buffer.alloc(4096);
    while (!this.#closing) {
      const read = await this.#open.read(buffer, 0, buffer.length).catch(() => this.#lose());
      if (read) this.onData(Uint8Array.from(buffer.subarray(0, read.bytesRead)));
    }
  }

  #lose(): void {
    this.isLost ||= !this.#closing;
    void this.close();
  }

  /** A write that fails or stalls loses the line, and does not throw. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#closing) return;
    const stalled = setTimeout(() => this.#lose(), WRITE_MS);
    await Promise.race([this.#open.write(Buffer.from(bytes)).catch(() => this.#lose()), this.ended]);
    clearTimeout(stalled);
  }

  setBaud(baudRate: number): Promise<void> {
    return this.#open.update({ baudRate });
  }

  /** Asserts or releases DTR and RTS. One that is left out stays as it is; `serialport` alone would assert it. */
  async signal({ dtr = this.#signals.dtr, rts = this.#signals.rts }): Promise<void> {
    this.#signals = { dtr, rts };
    await this.#open.set({ dtr, rts, cts: false, dsr: false, brk: false }).catch(() => {
      if (!this.#closing) this.hasSignals = false;
    });
  }

  /** Starts the app: RTS pulls EN low, while DTR leaves the boot pin high. Returns whether the port could. */
  async reset(): Promise<boolean> {
    await this.signal({ dtr: false, rts: true });
    const could = this.hasSignals && !this.isLost;
    if (could) await sleep(RESET_MS);
    await this.signal({ rts: false });
    return could;
  }

  close(): Promise<void> {
    clearInterval(this.#watch);
    return (this.#closing ??= this.#open.close().then(this.#end, this.#end));
  }
}
