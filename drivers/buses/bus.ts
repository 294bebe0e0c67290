import type { Wiring } from "../boards/description.js";
import type { Bus } from "./bus.kernel.js";

export interface Closeable {
  close(): void;
}

/** What a family of controllers asks of its bus. @internal */
export interface BusNeeds {
  /** The driver reuses its bytes as soon as `data` returns. */
  readonly blocks?: boolean;
  /** The level of chip select that selects the controller. */
  readonly active?: number;
}

/** A bus's wiring, with its driver. */
export type BusDriver<W extends Wiring = Wiring> = W & {
  /** Claims the bus and its pins, and adds them to `claimed` for the caller to close. @internal */
  open(claimed: Closeable[], needs: BusNeeds): Bus;
};
