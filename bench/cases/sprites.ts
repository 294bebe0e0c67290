// 16 colour-keyed 32×32 sprites of 4 bits, in flash, each moved one pixel over a 4-bit frame. Both are noise.
import { open, rgb } from "ggi-xs";
import { createBob } from "ggi-xs/blt";
import board from "ggi-xs/board";
import { attach, createSprite } from "ggi-xs/ovl";
import noise from "./noise.raw";

const vis = open(board, "[P4G]");
vis.putBox(0, 0, vis.width, vis.height, noise);

const palette = Array.from({ length: 16 }, (_, i) => rgb(255 - 8 * i, 16 * i, 64));
const sheet = createBob({ width: 128, height: 128, format: "palette4", pixels: noise, palette, key: 0 });
const ovl = attach(vis);
const sprites = Array.from({ length: 16 }, (_, i) =>
  createSprite(ovl, { image: sheet.part(32 * (i & 3), 32 * (i >> 2), 32, 32), show: true }),
);

function step(frame: number): void {
  for (let i = 0; i < sprites.length; i++) sprites[i].move(20 + 75 * (i & 3) + frame, 12 + 58 * (i >> 2));
  vis.flush();
}
step(0);
step(1);
step(2);
