// A screenshot with an 8-bit palette, opened and streamed to the panel without a frame.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import { openImage, showImage } from "ggi-xs/gpf";
import png from "ggi-xs/gpf/read/png";
import picture from "./ui.png";

const vis = open(board, { frames: 0 });
vis.fillScreen();
vis.flush();

showImage(vis, openImage(picture, [png]), 0, 0);
vis.flush();
