import type { Color } from "../../src/gcp/color.js";
import { pixelFormat } from "../../src/gcp/named.js";
import { convertOnNode, startXs } from "../convert/engines.js";
import { convertFile } from "../convert/file.js";
import { jobOptions } from "../convert/options.js";
import { Progress, printable } from "../convert/progress.js";
import { findTargets } from "../convert/targets.js";
import { Failure, UsageError } from "../errors.js";
import { choice, type Command } from "./command.js";
import { notice } from "./running.js";

/** As CSS writes it: #rrggbb, and then alpha unless it is opaque. */
function cssColor(color: Color): string {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
  return `#${hex(color & 0xffffff, 6)}${color >>> 24 === 0 ? "" : hex(~color >>> 24, 2)}`;
}

export const command: Command = {
  operands: ["IN", "OUT"],
  usage: "{IN OUT | IN… FOLDER}",
  more: "IN",
  options: {
    format: {
      value: "NAME",
      help: "rgba8888, rgb565be, gray4, palette8, … (default: the image's; rgba8888 for .raw)",
    },
    palette: {
      value: "COLOURS",
      help: "the colours to use, such as black,white,ff0000 (default: from the image)",
    },
    dither: {
      value: "none|ordered|diffuse",
      help: "how to show colours that the output lacks (default: none)",
    },
    frame: { value: "N|all", help: "the frame, from 0 (default: all for PNG and GIF, else 0)" },
    crop: { value: "WxH+X+Y", help: "the part of the upright image to use" },
    size: { value: "WxH|Wx|xH", help: "scales, after cropping" },
    fit: {
      value: "contain|scale-down|cover|fill",
      help: "how to meet both sides of --size (default: contain)",
    },
    background: {
      value: "COLOUR",
      help: "lays the image over it (default: white, where alpha cannot be kept)",
    },
    quality: { value: "1-100", help: "of a JPEG (default: 85)" },
    to: { value: "EXT", help: "the type of the files written into FOLDER (default: each input's extension)" },
    engine: { value: "node|xs", help: "Node, or real XS with the generated C (default: node)" },
    json: { help: "prints the size, format and palette of what was written" },
  },
  example: "ggi convert photo.jpg panel.raw --size 320x240 --format rgb565be --dither ordered",

  async run(operands, given) {
    const options = jobOptions(given);
    const engine = choice(given, "engine", ["node", "xs"]);
    const { targets, refusals, isBatch } = findTargets(operands, given.to);
    if (
      options.format &&
      pixelFormat(options.format).planes > 1 &&
      targets.some(({ type }) => type !== "raw")
    )
      throw new UsageError(`${options.format} is in planes, which only a .raw file can hold.`);
    if (options.quality !== undefined && !targets.some(({ type }) => type === "jpeg"))
      notice("--quality has no effect here: it is for JPEG files.");
    for (const refusal of refusals) notice(printable(refusal));
    const convert = engine === "xs" ? await startXs(notice) : convertOnNode;
    const progress = new Progress();
    const written: object[] = [];
    for (const [index, target] of targets.entries()) {
      const { input, output } = target;
      const label = isBatch ? `${index + 1} of ${targets.length}: ${input}` : input;
      const onProgress = (done: number): void => progress.show(label, (index + done) / targets.length);
      onProgress(0);
      try {
        const { palette, ...result } = await convertFile(convert, target, options, onProgress);
        written.push({ input, output, ...result, palette: palette?.map(cssColor) });
        if (palette && target.type === "raw" && !options.palette && given.json === undefined && !isBatch) {
          progress.clear();
          notice("A .raw file holds indices without their palette. --json prints it, and --palette sets it.");
        }
      } catch (error) {
        progress.clear();
        if (!(error instanceof Failure)) throw error;
        notice(printable(error.message));
      }
      // Ctrl-C is heard between files too, however small they are.
      await new Promise(setImmediate);
    }
    progress.clear();
    const isComplete = refusals.length === 0 && written.length === targets.length;
    if (isBatch && !isComplete) notice(`${written.length} converted; the others are named above.`);
    if (given.json !== undefined && (isBatch || isComplete))
      console.log(JSON.stringify(isBatch ? written : written[0], null, 2));
    return isComplete ? 0 : 1;
  },
};
