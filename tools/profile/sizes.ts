import { dirname, join } from "node:path";
import { readBytes } from "../files.js";
import type { BuiltEngine } from "../native/build.js";

/** In the linker's map, an input section: its name, address, size and object file. */
const SECTION = /^ (\.\S+|COMMON)\s+0x[\da-f]+\s+0x([\da-f]+) (.+)$/gm;

/** XS's objects, and the members of the C library and of the compiler's. */
const ENGINE_OBJECT = /\bxs\w+\.o$|\blib(c|m|gcc)\.a\(/;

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

/** The flash and the static RAM, once unused parts are dropped, of the kernels with their runtime and of XS with libc. */
export function nativeSizes({ program, libraryObjects }: BuiltEngine): { kernels: Sizes; engine: Sizes } {
  const objects = sizesByObject(readBytes(join(dirname(program), "engine.map")).toString());
  const total = (names: readonly string[]): Sizes => ({
    flash: names.reduce((sum, name) => sum + (objects.get(name)?.flash ?? 0), 0),
    ram: names.reduce((sum, name) => sum + (objects.get(name)?.ram ?? 0), 0),
  });
  const engine = [...objects.keys()].filter((name) => ENGINE_OBJECT.test(name));
  return { kernels: total(libraryObjects), engine: total(engine) };
}
