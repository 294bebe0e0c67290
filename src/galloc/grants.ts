// What has been granted, and the steps by which that changes.
import { GgiError } from "../error.js";
import { type Requests, requireRequest } from "./list.js";
import { memory } from "./memory.js";
import { Entry, Planner, type Room, charge } from "./plan.js";
import { type BoardMemory, PSRAM } from "./pools.js";
import type { Offer, Request } from "./request.js";
import { Reserve, reserves } from "./reserve.js";

export interface Plan {
  /** All of the list, after whatever else is in service. */
  readonly entries: readonly Entry[];
  /** Those that have just been found wanting, the first first. */
  readonly failures: readonly Entry[];
  readonly left: Room;
}

function reserveFor(entry: Entry): void {
  const { request, amounts, place, offer } = entry;
  entry.reserve = new Reserve(request.name, amounts, place, (offer as Offer).cost.objects);
  entry.reserve.serves = request.serves(false);
}

export class Grants {
  entries: Entry[] = [];
  readonly #board: BoardMemory | undefined;
  /** The screen of requests that have no frame before them. It is tied, and belongs to the app. */
  readonly #base: (() => Entry) | undefined;

  constructor(board: BoardMemory | undefined, base?: () => Entry) {
    this.#board = board;
    this.#base = base;
  }

  /** Those that must not be disturbed, with all that they refer to. */
  #inService(): Entry[] {
    const kept = new Set<Entry | undefined>();
    for (let i = this.entries.length - 1; i >= 0; i--) {
      const entry = this.entries[i];
      if (entry.tied || entry.request.options.noReset || entry.reserve?.drawn || kept.has(entry))
        kept.add(entry).add(entry.above).add(entry.screen);
    }
    return this.entries.filter((entry) => kept.has(entry));
  }

  /** What would be free if only `kept` were granted. */
  room(kept: readonly Entry[]): Room {
    const { pools } = reserves();
    const { flash = Infinity, panel = Infinity } = this.#board?.pools ?? {};
    const room = {
      ram: memory().free,
      dma: pools.dma - pools.dmaUsed,
      psram: pools.room(PSRAM),
      flash,
      panel,
    };
    for (const entry of this.entries) {
      if (entry.pool === "flash" || entry.pool === "panel")
        room[entry.pool] -= entry.offer?.cost.outside ?? 0;
      if (!kept.includes(entry)) charge(room, entry, -1);
    }
    return room;
  }

  /** Settles a list in place of all that is not in service, or with `isAdded` beside everything. */
  plan(list: Requests, isAdded: boolean): Plan {
    const kept = isAdded ? this.entries : this.#inService();
    const planner = new Planner(this.room(kept), kept, this.#board);
    const entries = kept.filter(({ request }) => !list.outcomes.has(request));
    const failures: Entry[] = [];
    let screen = entries.filter(({ offer }) => offer?.visible).pop() ?? this.#base?.();
    let above = entries.filter(({ request }) => !request.options.seeAbove).pop() ?? screen;
    for (const [request, outcome] of list.outcomes) {
      let entry = kept.find((other) => other.request === request);
      if (!entry) {
        entry = new Entry(request);
        if (request.options.seeAbove) entry.above = above;
        if (request.usesScreen) entry.screen = screen;
        if (outcome && !outcome.choice) {
          ({ status: entry.status, advice: entry.advice } = outcome.properties);
        } else {
          planner.place(entry, outcome?.choice);
          if (entry.status !== "ok") failures.push(entry);
        }
      }
      entries.push(entry);
      if (!request.options.seeAbove) above = entry;
      if (request.type === "frame" || request.type === "stereo") screen = entry;
    }
    planner.grow();
    return { entries, failures, left: planner.left };
  }

  /** Makes a plan what is granted. If it throws, nothing has changed. */
  grant({ entries, failures }: Plan): void {
    if (failures.length > 0) {
      const code = failures[0].status === "underspecified" ? "argument" : "memory";
      throw new GgiError(code, failures.map(({ advice }) => advice).join("\n"));
    }
    const dropped = this.entries.filter((entry) => !entries.includes(entry));
    const added = entries.filter(({ offer, reserve }) => offer && !reserve);
    for (const { reserve } of dropped) reserve?.release();
    try {
      added.forEach(reserveFor);
    } catch (error) {
      for (const { reserve } of added) reserve?.release();
      dropped.forEach(reserveFor);
      throw error;
    }
    // Each stays after what it refers to, however the list has ordered those in service.
    this.entries = [...this.entries.filter((entry) => entries.includes(entry)), ...added];
  }

  find(request: Request): Entry | undefined {
    requireRequest(request);
    return this.entries.find((entry) => entry.request === request);
  }

  tie(entry: Entry): unknown {
    const { request, tied, reserve } = entry;
    if (tied && !(tied.drew && reserve?.drawn === 0)) return tied.value;
    const ties = {
      above: entry.above && this.tie(entry.above),
      screen: entry.screen && this.tie(entry.screen),
    };
    const own = reserve as Reserve;
    const before = own.drawn;
    const value = reserves().within(own, () => request.tie(entry.offer as Offer, ties));
    entry.tied = { value, drew: own.drawn > before };
    own.serves = request.serves(true);
    return value;
  }

  /** Ends a resource, after all that refer to it. */
  release(entry: Entry): void {
    for (const other of this.entries.slice().reverse())
      if (other.above === entry || other.screen === entry) this.release(other);
    if (!this.entries.includes(entry)) return;
    this.entries = this.entries.filter((other) => other !== entry);
    entry.reserve?.release();
    if (entry.tied) entry.request.untie(entry.tied.value);
    entry.tied = undefined;
  }
}
