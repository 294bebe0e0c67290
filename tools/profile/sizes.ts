import { dirname, join } from "node:path";
import { readBytes } from "../files.js";
import type { BuiltEngine } from "../native/build.js";

/** In the linker's map, an input section: its name, address, size and object file. */
const SECTION = /^ (\.\S+)\s+0x[\da-f]+\s+0x([\da-f]+) (.+)$/gm;

/** The flash and the static RAM that the kernels and their runtime take, once unused parts are dropped. */
export function nativeSizes({ program, libraryObjects }: BuiltEngine): { flash: number; ram: number } {
  const map = readBytes(join(dirname(program), "engine.map")).toString();
  // The sections that were dropped are listed first.
  const linked = map.slice(map.indexOf("Linker script and memory map"));
  const sizes = { flash: 0, ram: 0 };
  for (const [, section, size, object] of linked.matchAll(SECTION)) {
    if (!libraryObjects.includes(object)) continue;
    if (/^\.(text|s?rodata|s?data)/.test(section)) sizes.flash += parseInt(size, 16);
    if (/^\.s?(data|bss)/.test(section)) sizes.ram += parseInt(size, 16);
  }
  return sizes;
}
