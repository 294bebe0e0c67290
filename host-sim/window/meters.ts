// What a run costs on the bus, flush by flush.
import type { Frame, Readings } from "../../tools/engines/readings.js";
import type { Machine } from "../machine.js";
import { watchAreas } from "./areas.js";
import type { Box, Flush, Meters } from "./page/messages.js";

const SECOND = 1e6;
const HISTORY = 60;
const MOST_AREAS = 512;

export class FlushMeter {
  readonly #machine: Machine;
  readonly #takeAreas: () => Box[];
  /** The flushes of the last second: when each ended, and its time on the wire. */
  #recent: { at: number; wire: number }[] = [];
  #history: number[] = [];
  #lastFlush: Flush | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#takeAreas = watchAreas(machine);
  }

  /** Call it as a flush ends. */
  note({ pixels, busBytes, wireMicroseconds }: Frame): Flush {
    const { now } = this.#machine;
    this.#recent = [
      ...this.#recent.filter(({ at }) => at > now - SECOND),
      { at: now, wire: wireMicroseconds },
    ];
    this.#history = [...this.#history.slice(1 - HISTORY), wireMicroseconds];
    return (this.#lastFlush = {
      pixels,
      busBytes,
      wireMicroseconds,
      areas: this.#takeAreas().slice(0, MOST_AREAS),
    });
  }

  read({ memory }: Readings): Meters {
    const { now, darkBecause } = this.#machine;
    const recent = this.#recent.filter(({ at }) => at > now - SECOND);
    return {
      microseconds: now,
      frameRate: recent.length,
      busShare: Math.min(1, recent.reduce((sum, { wire }) => sum + wire, 0) / SECOND),
      history: this.#history,
      lastFlush: this.#lastFlush,
      memory,
      darkBecause,
    };
  }
}
