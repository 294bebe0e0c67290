// A whole 4-bit palette frame of noise, sent to the panel.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import noise from "./noise.raw";

const vis = open(board, "[P4G]");
vis.putBox(0, 0, vis.width, vis.height, noise);
vis.flush();

vis.invalidate();
vis.flush();
