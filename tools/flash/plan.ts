// Decides what is written where, given what the board holds now. Its stored settings come through.
import { Failure } from "../errors.js";
import { erased, inBytes, isErased, SECTOR } from "./chips.js";
import { type Image, type Piece, placeApp } from "./image.js";
import { type Partition, readTable, TABLE_AT, TABLE_BYTES } from "./partitions.js";

export interface Flash {
  /** Infinity if the flash chip does not tell. */
  readonly size: number;
  read(at: number, length: number): Promise<Buffer>;
}

export interface Plan {
  /** In the order of writing. */
  readonly pieces: readonly Piece[];
  /** What becomes of the settings that the board had. */
  readonly settings: "none" | "kept" | "moved" | "erased";
}

const isSettings = ({ kind }: Partition): boolean => kind === "settings";

/** `pieces` without what they have for a partition. */
function around(pieces: readonly Piece[], { at: from, size }: Partition): Piece[] {
  const to = Math.ceil((from + size) / SECTOR) * SECTOR;
  return pieces
    .flatMap(({ name, at, bytes }) => [
      { name, at, bytes: bytes.subarray(0, Math.max(0, from - at)) },
      { name, at: Math.max(at, to), bytes: bytes.subarray(Math.max(0, to - at)) },
    ])
    .filter(({ bytes }) => bytes.length > 0);
}

function requireRoom(pieces: readonly Piece[], table: readonly Partition[], { size }: Flash): void {
  const end = Math.max(
    ...pieces.map(({ at, bytes }) => at + bytes.length),
    ...table.map((partition) => partition.at + partition.size),
  );
  if (end <= size) return;
  throw new Failure(
    `The firmware is too large: its partitions take ${inBytes(end)}, and the board's flash holds ${inBytes(size)}. ` +
      "Build it for this board, or use one with more flash.",
  );
}

function unkeepable({ label }: Partition, why: string): Failure {
  return new Failure(
    `The board's stored settings ("${label}") would be lost, because ${why}. Nothing was written. ` +
      "To give them up, add --erase-settings.",
  );
}

function sectorsOf(bytes: Buffer): Buffer[] {
  const length = Math.floor(bytes.length / SECTOR);
  return Array.from({ length }, (_, i) => bytes.subarray(i * SECTOR, (i + 1) * SECTOR));
}

/** A sector of NVS that is in use starts with its state: active, full, or being freed. */
const isNvsPage = (sector: Buffer): boolean => [-2, -4, -8].includes(sector.readInt32LE());

/** NVS is made of sectors that may lie in any order, and needs one that is free. */
function refit(stored: Buffer, old: Partition, { size }: Partition): Buffer {
  if (stored.length <= size) return Buffer.concat([stored, erased(size - stored.length)]);
  const used = Buffer.concat(sectorsOf(stored).filter((sector) => !isErased(sector)));
  if (used.length + SECTOR > size) throw unkeepable(old, "the new partition table has less room for them");
  return Buffer.concat([used, erased(size - used.length)]);
}

function erasing(pieces: readonly Piece[], table: readonly Partition[]): Plan {
  // A merged image may bring settings of its own.
  const covered = pieces.map(({ at, bytes }): Partition => ({
    kind: "other",
    label: "",
    at,
    size: bytes.length,
  }));
  const wipes = table
    .filter(isSettings)
    .map(({ at, size }) => ({ name: "settings", at, bytes: erased(size) }));
  return { pieces: [...pieces, ...covered.reduce(around, wipes)], settings: "erased" };
}

/** Reads from the board, but writes nothing. Throws a Failure. */
export async function makePlan(image: Image, flash: Flash, eraseSettings: boolean): Promise<Plan> {
  const oldTable = readTable(await flash.read(TABLE_AT, TABLE_BYTES));
  const table = "table" in image ? image.table : oldTable;
  if (!table) {
    throw new Failure(
      "The image is an app alone, and the board has no partition table to say where it goes. " +
        'Flash a merged image, or run "ggi flash APP" once.',
    );
  }
  let pieces = "app" in image ? placeApp(image.app, table) : image.pieces;
  requireRoom(pieces, table, flash);
  if (eraseSettings) return erasing(pieces, table);

  // A cable that was pulled while the table was being written leaves settings, and no table.
  const olds = (oldTable ?? table).filter((old) => isSettings(old) && old.at + old.size <= flash.size);
  const homes = table.filter(isSettings);
  const moves: Piece[] = [];
  let isKept = false;
  for (const old of olds) {
    const stored = await flash.read(old.at, old.size);
    if (isErased(stored) || !(oldTable || sectorsOf(stored).some(isNvsPage))) continue;
    const isOnlyOne = olds.length === 1 && homes.length === 1;
    const home = isOnlyOne ? homes[0] : homes.find(({ label }) => label === old.label);
    if (!home) throw unkeepable(old, "the new partition table has no place for them");
    pieces = around(pieces, home);
    isKept = true;
    if (home.at === old.at && home.size === old.size) continue;
    const bytes = refit(stored, old, home);
    // A partition that only grows is not written over, so that a pulled cable cannot harm it.
    const skip = home.at === old.at && home.size > old.size ? old.size - (old.size % SECTOR) : 0;
    moves.push({ name: "settings", at: home.at + skip, bytes: bytes.subarray(skip) });
  }
  // The settings go first, and the table next: whichever table the board is left with then finds them.
  return { pieces: [...moves, ...pieces], settings: moves.length > 0 ? "moved" : isKept ? "kept" : "none" };
}
