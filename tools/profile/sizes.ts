import { dirname, join } from "node:path";
import { readBytes } from "../files.js";
import type { BuiltEngine } from "../native/build.js";

/** In the linker's map, an input section: its name, address, size and object file. */
const SECTION = /^ (\.\S+|COMMON)\s+0x[\da-f]+\s+0x([\da-f]+) (.+)$/gm;

export interface Sizes {
  flash: number;
  ram: number;
}

/** What each object file takes of flash and of static RAM, by the map that GNU ld wrote. */
export function sizesByObject(map: string): Map<string, Sizes> {
  const objects = new Map<string, Sizes>();
  // The sections that were dropped are listed first.
  const linked = map.slice(map.indexOf("Linker script and memory map"));
  for (const [, section, size, object] of linked.matchAll(SECTION)) {
    const sizes = objects.get(object) ?? { flash: 0, ram: 0 };
    objects.set(object, sizes);
    if (/^\.(text|literal|flash|irom|s?rodata|s?data|[id]ram)/.test(section))
      sizes.flash += parseInt(size, 16);
    if (/^(\.s?(data|bss)|\.[id]ram|COMMON)/.test(section)) sizes.ram += parseInt(size, 16);
  }
  return objects;
}

/** The flash and the static RAM that the kernels and their runtime take, once unused parts are dropped. */
export function nativeSizes({ program, libraryObjects }: BuiltEngine): Sizes {
  const objects = sizesByObject(readBytes(join(dirname(program), "engine.map")).toString());
  const total = (kind: keyof Sizes): number =>
    libraryObjects.reduce((sum, object) => sum + (objects.get(object)?.[kind] ?? 0), 0);
  return { flash: total("flash"), ram: total("ram") };
}
