import assert from "node:assert/strict";
import { Machine } from "../../dist/host-sim/machine.js";
import {
  BACKLIGHT,
  BLACK,
  board,
  BUS,
  bytes,
  DC,
  INPUT,
  INPUT_PULL_UP,
  OUTPUT,
  PLAIN_GLASS,
  RED,
  Rig,
} from "./rig.js";

describe("Machine", () => {
  let machine;
  beforeEach(() => (machine = new Machine(board())));

  it("refuses a board that cannot exist", () => {
    const make = (changes) => () => new Machine(board(changes));
    assert.throws(make({ controller: "ili9431" }), /no controller "ili9431".*ili9341, st7789/);
    assert.throws(
      make({ glass: { ...PLAIN_GLASS, width: 320, height: 240 } }),
      /320x240 at 0,0.*240x320 RAM/,
    );
    assert.throws(make({ glass: { ...PLAIN_GLASS, y: 1 } }), /not within/);
    assert.throws(make({ rotation: 45 }), /45 degrees/);
  });

  describe("time", () => {
    it("stays whole, carries fractions and never runs back", () => {
      machine.advance(1.5);
      assert.equal(machine.now, 1);
      machine.advance(1.5);
      assert.equal(machine.now, 3);
      for (const bad of [-1, NaN, Infinity]) assert.throws(() => machine.advance(bad), RangeError);
    });

    it("takes 30.72 ms for 320x240 at 16 bits and 40 MHz, however the bytes are split", () => {
      for (const size of [3, 640, 51_200]) {
        const rig = new Rig();
        rig.machine.advance(7);
        for (let sent = 0; sent < 153_600; sent += size) rig.data(new Uint8Array(size));
        const { now, busBytes, wireMicroseconds } = rig.machine;
        assert.deepEqual([now, busBytes, wireMicroseconds], [30_727, 153_600, 30_720]);
      }
    });

    it("loses nothing at a rate that does not divide a microsecond", () => {
      const rig = new Rig({}, { hz: 27_000_000 });
      for (let count = 0; count < 2700; count++) rig.send("00");
      assert.equal(rig.machine.now, 800);
    });
  });

  describe("pins", () => {
    it("are exclusive until closed", () => {
      machine.openPin(7, OUTPUT, 0);
      assert.throws(() => machine.openPin(7, INPUT, 0), /Pin 7 is in use by a Digital/);
      machine.closePin(7);
      machine.closePin(7);
      machine.openPin(7, INPUT_PULL_UP, 0);
      assert.equal(machine.readPin(7), 1);
    });

    it("are shared with the SPI bus, which claims all of its pins or none", () => {
      machine.openPin(BUS.select, OUTPUT, 1);
      assert.throws(() => machine.openSpi(BUS), /Pin 15 is in use/);
      machine.closePin(BUS.select);
      const spi = machine.openSpi(BUS);
      machine.closePin(BUS.clock);
      assert.throws(() => machine.openPin(BUS.clock, OUTPUT, 0), /Pin 14 is in use by an SPI bus/);
      machine.closeSpi(spi);
      machine.closeSpi(spi);
      machine.openPin(BUS.clock, OUTPUT, 0);
      assert.throws(() => machine.writeSpi(spi, bytes("00")), /not open/);
    });

    it("refuse what their mode does not allow", () => {
      machine.openPin(1, OUTPUT, 0);
      machine.openPin(3, INPUT, 0);
      assert.throws(() => machine.readPin(1), /is an output/);
      assert.throws(() => machine.writePin(3, 1), /is an input/);
      assert.throws(() => machine.writePin(9, 1), /not open/);
      assert.throws(() => machine.openPin(9, 5, 0), /not a pin mode/);
      assert.throws(() => machine.openPin(-1, OUTPUT, 0), /no pin -1/);
    });
  });

  describe("SPI", () => {
    it("has the limits of ECMA-419 on the ESP32", () => {
      assert.throws(() => machine.openSpi({ ...BUS, hz: 40_000_001 }), /40000001 Hz/);
      assert.throws(() => machine.openSpi({ ...BUS, port: 3 }), /no SPI port 3/);
      assert.throws(() => machine.openSpi({ ...BUS, mode: 4 }), /no SPI mode 4/);
      assert.throws(() => machine.openSpi({ ...BUS, out: BUS.clock }), /Pin 14 is in use/);
      const spi = machine.openSpi(BUS);
      assert.throws(() => machine.writeSpi(spi, new Uint8Array(65_536)), /at most 65535/);
      assert.equal(machine.busBytes, 0);
    });

    it("starts only the first instance", () => {
      const rig = new Rig();
      const second = rig.machine.openSpi({ port: 2, clock: 20, out: 21, hz: 1_000_000 });
      rig.machine.writeSpi(second, bytes("00"));
      assert.equal(rig.machine.busBytes, 0);
      rig.reported(/^error: A second SPI instance/);
    });

    it("traces each command byte and each run of data, at its start", () => {
      const rig = new Rig({}, { hz: 1_000_000 }).send("13 20, 1 ms, 2A:00 01 00 EF");
      rig.send("36").data(bytes("11 c0 22").subarray(1, 2));
      assert.deepEqual(rig.trace, [
        { t: 0, cmd: 0x13 },
        { t: 8, cmd: 0x20 },
        { t: 1016, cmd: 0x2a },
        { t: 1024, data: "000100ef" },
        { t: 1056, cmd: 0x36 },
        { t: 1064, data: "c0" },
      ]);
    });
  });

  describe("wiring", () => {
    for (const [title, spi, problem] of [
      ["the wrong clock pin", { clock: 18 }, /clock on pin 18.*Use pins 14 and 13/],
      ["the wrong data pin", { out: 23 }, /data on pin 23/],
      ["the wrong chip select", { select: 16 }, /chip select.*pin 15/],
      ["SPI mode 1", { mode: 1 }, /mode 1.*Use mode 0/],
      ["SPI mode 2", { mode: 2 }, /mode 2.*Use mode 0/],
    ]) {
      it(`lets nothing through with ${title}`, () => {
        const rig = Rig.awake({}, spi).plot(0, 0, "F800").reported(problem);
        assert.equal(rig.machine.problems[0].severity, "error");
        assert.deepEqual([rig.trace, rig.lit()], [[], {}]);
      });
    }

    it("lets nothing through with the wrong D/C pin", () => {
      const rig = Rig.awake({ bus: { ...BUS, dc: DC + 20 } }).reported(/^error: .*D\/C line. Open pin 22/);
      assert.deepEqual(rig.trace, []);
    });

    it("needs mode 3 for an ST7789 without a chip select", () => {
      const bus = { ...BUS, select: undefined };
      Rig.awake({ bus }).reported(/^error: .*Use mode 3/);
      assert.equal(Rig.awake({ bus }, { mode: 3 }).plot(0, 0, "F800").reported().at(0, 0), RED);
    });

    it("follows a chip select driven by hand, and goes on with a write after it", () => {
      const rig = new Rig({}, { select: undefined });
      rig.machine.openPin(BUS.select, OUTPUT, 0);
      rig.send("11, 120 ms, 3A:55, 29").fill("0000").send("2C:F8");
      rig.machine.writePin(BUS.select, 1);
      rig.send("28:FF FF");
      rig.machine.writePin(BUS.select, 0);
      assert.deepEqual(rig.data(bytes("00")).reported().lit(), { "0,0": RED });
    });

    for (const activeLow of [false, true]) {
      it(`is dark without its active-${activeLow ? "low" : "high"} backlight`, () => {
        const rig = Rig.awake({ backlight: { pin: BACKLIGHT, activeLow } }).plot(0, 0, "F800");
        assert.equal(rig.at(0, 0), BLACK);
        rig.machine.openPin(BACKLIGHT, OUTPUT, activeLow ? 0 : 1);
        assert.deepEqual([rig.at(0, 0), rig.machine.darkBecause], [RED, undefined]);
        rig.machine.writePin(BACKLIGHT, activeLow ? 1 : 0);
        assert.deepEqual([rig.at(0, 0), rig.machine.darkBecause], [BLACK, "the backlight (pin 5) is off"]);
      });
    }
  });

  it("tells its listener of a problem once, with the time", () => {
    const heard = [];
    machine = new Machine(board(), { onProblem: (problem) => heard.push(problem) });
    const spi = machine.openSpi(BUS);
    machine.advance(50);
    machine.writeSpi(spi, bytes("00"));
    machine.writeSpi(spi, bytes("00"));
    assert.deepEqual(heard, machine.problems);
    assert.deepEqual(
      heard.map(({ t }) => t),
      [50],
    );
  });
});
