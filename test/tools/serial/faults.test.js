import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { SerialPort } from "serialport";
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
  nvs,
  settings,
} from "./binaries.js";
import { Computer, newPath, together } from "./cable.js";
import { Esp, OP } from "./rom-loader.js";

const BUILT = firmware("esp32c3");
const WRITTEN = laid(blank(4 << 20), BUILT.places);
const flash = (computer, ...args) => ggiFlash(computer, args, BUILT);
const board = (computer, faults, options) =>
  computer.plug(Object.assign(new Esp("esp32c3", options), faults));

/** Damages the first `times` blocks of data on their way to the chip. */
const damaging = (times) => (packet) => {
  if (packet[1] === OP.data && times-- > 0) packet[30] ^= 4;
  return packet;
};

async function assertRefuses(computer, esp, built, ...patterns) {
  await computer.plug(esp);
  assertFailed(await ggiFlash(computer, [], built), ...patterns);
  assertSame(esp.flash, blank(esp.flash.length));
}

describe("ggi flash names the cause and the remedy", function () {
  needs(this, "cc");
  this.timeout(30_000);

  describe("of a port's fault:", () => {
    together({
      async "no board, though there are other devices"(computer) {
        computer.others = [
          { path: "built-in port" },
          { path: "a modem", vendorId: "1199", manufacturer: "\x1b[2J" },
        ];
        const result = await flash(computer);
        assertFailed(
          result,
          /No board is plugged in/,
          /cable that carries data/,
          /--port PATH:\n {2}a modem +\?\[2J\s*$/,
        );
        assert.deepEqual(result.builds, []);
      },

      async "no list of ports"(computer) {
        computer.list = () => Promise.reject(new Error("spawn udevadm ENOENT"));
        assertFailed(await flash(computer), /Cannot list the serial ports/, /--port/);
      },

      async "several boards, until --port chooses"(computer) {
        const [first, second] = [await board(computer), await board(computer)];
        const result = await flash(computer);
        assertFailed(result, /Several boards/, /--port/);
        assert.ok(result.error.includes(first.path) && result.error.includes(second.path));
        assertFlashed(await flash(computer, "--port", second.path));
        assertSame(first.device.flash, blank(4 << 20));
        assertSame(second.device.flash, WRITTEN);
      },

      async "a missing path, or a file's"(computer) {
        assertFailed(await flash(computer, "--port", newPath()), /tty é 0: there is no such port/, /cable/);
        assertFailed(await flash(computer, "--port", fileOf("text")), /not a serial port/);
      },

      async "a busy port"(computer) {
        const { path } = await board(computer);
        const other = await computer.open({ path, baudRate: 115200 });
        assertFailed(await flash(computer).finally(other.close), /it is busy/, /ggi monitor/);
      },
    });
  });

  it("of a port that the user may not open", async () => {
    const computer = new Computer();
    const { terminal } = await board(computer);
    chmodSync(terminal, 0);
    // Root may open anything, so the port is opened as "nobody".
    if (process.geteuid() === 0) {
      computer.open = (options) => {
        assert.equal(options.path, terminal);
        process.seteuid(65534);
        return SerialPort.binding.open(options).finally(() => process.seteuid(0));
      };
    }
    const result = await flash(computer, "--port", terminal).finally(() => computer.unplugAll());
    assertFailed(result, /permission is denied/, /dialout/);
  });

  describe("of a board's fault:", () => {
    together({
      async silence(computer) {
        await computer.plug({});
        assertFailed(await flash(computer), /is silent/, /BOOT button/, /cable/);
      },

      async "an app that talks on, in a packet that never ends"(computer) {
        const { device } = await computer.plug({ receive: () => device.send(Buffer.of(0xc0)) });
        const talking = setInterval(() => device.send("still here\n"), 10);
        assertFailed(
          await flash(computer).finally(() => clearInterval(talking)),
          /loader does not answer/,
          /BOOT button/,
        );
      },

      "a wrong chip": (computer) =>
        assertRefuses(
          computer,
          new Esp("esp32s3"),
          BUILT,
          /has an ESP32-S3, and the firmware is for the ESP32-C3/,
          /--board/,
        ),

      "an app too large for its partition": (computer) =>
        assertRefuses(
          computer,
          new Esp("esp32c3"),
          firmware("esp32c3", { rows: [nvs(0x9000, 0x6000), factory(0x10000, 0x4000)] }),
          /too large: it has 17,072 bytes.*holds 16,384 bytes/,
          /smaller/,
        ),

      "a firmware too large for the flash": (computer) =>
        assertRefuses(
          computer,
          new Esp("esp32c3", { megabytes: 2 }),
          BUILT,
          /too large.*4,194,304 bytes.*2,097,152 bytes/,
        ),

      "a flash that does not answer": (computer) =>
        assertRefuses(
          computer,
          Object.assign(new Esp("esp32c3"), { flashId: 0xffffff }),
          BUILT,
          /cannot reach its flash/,
        ),

      "secure boot": (computer) =>
        assertRefuses(
          computer,
          Object.assign(new Esp("esp32c3"), { securityFlags: 1 }),
          BUILT,
          /secure boot/,
        ),

      "flash encryption on the first ESP32"(computer) {
        const esp = new Esp("esp32");
        esp.registers.set(0x3ff5a000, 1 << 20);
        return assertRefuses(computer, esp, firmware("esp32"), /flash encryption/);
      },

      async "an app's image, and no table for it"(computer) {
        await board(computer);
        assertFailed(
          await flash(computer, "--image", fileOf(BUILT.app)),
          /no partition table/,
          /merged image/,
        );
      },
    });
  });

  describe("of a cable's fault:", () => {
    together({
      async "none, if a corrupted packet gets through the second time"(computer) {
        const { device } = await board(computer, { onRequest: damaging(1) });
        assertFlashed(await flash(computer));
        assertSame(device.flash, WRITTEN);
      },

      async "packets that stay corrupted"(computer) {
        await board(computer, { onRequest: damaging(Infinity) });
        assertFailed(await flash(computer), /corrupted/, /cable/, /--baud 115200/, /incomplete/);
      },

      async "settings that are corrupted as they are read"(computer) {
        const onReply = (packet) => (packet.length === 4096 ? packet.fill(0, 9, 12) : packet);
        const { device } = await board(computer, { onReply });
        const before = Buffer.from(laid(device.flash, [...BUILT.places, [0x9000, settings(1)]]));
        assertFailed(await flash(computer), /corrupted/, /cable/);
        assertSame(device.flash, before);
      },

      async "a bit that the flash does not keep"(computer) {
        const { device } = await board(computer, { onWritten: () => (device.flash[0x10000] |= 0x10) });
        assertFailed(await flash(computer), /Verifying failed/, /power supply/, /incomplete/);
      },

      async "a board that stops answering"(computer) {
        await board(computer, { onRequest: (packet) => (packet[1] === OP.md5 ? null : packet) });
        assertFailed(await flash(computer), /stopped answering/, /cable/, /BOOT button/);
      },

      async "a cable pulled half-way, after which flashing again works"(computer) {
        const { device, pull } = await board(computer, {
          onWritten({ at }) {
            if (at !== 0x10000) return;
            device.onReply = () => null;
            pull();
          },
        });
        laid(device.flash, [
          [0x8000, BUILT.partitions],
          [0x9000, settings(2)],
        ]);
        assertFailed(await flash(computer), /connection to .* was lost/, /cable/, /incomplete/);
        await board(computer, { flash: device.flash });
        assertFlashed(await flash(computer));
        assertSame(device.flash, laid(Buffer.from(WRITTEN), [[0x9000, settings(2)]]));
      },
    });
  });
});
