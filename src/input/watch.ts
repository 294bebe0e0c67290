// When a touch sensor is read: while a finger is down, and otherwise only if it has no way to call.
import { clearTimeout, setPolling, type Timer } from "../platform/index.js";
import type { InputPort } from "./device.js";
import { FAULT } from "./queue.js";
import { CONTACT, MOST_FINGERS, type Touch } from "./touch.js";

export const NO_NEWS = -1;

const DOWN_MS = 16;
const IDLE_MS = 25;
const FAULT_MS = 500;

export interface Sensor {
  /** For messages. */
  readonly name: string;
  /** Fills in the fingers that are down and returns how many; or NO_NEWS. */
  read(contacts: Int16Array): number;
  /** Whether its interrupt line says that something touches it, for a line that is a level. */
  isCalling?(): boolean;
}

export class TouchWatch {
  readonly #port: InputPort;
  readonly #touch: Touch;
  readonly #sensor: Sensor;
  readonly #origin: number;
  readonly #contacts = new Int16Array(CONTACT * MOST_FINGERS);
  readonly #idleMs: number;
  readonly #tick = (): void => this.sample();
  #timer: Timer | undefined;
  #periodMs = 0;

  /** With `hasInterrupt`, the driver calls `wake` or `sample`. */
  constructor(port: InputPort, touch: Touch, origin: string, sensor: Sensor, hasInterrupt: boolean) {
    this.#port = port;
    this.#touch = touch;
    this.#sensor = sensor;
    this.#origin = port.queue.numberOf(origin);
    this.#idleMs = hasInterrupt ? 0 : IDLE_MS;
    port.keep(this);
    this.#pace(sensor.isCalling?.() ? DOWN_MS : this.#idleMs);
  }

  /** For an edge of the interrupt line. Reading an XPT2046 makes edges too, but leaves the line as it was. */
  wake(): void {
    if (this.#periodMs === 0 && (this.#sensor.isCalling?.() ?? true)) this.sample();
  }

  sample(): void {
    const touch = this.#touch;
    const sensor = this.#sensor;
    try {
      const count = sensor.read(this.#contacts);
      if (count !== NO_NEWS) touch.report(this.#contacts, count);
      this.#pace(touch.isDown || sensor.isCalling?.() ? DOWN_MS : this.#idleMs);
    } catch (error) {
      const { queue } = this.#port;
      touch.report(this.#contacts, 0);
      const message = `${sensor.name} cannot be read. ${(error as Error | undefined)?.message ?? String(error)}`;
      if (this.#periodMs !== FAULT_MS) queue.push(FAULT, this.#origin, queue.numberOf(message), 0);
      this.#pace(FAULT_MS);
    }
    this.#port.deliver();
  }

  #pace(periodMs: number): void {
    if (periodMs === this.#periodMs) return;
    clearTimeout(this.#timer);
    this.#periodMs = periodMs;
    this.#timer = periodMs > 0 ? setPolling(this.#tick, periodMs) : undefined;
  }

  close(): void {
    this.#pace(0);
  }
}
