// Runs kernels in Node and as sanitized C, and compares. Node goes first and counts the blocks that each call enters:
// that stops a call that would not end, and picks out the calls that reach new code, which are then varied further.
import { spawnSync } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Arguments } from "./arguments.js";
import { buildDriver, loadMetered } from "./build.js";
import { Calls } from "./calls.js";
import { Random } from "./random.js";

const STEPS_A_CALL = 20_000;
const OUT_OF_STEPS = Symbol("out of steps");
/** The most records, and the most buffers, that a call has. driver.c has room for them. */
const MOST = 100;

class Meter {
  left = 0;
  entered = [];
  /** The number of the call that last entered each block. */
  lastCall = new Int32Array(1 << 20);
  call = 0;

  step = (block) => {
    if (--this.left < 0) throw OUT_OF_STEPS;
    if (this.lastCall[block] === this.call) return;
    this.lastCall[block] = this.call;
    this.entered.push(block);
  };

  start() {
    this.left = STEPS_A_CALL;
    this.entered = [];
    this.call++;
  }
}

function explore({ calls, meter, blocks, maker, random, tries, least }, routine, reached, choose) {
  const parents = [];
  const seen = new Set();
  const sites = new Set();
  let returned = 0;
  maker.aim(routine);
  const own = blocks.get(routine);
  for (let turn = 0; turn < tries * Math.min(own.length, 8); turn++) {
    if (returned >= least && own.every((block) => reached.has(block))) break;
    const values =
      parents.length > 0 && !random.oneIn(4) ? maker.varied(random.pick(parents.slice(-6))) : maker.fresh();
    const after = calls.copy(values);
    const { records, buffers } = calls.state(after);
    if (Math.max(records.length, buffers.length) > MOST) continue;
    let failure;
    meter.start();
    try {
      ({ failure } = calls.make({ routine, values: after }));
    } catch (error) {
      // A kernel may link records in a circle, and then follow them by virtual calls.
      if (error === OUT_OF_STEPS || /call stack/.test(error.message)) continue;
      throw error;
    }
    const { entered } = meter;
    const isNewHere = entered.some((block) => !seen.has(block));
    if (isNewHere) parents.push(values);
    for (const block of entered) seen.add(block);
    if (failure) {
      if (!sites.has(failure)) choose({ routine, values });
      sites.add(failure);
    } else if (++returned <= least || isNewHere || entered.some((block) => !reached.has(block))) {
      if (!isNewHere) parents.push(values);
      for (const block of entered) reached.add(block);
      if (routine.owner && routine.writes && records.length < 12) maker.keep(after[0]);
      choose({ routine, values });
    }
  }
}

function difference({ facts, failure }, line) {
  // Where one statement can fail two checks, C may meet either first. `failedAlike` counts those that agree.
  if (failure || line.startsWith("failed")) {
    return Boolean(failure) === line.startsWith("failed")
      ? undefined
      : `Node ${failure ?? "returned"}, C ${failure ? "returned" : line}`;
  }
  const numbers = line.trim().split(" ").map(Number);
  const at = facts.findIndex(([, number], i) => number !== numbers[i]);
  return at < 0 ? undefined : `${facts[at][0]} is ${facts[at][1]} in Node and ${numbers[at]} in C`;
}

/**
 * Tries each routine up to `tries` times for each of its blocks, and until it has returned `least` times.
 * `reached` counts only the blocks that were entered by compared calls that returned.
 */
export async function compareKernels(translation, { seed = 1, tries = 40, least = 8 } = {}) {
  const driver = await buildDriver(translation);
  const meter = new Meter();
  const { blocks, find } = await loadMetered(translation, { step: meter.step });
  const calls = new Calls(translation, find);
  const random = new Random(seed);
  const maker = new Arguments(calls, random);
  const routines = translation.routines.filter((routine) => maker.canCall(routine));

  const file = join(translation.folder, "calls");
  const chosen = [];
  const reached = new Set();
  const choose = (call) => {
    meter.start();
    const scalars = call.values.map((value) =>
      typeof value === "object" && value
        ? `${value.constructor.name}${value.length === undefined ? "" : `(${value.length})`}`
        : String(value),
    );
    chosen.push({ title: `${call.routine.symbol}(${scalars.join(", ")})`, ...calls.outcome(call) });
    appendFileSync(file, calls.encode(call));
  };
  writeFileSync(file, "");
  for (const routine of routines)
    explore({ calls, meter, blocks, maker, random, tries, least }, routine, reached, choose);
  appendFileSync(file, Buffer.alloc(4, 255));

  const run = spawnSync(driver, [file], { encoding: "utf8", maxBuffer: 2 ** 29, timeout: 100_000 });
  const lines = run.stdout.split("\n").slice(0, -1);
  const differences = lines.flatMap((line, i) => {
    const text = difference(chosen[i], line);
    return text ? [`${chosen[i].title}: ${text}`] : [];
  });
  if (run.status !== 0)
    differences.push(`${chosen[lines.length]?.title}: C stopped. ${run.error ?? ""}${run.stderr}`);
  const count = (list, test) => list.filter(test).length;
  const allBlocks = routines.flatMap((routine) => blocks.get(routine));
  return {
    differences,
    returned: count(chosen, ({ facts }) => facts),
    failed: count(chosen, ({ failure }) => failure),
    failedAlike: count(lines, (line, i) => line === chosen[i].failure),
    routines: routines.length,
    neverReturned: routines
      .filter((routine) => !reached.has(blocks.get(routine)[0]))
      .map(({ symbol }) => symbol),
    blocks: allBlocks.length,
    reached: count(allBlocks, (block) => reached.has(block)),
  };
}
