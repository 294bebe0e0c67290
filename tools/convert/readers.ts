import bmp from "../../src/entry/read/bmp.js";
import gif from "../../src/entry/read/gif.js";
import jpeg from "../../src/entry/read/jpeg.js";
import pcx from "../../src/entry/read/pcx.js";
import pix from "../../src/entry/read/pix.js";
import png from "../../src/entry/read/png.js";
import pnm from "../../src/entry/read/pnm.js";
import qoi from "../../src/entry/read/qoi.js";
import tga from "../../src/entry/read/tga.js";
import { type Image, openImage } from "../../src/gpf/image.js";

/** Opens an image of any kind that there is a reader for. */
export function openAnyImage(bytes: Readonly<Uint8Array>): Image {
  return openImage(bytes, [png, jpeg, gif, bmp, qoi, pnm, pcx, pix, tga]);
}
