import { copyFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Machine } from "../../host-sim/machine.js";
import { Failure } from "../../tools/errors.js";
import { readBytes, removeScratch, scratchPath } from "../../tools/files.js";
import { ROOT } from "../../tools/paths.js";
import { findHotspots, type Hotspots } from "../../tools/profile/hotspots.js";
import { profileApp } from "../../tools/profile/profile.js";
import { buildApp } from "../../tools/run.js";
import type { Case } from "./cases.js";
import { noise, PICTURES } from "./pictures.js";
import { measureStb } from "./stb.js";

export interface Figures {
  readonly instructions: number;
  readonly ram: number;
  readonly pixels: number;
  readonly stb?: { readonly instructions: number; readonly ram: number };
  readonly hotspots?: Hotspots;
}

/** Profiles a case. Its picture comes from the folder `images`, or else is the benchmark's own. */
export async function measureCase(
  { name, image, mark }: Case,
  images: string | undefined,
  onNotice: (text: string) => void,
  view?: "hotspots" | "native",
): Promise<{ figures: Figures; machine: Machine }> {
  const picture = image && (images === undefined ? PICTURES[image]() : readBytes(join(images, image)));
  const scratch = scratchPath(tmpdir());
  const folder = join(scratch, "bench", "cases");
  try {
    mkdirSync(folder, { recursive: true });
    // A case may import a scene from the examples, so its copy lies as deep, beside theirs.
    cpSync(join(ROOT, "examples", "dashboard"), join(scratch, "examples", "dashboard"), { recursive: true });
    copyFileSync(join(ROOT, "bench", "cases", `${name}.ts`), join(folder, "main.ts"));
    writeFileSync(join(folder, "noise.raw"), noise());
    if (image && picture) writeFileSync(join(folder, image), picture);

    const app = await buildApp(folder, { engine: "rv32", board: "ili9341", onNotice });
    const { profile, problems, machine } = await profileApp(app, { onTrace() {} });
    if (problems.length) throw new Failure(`${name} breaks a rule of the panel: ${problems[0].message}`);
    const marked = profile.marks.find((each) => each.name === mark);
    const frame = marked ? { ...marked, pixels: 0 } : profile.frames.at(-1);
    if (!frame || (!marked && profile.frames.length < 2))
      throw new Failure(`${name} must flush once before the frame that is measured.`);
    const stretch = marked ? { mark } : ({ frame: "last" } as const);
    const hotspots = view && (await findHotspots(app, {}, profile, stretch, view === "native"));
    const stb = picture ? await measureStb(picture, folder) : undefined;
    return {
      figures: {
        instructions: frame.instructions,
        ram: profile.ram.peak,
        pixels: frame.pixels,
        stb,
        hotspots,
      },
      machine,
    };
  } finally {
    removeScratch(scratch);
  }
}
