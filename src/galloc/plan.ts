// Fits a list of requests into the memory that is free.
//
// First each request in turn gets what it asks for outright, with AUTO at its least. Then, in the same order, AUTO
// grows into what is left. So earlier requests win, and AUTO never makes another request fail.
import { type BoardMemory, DMA, PSRAM, RAM } from "./pools.js";
import type { Pool, Properties, Status } from "./properties.js";
import { type Context, type Cost, FULL_EFFORT, type Offer, type Refusal, type Request } from "./request.js";
import type { Reserve } from "./reserve.js";

export type Room = Record<Pool, number>;

/** The choices that lead to an offer. A list that has been checked keeps them. */
export type Choice = Pick<Context, "effort" | "growth" | "needsFrame">;

/** A request in a plan, and then in service. */
export class Entry {
  readonly request: Request;
  choice: Choice;
  above: Entry | undefined;
  screen: Entry | undefined;
  /** Absent if it is unavailable or under-specified. */
  offer: Offer | undefined;
  pool: Pool = "ram";
  /** Where its bytes go. */
  place = RAM;
  status: Status = "ok";
  advice: string | undefined;
  /** Once it is granted. */
  reserve: Reserve | undefined;
  /** Once it is tied. `drew` says that the value took memory, and so is closed when it holds none. */
  tied: { readonly value: unknown; readonly drew: boolean } | undefined;

  constructor(request: Request) {
    this.request = request;
    this.choice = { effort: FULL_EFFORT, growth: request.steps.map(() => 0), needsFrame: false };
  }

  /** By place, what its leases may draw. */
  get amounts(): number[] {
    const { records, bytes, dma = 0 } = (this.offer as Offer).cost;
    const amounts = [records, dma, 0];
    amounts[this.place] += bytes;
    return amounts;
  }

  get properties(): Properties {
    const { offer, status, advice, request } = this;
    const { noReset, noChange = false, seeAbove = false } = request.options;
    const failed = status !== "ok";
    const modified = offer !== undefined && (offer.auto || !offer.exact);
    const shared = offer?.shared ?? false;
    return {
      type: request.type,
      status,
      state: { noReset: noReset || this.tied !== undefined, noChange, seeAbove, modified, failed, shared },
      bytes: offer ? totalOf(offer.cost) : 0,
      ...(advice !== undefined && { advice }),
      ...(offer && { storage: this.pool, ...offer.properties }),
    };
  }
}

function totalOf({ records, bytes, dma = 0, objects }: Cost): number {
  return records + bytes + dma + objects;
}

/** Takes what an entry costs out of `room`, or with -1 puts it back. */
export function charge(room: Room, entry: Entry, sign: number): void {
  const { objects, outside = 0 } = (entry.offer as Offer).cost;
  const [ram, dma, psram] = entry.amounts;
  room.ram -= sign * (ram + dma + objects);
  room.dma -= sign * dma;
  room.psram -= sign * psram;
  if (entry.pool === "flash" || entry.pool === "panel") room[entry.pool] -= sign * outside;
}

function isRefusal(answer: Offer | Refusal): answer is Refusal {
  return "reason" in answer;
}

/** The pools of an offer that the request accepts. DMA memory is RAM too, and comes last. */
function poolsFor({ options }: Request, offer: Offer): Pool[] {
  const { storageNeed = [], storageOk } = options;
  const is = (pool: Pool, kind: string): boolean => pool === kind || (pool === "dma" && kind === "ram");
  const meets = (pool: Pool, need: string): boolean =>
    need === "direct" ? pool !== "panel" : need === "read-only" || need === "copy-on-write" || is(pool, need);
  return offer.pools.filter(
    (pool) =>
      storageNeed.every((need) => meets(pool, need)) && (storageOk?.some((ok) => is(pool, ok)) ?? true),
  );
}

/** The largest number from `low` to `high` that `fits`, given that `low` does. It is the last that is tried. */
function largest(low: number, high: number, fits: (value: number) => boolean): void {
  let [good, bad] = [low, high];
  if (fits(high)) return;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (fits(middle)) good = middle;
    else bad = middle;
  }
  fits(good);
}

