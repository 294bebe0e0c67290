import type { BoardDescription } from "../../drivers/boards/description.js";
import { formatCount, formatKB, formatTable } from "../table.js";
import type { Hotspot, Hotspots } from "./hotspots.js";
import type { Profile, ProfileFrame } from "./profile.js";

/** A longer run shows its first frames, and then its median and its slowest. */
const MAX_ROWS = 12;
const FIRST_ROWS = 5;
const HOTSPOT_ROWS = 20;

function row(label: string, frame: ProfileFrame): string[] {
  const { instructions, cpuMs, wireMs, pixels, busBytes, allocated } = frame;
  const times = [cpuMs.toFixed(2), wireMs.toFixed(2), cpuMs > wireMs ? "CPU" : "wire"];
  return [label, formatCount(instructions), ...times, ...[pixels, busBytes, allocated].map(formatCount)];
}

function frameTable(frames: readonly ProfileFrame[]): string {
  if (frames.length === 0) return "No flush sent pixels, so there are no frames.";
  const rows = frames
    .slice(0, frames.length > MAX_ROWS ? FIRST_ROWS : MAX_ROWS)
    .map((frame, i) => row(`${i + 1}`, frame));
  if (frames.length > MAX_ROWS) {
    const later = frames.slice(1).sort((a, b) => a.cpuMs + a.wireMs - b.cpuMs - b.wireMs);
    const slowest = later[later.length - 1];
    rows.push(["…"], row(`median of 2 to ${frames.length}`, later[later.length >> 1]));
    rows.push(row(`slowest (${frames.indexOf(slowest) + 1})`, slowest));
  }
  const heading = ["frame", "instructions", "CPU ms", "wire ms", "limit", "pixels", "bus bytes", "allocated"];
  return `${formatTable([heading, ...rows], "lrrrlrrr")}\nFrame 1 includes start-up.`;
}

function memoryTable({ ram, memory }: Profile): string[] {
  if (memory.holders.length === 0) return [];
  const columns = memory.psram.size > 0 ? 3 : 2;
  const line = (label: string, ...bytes: number[]): string[] =>
    [label, ...bytes.map(formatCount)].slice(0, columns);
  const rest = ram.peak - memory.ram.used - memory.psram.used;
  const rows = [
    ["held at the peak by", "RAM", "PSRAM"].slice(0, columns),
    ...memory.holders.map((holder) => line(holder.purpose, holder.ram, holder.psram)),
    ...(memory.ram.size < 0x7fffffff
      ? [line("(free)", memory.ram.size - memory.ram.used, memory.psram.size - memory.psram.used)]
      : []),
  ];
  const note =
    rest > 0 ? `\nObjects and variables, which are outside the pools, take ${formatKB(rest)} more.` : "";
  return [formatTable(rows, "lrr") + note];
}

/** A profile for a person to read. */
export function formatProfile(profile: Profile, board: BoardDescription): string {
  const { frames, marks, ram, stack, flash, engine } = profile;
  const markRows = marks
    .slice(0, MAX_ROWS)
    .map(({ name, instructions }) => [name, formatCount(instructions)]);
  if (marks.length > MAX_ROWS) markRows.push([`… ${marks.length - MAX_ROWS} more in --json`]);
  return [
    `${board.name}: CPU at ${board.cpuHz / 1e6} MHz, ${board.bus.type.toUpperCase()} at ${board.bus.hz / 1e6} MHz`,
    frameTable(frames),
    ...(marks.length
      ? [formatTable([["mark", "instructions since the one before"], ...markRows], "lr")]
      : []),
    ...memoryTable(profile),
    `RAM    ${formatKB(ram.peak)} at its peak\n` +
      `Stack  about ${formatCount(stack.peak)} of the ${formatCount(stack.size)} slots that firmware gets\n` +
      `Flash  ${formatKB(flash.bytecode)} of bytecode, ${formatKB(flash.native)} of native code, ` +
      `${formatKB(flash.assets)} of assets\n` +
      `XS     ${formatKB(engine.flash)} of flash and ${formatKB(engine.ram)} of static RAM more, with the C library`,
    "CPU time assumes one RV32 instruction a cycle. XS is whole here; firmware strips what the app does not use.",
  ].join("\n\n");
}

/** What to say if the app would overflow a board's stack, which is far smaller than the simulator's. */
export function stackWarning({ stack }: Profile): string | undefined {
  if (stack.peak <= stack.size) return undefined;
  return (
    `Warning: XS's stack reached about ${formatCount(stack.peak)} slots, and "ggi build" gives this app ${formatCount(stack.size)}. ` +
    "On a board it would overflow. Nest calls or widgets less deeply, or raise creation.stack in the project's manifest.json."
  );
}

/** The hottest rows of each view, for a person to read. */
export function formatHotspots({ of, instructions, samples, functions, kernels, native }: Hotspots): string {
  if (samples === 0) return `Hotspots of ${of}: too few instructions to sample.`;

  function table<T extends Hotspot>(
    titles: string[],
    all: readonly T[],
    more?: (each: T) => number[],
  ): string[] {
    const rows = all
      .slice(0, HOTSPOT_ROWS)
      .map((each) => [
        `${((100 * each.instructions) / instructions).toFixed(1)}%`,
        ...[each.instructions, ...(more?.(each) ?? [])].map(formatCount),
        each.name,
        [each.file, each.line].filter(Boolean).join(":"),
      ]);
    const alignment = `${"r".repeat(titles.length + 1)}ll`;
    return rows.length ? [formatTable([["share", "about", ...titles], ...rows], alignment)] : [];
  }

  const byTotal = [...functions].sort((a, b) => b.withCalls - a.withCalls);
  const callers = byTotal.map((each) => ({ ...each, instructions: each.withCalls }));
  return [
    `Hotspots of ${of}: ${formatCount(instructions)} instructions, ${formatCount(samples)} samples`,
    ...table(
      ["in kernels", "function"],
      functions.filter((each) => each.instructions > 0),
      (each) => [each.inKernels],
    ),
    ...table(["function, with all that it calls"], callers),
    ...table(["kernel"], kernels),
    ...table(["C function > inlined function"], native?.functions ?? []),
    ...table(["C line"], native?.lines ?? []),
  ].join("\n\n");
}
