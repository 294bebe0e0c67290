// The visual, the one live blit that each screen of the game fills anew, and the look that they share.
import { type Color, open } from "ggi-xs";
import { createBlit } from "ggi-xs/blt";
import board from "ggi-xs/board";
import pixel10 from "ggi-xs/fonts/pixel-10";
import pixel16 from "ggi-xs/fonts/pixel-16";
import sans14 from "ggi-xs/fonts/sans-14";
import sans24 from "ggi-xs/fonts/sans-24";
import { drawRoundedBox, linearGradient } from "ggi-xs/shapes";
import { openFont } from "ggi-xs/text";

export const vis = open(board);
export const isMono = vis.mode.graphType.depth === 1;
export const isSmall = Math.min(vis.width, vis.height) < 160;

export const font = openFont(isSmall ? pixel10 : sans14);
export const largeFont = openFont(isSmall ? pixel16 : sans24);

export const WHITE = 0xffffff;
export const BLACK = 0x000000;

/** The colour, or on a panel of one bit, `mono`. */
export function tint(color: Color, mono = WHITE): Color {
  return isMono ? mono : color;
}

export const ACCENT = tint(0x4cc9f0);
export const FAINT = tint(0xa9a4d6);
export const CARD = tint(0x2b2559, BLACK);

if (!isMono) {
  drawRoundedBox(vis, 0, 0, vis.width, vis.height, 0, {
    fill: linearGradient(90, [0x090b24, 0x1b1247, 0x43195c]),
  });
  for (let star = 1; star <= 28; star++) {
    vis.foreground = star % 3 ? 0x4f4a8c : 0x8d88c4;
    vis.drawPixel((star * star * 53 + star * 31) % vis.width, (star * 89) % vis.height);
  }
}

export const blit = createBlit(vis, { rows: 96, grows: true });
blit.show();
