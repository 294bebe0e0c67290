// Binaries in ESP-IDF's formats, and `ggi flash` with a compiler that hands them over.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { flashCommand } from "../../../dist/tools/commands/flash.js";
import { folderWith } from "../../support/run.js";
import { outcomeOf } from "./cable.js";

const IDS = { esp32: 0, esp32s3: 9, esp32c3: 5, esp32c6: 13 };
const BOOTLOADER_AT = { esp32: 0x1000, esp32s3: 0, esp32c3: 0, esp32c6: 0 };

/** Bytes that do not compress. */
export const noise = (seed, length) => createHash("shake128", { outputLength: length }).update(seed).digest();
export const blank = (length) => Buffer.alloc(length, 0xff);

export function program(chip, length, isApp = true) {
  const segment = noise(`${chip} ${length}`, length);
  if (isApp) segment.writeUInt32LE(0xabcd5432);
  const head = Buffer.alloc(32);
  head.set([0xe9, 1, 2, 0x20]);
  head.writeUInt16LE(IDS[chip], 12);
  head[23] = 1;
  head.writeUInt32LE(length, 28);
  const tail = Buffer.alloc(16 - (length % 16));
  tail[tail.length - 1] = segment.reduce((sum, byte) => sum ^ byte, 0xef);
  const body = Buffer.concat([head, segment, tail]);
  return Buffer.concat([body, createHash("sha256").update(body).digest()]);
}

export const nvs = (at, size) => ["nvs", 1, 2, at, size];
export const factory = (at, size) => ["factory", 0, 0, at, size];
/** The Moddable SDK's. */
export const USUAL = [nvs(0x9000, 0x6000), ["phy_init", 1, 1, 0xf000, 0x1000], factory(0x10000, 0x3f0000)];

export function table(rows) {
  const entries = Buffer.concat(
    rows.map(([label, type, subtype, at, size]) => {
      const entry = Buffer.alloc(32);
      entry.set([0xaa, 0x50, type, subtype]);
      entry.writeUInt32LE(at, 4);
      entry.writeUInt32LE(size, 8);
      entry.write(label, 12);
      return entry;
    }),
  );
  const digest = Buffer.concat([
    Buffer.of(0xeb, 0xeb),
    blank(14),
    createHash("md5").update(entries).digest(),
  ]);
  return Buffer.concat([entries, digest, blank(0xc00 - entries.length - 32)]);
}

/** `pages` full sectors of NVS. */
export function settings(pages) {
  const bytes = noise("settings", pages * 4096);
  for (let page = 0; page < pages; page++) bytes.writeUInt32LE(0xfffffffc, page * 4096);
  return bytes;
}

/** A firmware: its three binaries, and where they belong. */
export function firmware(chip, { rows = USUAL, appBytes = 17_004 } = {}) {
  const parts = {
    bootloader: program(chip, 5004, false),
    partitions: table(rows),
    app: program(chip, appBytes),
  };
  const appAt = rows.find(([, type]) => type === 0)[3];
  const places = [
    [BOOTLOADER_AT[chip], parts.bootloader],
    [0x8000, parts.partitions],
    [appAt, parts.app],
  ];
  return { ...parts, places, merged: laid(blank(appAt + parts.app.length), places) };
}

/** Writes [address, bytes] pairs into `flash` as a chip would, erasing the rest of each last sector. */
export function laid(flash, places) {
  for (const [at, bytes] of places) {
    flash.fill(0xff, at, Math.min(flash.length, at + Math.ceil(bytes.length / 4096) * 4096)).set(bytes, at);
  }
  return flash;
}

export function assertSame(actual, expected) {
  if (!actual.equals(expected))
    assert.fail(`they differ at 0x${actual.findIndex((byte, i) => byte !== expected[i]).toString(16)}`);
}

export const fileOf = (bytes, name = "firmware é.bin") => join(folderWith({ [name]: bytes }), name);

/** `built` is the firmware that building gives. */
export async function ggiFlash(computer, args, built) {
  const result = { told: [], printed: [], builds: [] };
  async function build(app, options) {
    result.builds.push({ app, ...options });
    const names = ["bootloader", "partitions", "app"];
    return { binaries: Object.fromEntries(names.map((name) => [name, fileOf(built[name])])) };
  }
  const command = flashCommand(
    computer,
    build,
    (text) => result.told.push(text),
    (text) => result.printed.push(text),
  );
  return { ...result, ...(await outcomeOf(command, args)) };
}

export function assertFlashed({ status, error, printed }, ...patterns) {
  assert.equal(status, 0, error);
  for (const pattern of [/^Flashed and verified/, ...patterns]) assert.match(printed.join("\n"), pattern);
}

export function assertFailed({ status, error, printed }, ...patterns) {
  assert.equal(status, 1, error);
  assert.deepEqual(printed, []);
  for (const pattern of patterns) assert.match(error, pattern);
}
