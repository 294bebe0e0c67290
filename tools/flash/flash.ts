// Puts an image on the board at a port, from the first reset to the last.
import { causeOf, Failure } from "../errors.js";
import { CONSOLE_BAUD, Line } from "../serial/line.js";
import type { Port, Serial } from "../serial/ports.js";
import { inBytes } from "./chips.js";
import type { Image } from "./image.js";
import { BY_HAND, Loader } from "./loader.js";
import { makePlan, type Plan } from "./plan.js";

export interface FlashOptions {
  readonly baud: number;
  readonly eraseSettings: boolean;
  /** What to do if the chip is not the image's. */
  readonly ifWrongChip: string;
  onNotice(text: string): void;
  /** `done` is the share of all the bytes, from 0 to 1. */
  onProgress(name: string, done: number): void;
}

export interface Flashed extends Pick<Plan, "settings"> {
  readonly bytes: number;
  /** False if the port has no wires to reset the chip with. */
  readonly isRunning: boolean;
}

/** Why the talk with the loader broke off, and what to do. */
function breakdown(error: unknown, line: Line, baud: number): string {
  if (line.isLost) {
    return `The connection to ${line.port.path} was lost. Check the cable, or try another socket without a hub. ${BY_HAND}`;
  }
  const words = causeOf(error);
  const slower = baud > CONSOLE_BAUD ? `, or a lower speed with --baud ${CONSOLE_BAUD}` : "";
  const remedy = `Try a shorter or better cable${slower}.`;
  if (/MD5 of file/.test(words)) {
    return `Verifying failed: the flash does not hold what was sent. ${remedy} If that does not help, its power supply is weak or its flash is worn.`;
  }
  if (/stopped answering|No serial data|Failed to connect/.test(words)) {
    return `The board stopped answering. ${remedy} ${BY_HAND}`;
  }
  return `Data was corrupted on the way (${words.replace(/\s+/g, " ").replace(/\.$/, "")}). ${remedy}`;
}

/** Resolves only when all is written and verified. Throws a Failure. */
export async function flash(
  serial: Serial,
  port: Port,
  image: Image,
  options: FlashOptions,
): Promise<Flashed> {
  const line = await Line.open(serial, port);
  const loader = new Loader(line, options.baud);
  let hasWritten = false;
  try {
    const chip = await loader.connect();
    if (chip !== image.chip.name) {
      throw new Failure(
        `Wrong chip: ${port.path} has an ${chip}, and the firmware is for the ${image.chip.name}. ` +
          `Nothing was written. ${options.ifWrongChip}`,
      );
    }
    await loader.prepare(options.baud);
    if (loader.baud !== options.baud) options.onNotice(`The board does not answer at ${options.baud} baud.`);
    const megabytes = loader.size === Infinity ? "" : ` with ${loader.size / 2 ** 20} MB of flash`;
    options.onNotice(`Found an ${chip}${megabytes} on ${port.path}, at ${loader.baud} baud.`);

    const { pieces, settings } = await makePlan(image, loader, options.eraseSettings);
    const total = pieces.reduce((sum, { bytes }) => sum + bytes.length, 0);
    let done = 0;
    hasWritten = true;
    for (const piece of pieces) {
      const { name, at, bytes } = piece;
      await loader.write(piece, (share) => options.onProgress(name, (done + share * bytes.length) / total));
      done += bytes.length;
      options.onNotice(`Wrote the ${name}: ${inBytes(bytes.length)} at 0x${at.toString(16)}.`);
    }
    return { settings, bytes: total, isRunning: await line.reset() };
  } catch (error) {
    const cause = error instanceof Failure ? error.message : breakdown(error, line, loader.baud);
    if (hasWritten)
      throw new Failure(`${cause}\nThe firmware is incomplete, and will not run until it is flashed again.`);
    // The board goes back to the firmware that it has.
    await line.reset();
    throw new Failure(cause);
  } finally {
    await line.close();
  }
}
