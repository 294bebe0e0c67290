// Each emulator, behind the glass of one of our boards, is sent what another project's driver sends to that module.
import assert from "node:assert/strict";
import { boards } from "../../../dist/drivers/boards/index.js";
import { Machine } from "../../../dist/host-sim/machine.js";
import { BLUE, BUS, INPUT, OUTPUT, RED, Rig, WHITE, bytes, u16 } from "../rig.js";

const BUSY = 6;
const preset = (name) => boards.find((board) => board.name === name);

function rigOf(name, more, spi) {
  const { controller, panel, glass } = preset(name);
  return new Rig({ controller, panel, glass, ...more }, spi);
}

/** A frame of `size` bytes of `ground`, with the given bytes at their places. */
function frame(size, parts, ground = 0) {
  const data = Buffer.alloc(size, ground);
  for (const [at, hex] of Object.entries(parts)) bytes(hex).copy(data, Number(at));
  return data;
}

describe("the DCS emulators", () => {
  const WAKE = "11, 120 ms, 29";
  for (const [name, source, setup, [x, y, width, height], size = 2] of [
    [
      "ili9342c",
      "LovyanGFX",
      `C8:FF 93 42, C0:12 12, C1:03, C5:F2, B0:E0, F6:01 00 00, B6:08 82 1D 04, 38, ${WAKE}, 3A:55, 21, 36:08`,
      [0, 0, 320, 240],
    ],
    [
      "st7735",
      "Adafruit",
      `${WAKE}, B1:01 2C 2D, B4:07, C0:A2 02 84, C1:C5, C5:0E, 20, 36:C8, 3A:05, 13`,
      [2, 1, 128, 160],
    ],
    [
      "ili9488",
      "TFT_eSPI",
      `C0:17 15, C1:41, C5:00 12 80, 36:48, 3A:66, B0:00, B1:A0, B4:02, B6:02 02 3B, B7:C6, F7:A9 51 2C 82, ${WAKE}`,
      [0, 0, 320, 480],
      3,
    ],
    [
      "st7796",
      "TFT_eSPI",
      `11, 120 ms, F0:C3, F0:96, 36:48, 3A:55, B4:01, B6:80 02 3B, C1:06, C2:A7, C5:18, F0:3C, F0:69, 29`,
      [0, 0, 320, 480],
    ],
    [
      "gc9a01",
      "TFT_eSPI",
      `EF, EB:14, FE, EF, 84:40, B6:00 20, 3A:05, FF:60 01 04, 98:3E 07, 35:00, 21, ${WAKE}, 36:08`,
      [0, 0, 240, 240],
    ],
    ["lilygo-t-display", "TFT_eSPI", `${WAKE}, 13, 36:08, 3A:55, C0:0C, 21`, [52, 40, 135, 240]],
    ["moddable-two", "the Moddable SDK", `C0:23, 36:48, 3A:55, 36:F0, 21, ${WAKE}`, [0, 0, 240, 320]],
  ]) {
    it(`show a frame from ${source} on ${name}`, () => {
      const [red, blue] = size === 2 ? ["f800", "001f"] : ["fc0000", "0000fc"];
      rigOf(name)
        .send(`01, 150 ms, ${setup}, 2A:${u16(x, x + width - 1)}, 2B:${u16(y, y + height - 1)}, 2C`)
        .data(frame(width * height * size, { 0: red, [(width + 2) * size]: blue }))
        .shows({ "0,0": RED, "2,1": BLUE })
        .reported();
    });
  }

  it("refuse 16 bits over SPI on an ILI9488", () => {
    rigOf("ili9488")
      .send("3A:55")
      .reported(/^error.*0x55 is no format.*0x66/);
  });
});

