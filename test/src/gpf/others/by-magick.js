// Files that ImageMagick writes, and the pixels that it reads back from them.
import { execFileSync } from "node:child_process";
import { findImageMagick } from "../../../support/needs.js";

const PHOTO = "rose: -resize 37x23!";
/** A row of it is longer than any window that a decoder may ask for. */
const WIDE = "rose: -resize 1101x3!";
const MISTY = `${PHOTO} -alpha set -channel A -fx i/w +channel`;
const HOLED = `${PHOTO} -alpha set -channel A -fx (i+j)%5>0 +channel`;
const GREY = `${PHOTO} -colorspace gray`;

/** A reader, ImageMagick's name for the format, its arguments, and how far a sample may be off. */
const RECIPES = [
  ["gif", "gif", "-seed 1 -size 150x120 xc: +noise Random -colors 256"],
  ["gif", "gif", "-size 300x200 xc:red -fill blue -draw circle(90,90,90,20)"],
  ["gif", "gif", "-size 3x900 xc:red"],
  ["gif", "gif87", WIDE],
  ["gif", "gif", `${HOLED} -interlace GIF`],
  ["gif", "gif", `-dispose previous ${HOLED} ( +clone -negate -flip ) ( +clone -roll +3+0 )`],
  ["gif", "gif", `${PHOTO} ( +clone -fill lime -draw circle(9,9,9,5) ) ( +clone -flop ) -layers optimize`],
  ["bmp", "bmp", WIDE],
  ["bmp", "bmp", MISTY],
  ["bmp", "bmp2", `${PHOTO} -colors 16`],
  ["bmp", "bmp3", `${PHOTO} -monochrome`],
  ["bmp", "bmp3", `${PHOTO} -colors 200 -compress none`],
  ["bmp", "bmp3", `${WIDE} -colors 200 -compress RLE`],
  ["bmp", "bmp", `${PHOTO} -define bmp:subtype=RGB565`, 1],
  ["bmp", "bmp", `${PHOTO} -define bmp:subtype=RGB555`, 1],
  ["tga", "tga", `${WIDE} -orient top-left`],
  ["tga", "tga", `${MISTY} -orient top-left -compress RLE`],
  ["tga", "tga", `${GREY} -orient top-left -compress RLE`],
  ["tga", "tga", `${PHOTO} -orient top-left -colors 50`],
  ["pcx", "pcx", WIDE],
  ["pcx", "pcx", MISTY],
  ["pcx", "pcx", `${PHOTO} -colors 100`],
  ["pnm", "pbm", PHOTO],
  ["pnm", "pbm", `${PHOTO} -compress none`],
  ["pnm", "pgm", `${GREY} -depth 5`, 1],
  ["pnm", "pgm", `${GREY} -depth 16 -compress none`, 1],
  ["pnm", "ppm", `${WIDE} -depth 12`, 1],
  ["pnm", "ppm", `${PHOTO} -compress none`],
  ["pnm", "pam", `${MISTY} -depth 16`, 1],
  ["pnm", "pam", `${MISTY} -colorspace gray -depth 8`],
];

export const BY_MAGICK = RECIPES.map(([type, format, recipe, tolerance = 0]) => {
  let made;
  function make() {
    const magick = findImageMagick();
    const args = recipe.split(" ").map((word) => word.replace(/^circle\((.*)\)/, "circle $1"));
    const file = execFileSync(magick, [...args, `${format}:-`]);
    const reading = [`${type}:-`, "-background", "none", "-coalesce", "-depth", "8", "rgba:-"];
    return { file: new Uint8Array(file), frames: [execFileSync(magick, reading, { input: file })] };
  }
  return {
    type,
    name: `${format} of ${recipe}`,
    tolerance,
    get file() {
      return (made ??= make()).file;
    },
    get frames() {
      return (made ??= make()).frames;
    },
  };
});
