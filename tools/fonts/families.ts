// The fonts that come with ggi-xs: "ggi-xs/fonts/sans-14" is ready-made, and "ggi-xs/fonts/sans?size=18" is compiled.
import { createRequire } from "node:module";

export interface Family {
  /** What follows "ggi-xs/fonts/". */
  readonly name: string;
  readonly title: string;
  /** Files of registry packages. */
  readonly file: string;
  readonly licence: string;
  /** The queries of its ready-made sizes. */
  readonly sizes: Readonly<Record<number, string>>;
}

/** Lines as tight as the letters of Latin-1 allow; the accents of capitals may rise above them. */
function sizes(
  chars: string,
  ...all: [size: number, baseline: number, lineHeight: number][]
): Record<number, string> {
  return Object.fromEntries(
    all.map(([size, baseline, lineHeight]) => [
      size,
      `size=${size}&chars=${chars}&baseline=${baseline}&lineHeight=${lineHeight}`,
    ]),
  );
}

/** These can be compiled at any size. */
export const SCALABLE: readonly Family[] = [
  {
    name: "sans",
    title: "Montserrat Medium",
    file: "@expo-google-fonts/montserrat/500Medium/Montserrat_500Medium.ttf",
    licence: "@expo-google-fonts/montserrat/LICENSE_FONT",
    sizes: {
      ...sizes("latin", [12, 11, 14], [14, 13, 16], [16, 14, 18], [20, 18, 22]),
      ...sizes("latin1", [24, 22, 27], [32, 29, 36]),
      ...sizes("ascii,digits", [48, 43, 53]),
    },
  },
  {
    name: "mono",
    title: "JetBrains Mono Medium",
    file: "@expo-google-fonts/jetbrains-mono/500Medium/JetBrainsMono_500Medium.ttf",
    licence: "@expo-google-fonts/jetbrains-mono/LICENSE_FONT",
    sizes: sizes("latin1", [12, 11, 14], [15, 14, 18], [20, 18, 23]),
  },
];

/** Drawn pixel by pixel, a file for each size. Their package is large, and is only needed to build ggi-xs. */
export const PIXEL: readonly Family[] = [
  [7, 8, 10],
  [9, 10, 12],
  [11, 13, 16],
].map(([capitals, baseline, size]) => ({
  name: "pixel",
  title: `Galmuri${capitals}`,
  file: `galmuri/dist/Galmuri${capitals}.bdf`,
  licence: "galmuri/dist/LICENSE.txt",
  sizes: sizes("latin,arrows", [size, baseline, size]),
}));

export function packageFile(path: string): string {
  return createRequire(import.meta.url).resolve(path);
}
