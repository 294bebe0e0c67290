// Tells the simulator who holds which memory. firmware/simulated/holders.c is its twin.
import type { Memory } from "../../src/galloc/memory.js";
import { Ask } from "./protocol.js";

type Send = (ask: Ask, a: number, b: number, c?: number, bytes?: Uint8Array) => unknown;

/** Returns a function that sends the map of the allocator in `realm`, if that has changed. */
export function holderReporter(realm: object, send: Send): () => void {
  let reported = "";
  return () => {
    const memory = (realm as { ggiMemory?: Memory }).ggiMemory;
    if (!memory) return;
    const holders = memory.leases.map(
      ({ purpose, size, ledger }) => [purpose, size, ledger?.psram ?? 0] as const,
    );
    const sizes = [memory.budget, memory.pools?.psram ?? 0] as const;
    const text = JSON.stringify([holders, sizes]);
    if (text === reported) return;
    reported = text;
    for (const [purpose, size, psram] of holders)
      send(Ask.Holder, size - psram, psram, 0, Buffer.from(purpose));
    send(Ask.Pools, ...sizes);
  };
}
