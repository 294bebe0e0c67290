// A photograph in 256 colours, opened and streamed to the panel without a frame.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import { openImage, showImage } from "ggi-xs/gpf";
import gif from "ggi-xs/gpf/read/gif";
import picture from "./photo.gif";

const vis = open(board, { frames: 0 });
vis.fillScreen();
vis.flush();

showImage(vis, openImage(picture, [gif]), 0, 0);
vis.flush();