describe("the OLED emulators", () => {
  const ADAFRUIT =
    "AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 40 A4 A6 2E AF 22 00 FF 21 00 7F";
  const PAGES = frame(1024, { 0: "01", 130: "04", 1023: "80" });

  it("show a frame from Adafruit on an SSD1306, over I2C in writes of 32 bytes", () => {
    const machine = new Machine(preset("heltec-wifi-kit-32"));
    const { i2c } = machine.wires;
    const handle = i2c.open({ data: 4, clock: 15, address: 0x3c, hz: 400_000 });
    assert.equal(i2c.probe(handle), false);
    machine.openPin(16, OUTPUT, 0);
    machine.advance(10_000);
    machine.writePin(16, 1);
    const before = machine.now;
    i2c.transfer(handle, bytes(`00 ${ADAFRUIT}`), 0);
    for (let at = 0; at < 1024; at += 31)
      i2c.transfer(handle, Uint8Array.of(0x40, ...PAGES.subarray(at, at + 31)), 0);
    assert.equal(Math.round((machine.now - before) / 1000), 26);
    assert.deepEqual(Rig.prototype.lit.call({ machine }), { "0,0": WHITE, "2,10": WHITE, "127,63": WHITE });
    assert.deepEqual(machine.problems, []);
  });

  it("are dark without the charge pump, and interleave the rows if told the wrong wiring", () => {
    assert.match(rigOf("ssd1306").send(ADAFRUIT.replace("8D 14", "")).machine.darkBecause, /charge pump/);
    const rig = rigOf("ssd1306")
      .send(ADAFRUIT.replace("DA 12", "DA 02"))
      .data(frame(1024, { 0: "03" }));
    rig.shows({ "0,0": WHITE, "0,2": WHITE });
  });

  it("report a parameter that is sent with D/C high", () => {
    rigOf("ssd1306")
      .send("81:CF")
      .reported(/^error.*parameter of command 0x81 came as data/);
  });

  it("show a frame from U8g2 on an SH1106, and not one that is meant for an SSD1306", () => {
    const rig = rigOf("sh1106").send("AE D5 80 A8 3F D3 00 40 AD 8B A1 C8 DA 12 81 CF D9 22 DB 40 A4 A6 AF");
    for (let page = 0; page < 8; page++)
      rig.send(`10 02 B${page}`).data(PAGES.subarray(128 * page, 128 * page + 128));
    rig.shows({ "0,0": WHITE, "2,10": WHITE, "127,63": WHITE }).reported();
    const wrong = rigOf("sh1106").send(ADAFRUIT).data(PAGES);
    assert.ok(Object.keys(wrong.lit()).length > 1000);
    assert.match(wrong.machine.problems[0].message, /0x8D is not known.*parameters run as commands/);
  });

  it("show a frame from U8g2 on an SSD1327, either way up", () => {
    for (const [remap, expected] of [
      ["51", { "0,0": WHITE, "3,1": "888888" }],
      ["42", { "127,127": WHITE, "124,126": "888888" }],
    ]) {
      rigOf("ssd1327")
        .send(
          `FD 12 AE A8 7F A1 00 A2 00 A0 ${remap} AB 01 B1 51 B3 01 B9 BC 08 BE 07 B6 01 D5 62 A4 AF 15 00 3F 75 00 7F`,
        )
        .data(frame(8192, { 0: "f0", 65: "08" }))
        .shows(expected)
        .reported();
    }
  });

  it("show a frame from Adafruit on an SSD1351, upright and turned", () => {
    for (const [remap, expected] of [
      ["74", { "0,0": RED, "2,1": BLUE }],
      ["77", { "127,0": RED, "126,2": BLUE }],
    ]) {
      rigOf("ssd1351")
        .send(
          `FD:12, FD:B1, AE, B3:F1, CA:7F, A2:00, B5:00, AB:01, B1:32, BE:05, A6, C1:C8 80 C8, C7:0F, B4:A0 B5 55, B6:01, AF`,
        )
        .send(`A0:${remap}, A1:80, 15:00 7F, 75:00 7F, 5C`)
        .data(frame(32768, { 0: "f800", 260: "001f" }))
        .shows(expected)
        .reported();
    }
    rigOf("ssd1351")
      .send("15:00 7F 00")
      .reported(/^error.*without command 0x5C/);
  });
});

