import type { Wiring } from "../boards/description.js";
import type { Bus } from "./bus.kernel.js";

export interface Closeable {
  close(): void;
}

/** A bus's wiring, with its driver. */
export type BusDriver<W extends Wiring = Wiring> = W & {
  /** Claims the bus and its pins, and adds them to `claimed` for the caller to close. @internal */
  open(claimed: Closeable[]): Bus;
};
