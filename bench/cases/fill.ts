// One colour over the screen, without a frame.
import { open, rgb } from "ggi-xs";
import board from "ggi-xs/board";

const vis = open(board, { frames: 0 });
vis.fillScreen();
vis.flush();

vis.foreground = rgb(255, 128, 0);
vis.fillScreen();
vis.flush();
