// Memory that has been granted, and that only the leases it was granted for can draw on.
import { GgiError } from "../error.js";
import { allocateBytes, releaseBytes } from "../kernel/native.js";
import { RESERVE_OF } from "./map.js";
import { Lease, memory } from "./memory.js";
import { ANYWHERE, type Budget, DMA, type Ledger, type Lender, PSRAM, Pools, RAM } from "./pools.js";

interface Debt {
  readonly reserve: Reserve;
  readonly place: number;
  bytes: number;
}

interface Account extends Ledger {
  /** The reserve of the resource that it is part of. */
  reserve?: Reserve;
  debts?: Debt[];
}

/** Its `size` is what has not been drawn. All of that counts as used. */
export class Reserve extends Lease {
  declare ledger: Ledger;
  /** By place, the bytes that can still be drawn. */
  readonly left = [0, 0, 0];
  /** Where bytes go that could go anywhere. */
  readonly place: number;
  /** Leases with these purposes draw on it, wherever they are made. */
  serves: readonly string[] = [];
  drawn = 0;
  readonly #pools: Pools;
  readonly #objects: number;
  /** While nothing is drawn, real blocks stand in for it, so that nothing else on the heap can take its room. */
  #ballast: Uint8Array[] = [];
  #isOpen = true;

  /** `amounts` are by place. `objects` are bytes of RAM that are counted for XS's heap, and cannot be drawn. */
  constructor(purpose: string, amounts: readonly number[], place: number, objects: number) {
    super(RESERVE_OF + purpose);
    this.ledger = { dma: 0, psram: 0 };
    this.place = place;
    this.#pools = reserves().pools;
    this.#pools.charge(RAM, (this.size = this.#objects = objects));
    this.#pools.memory.leases.push(this);
    amounts.forEach((bytes, at) => this.#add(at, bytes));
    if (this.#takeBallast()) return;
    this.release();
    throw new GgiError(
      "memory",
      `The heap has no room for the ${purpose}, though the board's figures allow it. Attach with a lower \`budget\`.`,
    );
  }

  #add(place: number, bytes: number): void {
    this.left[place] += bytes;
    this.size += bytes;
    if (place !== RAM) this.ledger[place === DMA ? "dma" : "psram"] += bytes;
    this.#pools.charge(place, bytes);
  }

  #takeBallast(): boolean {
    try {
      for (let place = RAM; place <= PSRAM; place++)
        if (this.left[place] > 0) this.#ballast.push(allocateBytes(this.left[place], place));
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  dropBallast(): void {
    while (this.#ballast.length > 0) releaseBytes(this.#ballast.pop() as Uint8Array);
  }

  lend(place: number, bytes: number): void {
    this.drawn += bytes;
    this.#add(place, -bytes);
  }

  repay(place: number, bytes: number): void {
    if (!this.#isOpen) return;
    this.drawn -= bytes;
    this.#add(place, bytes);
    // If the heap has been cut up meanwhile, the count alone still keeps other leases out.
    if (this.drawn === 0) this.#takeBallast();
  }

  /** Ends it. What is drawn goes back to the pools when its leases are released. */
  override release(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.dropBallast();
    this.left.forEach((bytes, place) => this.#add(place, -bytes));
    this.#pools.charge(RAM, -this.#objects);
    this.size = 0;
    const { leases } = this.#pools.memory;
    leases.splice(leases.indexOf(this), 1);
  }
}

export class Reserves implements Lender {
  readonly pools: Pools;
  limits: Budget = {};
  #scope: Reserve | undefined;

  constructor(pools: Pools) {
    this.pools = pools;
  }

  /** Leases that first take memory within `make` draw on `reserve`, then and for as long as they live. */
  within<T>(reserve: Reserve, make: () => T): T {
    const outer = this.#scope;
    this.#scope = reserve;
    try {
      return make();
    } finally {
      this.#scope = outer;
    }
  }

  #serving(purpose: string | undefined): Reserve[] {
    return this.pools.memory.leases.filter(
      (lease): lease is Reserve => lease instanceof Reserve && lease.serves.includes(purpose as string),
    );
  }

  #sources(lease: Lease): Reserve[] {
    const own = (lease.ledger as Account | undefined)?.reserve;
    return own ? [own] : this.#serving(lease.purpose);
  }

  heldFor(purpose: string | undefined): number {
    const sources = this.#serving(purpose);
    return (sources.length === 0 && this.#scope ? [this.#scope] : sources).reduce(
      (sum, { left }) => sum + left[RAM] + left[DMA] + left[PSRAM],
      0,
    );
  }

  choose(lease: Lease, length: number, wish: number): number {
    if (this.#scope && lease.size === 0 && this.#sources(lease).length === 0)
      ((lease.ledger ??= { dma: 0, psram: 0 }) as Account).reserve = this.#scope;
    const sources = this.#sources(lease);
    for (let i = 0; i < 2 * sources.length; i++) {
      // Each reserve's own place is tried, and then RAM.
      const place = wish !== ANYWHERE ? wish : i < sources.length ? sources[i].place : RAM;
      if (length > sources.reduce((sum, { left }) => sum + left[place], this.pools.room(place))) continue;
      let owed = length;
      for (let k = 0; k < sources.length && owed > 0; owed -= sources[k++].left[place])
        if (sources[k].left[place] > 0) sources[k].dropBallast();
      return place;
    }
    return -1;
  }

  took(lease: Lease, length: number, place: number): void {
    let owed = length;
    for (const reserve of this.#sources(lease)) {
      const bytes = Math.min(owed, reserve.left[place]);
      if (bytes === 0) continue;
      owed -= bytes;
      reserve.dropBallast();
      reserve.lend(place, bytes);
      const debts = (((lease.ledger ??= { dma: 0, psram: 0 }) as Account).debts ??= []);
      const debt = debts.find((other) => other.reserve === reserve && other.place === place);
      if (debt) debt.bytes += bytes;
      else debts.push({ reserve, place, bytes });
    }
  }

  released(lease: Lease): void {
    const account = lease.ledger as Account | undefined;
    if (!account?.debts) return;
    for (const { reserve, place, bytes } of account.debts) reserve.repay(place, bytes);
    account.debts = undefined;
  }
}

/** The machine's reserves. From the first call on, leases go by way of them. */
export function reserves(): Reserves {
  const all = memory();
  const pools = (all.pools ??= new Pools(all));
  return (pools.lender ??= new Reserves(pools)) as Reserves;
}
