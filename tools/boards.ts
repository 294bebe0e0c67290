import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BoardDescription, Rotation } from "../drivers/boards/description.js";
import { UsageError } from "./errors.js";
import { didYouMean } from "./near.js";
import { DIST } from "./paths.js";

export const DEFAULT_BOARD = "ili9341";

const FOLDER = join(DIST, "drivers", "boards");

export interface ChosenBoard {
  /** What the emulator is built from. */
  readonly description: BoardDescription;
  /** The source of the module "ggi-xs/board". */
  readonly source: string;
}

export async function allBoards(): Promise<readonly BoardDescription[]> {
  const index = (await import(pathToFileURL(join(FOLDER, "index.js")).href)) as {
    boards: BoardDescription[];
  };
  return index.boards;
}

/** A preset by its name. A bare description has no driver: it suits apps that use the pins and the bus themselves. */
export async function chooseBoard(
  board: string | BoardDescription,
  rotation?: Rotation,
): Promise<ChosenBoard> {
  if (typeof board !== "string") {
    const description = { ...board, rotation: rotation ?? board.rotation };
    return { description, source: `export default ${JSON.stringify(description)};` };
  }
  const boards = await allBoards();
  const preset = boards.find(({ name }) => name === board.toLowerCase());
  if (!preset) {
    const names = boards.map(({ name }) => name);
    throw new UsageError(
      `There is no board "${board}".${didYouMean(board, names)} "ggi boards" lists them all.`,
    );
  }
  const module = JSON.stringify(join(FOLDER, `${preset.name}.js`));
  const value = rotation === undefined ? "board" : `Object.freeze({ ...board, rotation: ${rotation} })`;
  return {
    description: { ...preset, rotation: rotation ?? preset.rotation },
    source: `import board from ${module};\nexport default ${value};`,
  };
}
