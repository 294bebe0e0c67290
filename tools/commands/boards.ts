import { allBoards } from "../boards.js";
import { formatTable } from "../table.js";
import type { Command } from "./command.js";

export const command: Command = {
  operands: [],
  options: { json: { help: "prints JSON instead of a table" } },
  example: "ggi boards --json",

  async run(_operands, given) {
    const boards = (await allBoards()).map(({ name, controller, bus, glass, rotation }) => {
      const turned = ((glass.mount ?? 0) + rotation) % 180 !== 0;
      const [width, height] = turned ? [glass.height, glass.width] : [glass.width, glass.height];
      return { name, controller, bus: bus.type, width, height };
    });
    const rows = boards.map((board) => [
      board.name,
      board.controller,
      board.bus,
      `${board.width}×${board.height}`,
    ]);
    const table = formatTable([["name", "controller", "bus", "size"], ...rows], "llll");
    console.log(given.json === undefined ? table : JSON.stringify(boards, null, 2));
    return 0;
  },
};
