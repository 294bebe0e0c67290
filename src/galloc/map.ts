import { memory } from "./memory.js";

export interface PoolUse {
  readonly size: number;
  readonly used: number;
}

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

/** Says who holds which memory now. */
export function memoryMap(): MemoryMap {
  const { budget, used, pools, leases } = memory();
  const holders = leases.map(({ purpose, size, ledger }) => {
    const psram = ledger?.psram ?? 0;
    return { purpose, ram: size - psram, psram };
  });
  return {
    ram: { size: budget, used },
    psram: { size: pools?.psram ?? 0, used: pools?.psramUsed ?? 0 },
    holders: holders.sort((a, b) => b.ram + b.psram - a.ram - a.psram),
  };
}
