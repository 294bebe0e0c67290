import { accessSync, constants, readdirSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../errors.js";
import { readText, statOf } from "../files.js";
import { findIdf, findSdk, attempt, SDK_VERSION } from "../moddable/sdk.js";
import { execute, findProgram } from "../native/programs.js";
import { desktopToolchain, qemuCommand, rv32Toolchain } from "../native/toolchains.js";
import { canvasVersion, GET_CANVAS } from "../remedies.js";
import { formatTable } from "../table.js";
import type { Command } from "./command.js";

interface Check {
  readonly name: string;
  /** What cannot be done without it. */
  readonly neededFor: string;
  /** Returns what it found, or throws a Failure with the remedy. */
  run(): string | Promise<string>;
}

/** USB serial adapters and the ESP32's own USB port, on Linux and macOS. */
const PORT = /^(tty(USB|ACM)\d+|cu\.(usb|wchusb|SLAB).*)$/;

function groupName(id: number): string {
  const groups = attempt(() => readText("/etc/group"));
  return new RegExp(`^([^:]+):[^:]*:${id}:`, "m").exec(String(groups))?.[1] ?? "dialout";
}

/** Looks at the permissions of the ports in `folder`, and opens none. */
export function checkPorts(folder: string, access = accessSync): string {
  const ports = (statOf(folder) ? readdirSync(folder) : [])
    .filter((name) => PORT.test(name))
    .map((name) => join(folder, name));
  for (const port of ports) {
    try {
      access(port, constants.R_OK | constants.W_OK);
    } catch {
      const group = groupName(statOf(port)?.gid ?? -1);
      const remedy =
        group === "root"
          ? "Give a group of yours access to it with a udev rule."
          : `Run "sudo usermod -aG ${group} $USER", then log in again.`;
      throw new Failure(`You may not use ${port}. ${remedy}`);
    }
  }
  return ports.join(", ") || "no board is plugged in, so its permissions are not known";
}

async function versionOf(program: string): Promise<string> {
  return (await execute(`Running ${program}`, program, ["--version"])).split("\n")[0];
}

const CHECKS: readonly Check[] = [
  {
    name: "Node",
    neededFor: "everything",
    run() {
      const [major, minor] = process.versions.node.split(".").map(Number);
      if (major > 20 || (major === 20 && minor >= 19)) return process.versions.node;
      throw new Failure(`Node ${process.versions.node} is too old. Install 20.19 or later.`);
    },
  },
  {
    name: "node-canvas",
    neededFor: "scaled screenshots and SVG",
    run() {
      const version = canvasVersion();
      if (version) return version;
      throw new Failure(`node-canvas is not installed, or does not load. ${GET_CANVAS}`);
    },
  },
  { name: "C compiler", neededFor: "--engine xs", run: () => versionOf(desktopToolchain(false).compiler) },
  {
    name: "RV32 compiler",
    neededFor: "ggi profile",
    run: async () => versionOf((await rv32Toolchain()).compiler),
  },
  { name: "QEMU", neededFor: "ggi profile", run: () => versionOf(qemuCommand("")[0]) },
  {
    name: "Moddable SDK",
    neededFor: "ggi build",
    run() {
      const { version, folder } = findSdk();
      return `${version} in ${folder}${version === SDK_VERSION ? "" : `; ggi-xs is checked against ${SDK_VERSION}`}`;
    },
  },
  { name: "make", neededFor: "ggi build", run: () => versionOf(findProgram("make", "by the Moddable SDK")) },
  {
    name: "ESP-IDF",
    neededFor: "ggi build",
    run() {
      const sdk = attempt(findSdk);
      const { version, folder } = findIdf(sdk instanceof Failure ? undefined : sdk.wantedIdf);
      return `${version} in ${folder}`.trim();
    },
  },
  {
    name: "ESP32 compilers",
    neededFor: "ggi build",
    run() {
      const compilers = ["xtensa-esp32-elf-gcc", "riscv32-esp-elf-gcc"];
      const found = compilers.filter((name) => !(attempt(() => findProgram(name, "")) instanceof Failure));
      if (found.length > 0) return found.join(", ");
      throw new Failure(
        `Neither ${compilers.join(" nor ")} is on the PATH. Run ESP-IDF's install.sh once, and ". $IDF_PATH/export.sh" in each new terminal.`,
      );
    },
  },
  { name: "Serial ports", neededFor: "flashing", run: () => checkPorts("/dev") },
];

async function perform({
  name,
  neededFor,
  run,
}: Check): Promise<{ name: string; neededFor: string; ok: boolean; detail: string }> {
  try {
    return { name, neededFor, ok: true, detail: await run() };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { name, neededFor, ok: false, detail: error.message };
  }
}

export const command: Command = {
  operands: [],
  options: { json: { help: "prints JSON instead of a table" } },
  example: "ggi doctor",

  async run(_, given) {
    const results = await Promise.all(CHECKS.map(perform));
    const faults = results.filter(({ ok }) => !ok);
    const rows = results.map(({ name, neededFor, ok, detail }) =>
      ok ? ["ok", name, detail] : ["MISSING", name, `needed for ${neededFor}`],
    );
    console.log(given.json === undefined ? formatTable(rows, "lll") : JSON.stringify(results, null, 2));
    for (const { detail } of faults) console.error(`\n${detail}`);
    return faults.length > 0 ? 1 : 0;
  },
};
