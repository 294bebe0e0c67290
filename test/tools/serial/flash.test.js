import assert from "node:assert/strict";
import { needs } from "../../support/needs.js";
import {
  assertFailed,
  assertFlashed,
  assertSame,
  blank,
  factory,
  fileOf,
  firmware,
  ggiFlash,
  laid,
  noise,
  nvs,
  program,
  settings,
  table,
  USUAL,
} from "./binaries.js";
import { BRIDGE, together, until, USB_JTAG } from "./cable.js";
import { Esp } from "./rom-loader.js";

const STORED = settings(2);

/** A board that has been in use: another firmware, settings in its first partition, and data further on. */
async function usedBoard(computer, chip, rows = USUAL, stored = STORED) {
  const esp = new Esp(chip);
  laid(esp.flash, [
    ...firmware(chip, { rows, appBytes: 60_000 }).places,
    [rows[0][3], stored],
    [0x300000, noise("files", 9000)],
  ]);
  await computer.plug(esp);
  return { esp, before: Buffer.from(esp.flash) };
}

const onEachChip = (title, body) =>
  Object.fromEntries(
    ["esp32", "esp32s3", "esp32c3", "esp32c6"].map((chip) => [
      `${title} on an ${chip}`,
      (computer) => body(computer, chip),
    ]),
  );

