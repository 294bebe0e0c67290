import { dirname } from "node:path";
import { buildFirmware, writeFirmwareProject } from "../moddable/firmware.js";
import { formatParts } from "../moddable/sizes.js";
import { shown } from "../paths.js";
import type { Command } from "./command.js";
import { notice, RUN_OPTIONS, runOptions } from "./running.js";

export const command: Command = {
  operands: ["APP"],
  options: {
    board: RUN_OPTIONS.board,
    rotation: RUN_OPTIONS.rotation,
    out: { value: "DIR", help: "the folder of the Moddable project (default: out/APP-BOARD)" },
    "no-compile": { help: "stops when the project is written, and needs no SDK" },
    verbose: { help: "shows all that the SDK's tools print" },
    json: { help: "prints JSON instead of a table" },
  },
  example: "ggi build my-app --board st7789",

  async run([app], given) {
    const { rotation } = runOptions(given);
    const onLine = given.verbose === undefined ? undefined : notice;
    const options = { board: given.board, rotation, out: given.out, onNotice: notice, onLine };
    const firmware = given["no-compile"] === undefined ? await buildFirmware(app, options) : undefined;
    const { folder, board, modules, parts } = firmware ?? (await writeFirmwareProject(app, options));
    const { name, chip, target } = board;
    if (given.json !== undefined) {
      const binaries = firmware?.binaries;
      console.log(
        JSON.stringify({ project: folder, board: name, chip, target, modules, binaries, parts }, null, 2),
      );
      return 0;
    }
    const outcome = firmware
      ? `The firmware for ${name} (${chip}) is in ${shown(dirname(firmware.binaries.app))}.`
      : `The project for ${name} is in ${shown(folder)}. To compile it there: mcconfig -m -p ${target} -t build`;
    console.log(`${formatParts(parts, firmware !== undefined)}\n\n${outcome}`);
    return 0;
  },
};
