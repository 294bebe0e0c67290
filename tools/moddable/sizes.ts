// Where a firmware's flash and RAM go.
import { type Sizes, sizesByObject } from "../profile/sizes.js";
import { formatKB, formatTable } from "../table.js";
import { SLOT_BYTES } from "./heap.js";
import type { Project } from "./project.js";

export interface Part extends Sizes {
  readonly name: string;
}

/** Each part's object files. The SDK puts all that it compiles into one archive, xs_CHIP.a. */
const PARTS: readonly (readonly [string, RegExp])[] = [
  ["JavaScript: the app, the library and the built-ins", /\bmc\.xs\.c\.o\)?$/],
  ["Kernels and the library's other C", /(\.kernel(\.xs)?|[/(]ggi_\w+)\.c\.o\)?$/],
  ["Assets", /\bmc\.resources\.c\.o\)?$/],
  ["XS and the SDK's modules", /\bxs_\w+\.a\(/],
];

/** What the app takes of RAM as it runs, which the linker does not see. */
export function runningParts({ creation, board }: Project): Part[] {
  const heap = (creation.heap.initial + creation.stack) * SLOT_BYTES + creation.chunk.initial;
  return [
    { name: "XS's heap and stack, at the start", flash: 0, ram: heap },
    { name: "Frames, bands and decoders, at most", flash: 0, ram: board.memory },
  ];
}

/** The parts of an image of `imageBytes`, by the linker's map. */
export function linkedParts(map: string, imageBytes: number): Part[] {
  const parts = PARTS.map(([name]) => ({ name, flash: 0, ram: 0 }));
  // It also has the image's headers and padding, and is credited with the strings that the linker merged.
  const rest = { name: "ESP-IDF and the C library", flash: imageBytes, ram: 0 };
  for (const [object, { flash, ram }] of sizesByObject(map)) {
    const part = parts[PARTS.findIndex(([, objects]) => objects.test(object))] as Part | undefined;
    (part ?? rest).ram += ram;
    if (!part) continue;
    part.flash += flash;
    rest.flash -= flash;
  }
  return [...parts, rest];
}

export function formatParts(parts: readonly Part[], withTotal: boolean): string {
  const sum = (kind: keyof Sizes): number => parts.reduce((total, part) => total + part[kind], 0);
  const rows = withTotal ? [...parts, { name: "Total", flash: sum("flash"), ram: sum("ram") }] : parts;
  const size = (bytes: number): string => (bytes ? formatKB(bytes) : "-");
  return formatTable(
    [["Part", "Flash", "RAM"], ...rows.map(({ name, flash, ram }) => [name, size(flash), size(ram)])],
    "lrr",
  );
}
