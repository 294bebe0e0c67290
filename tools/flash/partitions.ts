// ESP-IDF's partition table: entries of 32 bytes, and then perhaps one with their MD5.
import { createHash } from "node:crypto";
import { SECTOR } from "./chips.js";

export const TABLE_AT = 0x8000;
export const TABLE_BYTES = 0xc00;

const ENTRY_BYTES = 32;
const ENTRY = 0x50aa;
const DIGEST = 0xebeb;

export interface Partition {
  /** "settings" is NVS. "boot choice" is otadata, which says which app to start. */
  readonly kind: "factory" | "update" | "settings" | "boot choice" | "other";
  readonly label: string;
  readonly at: number;
  readonly size: number;
}

function kindOf(type: number, subtype: number): Partition["kind"] {
  if (type === 0) return subtype === 0 ? "factory" : subtype === 0x10 ? "update" : "other";
  if (type === 1) return subtype === 2 ? "settings" : subtype === 0 ? "boot choice" : "other";
  return "other";
}

/** Undefined unless `bytes` start with a sound table. */
export function readTable(bytes: Buffer): Partition[] | undefined {
  const table: Partition[] = [];
  for (let start = 0; start + ENTRY_BYTES <= Math.min(bytes.length, TABLE_BYTES); start += ENTRY_BYTES) {
    const entry = bytes.subarray(start, start + ENTRY_BYTES);
    const magic = entry.readUInt16LE();
    if (magic === DIGEST) {
      const digest = createHash("md5").update(bytes.subarray(0, start)).digest();
      if (!digest.equals(entry.subarray(16))) return undefined;
    }
    if (magic !== ENTRY) break;
    const [at, size] = [entry.readUInt32LE(4), entry.readUInt32LE(8)];
    if (at % SECTOR !== 0 || at <= TABLE_AT) return undefined;
    const label = entry.toString("latin1", 12, 28).split("\0")[0];
    table.push({ kind: kindOf(entry[2], entry[3]), label: label.replace(/[^ -~]/g, "?"), at, size });
  }
  return table.length > 0 ? table : undefined;
}

/** The partition that the bootloader starts while no update has been chosen. */
export function appPartition(table: readonly Partition[]): Partition | undefined {
  return table.find(({ kind }) => kind === "factory") ?? table.find(({ kind }) => kind === "update");
}
