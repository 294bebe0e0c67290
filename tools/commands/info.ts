import { GgiError } from "../../src/error.js";
import { printable } from "../convert/progress.js";
import { openAnyImage } from "../convert/readers.js";
import { Failure } from "../errors.js";
import { readBytes } from "../files.js";
import { formatKB } from "../table.js";
import type { Command } from "./command.js";
import { notice } from "./running.js";

interface Info {
  readonly type: string;
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  readonly paletteSize: number;
  readonly format: string;
  readonly hasAlpha: boolean;
  readonly memoryNeeded: number;
}

function infoOf(file: string): Info {
  try {
    const { type, width, height, frames, paletteSize, format, hasAlpha, memoryNeeded } = openAnyImage(
      readBytes(file),
    );
    return { type, width, height, frames, paletteSize, format: format.name, hasAlpha, memoryNeeded };
  } catch (error) {
    throw error instanceof GgiError ? new Failure(`Cannot read ${file}. ${error.message}`) : error;
  }
}

function summary({ type, width, height, frames, paletteSize, format, hasAlpha, memoryNeeded }: Info): string {
  const facts = [
    `${type.toUpperCase()} ${width}×${height}`,
    frames > 1 && `${frames} frames`,
    format,
    paletteSize > 0 && `palette of ${paletteSize}`,
    hasAlpha && "alpha",
    `${formatKB(memoryNeeded)} to decode`,
  ];
  return facts.filter(Boolean).join(", ");
}

export const command: Command = {
  operands: ["FILE"],
  more: "FILE",
  options: { json: { help: "prints JSON: an object, or for several files a list" } },
  example: "ggi info photo.jpg --json",

  async run(files, given) {
    const found: { file: string }[] = [];
    for (const file of files) {
      try {
        const info = infoOf(file);
        found.push({ ...info, file });
        if (given.json === undefined) console.log(`${printable(file)}: ${summary(info)}`);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        notice(printable(error.message));
      }
    }
    const json = files.length > 1 ? found : found[0];
    if (given.json !== undefined && json) console.log(JSON.stringify(json, null, 2));
    return found.length === files.length ? 0 : 1;
  },
};
