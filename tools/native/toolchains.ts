import { realpathSync } from "node:fs";
import { Failure } from "../errors.js";
import { statOf } from "../files.js";
import { remedyFor } from "../remedies.js";
import { execute, findProgram } from "./programs.js";

/** How C is compiled and linked for one engine. */
export interface Toolchain {
  /** The folder of firmware/ that holds its platform. */
  readonly platform: "desktop" | "rv32";
  readonly compiler: string;
  /** Changes when the compiler does. */
  readonly identity: string;
  /** For all C. */
  readonly flags: readonly string[];
  /** In addition, for XS's own sources, and for ours. */
  readonly xsFlags: readonly string[];
  readonly ourFlags: readonly string[];
  /** In addition, for single files of XS. */
  readonly xsFileFlags?: Readonly<Record<string, string>>;
  readonly linkFlags: readonly string[];
}

const SECTIONS = ["-ffunction-sections", "-fdata-sections"];
const OURS = ["-std=c99", "-O2", "-g", "-Wall", "-Wextra", "-Werror"];
const XS = ["-std=gnu99", "-w"];

function identify(compiler: string): string {
  const { size, mtimeMs } = statOf(compiler) ?? {};
  return `${realpathSync(compiler)} ${size} ${mtimeMs}`;
}

/** This computer. XS is a debug build, which knows line numbers. */
export function desktopToolchain(sanitize: boolean): Toolchain {
  const compiler = findProgram(process.env.CC || "cc", "to build XS and the kernels");
  const sanitizers = sanitize ? ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] : [];
  return {
    platform: "desktop",
    compiler,
    identity: identify(compiler),
    flags: [...SECTIONS, "-DmxDebug=1", "-D_DEFAULT_SOURCE"],
    xsFlags: [...XS, "-O1", "-fno-strict-aliasing"],
    xsFileFlags: { "xsAPI.c": "-DfxBufferFrameName=ggi_omit_frame_name" },
    ourFlags: [...OURS, ...sanitizers],
    linkFlags: [
      ...sanitizers,
      process.platform === "darwin" ? "-Wl,-dead_strip" : "-Wl,--gc-sections",
      "-lm",
    ],
  };
}

const RV32_MEMORY = {
  __flash: 0x80000000,
  __flash_size: 0x400000,
  __ram: 0x80400000,
  __ram_size: 0xfc00000,
  __stack_size: 0x400000,
};

/** A bare RV32IMAC core, as the ESP32-C3's. XS is a release build. */
export async function rv32Toolchain(): Promise<Toolchain> {
  const compiler = findProgram("riscv64-unknown-elf-gcc", "to build for RV32");
  const core = ["-march=rv32imac", "-mabi=ilp32", "--specs=picolibc.specs", "--picolibc-buildtype=release"];
  await execute("Looking for picolibc", compiler, [...core, "-dumpmachine"]).catch(() => {
    throw new Failure(`picolibc is not installed. It is needed to build for RV32. ${remedyFor("picolibc")}`);
  });
  const memory = Object.entries(RV32_MEMORY).map(([name, value]) => `-Wl,--defsym=${name}=${value}`);
  return {
    platform: "rv32",
    compiler,
    identity: identify(compiler),
    flags: [...core, ...SECTIONS, "-D_DEFAULT_SOURCE"],
    xsFlags: [...XS, "-O2", "-g1"],
    ourFlags: OURS,
    linkFlags: [
      "--oslib=semihost",
      "--crt0=semihost",
      ...memory,
      "-Wl,--gc-sections",
      "-Wl,-Map=engine.map",
      "-lm",
    ],
  };
}

/** The command that runs an RV32 program. Its clock counts instructions, so a run repeats exactly. */
export function qemuCommand(program: string): [string, string[]] {
  const machine = [
    "-M",
    "virt",
    "-m",
    "256M",
    "-bios",
    "none",
    "-icount",
    "shift=0,sleep=off",
    "-semihosting",
  ];
  const quiet = ["-nodefaults", "-display", "none", "-serial", "none", "-monitor", "none"];
  return [findProgram("qemu-system-riscv32", "to run RV32 code"), [...machine, ...quiet, "-kernel", program]];
}