export class Planner {
  readonly #room: Room;
  readonly #board: BoardMemory | undefined;
  /** Those that are in service, and are paid for already. */
  readonly #kept: readonly Entry[];
  readonly #placed: Entry[] = [];
  /** Each entry's last answer, and what it depended on. */
  readonly #answers = new Map<Entry, { key: unknown[]; answer: Offer | Refusal }>();
  /** Those whose earlier choice stands, whatever it gave up. */
  readonly #accepted = new Set<Entry>();
  #left: Room;

  constructor(room: Room, kept: readonly Entry[], board: BoardMemory | undefined) {
    this.#room = this.#left = room;
    this.#kept = kept;
    this.#board = board;
  }

  /** What is free beside all that has been placed. */
  get left(): Room {
    return this.#left;
  }

  #answer(entry: Entry): Offer | Refusal {
    const [above, screen] = [entry.above?.offer, entry.screen?.offer];
    const key = [entry.choice, above, screen];
    const last = this.#answers.get(entry);
    if (last?.key.every((part, i) => part === key[i])) return last.answer;
    const answer = entry.request.settle({ ...entry.choice, above, screen, board: this.#board });
    this.#answers.set(entry, { key, answer });
    return answer;
  }

  #put(entry: Entry, room: Room, sparesRam: boolean): boolean {
    const pools = poolsFor(entry.request, entry.offer as Offer);
    if (sparesRam && pools.includes("psram")) pools.unshift("psram");
    for (const pool of pools) {
      const isOutside = pool === "flash" || pool === "panel";
      const own = pool === "dma" ? DMA : pool === "psram" ? PSRAM : RAM;
      const mayMove = isOutside && (entry.request.options.storageOk?.includes("psram") ?? true);
      for (const place of mayMove ? (sparesRam ? [PSRAM, RAM] : [RAM, PSRAM]) : [own]) {
        entry.pool = pool;
        entry.place = place;
        const { dma, psram } = room;
        charge(room, entry, 1);
        const isWithin = (room.dma >= 0 || room.dma === dma) && (room.psram >= 0 || room.psram === psram);
        if (isWithin && room.ram >= 0 && room.flash >= 0 && room.panel >= 0) return true;
        charge(room, entry, -1);
      }
    }
    return false;
  }

  /** Whether all that has been placed fits with its present choices: in RAM where it can, or else in PSRAM. */
  #fits(): boolean {
    for (const entry of this.#placed) {
      const answer = this.#answer(entry);
      if (isRefusal(answer) || !(answer.exact || entry.status === "failed" || this.#accepted.has(entry)))
        return false;
      entry.offer = answer;
    }
    return (this.#room.psram > 0 ? [false, true] : [false]).some((sparesRam) => {
      const room = { ...this.#room };
      const fits = this.#placed.every((entry) => this.#put(entry, room, sparesRam));
      if (fits) this.#left = room;
      return fits;
    });
  }

  #try(entry: Entry, change: Partial<Choice>): boolean {
    entry.choice = { ...entry.choice, ...change };
    return this.#fits();
  }

