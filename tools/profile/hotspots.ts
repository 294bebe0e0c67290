// Where a frame's instructions went, by C function and line, from samples of the program counter.
import { basename } from "node:path";
import { Measure } from "../engines/protocol.js";
import { execute, findProgram } from "../native/programs.js";
import { type BuiltApp, type RunOptions } from "../run.js";
import { formatCount, formatTable } from "../table.js";
import { measureAgain, type Profile } from "./profile.js";

const ROWS = 20;

export function wantsHotspots(): boolean {
  return process.env.GGI_HOTSPOTS === "1";
}

/** For each address, its function, its line, and the function that it was inlined into, if any. */
async function locate(
  program: string,
  addresses: readonly number[],
): Promise<{ where: string; line: string }[]> {
  const addr2line = findProgram("riscv64-unknown-elf-addr2line", "to name hotspots");
  const hex = addresses.map((address) => address.toString(16));
  const text = await execute("Naming hotspots", addr2line, ["-a", "-f", "-i", "-e", program, ...hex]);
  return text
    .split(/^0x[\da-f]+\n/m)
    .slice(1)
    .map((block) => {
      const lines = block.trimEnd().split("\n");
      const [inner, outer] = [lines[0], lines[lines.length - 2]];
      const line = `${basename(lines[1].replace(/ \(discriminator.*/, ""))} ${inner}`;
      return { where: inner === outer ? inner : `${outer} > ${inner}`, line };
    });
}

/** The hottest functions and lines of the app's last frame. */
export async function formatHotspots(app: BuiltApp, options: RunOptions, profile: Profile): Promise<string> {
  const { readings, error } = await measureAgain(app, options, Measure.Hotspots);
  if (error) throw error;
  const samples = [...(readings.frames.at(-1)?.samples ?? [])];
  const instructions = profile.frames.at(-1)?.instructions ?? 0;
  if (!app.native || samples.length === 0) return "The last frame is too short to sample.";
  const total = samples.reduce((sum, [, count]) => sum + count, 0);
  const places = await locate(
    app.native.program,
    samples.map(([address]) => address),
  );

  function table(title: string, key: "where" | "line"): string {
    const counts = new Map<string, number>();
    samples.forEach(([, count], i) => counts.set(places[i][key], (counts.get(places[i][key]) ?? 0) + count));
    const rows = [...counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, ROWS)
      .map(([name, count]) => [
        `${((100 * count) / total).toFixed(1)}%`,
        formatCount((instructions * count) / total),
        name,
      ]);
    return formatTable([["share", "about", title], ...rows], "rrl");
  }

  const heading = `The last frame: ${formatCount(instructions)} instructions, ${formatCount(total)} samples`;
  return [heading, table("function > inlined function", "where"), table("line", "line")].join("\n\n");
}
