// The presets, and boards of the user's own.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { boards } from "../../dist/drivers/boards/index.js";
import { definePanel, i2cBus, i80Bus, spiBus } from "../../dist/drivers/index.js";
import { boardFaults } from "../../dist/tools/board-faults.js";
import { chooseBoard } from "../../dist/tools/boards.js";
import { DIST } from "../../dist/tools/paths.js";
import { buildApp, runApp } from "../../dist/tools/run.js";
import { folderWith } from "../support/run.js";
import { board, litIn } from "./support.js";

const APP = `
  import { open } from "ggi-xs";
  import board from "ggi-xs/board";
  const vis = open(board);
  vis.foreground = 0xffffff;
  vis.drawPixel(1, 2);
  vis.flush();`;

const mine = (more) => `
  import { defineBoard, spiBus } from "ggi-xs/drivers";
  import st7789 from "ggi-xs/panels/st7789";
  import { DC } from "./pins.js";
  export default defineBoard({
    name: "mine", chip: "esp32", panel: st7789, glass: { height: 240 },
    bus: spiBus({ clock: 18, out: 23, select: 5, dc: DC, hz: 40_000_000 }), ${more}
  });`;

function own(source, name = "my-board.js") {
  const folder = folderWith({ [name]: source, "pins.ts": "export const DC = 2;", "main.js": APP });
  return [folder, join(folder, name)];
}

describe("boards", () => {
  it("are all listed, each under the name of its file, and have no fault", async () => {
    const files = readdirSync(join(DIST, "drivers/boards/presets")).filter((file) => file.endsWith(".js"));
    assert.deepEqual(boards.map(({ name }) => `${name}.js`).sort(), files.sort());
    for (const { name } of boards)
      assert.deepEqual(boardFaults((await chooseBoard(name)).description), [], name);
  });

  it("bring only their own drivers into an app, and none for input", async () => {
    const [app] = own("");
    const DRIVERS = [
      "DcsOutput",
      "PageOutput",
      "GrayOutput",
      "PaperOutput",
      "SpiBus",
      "I2cBus",
      "I80Bus",
      "axp192",
      "ft6x06",
      "buttons",
    ];
    const carried = async (name) => {
      const { code } = (await buildApp(app, { board: name })).bundle;
      return DRIVERS.filter((driver) => new RegExp(`class ${driver}\\b|"${driver}"`).test(code));
    };
    assert.deepEqual(await carried("ili9341"), ["DcsOutput", "SpiBus"]);
    assert.deepEqual(await carried("heltec-wifi-kit-32"), ["PageOutput", "I2cBus"]);
  });

  it("may be a file of the user's", async () => {
    const [app, file] = own(mine("reset: 4 as number"), "My board.ts");
    const { error, machine, problems } = await runApp(app, { board: file, rotation: 180 });
    assert.deepEqual(
      [error, problems, machine.glass().height, litIn(machine)],
      [undefined, [], 240, ["1,2"]],
    );
  });

  for (const [title, source, message] of [
    [
      "a pin used twice",
      mine("reset: 2"),
      /my-board\.js: Pin 2 is used twice: as the panel's dc and as the panel's reset/,
    ],
    ["no board", "export const board = 1;", /does not export a board/],
    ["a throw", 'throw new Error("oops");', /cannot be loaded: oops/],
    ["a missing panel", 'export { default } from "ggi-xs/panels/st7798";', /no module.*st7789/],
  ]) {
    it(`are refused with ${title}`, () => assert.rejects(chooseBoard(own(source)[1]), message));
  }

  it("are refused if the file or the name is not there", async () => {
    await assert.rejects(chooseBoard("./absent.ts"), /no board file \.\/absent\.ts/);
    await assert.rejects(chooseBoard("m5stak"), /no board "m5stak".*m5stack/);
  });

  const { bus, panel } = board("st7789");
  for (const [name, changes, message] of [
    ["st7789", { chip: "esp8266" }, /no chip "esp8266"/],
    ["st7789", { reset: -1 }, /no free pin -1.*leave it out/],
    ["m5stack", { reset: 34 }, /Pin 34.*only an input/],
    ["m5stack", { card: { select: 14 } }, /Pin 14 is used twice/],
    ["st7789", { inputs: [{ chip: "buttons", pins: { ok: 3 } }] }, /backlight and as the button "ok"/],
    ["st7789", { bus: i2cBus({ data: 6, clock: 7 }) }, /cannot be driven by i2c/],
    [
      "st7789",
      { bus: i80Bus({ data: [4, 5, 6, 7, 8, 9, 10, 20], write: 0, dc: 2, hz: 1e7 }) },
      /no parallel bus/,
    ],
    ["st7789", { bus: spiBus({ ...bus, dc: undefined }) }, /data\/command pin/],
    ["st7789", { bus: spiBus({ ...bus, hz: 1e9 }) }, /cannot run at/],
    ["st7789", { glass: { width: 320, height: 240 } }, /not within.*240x320/],
    ["st7789", { panel: definePanel(panel, { setup: ["0xB1, 0x00"] }) }, /line "0xB1, 0x00"/],
    ["ili9488", { depth: 16 }, /only 18 bits over SPI/],
    ["ssd1680", { busy: undefined }, /BUSY pin/],
    ["sharp", { glass: { width: 144, height: 168 } }, /size to definePanel/],
  ]) {
    it(`are told what is wrong: ${message.source}`, () => {
      const faults = boardFaults(board(name, changes));
      assert.equal(faults.length, 1, faults.join("\n"));
      assert.match(faults[0], message);
    });
  }
});