  /** Leaves out the entry that was placed last. */
  #drop(entry: Entry, { status, reason }: Refusal): void {
    this.#placed.pop();
    this.#fits();
    entry.offer = undefined;
    entry.status = status;
    entry.advice = `The ${entry.request.name} ${reason}`;
  }

  /** Why no amount of memory would do, if that is so. */
  #obstacle(entry: Entry): Refusal | undefined {
    const { request, above } = entry;
    if (request.options.seeAbove && !above)
      return { status: "underspecified", reason: "has `seeAbove`, but nothing is above it. Add that first." };
    const lost = [above, entry.screen].find((other) => other && !other.offer);
    if (lost)
      return { status: "unavailable", reason: `refers to the ${lost.request.name}, which cannot be had.` };
    let answer = this.#answer(entry);
    const frame = above ?? entry.screen;
    if (isRefusal(answer) && answer.wantsFrame && frame && !frame.reserve && !this.#accepted.has(frame)) {
      const [mine, theirs] = [entry.choice, frame.choice];
      frame.choice = { ...theirs, needsFrame: true };
      if (!this.#try(entry, { effort: 0 })) frame.choice = theirs;
      entry.choice = mine;
      this.#fits();
      answer = this.#answer(entry);
    }
    if (isRefusal(answer)) return answer;
    const { claims = [] } = answer;
    const rival = [...this.#kept, ...this.#placed].find(
      (other) => other !== entry && other.offer?.claims?.some((claim) => claims.includes(claim)),
    );
    if (rival)
      return {
        status: "unavailable",
        reason: `needs the panel that the ${rival.request.name} has. Untie that first.`,
      };
    const { excludes } = answer;
    const isTwin = (other: Entry): boolean =>
      other !== entry &&
      other.offer?.excludes === excludes &&
      (other.above ?? other.screen)?.request === frame?.request;
    if (excludes && [...this.#kept, ...this.#placed].some(isTwin))
      return { status: "unavailable", reason: "has been asked for already, and a visual has only one." };
    if (poolsFor(request, answer).length > 0) return undefined;
    const reason = `can lie in ${answer.pools.join(" or ")}, and none of them meets its \`storageNeed\` and \`storageOk\`.`;
    return { status: "unavailable", reason };
  }

  /** What was asked and what is free. */
  #lack({ request }: Entry, asked: Offer, left: Room): string {
    const pools = poolsFor(request, asked);
    const free = [`${Math.max(0, left.ram)} of RAM`];
    if ((asked.cost.dma || pools[0] === "dma") && left.dma < left.ram)
      free.push(`${left.dma} of that for DMA`);
    if (pools.includes("psram") && (left.psram > 0 || pools.length === 1))
      free.push(`${left.psram} of PSRAM`);
    const outside = pools.find(
      (pool) => (pool === "flash" || pool === "panel") && (asked.cost.outside ?? 0) > left[pool],
    );
    if (outside) free.push(`${left[outside]} of ${outside} memory`);
    const needs = `${totalOf(asked.cost)} bytes${outside ? ` and ${asked.cost.outside} of ${outside} memory` : ""}`;
    const earlier = [...this.#kept, ...this.#placed.slice(0, -1)]
      .map((other) => `the ${other.request.name} takes ${totalOf((other.offer as Offer).cost)}`)
      .join(", ");
    return `(${asked.summary}) needs ${needs}, but what is free is ${free.join(", ")}${earlier && ` (${earlier})`}.`;
  }

  /** Gives the next entry what it asks for outright, or the most of it that fits. `earlier` is tried first. */
  place(entry: Entry, earlier: Choice | undefined): void {
    const { choice } = entry;
    const left = this.#left;
    this.#placed.push(entry);
    if (earlier) {
      entry.choice = earlier;
      this.#accepted.add(entry);
      if (!this.#obstacle(entry) && this.#fits()) return;
      this.#accepted.delete(entry);
      entry.choice = choice;
    }
    entry.status = "failed";
    const obstacle = this.#obstacle(entry);
    if (obstacle) return this.#drop(entry, obstacle);
    const asked = this.#answer(entry) as Offer;
    let why = `cannot be had as it is asked for.`;
    if (!this.#fits()) {
      why = this.#lack(entry, asked, left);
      if (!this.#try(entry, { effort: 0 })) {
        const least = this.#answer(entry);
        const smallest = isRefusal(least) ? Infinity : totalOf(least.cost);
        const floor = smallest < totalOf(asked.cost) ? ` The least that it can take is ${smallest}.` : "";
        const reason = `${why}${floor} Ask for less before it, or allow a larger budget.`;
        return this.#drop(entry, { status: "unavailable", reason });
      }
      largest(0, FULL_EFFORT, (effort) => this.#try(entry, { effort }));
    }
    const { exact, summary, cost } = entry.offer as Offer;
    const nearest = `${why} What would fit is ${summary}, in ${totalOf(cost)} bytes`;
    if (exact) entry.status = "ok";
    else if (entry.request.options.noChange)
      this.#drop(entry, { status: "unavailable", reason: `${nearest}, but it has \`noChange\`.` });
    else entry.advice = `The ${entry.request.name} ${nearest}.`;
  }

  /** Lets AUTO grow into what is left. */
  grow(): void {
    for (const entry of this.#placed) {
      if (entry.choice.effort < FULL_EFFORT || this.#accepted.has(entry)) continue;
      const cap = Math.max(
        entry.request.options.cap?.bytes ?? Infinity,
        totalOf((entry.offer as Offer).cost),
      );
      entry.request.steps.forEach((steps, part) => {
        if (steps === 0) return;
        largest(0, steps, (step) => {
          const growth = entry.choice.growth.map((old, i) => (i === part ? step : old));
          return this.#try(entry, { growth }) && totalOf((entry.offer as Offer).cost) <= cap;
        });
      });
    }
  }
}
