// What the project uses beyond its npm packages, and how to tell that each is there.
// A probe tries the tool itself, so that it holds on any system, however the tool was installed.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { ask } from "./shell.js";

/**
 * @typedef {object} Requirement
 * @property {string} what
 * @property {string[]} packages Debian's packages that bring it.
 * @property {() => boolean} present
 */

const CC = process.env.CC || "cc";
const PROGRAM = "#include <stdio.h>\nint main(void) { return 0; }\n";
const FUZZ_TARGET = "int LLVMFuzzerTestOneInput(const char *data, unsigned long size) { return 0; }\n";

/**
 * @param {string} compiler
 * @param {string[]} flags
 * @param {string} source
 */
function links(compiler, flags, source) {
  const folder = mkdtempSync(join(tmpdir(), "ggi-probe-"));
  try {
    return ask(compiler, [...flags, "-x", "c", "-", "-o", join(folder, "probe")], source) !== undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** @param {string} header */
function hasHeader(header) {
  return ask(CC, ["-E", "-x", "c", "-"], `#include <${header}>\n`) !== undefined;
}

/** @param {string} name A Debian package. */
export function isInstalled(name) {
  return /^installed$/m.test(ask("dpkg-query", ["-W", "-f=${db:Status-Status}\\n", name]) ?? "");
}

/** The command that runs ImageMagick's `convert`, or undefined. Other programs go by that name too. */
export function findImageMagick() {
  if (ask("dpkg-query", ["--version"]) !== undefined && isInstalled("imagemagick")) return "/usr/bin/convert";
  return ask("magick", ["-version"])?.includes("ImageMagick") ? "magick" : undefined;
}

/** The path of the Chromium on PATH, or undefined. */
export function findChromium() {
  return ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((file) => existsSync(file));
}

/** Whether node-canvas could be compiled here. */
export function hasCairo() {
  return ask("pkg-config", ["--exists", "cairo", "pangocairo"]) !== undefined;
}

/** @type {Record<string, Requirement>} */
export const REQUIREMENTS = {
  canvas: {
    what: "node-canvas",
    packages: [
      ...["g++", "make", "python3", "pkg-config"],
      ...["libcairo2-dev", "libpango1.0-dev", "libgif-dev", "libjpeg-dev", "librsvg2-dev"],
    ],
    present: () => ask(process.execPath, ["-e", 'require("canvas")']) !== undefined,
  },
  cc: {
    what: "a C compiler",
    packages: ["gcc", "libc6-dev"],
    present: () => links(CC, [], PROGRAM),
  },
  sanitizers: {
    what: "a C compiler with ASan and UBSan",
    packages: ["gcc", "libc6-dev"],
    present: () => links(CC, ["-fsanitize=address,undefined"], PROGRAM),
  },
  riscv: {
    what: "the RISC-V compiler with picolibc and QEMU",
    packages: ["gcc-riscv64-unknown-elf", "picolibc-riscv64-unknown-elf", "qemu-system-misc"],
    present: () =>
      links(
        "riscv64-unknown-elf-gcc",
        ["-march=rv32imac", "-mabi=ilp32", "--specs=picolibc.specs"],
        PROGRAM,
      ) && ask("qemu-system-riscv32", ["--version"]) !== undefined,
  },
  xtensa: {
    what: "the Xtensa compiler",
    packages: ["gcc-xtensa-lx106"],
    present: () => ask("xtensa-lx106-elf-gcc", ["--version"]) !== undefined,
  },
  stb: {
    what: "stb_image",
    packages: ["gcc", "libc6-dev", "libstb-dev"],
    present: () => hasHeader("stb/stb_image.h"),
  },
  imagemagick: {
    what: "ImageMagick",
    packages: ["imagemagick"],
    present: () => findImageMagick() !== undefined,
  },
  chromium: {
    what: "Chromium",
    packages: ["chromium"],
    present: () => findChromium() !== undefined,
  },
  mandoc: {
    what: "mandoc",
    packages: ["mandoc"],
    present: () => ask("mandoc", [], ".TH PROBE 1\n") !== undefined,
  },
  libfuzzer: {
    what: "clang with libFuzzer",
    packages: ["clang", "libclang-rt-dev"],
    present: () => links("clang", ["-fsanitize=fuzzer"], FUZZ_TARGET),
  },
};
