// A baseline JPEG photograph with 4:2:0 chroma, opened and streamed to the panel without a frame.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import { openImage, showImage } from "ggi-xs/gpf";
import jpeg from "ggi-xs/gpf/read/jpeg";
import picture from "./photo.jpg";

const vis = open(board, { frames: 0 });
vis.fillScreen();
vis.flush();

showImage(vis, openImage(picture, [jpeg]), 0, 0);
vis.flush();