describe("the e-paper emulator", () => {
  const WINDOW = "11:03, 44:00 0F, 45:00 00 F9 00, 4E:00, 4F:00 00";

  /** As GxEPD2 starts it, with a full refresh to black and one white dot. */
  function refreshed() {
    const rig = rigOf("ssd1680", { busy: BUSY }).pulseReset(10_000);
    rig.machine.openPin(BUSY, INPUT);
    rig.send("10 ms, 12, 10 ms, 01:27 01 00, 11:03, 3C:05, 21:00 80, 18:80");
    for (const plane of ["26", "24"]) rig.send(`${WINDOW}, ${plane}`).data(frame(4000, { 16: "20" }));
    assert.match(rig.machine.darkBecause, /not been refreshed/);
    return rig.send("22:F8, 20, 100 ms, 22:F4, 20");
  }

  const partial = (rig, parts) =>
    rig.send(`${WINDOW}, 24`).data(frame(4000, parts)).send("22:FC, 20, 600 ms");

  it("shows a frame from GxEPD2, and is busy for seconds", () => {
    const rig = refreshed().shows({ "2,1": WHITE }).reported();
    assert.deepEqual(
      [rig.send("3000 ms").machine.readPin(BUSY), rig.send("1000 ms").machine.readPin(BUSY)],
      [1, 0],
    );
  });

  it("leaves ghosts after a partial refresh, and stale dots if the old image was not kept", () => {
    const rig = partial(refreshed().send("4000 ms"), { 0: "80" }).shows({ "0,0": "ebebeb", "2,1": "141414" });
    assert.equal(partial(rig, {}).at(0, 0), "ebebeb");
    rig.send("22:F7, 20").shows({}).reported();
  });

  it("loses commands while it is busy, and in deep sleep until it is reset", () => {
    const rig = refreshed().send("24:00, 4000 ms, 10:01, 12");
    assert.equal(rig.machine.readPin(BUSY), 1);
    rig.pulseReset(10_000).send("10 ms, 12").shows({ "2,1": WHITE });
    rig.reported(/^error.*0x24 was lost.*busy/, /^error.*0x12 was lost.*deep sleep/);
  });
});

describe("the memory LCD emulator", () => {
  /** Adafruit's SPI sends each byte from its lowest bit. */
  const reversed = (byte) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

  function sent(message, order = reversed) {
    const rig = rigOf("sharp", { bus: { ...BUS, dc: undefined } }, { active: 1 });
    rig.machine.writeSpi(rig.spi, Uint8Array.from(message, order));
    rig.machine.flushSpi(rig.spi, true);
    return rig;
  }

  const line = (number, first) => [number, first, ...new Array(50).fill(0)];

  it("shows a frame from Adafruit, and warns when VCOM stands still", () => {
    const lines = Array.from({ length: 240 }, (_, y) => line(y + 1, y === 1 ? 0x04 : 0));
    sent([0x03, ...lines.flat(), 0])
      .shows({ "2,1": WHITE })
      .reported()
      .send("6000 ms")
      .reported(/^warning.*VCOM/);
    assert.equal(Object.keys(sent([0x04, 0]).lit()).length, 400 * 240);
  });

  it("reports the wrong bit order, and lines that count from 0", () => {
    sent([0x01, ...line(1, 0), 0], (byte) => byte).reported(/^error.*highest bit first/);
    sent([0x01, ...line(0, 0), 0]).reported(/^error.*no line 0/);
  });
});

describe("the power chip emulator", () => {
  it("powers a Core2's panel as M5GFX does, and reports a register that is written whole", () => {
    const machine = new Machine(preset("m5stack-core2"));
    const { i2c } = machine.wires;
    const handle = i2c.open({ data: 21, clock: 22, address: 0x34, hz: 400_000 });
    const set = (register, keep, bits) => {
      const [old] = i2c.transfer(handle, Uint8Array.of(register), 1);
      i2c.transfer(handle, Uint8Array.of(register, (old & keep) | bits), 0);
    };
    assert.match(machine.darkBecause, /supply.*ldo2/);
    for (const step of [
      [0x95, 0x72, 0x84],
      [0x28, 0xff, 0xf0],
      [0x12, 0xff, 0x04],
    ])
      set(...step);
    assert.match(machine.darkBecause, /reset pin is low/);
    set(0x96, 0xff, 0x02);
    assert.match(machine.darkBecause, /asleep/);
    assert.deepEqual(machine.problems, []);
    set(0x12, 0, 0x06);
    assert.match(machine.problems[0].message, /DCDC1 was turned off/);
  });
});
