// Reads binaries, and tells by their content what they are and which chip they are for.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { Failure } from "../errors.js";
import { readBytes } from "../files.js";
import type { Binaries } from "../moddable/firmware.js";
import { shown } from "../paths.js";
import { type ChipFacts, CHIPS, erased, inBytes, SECTOR } from "./chips.js";
import { appPartition, type Partition, readTable, TABLE_AT } from "./partitions.js";

/** Bytes for a place in flash. `at` is the start of a sector. */
export interface Piece {
  readonly name: string;
  readonly at: number;
  readonly bytes: Buffer;
}

/** All that a chip needs in order to start, or an app alone, which goes where the board's own table says. */
export type Image = { readonly chip: ChipFacts } & (
  { readonly table: readonly Partition[]; readonly pieces: readonly Piece[] } | { readonly app: Buffer }
);

const PROGRAM = 0xe9;
const HEADER_BYTES = 24;
/** An app's first segment starts with its description. A bootloader's does not. */
const APP_DESCRIPTION = 0xabcd5432;

const named = (file: string): string => shown(resolve(file));
const damaged = (name: string, why: string): Failure =>
  new Failure(`${name} is damaged: ${why}. Build or download it again.`);

/** Checks a bootloader or an app: a header, segments, their XOR ending on 16 bytes, and perhaps a SHA-256. */
function chipOfProgram(bytes: Buffer, name: string): ChipFacts {
  if (bytes.length < HEADER_BYTES || bytes[0] !== PROGRAM) throw damaged(name, "its header is missing");
  const id = bytes.readUInt16LE(12);
  const chip = Object.values(CHIPS).find((each) => each.id === id);
  if (!chip) {
    const known = Object.values(CHIPS).map((each) => each.name);
    throw new Failure(`${name} is for a chip that ggi does not know (${id}). It knows ${known.join(", ")}.`);
  }
  let at = HEADER_BYTES;
  let sum = 0xef;
  for (let segment = 0; segment < bytes[1]; segment++) {
    const end = at + 8 > bytes.length ? Infinity : at + 8 + bytes.readUInt32LE(at + 4);
    if (end > bytes.length) throw damaged(name, "it is cut short");
    for (at += 8; at < end; at++) sum ^= bytes[at];
  }
  const end = (at | 15) + 1;
  const digest = bytes[23] === 1 ? createHash("sha256").update(bytes.subarray(0, end)).digest() : erased(0);
  if (end + digest.length > bytes.length) throw damaged(name, "it is cut short");
  if (bytes[end - 1] !== sum || !digest.equals(bytes.subarray(end, end + digest.length))) {
    throw damaged(name, "its checksum is wrong");
  }
  return chip;
}

function requireSame(chip: ChipFacts, other: ChipFacts, name: string): void {
  if (chip === other) return;
  throw new Failure(
    `${name} is for the ${other.name}, but its bootloader for the ${chip.name}. Build it again.`,
  );
}

/** An app in its place. The choice of an earlier update is wiped, or the bootloader would start that instead. */
export function placeApp(app: Buffer, table: readonly Partition[]): Piece[] {
  const partition = appPartition(table);
  if (!partition) throw new Failure("The partition table has no place for an app. Flash a merged image.");
  if (app.length > partition.size) {
    throw new Failure(
      `The app is too large: it has ${inBytes(app.length)}, and the partition "${partition.label}" holds ` +
        `${inBytes(partition.size)}. Make its images and fonts smaller, or flash a table with a larger partition.`,
    );
  }
  const choices = table.filter(({ kind }) => kind === "boot choice");
  return [
    { name: "app", at: partition.at, bytes: app },
    ...choices.map(({ at, size }) => ({ name: "boot choice", at, bytes: erased(size) })),
  ];
}

/** What `ggi build` made. */
export function readBinaries(files: Binaries): Image {
  const [bootloader, partitions, app] = [files.bootloader, files.partitions, files.app].map(readBytes);
  const chip = chipOfProgram(bootloader, named(files.bootloader));
  requireSame(chip, chipOfProgram(app, named(files.app)), named(files.app));
  const table = readTable(partitions);
  if (!table || partitions.length > SECTOR)
    throw damaged(named(files.partitions), "it is no partition table");
  if (chip.bootloaderAt + bootloader.length > TABLE_AT) {
    throw new Failure(
      `The bootloader is too large: it has ${inBytes(bootloader.length)}, and ` +
        `${inBytes(TABLE_AT - chip.bootloaderAt)} fit before the partition table. Lower its log level in the sdkconfig.`,
    );
  }
  const pieces = [
    { name: "partitions", at: TABLE_AT, bytes: partitions },
    { name: "bootloader", at: chip.bootloaderAt, bytes: bootloader },
    ...placeApp(app, table),
  ];
  return { chip, table, pieces };
}

/** A merged image starts at address 0 or, for the chips that have it at 0x1000, with its bootloader. */
function readMerged(bytes: Buffer, name: string): Image | undefined {
  for (const flash of [bytes, Buffer.concat([erased(SECTOR), bytes])]) {
    const table = readTable(flash.subarray(TABLE_AT));
    const start = [0, SECTOR].find((at) => flash[at] === PROGRAM);
    if (!table || start === undefined) continue;
    const chip = chipOfProgram(flash.subarray(start), `The bootloader in ${name}`);
    if (start !== chip.bootloaderAt)
      throw damaged(name, `its bootloader is not where the ${chip.name} looks`);
    const partition = appPartition(table);
    const app = partition ? flash.subarray(partition.at, partition.at + partition.size) : erased(0);
    requireSame(chip, chipOfProgram(app, `The app in ${name}`), `The app in ${name}`);
    const rest = TABLE_AT + SECTOR;
    const pieces = [
      { name: "partitions", at: TABLE_AT, bytes: flash.subarray(TABLE_AT, rest) },
      { name: "bootloader", at: start, bytes: flash.subarray(start, TABLE_AT) },
      { name: "image", at: rest, bytes: flash.subarray(rest) },
      ...placeApp(app, table).filter(({ at }) => at >= flash.length),
    ];
    return { chip, table, pieces };
  }
  return undefined;
}

function whatElse(bytes: Buffer): string {
  if (bytes.length === 0) return "is empty";
  if (bytes.toString("latin1", 0, 4) === "\x7fELF") return "is an ELF file";
  if (readTable(bytes)) return "is a partition table alone";
  if (bytes[0] === PROGRAM) return "has a bootloader, but no sound partition table";
  return "is no firmware for an ESP32";
}

/** A merged image or an app's, whatever its name. Throws a Failure. */
export function readImage(file: string): Image {
  const bytes = readBytes(file);
  const name = named(file);
  if (bytes.length >= 36 && bytes[0] === PROGRAM && bytes.readUInt32LE(32) === APP_DESCRIPTION) {
    return { chip: chipOfProgram(bytes, name), app: bytes };
  }
  const merged = readMerged(bytes, name);
  if (merged) return merged;
  throw new Failure(
    `${name} ${whatElse(bytes)}. Give an app's image, such as xs_esp32.bin, or a merged one.`,
  );
}
