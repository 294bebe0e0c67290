import { chooseBoard, DEFAULT_BOARD } from "../boards.js";
import { Progress } from "../convert/progress.js";
import { Failure, UsageError } from "../errors.js";
import { CHIPS, inBytes } from "../flash/chips.js";
import { flash } from "../flash/flash.js";
import { type Image, readBinaries, readImage } from "../flash/image.js";
import { buildFirmware } from "../moddable/firmware.js";
import { CONSOLE_BAUD } from "../serial/line.js";
import { choosePort, type Serial, SYSTEM_SERIAL } from "../serial/ports.js";
import type { Command, Given } from "./command.js";
import { notice, RUN_OPTIONS, runOptions } from "./running.js";
import { baudOf, PORT_OPTION } from "./serial.js";

const USUAL_BAUD = 460_800;
const BUILD_OPTIONS = ["rotation", "out", "verbose"];

const SETTINGS = {
  none: "",
  kept: " The stored settings are kept.",
  moved: " The stored settings are kept, in their new partition.",
  erased: " The stored settings are erased.",
};

async function readyImage(file: string, operands: readonly string[], given: Given): Promise<Image> {
  const unwanted =
    operands.length > 0 ? "APP" : BUILD_OPTIONS.filter((name) => name in given).map((name) => `--${name}`)[0];
  if (unwanted) throw new UsageError(`--image writes a binary as it is, so leave out ${unwanted}.`);
  const board = given.board === undefined ? undefined : (await chooseBoard(given.board)).description;
  const image = readImage(file);
  if (!board || CHIPS[board.chip] === image.chip) return image;
  throw new Failure(
    `Wrong chip: the image is for the ${image.chip.name}, and the board ${board.name} has an ` +
      `${CHIPS[board.chip].name}. Use an image that was built for it.`,
  );
}

/** Tests give it their own ports, their own compiler and somewhere to print. */
export function flashCommand(
  serial: Serial,
  build = buildFirmware,
  tell = notice,
  print = console.log,
): Command {
  return {
    operands: [],
    more: "APP",
    usage: "[APP]",
    options: {
      board: RUN_OPTIONS.board,
      rotation: RUN_OPTIONS.rotation,
      image: { value: "FILE", help: "writes this binary, an app's or a merged one, and builds nothing" },
      port: PORT_OPTION,
      baud: { value: "N", help: `the speed of writing (default: ${USUAL_BAUD})` },
      "erase-settings": { help: "also erases what the board has stored, such as its calibration" },
      out: { value: "DIR", help: "the folder of the Moddable project (default: out/APP-BOARD)" },
      verbose: { help: "shows all that the SDK's tools print" },
    },
    example: "ggi flash my-app --board st7789",

    async run(operands, given) {
      if (operands.length > 1) {
        throw new UsageError(`"${operands[1]}" is one argument too many. Put a path with spaces in quotes.`);
      }
      const [app = "."] = operands;
      if (/\.bin$/i.test(app)) throw new UsageError(`${app} is no app. To write a binary, use --image FILE.`);
      const baud = baudOf(given, USUAL_BAUD, CONSOLE_BAUD);
      const { rotation } = runOptions(given);
      const ready = given.image === undefined ? undefined : await readyImage(given.image, operands, given);
      const board = (await chooseBoard(given.board ?? DEFAULT_BOARD)).description.name;
      // Before the build, which may take minutes.
      const port = await choosePort(serial, given.port);
      const onLine = given.verbose === undefined ? undefined : tell;
      const image =
        ready ??
        readBinaries(
          (await build(app, { board: given.board, rotation, out: given.out, onNotice: tell, onLine }))
            .binaries,
        );

      const progress = new Progress();
      const { bytes, settings, isRunning } = await flash(serial, port, image, {
        baud,
        eraseSettings: given["erase-settings"] !== undefined,
        ifWrongChip: ready
          ? "Use an image that was built for this board, or choose another with --port."
          : `It was built for the board ${board}. Name yours with --board; "ggi boards" lists them.`,
        onNotice: (text) => (progress.clear(), tell(text)),
        onProgress: (name, done) => progress.show(name, done),
      }).finally(() => progress.clear());
      const next = isRunning
        ? 'The board was reset; "ggi monitor" shows its log.'
        : "This port cannot reset the board, so press its RESET button.";
      print(`Flashed and verified ${inBytes(bytes)}.${SETTINGS[settings]} ${next}`);
      return 0;
    },
  };
}

export const command = flashCommand(SYSTEM_SERIAL);
