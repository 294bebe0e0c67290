/** The app bench/cases/NAME.ts. What is measured is its last frame. */
export interface Case {
  readonly name: string;
  /** The picture that it imports: one of pictures.ts, or of --images. stb_image decodes it too. */
  readonly image?: string;
  /** The most instructions, and bytes of RAM, that it should take. Images are those of docs/benchmark.md. */
  readonly target: { readonly instructions: number; readonly ram?: number };
  /** If given, what is measured is the stretch that ends at this mark, which sends no pixels. */
  readonly mark?: string;
}

export const CASES: readonly Case[] = [
  { name: "fill", target: { instructions: 100_000, ram: 14_000 } },
  { name: "flush-p4", target: { instructions: 400_000, ram: 52_000 } },
  { name: "gif-photo", image: "photo.gif", target: { instructions: 4_000_000, ram: 25_000 } },
  { name: "jpeg-photo", image: "photo.jpg", target: { instructions: 6_500_000, ram: 22_000 } },
  { name: "png-photo", image: "photo.png", target: { instructions: 13_000_000, ram: 46_000 } },
  { name: "png-ui", image: "ui.png", target: { instructions: 1_400_000, ram: 46_000 } },
  { name: "sprites", target: { instructions: 700_000, ram: 64_000 } },
  { name: "text", target: { instructions: 900_000, ram: 16_000 } },
  { name: "ui-build", mark: "built", target: { instructions: 2_500_000 } },
  { name: "ui-full", target: { instructions: 1_000_000, ram: 20_000 } },
  { name: "ui-slider", target: { instructions: 70_000 } },
  { name: "ui-value", target: { instructions: 80_000 } },
];