describe("ggi flash", function () {
  needs(this, "cc");

  describe("writing", () =>
    together({
      ...onEachChip(
        "puts a built app's three binaries in their places, and nothing else,",
        async (computer, chip) => {
          const { esp, before } = await usedBoard(computer, chip);
          const built = firmware(chip);
          const result = await ggiFlash(
            computer,
            ["my app é", "--board", "ST7789", "--rotation", "90"],
            built,
          );
          assertFlashed(result, /settings are kept/, /press its RESET button/);
          assertSame(esp.flash, laid(before, built.places));
          assert.deepEqual(
            result.builds.map(({ app, board, rotation }) => [app, board, rotation]),
            [["my app é", "ST7789", 90]],
          );
          assert.match(result.told[0], /with 4 MB of flash on .*tty é 0, at 460800 baud/);
        },
      ),
      ...onEachChip("writes a merged image around the settings", async (computer, chip) => {
        const { esp, before } = await usedBoard(computer, chip);
        const { merged, places } = firmware(chip);
        assertFlashed(await ggiFlash(computer, ["--image", fileOf(merged, "app.txt")]), /settings are kept/);
        assertSame(esp.flash, laid(before, places));
      }),

      async "writes a merged image that starts at 0x1000, with its own settings, to a new board"(computer) {
        const { device } = await computer.plug(new Esp("esp32"));
        const merged = laid(firmware("esp32").merged, [[0x9000, STORED]]);
        assertFlashed(await ggiFlash(computer, ["--image", fileOf(merged.subarray(0x1000))]));
        assertSame(device.flash, laid(blank(4 << 20), [[0, merged]]));
      },

      async "puts an app's image where the board's table says, and makes it the one to start"(computer) {
        const rows = [
          nvs(0x9000, 0x4000),
          ["otadata", 1, 0, 0xd000, 0x2000],
          ["ota_0", 0, 0x10, 0x20000, 0x100000],
        ];
        const { esp, before } = await usedBoard(computer, "esp32s3", rows);
        esp.flash.set(noise("choice", 32), 0xe000);
        const app = program("esp32s3", 3000);
        assertFlashed(await ggiFlash(computer, ["--image", fileOf(app, "merged.bin")]));
        assertSame(esp.flash, laid(before, [[0x20000, app]]));
      },
    }));

  describe("stored settings", () =>
    together({
      async "are erased when asked"(computer) {
        const { esp, before } = await usedBoard(computer, "esp32c3");
        const built = firmware("esp32c3");
        assertFlashed(await ggiFlash(computer, ["--erase-settings"], built), /settings are erased/);
        assertSame(esp.flash, laid(before, [...built.places, [0x9000, blank(0x6000)]]));
      },

      async "move when the new app would cover them"(computer) {
        const { esp, before } = await usedBoard(computer, "esp32c3", [
          nvs(0x12000, 0x3000),
          factory(0x20000, 0x100000),
        ]);
        const built = firmware("esp32c3");
        assertFlashed(await ggiFlash(computer, [], built), /kept, in their new partition/);
        assertSame(esp.flash, laid(before, [...built.places, [0x9000, blank(0x6000)], [0x9000, STORED]]));
      },

      async "gain erased sectors when their partition grows"(computer) {
        const { esp, before } = await usedBoard(computer, "esp32c3", [nvs(0x9000, 0x3000), USUAL[2]]);
        esp.flash.set(noise("other data", 100), 0xd000);
        const starts = [];
        esp.onWritten = ({ at }) => starts.push(at);
        const built = firmware("esp32c3");
        assertFlashed(await ggiFlash(computer, [], built));
        assertSame(esp.flash, laid(before, built.places));
        assert.deepEqual(starts.slice(0, 2), [0xc000, 0x8000]);
      },

      async "are packed into a smaller partition"(computer) {
        const { esp, before } = await usedBoard(
          computer,
          "esp32c3",
          USUAL,
          Buffer.concat([blank(0x4000), STORED]),
        );
        const built = firmware("esp32c3", { rows: [nvs(0x9000, 0x3000), USUAL[2]] });
        assertFlashed(await ggiFlash(computer, [], built));
        assertSame(esp.flash, laid(before, [...built.places, [0x9000, STORED]]));
      },

      async "stop the flashing if there is no room for them"(computer) {
        for (const rows of [[nvs(0x9000, 0x3000), USUAL[2]], [USUAL[2]]]) {
          const { esp, before } = await usedBoard(computer, "esp32c3", USUAL, settings(3));
          assertFailed(
            await ggiFlash(computer, [], firmware("esp32c3", { rows })),
            /would be lost/,
            /--erase-settings/,
          );
          assertSame(esp.flash, before);
          await computer.unplugAll();
        }
      },

      async "outlive a table that was left erased"(computer) {
        const { esp, before } = await usedBoard(computer, "esp32c3");
        esp.flash.fill(0xff, 0x8000, 0x9000);
        const { merged, places } = firmware("esp32c3");
        assertFlashed(await ggiFlash(computer, ["--image", fileOf(merged)]), /settings are kept/);
        assertSame(esp.flash, laid(before, places));
      },
    }));

  describe("with DTR and RTS", () => {
    const built = firmware("esp32c3", { appBytes: 1000 });
    const resets = (wiring, usb) => async (computer) => {
      const { device, path } = await computer.plug(new Esp("esp32c3", { wiring }), { usb });
      assertFlashed(await ggiFlash(computer, ["--port", path], built), /was reset/);
      await until(() => device.state !== "reset");
      assert.deepEqual([device.boots[0], device.boots.at(-1)], ["rom", "app"]);
      assertSame(device.flash, laid(blank(4 << 20), built.places));
    };
    together({
      "resets into the loader and then into the app, through a bridge": resets("bridge", BRIDGE),
      "resets into the loader and then into the app, on the chip's own USB": resets("usb-jtag", USB_JTAG),

      async "falls back to 115200 baud when the wires carry no more"(computer) {
        const { device } = await computer.plug(new Esp("esp32c3", { wiring: "bridge" }));
        device.fastest = 115200;
        const result = await ggiFlash(computer, ["--baud", "921600"], built);
        assertFlashed(result);
        assert.match(result.told.join("\n"), /does not answer at 921600 baud.*\n.*at 115200 baud/);
        assertSame(device.flash, laid(blank(4 << 20), built.places));
      },

      async "starts the old firmware again after a refusal"(computer) {
        const { device } = await computer.plug(new Esp("esp32", { wiring: "bridge" }));
        assertFailed(await ggiFlash(computer, [], built), /Wrong chip/);
        await until(() => device.state === "app");
      },
    });
  });

  describe("refuses, before it looks for a port,", () => {
    const { merged, app, bootloader } = firmware("esp32c3");
    const flipped = (bytes, at) => Buffer.from(bytes).fill(~bytes[at], at, at + 1);
    for (const [what, bytes, pattern] of [
      ["an empty file", Buffer.alloc(0), /is empty/],
      ["an ELF file", Buffer.from("\x7fELF and so on"), /is an ELF file.*xs_esp32\.bin/],
      ["text", Buffer.from("<html>404</html>"), /is no firmware/],
      ["a bootloader", bootloader, /has a bootloader, but no sound partition table/],
      ["a partition table", table(USUAL), /is a partition table alone/],
      ["half an app", app.subarray(0, 8000), /cut short/],
      ["half a merged image", merged.subarray(0, 0x12000), /The app in .* cut short/],
      ["an app with a changed byte", flipped(app, 999), /checksum is wrong/],
      ["an app with a changed header", flipped(app, 4), /checksum is wrong/],
      ["a merged image with a damaged table", flipped(merged, 0x800d), /no sound partition table/],
      ["an app for an unknown chip", flipped(app, 13), /chip that ggi does not know/],
      [
        "a merged image for two chips",
        laid(Buffer.from(merged), [[0x10000, program("esp32", 100)]]),
        /for the ESP32, but its bootloader for the ESP32-C3/,
      ],
    ]) {
      it(what, async () => assertFailed(await ggiFlash(null, ["--image", fileOf(bytes)]), pattern));
    }

    it("an image for another board", async () => {
      const args = ["--image", fileOf(program("esp32", 100)), "--board", "ili9341"];
      assertFailed(
        await ggiFlash(null, args),
        /image is for the ESP32, and the board ili9341 has an ESP32-C3/,
      );
    });

    it("a wrong call", async () => {
      for (const args of [
        ["a", "b"],
        ["app.bin"],
        ["a", "--image", "b"],
        ["--image", "b", "--out", "c"],
        ["--baud", "fast"],
        ["--board", "none"],
      ]) {
        assert.equal((await ggiFlash(null, args)).status, 2, args.join(" "));
      }
    });
  });
});
