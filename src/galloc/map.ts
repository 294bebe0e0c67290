import { memory } from "./memory.js";

/** How the purpose of a reserve starts. @internal */
export const RESERVE_OF = "reserve of the ";

/** A pool's bytes, and how many of them are taken. */
export interface PoolUse {
  readonly size: number;
  readonly used: number;
}

/** What holds memory, with its bytes in each pool. */
export interface Holder {
  /** What it is, such as `"band"` or `"reserve of the decoder"`. */
  readonly purpose: string;
  readonly ram: number;
  readonly psram: number;
}

/** Who holds which memory, in bytes. What is used for DMA is counted in `ram` too. */
export interface MemoryMap {
  readonly ram: PoolUse;
  readonly psram: PoolUse;
  /** The largest first. */
  readonly holders: readonly Holder[];
}

/** The map of these holders, in which those of one purpose are one. @internal */
export function mapOf(ramSize: number, psramSize: number, all: readonly Holder[]): MemoryMap {
  const sum = (some: readonly Holder[], pool: "ram" | "psram"): number =>
    some.reduce((total, holder) => total + holder[pool], 0);
  const holders = [...new Set(all.map(({ purpose }) => purpose))].map((purpose) => {
    const alike = all.filter((holder) => holder.purpose === purpose);
    return { purpose, ram: sum(alike, "ram"), psram: sum(alike, "psram") };
  });
  return {
    ram: { size: ramSize, used: sum(all, "ram") },
    psram: { size: psramSize, used: sum(all, "psram") },
    holders: holders
      .filter(({ ram, psram }) => ram + psram > 0)
      .sort((a, b) => b.ram + b.psram - a.ram - a.psram),
  };
}

/** Says who holds which memory now. */
export function memoryMap(): MemoryMap {
  const { budget, pools, leases } = memory();
  const holders = leases.map(({ purpose, size, ledger }) => {
    const psram = ledger?.psram ?? 0;
    return { purpose, ram: size - psram, psram };
  });
  return mapOf(budget, pools?.psram ?? 0, holders);
}
