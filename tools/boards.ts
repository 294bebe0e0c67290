// Finds the board that --board names: a preset, or a file of the user's.
import { readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BoardDescription, Rotation } from "../drivers/boards/description.js";
import { checkTypes } from "./app/check.js";
import { isTypeScript, resolveImport } from "./app/resolve.js";
import { transpile } from "./app/typescript.js";
import { boardFaults } from "./board-faults.js";
import { causeOf, Failure, UsageError } from "./errors.js";
import { isFile, readText } from "./files.js";
import { didYouMean } from "./near.js";
import { DIST, isInside, shown } from "./paths.js";
import { rollup } from "./rollup.js";

export const DEFAULT_BOARD = "ili9341";

const FOLDER = join(DIST, "drivers", "boards");
const PRESETS = join(FOLDER, "presets");

export interface ChosenBoard {
  /** What the emulator is built from. */
  readonly description: BoardDescription;
  /** The source of the module "ggi-xs/board". */
  readonly source: string;
}

interface BoardModule {
  readonly default: BoardDescription;
  readonly inputs?: BoardDescription["inputs"];
}

export async function allBoards(): Promise<readonly BoardDescription[]> {
  const index = (await import(pathToFileURL(join(FOLDER, "index.js")).href)) as {
    boards: BoardDescription[];
  };
  return index.boards;
}

/** Runs a user's board file in this process, with the library's own modules. */
async function importOwn(file: string, typeCheck: boolean): Promise<BoardModule> {
  if (typeCheck && isTypeScript(file)) checkTypes(file);
  try {
    const build = await rollup({
      input: file,
      onLog() {},
      plugins: [
        {
          name: "ggi-board",
          resolveId(specifier, importer) {
            const id = importer === undefined ? specifier : resolveImport(specifier, importer).file;
            return isInside(DIST, id) ? { id: pathToFileURL(id).href, external: true } : id;
          },
          load: (id) => readText(id),
          transform: (source, id) => (isTypeScript(id) ? transpile(source, id) : null),
        },
      ],
    });
    const [{ code }] = (await build.generate({ format: "es", inlineDynamicImports: true })).output;
    return (await import(`data:text/javascript,${encodeURIComponent(code)}`)) as BoardModule;
  } catch (error) {
    throw new Failure(`The board ${shown(file)} cannot be loaded: ${causeOf(error)}`);
  }
}

async function loadOwn(name: string, typeCheck: boolean): Promise<[string, BoardModule]> {
  const found = [name, `${name}.ts`, `${name}.js`].map((path) => resolve(path)).find(isFile);
  if (!found)
    throw new UsageError(`There is no board file ${name}. Check the path, or name a board of "ggi boards".`);
  const file = realpathSync(found);
  const module = await importOwn(file, typeCheck);
  if (!module.default || !("openPanel" in Object(module.default))) {
    throw new Failure(
      `${shown(file)} does not export a board. End it with: export default defineBoard({ … }), from "ggi-xs/drivers".`,
    );
  }
  const faults = boardFaults({ ...module.default, inputs: module.inputs });
  if (faults.length > 0) throw new Failure(faults.map((fault) => `${shown(file)}: ${fault}`).join("\n"));
  return [file, module];
}

async function loadPreset(name: string): Promise<[string, BoardModule]> {
  const names = readdirSync(PRESETS).flatMap((file) => (file.endsWith(".js") ? [file.slice(0, -3)] : []));
  const spelt = name.toLowerCase().replaceAll("_", "-");
  if (!names.includes(spelt)) {
    throw new UsageError(
      `There is no board "${name}".${didYouMean(name, names)} "ggi boards" lists them all.`,
    );
  }
  const file = join(PRESETS, `${spelt}.js`);
  return [file, (await import(pathToFileURL(file).href)) as BoardModule];
}

/**
 * A preset by its name, or a board's file by its path. A bare description has no driver: it suits apps that use the
 * pins and the bus themselves.
 */
export async function chooseBoard(
  board: string | BoardDescription,
  rotation?: Rotation,
  typeCheck = true,
): Promise<ChosenBoard> {
  if (typeof board !== "string") {
    const description = { ...board, rotation: rotation ?? board.rotation };
    return { description, source: `export default ${JSON.stringify(description)};` };
  }
  const isPath = /[\\/]|\.m?[tj]s$/i.test(board);
  const [file, { default: found, inputs }] = await (isPath ? loadOwn(board, typeCheck) : loadPreset(board));
  const module = JSON.stringify(file);
  const value = rotation === undefined ? "board" : `Object.freeze({ ...board, rotation: ${rotation} })`;
  return {
    description: { ...found, inputs, rotation: rotation ?? found.rotation },
    source: [
      `import board from ${module};`,
      `export default ${value};`,
      inputs ? `export { inputs } from ${module};` : "export const inputs = /*#__PURE__*/ Object.freeze([]);",
    ].join("\n"),
  };
}
