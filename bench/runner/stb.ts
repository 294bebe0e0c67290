// stb_image, from the system's own package, on the same core and by the same counter as our readers.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached, hash } from "../../tools/cache.js";
import { isFile, readBytes } from "../../tools/files.js";
import { execute } from "../../tools/native/programs.js";
import { qemuCommand, rv32Toolchain } from "../../tools/native/toolchains.js";
import { ROOT } from "../../tools/paths.js";

const HEADERS = ["/usr/include/stb", "/usr/local/include/stb"].map((folder) => join(folder, "stb_image.h"));
const SOURCE = join(ROOT, "bench", "stb.c");
const COUNTER = join(ROOT, "firmware", "rv32", "csr.h");

/** Decodes `image` to RGB, working in `folder`. Undefined if stb_image is not installed. */
export async function measureStb(
  image: Uint8Array,
  folder: string,
): Promise<{ instructions: number; ram: number } | undefined> {
  const header = HEADERS.find(isFile);
  if (!header) return undefined;
  const { compiler, identity, flags, linkFlags } = await rv32Toolchain();
  const args = [
    ...flags,
    "-O2",
    `-I${dirname(header)}`,
    `-I${dirname(COUNTER)}`,
    SOURCE,
    ...linkFlags,
    "-o",
    "stb",
  ];
  const key = hash(identity, ...args, ...[header, SOURCE, COUNTER].map(readBytes));
  const built = await cached("bench", `stb-${key}`, async (scratch) => {
    await execute("Compiling stb_image", compiler, args, scratch);
  });
  writeFileSync(join(folder, "image"), image);
  await execute("stb_image", ...qemuCommand(join(built, "stb")), folder);
  const [instructions, ram] = readFileSync(join(folder, "result"), "utf8").split(" ").map(Number);
  return { instructions, ram };
}
