// Which file each input becomes.
import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { causeOf, Failure, UsageError } from "../errors.js";
import { isFile, statOf } from "../files.js";
import { didYouMean } from "../near.js";
import type { OutputType } from "./job.js";

const TYPES = new Map<string, OutputType>([
  ...(["png", "gif", "jpeg", "bmp", "qoi", "pnm", "pbm", "pgm", "ppm", "pam", "pix", "raw"] as const).map(
    (type): [string, OutputType] => [type, type],
  ),
  ["jpg", "jpeg"],
  ["jfif", "jpeg"],
  ["apng", "png"],
]);
const READ_ONLY = ["tga", "pcx"];
const EXTENSIONS = [...TYPES.keys()];

export interface Target {
  readonly input: string;
  readonly output: string;
  readonly type: OutputType;
}

export interface Targets {
  readonly targets: readonly Target[];
  /** Why the other inputs are left alone. */
  readonly refusals: readonly string[];
  /** Whether the outputs go into a folder. */
  readonly isBatch: boolean;
}

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();
const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

function typeFor(extension: string, where: string): OutputType {
  const type = TYPES.get(extension.toLowerCase());
  if (type) return type;
  const problem = extension
    ? `There is no writer for "${extension}".${didYouMean(extension, EXTENSIONS)}`
    : "The output has no extension.";
  throw new UsageError(`${problem} ${where} one of: ${EXTENSIONS.join(", ")}.`);
}

/** A folder stands for the images in it, by their extensions. */
function imagesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).sort();
  } catch (error) {
    throw new Failure(`Cannot read ${folder}: ${causeOf(error)}.`);
  }
  const isImage = (name: string): boolean => {
    const extension = extensionOf(name);
    return (
      !name.startsWith(".") && extension !== "raw" && (TYPES.has(extension) || READ_ONLY.includes(extension))
    );
  };
  const files = names
    .filter(isImage)
    .map((name) => join(folder, name))
    .filter(isFile);
  if (files.length === 0) throw new Failure(`${folder} has no images in it.`);
  return files;
}

/** A path with its links followed, as far as it exists. */
function realPath(path: string): string {
  const whole = resolve(path);
  if (isFile(whole) || isFolder(whole)) return realpathSync(whole);
  return dirname(whole) === whole ? whole : join(realPath(dirname(whole)), basename(whole));
}

/** The same for paths that are one file on a disk that ignores letter case, as many do. */
const placeOf = (path: string): string => realPath(path).normalize().toLowerCase();

function intoFolder(operands: readonly string[], folder: string, to: string | undefined): Targets {
  const refusals: string[] = [];
  const inputs = new Map<string, string>();
  for (const operand of operands) {
    try {
      for (const input of isFolder(operand) ? imagesIn(operand) : [operand])
        inputs.set(resolve(input), input);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      refusals.push(error.message);
    }
  }
  const claims = new Map<string, Target[]>();
  for (const input of inputs.values()) {
    const name = to ? `${basename(input, extname(input))}.${to}` : basename(input);
    const type = TYPES.get(extensionOf(name));
    const output = join(folder, name);
    const place = placeOf(output);
    if (type) claims.set(place, [...(claims.get(place) ?? []), { input, output, type }]);
    else refusals.push(`Cannot convert ${input}: there is no writer for its extension. Give --to EXT.`);
  }
  const sources = new Map([...inputs.values()].map((input) => [realPath(input), input]));
  const targets: Target[] = [];
  for (const rivals of claims.values()) {
    const [{ input, output }] = rivals;
    const overwritten = sources.get(realPath(output));
    if (rivals.length > 1) {
      const names = rivals.map((rival) => rival.input).join(" and ");
      refusals.push(
        `${names} would land on the same file, ${output}, so none of them is converted. Rename one, or convert them apart.`,
      );
    } else if (overwritten && realPath(input) !== realPath(output)) {
      refusals.push(
        `Cannot convert ${input}: ${output} is another input, ${overwritten}. Use another folder.`,
      );
    } else {
      targets.push(rivals[0]);
    }
  }
  return { targets, refusals, isBatch: true };
}

/** The last operand is a file, or a folder that the others go into. Throws a UsageError if that is unclear. */
export function findTargets(operands: readonly string[], extension: string | undefined): Targets {
  const inputs = operands.slice(0, -1);
  const last = operands[operands.length - 1];
  const to = extension?.replace(/^\./, "");
  if (to !== undefined) typeFor(to, "Give --to");
  if (operands.includes("")) throw new UsageError("A file's name is empty.");
  if (isFolder(last) || (/[\\/]$/.test(last) && !statOf(resolve(last)))) return intoFolder(inputs, last, to);
  const isSingle = inputs.length === 1 && !isFolder(inputs[0]);
  if (isSingle && to === undefined) {
    const type = typeFor(extensionOf(last), "End its name in");
    return { targets: [{ input: inputs[0], output: last, type }], refusals: [], isBatch: false };
  }
  // A forgotten folder must not make the last of many images the output.
  if (statOf(resolve(last)) || /^[a-z]{3,4}$/.test(extensionOf(last))) {
    const reason = isSingle ? "With --to" : "With several images";
    throw new UsageError(
      `${reason}, the last argument is a folder, but ${last} names a file. Add the folder to write into; end a new one's name in "/".`,
    );
  }
  return intoFolder(inputs, last, to);
}
