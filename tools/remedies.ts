// How to get what is missing. A checkout has a script for that, and an installed copy has not.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT } from "./paths.js";

const SETUP = existsSync(join(ROOT, "scripts", "setup.js"))
  ? 'Run "npm run setup" in the ggi-xs folder.'
  : undefined;

export const GET_CANVAS =
  SETUP ??
  'Run "npm install canvas". To compile it, Debian needs: g++ libcairo2-dev libpango1.0-dev libgif-dev libjpeg-dev librsvg2-dev';

/** For a program or a library of the system. */
export function remedyFor(name: string): string {
  const packages = /riscv|picolibc/.test(name)
    ? "gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf qemu-system-misc"
    : /^g?cc$/.test(name) && "gcc libc6-dev";
  return (
    SETUP ??
    (packages ? `On Debian, run: sudo apt install ${packages}` : "Install it, or add its folder to PATH.")
  );
}

/** Undefined if node-canvas does not load. It is optional: npm leaves it out, without a word, if it fails to build. */
export function canvasVersion(): string | undefined {
  try {
    return (createRequire(import.meta.url)("canvas") as { version: string }).version;
  } catch {
    return undefined;
  }
}
