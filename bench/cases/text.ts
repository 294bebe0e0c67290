// Fourteen lines of anti-aliased text on a plain ground, without a frame.
import { open, rgb } from "ggi-xs";
import board from "ggi-xs/board";
import sans14 from "ggi-xs/fonts/sans-14";
import { drawText, openFont } from "ggi-xs/text";

const vis = open(board, { frames: 0 });
const font = openFont(sans14);
vis.fillScreen();
vis.flush();

vis.foreground = rgb(16, 24, 32);
vis.fillScreen();
vis.foreground = rgb(255, 255, 255);
for (let line = 0; line < 14; line++)
  drawText(vis, font, "The quick brown fox jumps over a dog", 4, 2 + 17 * line);
vis.flush();
