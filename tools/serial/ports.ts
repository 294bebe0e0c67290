// Finds the serial port that a board is on. Nothing here opens one.
import { realpathSync } from "node:fs";
import type { SerialPort } from "serialport";
import { printable } from "../convert/progress.js";
import { causeOf, Failure } from "../errors.js";
import { formatTable } from "../table.js";

type Binding = typeof SerialPort.binding;

export type OpenPort = Pick<
  Awaited<ReturnType<Binding["open"]>>,
  "read" | "write" | "update" | "set" | "close"
>;

export interface Port {
  readonly path: string;
  /** Four hexadecimal digits, for a port on USB. */
  readonly vendorId?: string;
  readonly productId?: string;
  readonly serialNumber?: string;
  readonly manufacturer?: string;
}

/** The computer's serial ports. Tests bring their own. */
export interface Serial {
  list(): Promise<readonly Port[]>;
  open(options: { path: string; baudRate: number }): Promise<OpenPort>;
}

/** It has a native part, which is loaded only when a port is wanted. */
async function binding(): Promise<Binding> {
  try {
    return (await import("serialport")).SerialPort.binding;
  } catch (error) {
    throw new Failure(`The package serialport cannot be loaded: ${causeOf(error)}\nInstall ggi-xs again.`);
  }
}

export const SYSTEM_SERIAL: Serial = {
  list: async () => (await binding()).list(),
  open: async (options) => (await binding()).open(options),
};

/** The makers of the USB chips that boards have: Espressif, Silicon Labs, WCH, FTDI and Prolific. */
const VENDORS = ["303a", "10c4", "1a86", "0403", "067b"];

const isBoard = ({ vendorId = "" }: Port): boolean => VENDORS.includes(vendorId.toLowerCase());

function listing(ports: readonly Port[]): string {
  const rows = ports.map(({ path, manufacturer = "", serialNumber = "" }) =>
    [`  ${path}`, manufacturer, serialNumber].map(printable),
  );
  return formatTable(rows, "lll");
}

/** One name for all the names of a port: links are followed, and macOS has each as cu.* and as tty.*. */
function identity(path: string): string {
  try {
    return realpathSync(path).replace(/^\/dev\/cu\./, "/dev/tty.");
  } catch {
    return path.toUpperCase();
  }
}

/** The port at `path`, or else the only one that looks like a board. Any other device is left alone. */
export async function choosePort(serial: Serial, path?: string): Promise<Port> {
  if (path !== undefined) {
    // The list tells which USB chip it is, and so how to reset it. A port may work without being listed.
    const ports = await serial.list().catch(() => []);
    return { ...ports.find((port) => identity(port.path) === identity(path)), path };
  }
  const ports = await serial.list().catch((error: unknown) => {
    if (error instanceof Failure) throw error;
    throw new Failure(`Cannot list the serial ports: ${causeOf(error)}. Name the board's with --port PATH.`);
  });
  const boards = ports.filter(isBoard);
  if (boards.length === 1) return boards[0];
  if (boards.length > 1) {
    throw new Failure(`Several boards are plugged in. Choose one with --port PATH:\n${listing(boards)}`);
  }
  const others = ports.filter(({ vendorId }) => vendorId);
  throw new Failure(
    "No board is plugged in. Connect it with a USB cable that carries data, for many only charge. " +
      "If it is connected, hold its BOOT button while you plug it in again, or install the driver of its USB chip." +
      (others.length > 0 ? `\nIf it is one of these, name it with --port PATH:\n${listing(others)}` : ""),
  );
}

/** Where a board is that was unplugged. It may come back under another name. */
export async function findAgain(serial: Serial, was: Port): Promise<Port | undefined> {
  const alike = (await serial.list()).filter((port) =>
    (["vendorId", "productId", "serialNumber"] as const).every((key) => port[key] === was[key]),
  );
  return alike.find(({ path }) => path === was.path) ?? (alike.length === 1 ? alike[0] : undefined);
}
