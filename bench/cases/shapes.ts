// The dashboard's shapes without its text, drawn again without a frame.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import { drawArc, drawCircle, drawRoundedBox } from "ggi-xs/shapes";

const vis = open(board, { frames: 0 });
function draw(): void {
  vis.foreground = 0x101820;
  vis.fillScreen();
  vis.foreground = 0x1e2a38;
  vis.drawBox(0, 0, 320, 28);
  vis.foreground = 0x243447;
  for (let x = 8; x < 320; x += 78) drawRoundedBox(vis, x, 36, 72, 64, 8);
  drawArc(vis, 68, 170, 60, 12, 135, 270);
  drawRoundedBox(vis, 144, 120, 160, 10, 5);
  drawRoundedBox(vis, 144, 152, 160, 12, 6);
  vis.foreground = 0x2ec4b6;
  drawArc(vis, 68, 170, 60, 12, 135, 175);
  drawRoundedBox(vis, 144, 120, 64, 10, 5);
  drawRoundedBox(vis, 144, 152, 112, 12, 6);
  vis.foreground = 0xffffff;
  drawCircle(vis, 208, 125, 10);
  vis.foreground = 0x3a86ff;
  drawRoundedBox(vis, 144, 184, 76, 40, 8);
  drawRoundedBox(vis, 228, 184, 76, 40, 8);
  vis.flush();
}
draw();
draw();
