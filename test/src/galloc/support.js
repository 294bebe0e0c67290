import ili9341 from "../../../dist/drivers/boards/presets/ili9341.js";
import { Machine } from "../../../dist/host-sim/machine.js";
import { RequestList, attach } from "../../../dist/src/entry/galloc.js";
import { installHost } from "../../support/host.js";

/** Starts a machine with an empty allocator, and attaches to its board. */
export function start(budget, board = ili9341) {
  const machine = new Machine(board);
  installHost(machine);
  delete globalThis.ggiMemory;
  return { galloc: attach(board, { budget }), machine };
}

export function boardWith(memory, pools, board = ili9341) {
  return { ...board, memory, pools: { ...board.pools, dma: memory, ...pools } };
}

export function listOf(...requests) {
  const list = new RequestList();
  for (const request of requests) list.add(request);
  return list;
}
