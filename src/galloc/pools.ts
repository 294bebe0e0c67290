// The counts that a board needs beside that of its internal RAM, and which pool each buffer goes to.
import type { Lease, Memory } from "./memory.js";

// Places, as the native allocator is told them. DMA is part of RAM.
export const RAM = 0;
export const DMA = 1;
export const PSRAM = 2;
/** A wish for bytes that any place will do for. */
export const ANYWHERE = 3;

/** Buffers go to PSRAM before they leave less RAM than this, which records and bands cannot do without. */
const HEADROOM = 16000;

/** The bytes in each of a board's pools, besides the internal RAM that its `memory` gives. */
export interface BoardPools {
  /** The part of `memory` that DMA can read. */
  readonly dma: number;
  /** External RAM, or 0. */
  readonly psram: number;
  /** The whole flash chip, firmware included. */
  readonly flash: number;
  /** The controller's own RAM. */
  readonly panel: number;
}

/** What the allocator reads of a board. */
export interface BoardMemory {
  readonly memory: number;
  readonly pools?: BoardPools;
}

/** The most that an app lets the library take of each pool, in bytes. */
export interface Budget {
  readonly ram?: number | undefined;
  readonly dma?: number | undefined;
  readonly psram?: number | undefined;
}

/** How much of a lease's size is in DMA memory and in PSRAM. */
export interface Ledger {
  dma: number;
  psram: number;
}

/** What GAlloc's request lists put between leases and the pools. */
export interface Lender {
  /** The app's budget. */
  readonly limits: Budget;
  /** The place for bytes that a reserve will pay for, wholly or in part; or -1. */
  choose(lease: Lease, length: number, wish: number): number;
  took(lease: Lease, length: number, place: number): void;
  released(lease: Lease): void;
  heldFor(purpose: string | undefined): number;
}

export class Pools {
  readonly memory: Memory;
  dma = 0x7fffffff;
  psram = 0;
  dmaUsed = 0;
  psramUsed = 0;
  declare lender?: Lender;

  constructor(memory: Memory) {
    this.memory = memory;
  }

  /** The bytes that are free in a place. */
  room(place: number): number {
    if (place === PSRAM) return this.psram - this.psramUsed;
    const { free } = this.memory;
    return place === DMA && this.dma - this.dmaUsed < free ? this.dma - this.dmaUsed : free;
  }

  /** What a lease for a purpose can have besides the RAM that is free. */
  besides(purpose: string | undefined): number {
    return this.room(PSRAM) + (this.lender?.heldFor(purpose) ?? 0);
  }

  /** The DMA memory that a lease could take if it were released, leaving `appetite` bytes for a decoder. */
  roomToRenew({ size, ledger }: Lease, appetite: number): number {
    const ram = this.memory.free + size - (ledger?.psram ?? 0);
    const left = Math.max(0, appetite - this.besides("image decoder"));
    return Math.min(ram - left, this.dma - this.dmaUsed + (ledger?.dma ?? 0));
  }

  /** Counts bytes as taken from a place, or given back if they are negative. */
  charge(place: number, bytes: number): void {
    if (place === PSRAM) this.psramUsed += bytes;
    else this.memory.used += bytes;
    if (place === DMA) this.dmaUsed += bytes;
  }

  /** The place for `length` more bytes of a lease, once others have shrunk if they must. It throws if there is none. */
  choose(lease: Lease, length: number, wish: number): number {
    const lent = this.lender?.choose(lease, length, wish) ?? -1;
    if (lent >= 0) return lent;
    const { memory } = this;
    if (wish === ANYWHERE && length > memory.free - HEADROOM && this.psram > 0 && length <= this.room(PSRAM))
      return PSRAM;
    const place = wish === DMA ? DMA : RAM;
    if (length <= this.room(place)) return place;
    for (const other of memory.leases.slice()) if (length > this.room(place)) other.shrink?.();
    if (length <= this.room(place)) return place;
    const [kind, size] =
      place === DMA ? [" that DMA can read", Math.min(this.dma, memory.budget)] : ["", memory.budget];
    const external = wish === ANYWHERE && this.psram > 0 ? `, and ${this.room(PSRAM)} of PSRAM` : "";
    return memory.refuse(
      `The ${lease.purpose} needs ${length} bytes${kind}, but ${this.room(place)} of ${size} are free${external}`,
    );
  }

  took(lease: Lease, length: number, place: number): void {
    this.charge(place, length);
    if (place !== RAM) (lease.ledger ??= { dma: 0, psram: 0 })[place === DMA ? "dma" : "psram"] += length;
    this.lender?.took(lease, length, place);
  }

  released(lease: Lease): void {
    const { ledger } = lease;
    this.memory.used -= lease.size - (ledger?.psram ?? 0);
    if (ledger) {
      this.dmaUsed -= ledger.dma;
      this.psramUsed -= ledger.psram;
      ledger.dma = ledger.psram = 0;
    }
    this.lender?.released(lease);
  }
}

/** The sizes of RAM, its DMA part and PSRAM on a board, within the app's budget. */
export function sizesOn(memory: Memory, board: BoardMemory): { ram: number; dma: number; psram: number } {
  const limits = memory.pools?.lender?.limits;
  const ram = Math.min(board.memory, limits?.ram ?? Infinity);
  return {
    ram,
    dma: Math.min(ram, board.pools?.dma ?? ram, limits?.dma ?? ram),
    psram: Math.min(board.pools?.psram ?? 0, limits?.psram ?? Infinity),
  };
}

/** Makes a board's pools those of the machine. */
export function adoptBoard(memory: Memory, board: BoardMemory): void {
  const { ram, dma, psram } = sizesOn(memory, board);
  memory.budget = ram;
  if (!memory.pools && dma === ram && psram === 0) return;
  const pools = (memory.pools ??= new Pools(memory));
  pools.dma = dma;
  pools.psram = psram;
}
