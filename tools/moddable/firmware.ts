// From an app to the binaries for its board. `ggi build` comes through here, and so can whatever flashes them.
import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Chip } from "../../drivers/boards/description.js";
import { hash } from "../cache.js";
import { Failure } from "../errors.js";
import { isFile, readBytes } from "../files.js";
import { shown } from "../paths.js";
import { type Files, mirror, writeProject } from "./folder.js";
import { runTool, toolFailure, workFolder } from "./mcconfig.js";
import { makeProject, type Project, type ProjectOptions } from "./project.js";
import { findTools, type Sdk } from "./sdk.js";
import { linkedParts, type Part, runningParts } from "./sizes.js";

export interface FirmwareOptions extends ProjectOptions {
  /** The project's folder. The default is out/APP-BOARD in the current one. */
  readonly out?: string;
  /** Told each line that the SDK's tools print. */
  onLine?(line: string): void;
}

export interface WrittenProject extends Project {
  readonly folder: string;
  readonly parts: readonly Part[];
}

/** The paths of a firmware's binaries. The partition table says where `app` and `otaData` go. */
export interface Binaries {
  readonly bootloader: string;
  readonly partitions: string;
  readonly app: string;
  /** Only where the SDK's target divides its flash for updates. */
  readonly otaData?: string;
}

export interface Firmware extends WrittenProject {
  readonly chip: Chip;
  readonly binaries: Binaries;
}

/** As the SDK names them, on every chip. */
const BINARIES = {
  bootloader: "bootloader.bin",
  partitions: "partition-table.bin",
  app: "xs_esp32.bin",
  otaData: "ota_data_initial.bin",
} as const;

function write(folder: string, { name, board, modules }: Project, files: Files): void {
  const { chip, target, rotation } = board;
  writeProject(folder, files, { name, board: board.name, chip, target, rotation, modules });
}

/** Writes an app's Moddable project, for which no SDK is needed. Throws a Failure. */
export async function writeFirmwareProject(
  app: string,
  options: FirmwareOptions = {},
): Promise<WrittenProject> {
  const project = await makeProject(app, options);
  const folder = resolve(
    options.out ?? join("out", `${project.name}-${project.board.name.replace(/[^\w-]+/g, "-")}`),
  );
  write(folder, project, project.files);
  const parts = [{ name: "Assets", flash: project.assetBytes, ram: 0 }, ...runningParts(project)];
  return { ...project, folder, parts };
}

function requireTools({ folder, board }: WrittenProject): Sdk {
  const [sdk, idf] = findTools();
  if (sdk instanceof Failure || idf instanceof Failure) {
    const causes = [sdk, idf].flatMap((each) => (each instanceof Failure ? [each.message] : []));
    throw new Failure(
      [`The project is in ${shown(folder)}, but it cannot be compiled.`, ...causes].join("\n"),
    );
  }
  const [platform, target] = board.target.split("/");
  if (!isFile(join(sdk.folder, "build", "devices", platform, "targets", target, "manifest.json"))) {
    throw new Failure(
      `The board ${board.name} needs the target ${board.target}, which the Moddable SDK ${sdk.version} in ${sdk.folder} lacks. Update the SDK.`,
    );
  }
  return sdk;
}

/** Writes an app's project and compiles it. Only what has changed since the last build is compiled again. */
export async function buildFirmware(app: string, options: FirmwareOptions = {}): Promise<Firmware> {
  const project = await writeFirmwareProject(app, options);
  const { name, board, folder } = project;
  const sdk = requireTools(project);
  const work = workFolder(
    `${name}-${hash(folder, sdk.folder, sdk.version, process.env.IDF_PATH ?? "").slice(0, 10)}`,
  );
  const results = join(work, "bin", board.target, "release", name);
  mirror(join(work, "project"), project.files);
  // The SDK's makefile goes on when ESP-IDF fails, and would hand over the last build's image as if it were new.
  const idfBuild = join(work, "tmp", board.target, "release", name, `xsProj-${board.chip}`, "build");
  for (const stale of [results, join(idfBuild, BINARIES.app)])
    rmSync(stale, { force: true, recursive: true });
  mkdirSync(results, { recursive: true });

  options.onNotice?.(`Compiling for ${board.target}. The first build of an app takes some minutes.`);
  const args = ["-m", "-p", board.target, "-t", "build", "-o", work];
  const run = await runTool(sdk, sdk.mcconfig, args, join(work, "project"), options.onLine);
  const made = Object.entries(BINARIES).filter(([, file]) => isFile(join(results, file)));
  const missing = [BINARIES.app, BINARIES.bootloader, BINARIES.partitions].find(
    (file) => !isFile(join(results, file)),
  );
  if (!run.ok || missing) {
    throw toolFailure(
      run.ok ? `mcconfig made no ${missing}.` : "mcconfig failed.",
      run,
      join(work, "mcconfig.log"),
    );
  }
  for (const line of run.lines) if (line.startsWith("### warning: ggi")) options.onNotice?.(line);

  const images = made.map(([, file]) => [`bin/${file}`, readBytes(join(results, file))] as const);
  write(folder, project, new Map([...project.files, ...images]));
  const binaries = Object.fromEntries(
    made.map(([part, file]) => [part, join(folder, "bin", file)]),
  ) as unknown as Binaries;
  const map = join(results, "xs_esp32.map");
  const linked = linkedParts(isFile(map) ? readBytes(map).toString() : "", readBytes(binaries.app).length);
  return { ...project, chip: board.chip, binaries, parts: [...linked, ...runningParts(project)] };
}
