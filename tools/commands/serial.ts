// What `ggi flash` and `ggi monitor` share.
import { UsageError } from "../errors.js";
import type { Given, Option } from "./command.js";

export const PORT_OPTION: Option = {
  value: "PATH",
  help: "the serial port, such as /dev/ttyUSB0 or COM3 (default: the only board that is plugged in)",
};

const FASTEST = 4_000_000;

export function baudOf({ baud }: Given, usual: number, slowest: number): number {
  if (baud === undefined) return usual;
  if (/^\d+$/.test(baud) && Number(baud) >= slowest && Number(baud) <= FASTEST) return Number(baud);
  throw new UsageError(
    `--baud cannot be "${baud}". Give a speed from ${slowest} to ${FASTEST}, such as ${usual}.`,
  );
}
