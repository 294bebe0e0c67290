import { setImmediate as nextTurn } from "node:timers/promises";
import { createHost } from "../../dist/tools/engines/host.js";
import { Simulation } from "../../dist/tools/engines/simulation.js";

/**
 * Makes `machine` the host of device code that this process imports from dist/. A later call replaces it.
 *
 *     const machine = new Machine(board);
 *     const { log, frames, runTimers } = installHost(machine);
 *
 * `await runTimers(ms)` fires the timers of the next `ms`; without `ms`, until none is left.
 */
export function installHost(machine) {
  const log = [];
  const simulation = new Simulation(machine, { onLog: (line) => log.push(line) });
  const { host, runTimer } = createHost((request) => simulation.perform(request), globalThis);
  globalThis.ggiHost = host;

  async function runTimers(ms) {
    simulation.schedule.limit = ms === undefined ? undefined : machine.now + ms * 1000;
    do await nextTurn();
    while (runTimer());
  }

  return { log, frames: simulation.readings.frames, marks: simulation.readings.marks, runTimers };
}
