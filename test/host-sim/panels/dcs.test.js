import assert from "node:assert/strict";
import fc from "fast-check";
import { BLACK, BLUE, bytes, GREEN, RED, RESET, Rig, u16, WHITE } from "../rig.js";

describe("a DCS controller", () => {
  describe("after a reset", () => {
    it("is dark until it is both awake and on, and keeps its RAM meanwhile", () => {
      const rig = new Rig().plot(0, 0, "FC 00 00");
      assert.match(rig.machine.darkBecause, /asleep/);
      assert.deepEqual(rig.send("29").lit(), {});
      assert.equal(rig.send("11, 120 ms").at(0, 0), RED);
      assert.deepEqual(rig.send("28").lit(), {});
      assert.match(rig.machine.darkBecause, /display is off/);
      assert.deepEqual(rig.send("29, 10, 120 ms").lit(), {});
      assert.equal(rig.send("11").reported().at(0, 0), RED);
    });

    it("shows noise, the same in every run", () => {
      const noise = () => new Rig().send("11, 5 ms, 29").row(0, 100, 240);
      assert.ok(new Set(noise()).size > 200);
      assert.deepEqual(noise(), noise());
    });

    for (const [title, reset] of [
      ["SWRESET", (rig) => rig.send("01")],
      ["a pulse on its pin", (rig) => rig.pulseReset(10)],
    ]) {
      it(`by ${title} has lost its registers and its picture`, () => {
        const rig = Rig.awake().send("36:E8, 21, 39, C0:0C, 37:00 10").window(5, 5, 2, 2);
        assert.deepEqual(reset(rig).lit(), {});
        const wake = "120 ms, 11, 5 ms, 29, 2C:FC 80 00";
        assert.deepEqual(rig.send(wake).reported().machine.glass(), new Rig().send(wake).machine.glass());
        assert.equal(rig.at(0, 0), "ff8200");
      });
    }
  });

  describe("pixels", () => {
    for (const [depth, colmod, data, colours] of [
      [16, "55", "F800 07E0 001F 8410 0821", [RED, GREEN, BLUE, "848284", "080408"]],
      [16, "05", "FFFF 18E3", [WHITE, "181c18"]],
      [18, "66", "FC0000 00FC00 0000FF 804007", [RED, GREEN, BLUE, "824104"]],
      [12, "53", "F0 00 F0 12 3A BC 00 F0", [RED, GREEN, "112233", "aabbcc", BLUE]],
    ]) {
      it(`of ${depth} bits (COLMOD ${colmod}) arrive whole or a byte at a time`, () => {
        const rig = Rig.awake().send(`3A:${colmod}, 2C:${data}`).window(0, 1, 240, 1).send("2C");
        for (const byte of bytes(data)) rig.data(Uint8Array.of(byte));
        rig.send("00").reported();
        for (const y of [0, 1]) assert.deepEqual(rig.row(0, y, colours.length + 1), [...colours, BLACK]);
      });
    }

    it("fill a window by rows and wrap to its start", () => {
      const rig = Rig.awake().window(10, 300, 2, 2).send("2C:FFFF 07E0 001F FFFF F800");
      assert.deepEqual(rig.lit(), { "10,300": RED, "11,300": GREEN, "10,301": BLUE, "11,301": WHITE });
    });

    it("go on after RAMWRC, and start over after RAMWR", () => {
      const rig = Rig.awake().send("2C:FFFF, 00, 3C:07E0 001F, 2C:F800").reported();
      assert.deepEqual(rig.lit(), { "0,0": RED, "1,0": GREEN, "2,0": BLUE });
    });

    it("land where the address map says, for any MADCTL and window", () => {
      const place = fc.integer({ min: 0, max: 236 });
      const size = fc.integer({ min: 1, max: 4 });
      const flag = fc.boolean();
      const property = fc.property(
        flag,
        flag,
        flag,
        place,
        place,
        size,
        size,
        (my, mx, mv, left, top, w, h) => {
          const madctl = (my ? 0x80 : 0) | (mx ? 0x40 : 0) | (mv ? 0x20 : 0) | 0x14;
          const rig = Rig.awake()
            .send(`36:${madctl.toString(16)}, 3A:53`)
            .window(left, top, w, h);
          const expected = {};
          let data = "";
          for (let index = 0; index < w * h; index++) {
            const [column, row] = [left + (index % w), top + Math.floor(index / w)];
            const [x, y] = mv ? [row, column] : [column, row];
            data += `f0${index.toString(16)}`;
            expected[`${mx ? 239 - x : x},${my ? 319 - y : y}`] = `ff00${index.toString(16).repeat(2)}`;
          }
          rig.send(`2C:${data}${data.length % 2 ? "0" : ""}, 36:00`);
          assert.deepEqual(rig.reported().lit(), expected);
        },
      );
      fc.assert(property, { seed: 1, numRuns: 40 });
    });
  });

  describe("on the way to the glass", () => {
    it("inverts, exchanges red and blue, and idles in eight colours, leaving RAM alone", () => {
      const rig = Rig.awake().plot(0, 0, "83E1");
      assert.equal(rig.send("21").at(0, 0), "7b82f7");
      assert.equal(rig.send("20, 36:08").at(0, 0), "087d84");
      assert.equal(rig.send("36:00, 39").at(0, 0), RED);
      assert.equal(rig.send("38").at(0, 0), "847d08");
    });

    it("blanks the rows outside a partial area", () => {
      const rig = Rig.awake().fill("FFFF");
      const rowsAfter = (sequence) => {
        rig.send(sequence).reported();
        return [9, 10, 20, 21].map((y) => rig.at(0, y));
      };
      assert.deepEqual(rowsAfter(`30:${u16(10, 20)}, 12`), [BLACK, WHITE, WHITE, BLACK]);
      assert.deepEqual(rowsAfter(`30:${u16(21, 9)}`), [WHITE, BLACK, BLACK, WHITE]);
      assert.deepEqual(rowsAfter("13"), [WHITE, WHITE, WHITE, WHITE]);
    });

    it("scrolls the rows between the fixed areas, whatever MV is, until NORON", () => {
      const rig = Rig.awake().plot(0, 9, "F800").plot(0, 10, "07E0").plot(0, 15, "001F").plot(0, 300, "FFFF");
      const unscrolled = rig.lit();
      rig.send(`36:20, 33:${u16(10, 290, 20)}, 37:${u16(15)}`).reported();
      assert.deepEqual(rig.lit(), { "0,9": RED, "0,295": GREEN, "0,10": BLUE, "0,300": WHITE });
      assert.deepEqual(rig.send("13").lit(), unscrolled);
    });

    it("mirrors an ILI9341 by its scan directions", () => {
      const rig = Rig.awake({ controller: "ili9341" }).plot(0, 0, "F800");
      assert.deepEqual(rig.send("B6:08 A2 27").lit(), { "239,0": RED });
      assert.deepEqual(rig.send("B6:08 C2 27").lit(), { "0,319": RED });
    });

    it("XORs an ST7789's MADCTL with its LCM control", () => {
      assert.deepEqual(Rig.awake().send("C0:2C").plot(1, 0, "F800").lit(), { "1,0": RED });
      assert.deepEqual(Rig.awake().send("C0:0C").plot(1, 0, "F800").lit(), { "1,0": BLUE });
      assert.deepEqual(Rig.awake().send("C0:0C, 36:08").plot(1, 0, "F800").lit(), { "1,0": RED });
      assert.deepEqual(Rig.awake().send("C0:64").plot(1, 0, "F800").lit(), { "238,319": RED });
    });
  });

  describe("rules", () => {
    for (const sequence of [
      "01, 5 ms, 3A:55, 115 ms, 11, 5 ms, 29, 115 ms, 10, 5 ms, 28, 115 ms, 11",
      "B2:0C 0C 00 33 33, B7:35, BB:28, C2:01 FF, C3:10, C4:20, C6:0F, D0:A4 A1",
      "04:00 00 00, 35:00, 44:00 10, 34",
      "2A:00 00 01 3F, 2B:00 00 00 EF, 36:60, 2C",
    ]) {
      it(`allow ${sequence}`, () => void new Rig().send(sequence).reported());
    }

    for (const [sequence, problem] of [
      ["01, 4.99 ms, 3A:55", /^error: ST7789: COLMOD \(0x3A\) came 4.99 ms after a reset.*Wait 5 ms/],
      ["01, 119.99 ms, 11", /^error: .*SLPOUT.*after a reset. Wait 120 ms/],
      ["11, 4.99 ms, 29", /^error: .*DISPON.*after SLPOUT.*Wait 5 ms/],
      ["10, 4.99 ms, 28", /^error: .*DISPOFF.*after SLPIN.*Wait 5 ms/],
      ["11, 119.99 ms, 10", /^error: .*SLPIN.*after SLPOUT.*Wait 120 ms/],
      ["10, 119.99 ms, 11", /^error: .*SLPOUT.*after SLPIN.*Wait 120 ms/],
      ["2A:00 00 00 F0, 2C, 2A:00 00 00 F1, 2C", /^error: .*columns 0 to 240, but.*columns 0 to 239/],
      ["36:60, 2B:00 00 01 3F, 2C", /^error: .*rows 0 to 319, but with MADCTL 0x60.*rows 0 to 239/],
      ["2B:00 09 00 08, 2C", /^warning: .*rows 9 to 8, which is reversed/],
      ["2A:00 EF, 2C", /^error: .*CASET.*takes 4 parameters, but got 2/],
      ["37:01, 00", /^warning: .*VSCSAD.*takes 2 parameters, but got 1/],
      ["36:00 00", /^warning: .*MADCTL.*takes 1 parameter, but more came/],
      ["29:00", /^warning: .*DISPON.*takes no parameters/],
      ["3A:51", /^error: .*COLMOD \(0x3A\) 0x51.*0x55 \(16 bits\)/],
      ["2C:F8 00, 00", /^warning: .*middle of a pixel of 18 bits/],
      ["33:00 00 00 F0 00 00", /^warning: .*0 \+ 240 \+ 0.*320/],
      ["33:00 10 01 30 00 00, 37:00 00", /^warning: .*row 0.*rows 16 to 319/],
      ["30:00 00 01 40", /^warning: .*PTLAR.*0 to 319/],
      ["CF:00 C1 30", /^warning: .*command 0xCF is not known/],
    ]) {
      it(`forbid ${sequence}`, () => void new Rig().send(sequence).reported(problem));
    }

    it("keep an ILI9341 from 12 bits", () => {
      const rig = Rig.awake({ controller: "ili9341" }).send("3A:53").plot(0, 0, "F800");
      assert.equal(rig.reported(/^warning: ILI9341: COLMOD/).at(0, 0), RED);
    });

    it("lose a command that comes too soon after a reset", () => {
      const rig = new Rig()
        .pulseReset(10)
        .send("29, 120 ms, 11")
        .reported(/DISPON.*was lost/);
      assert.match(rig.machine.darkBecause, /display is off/);
    });

    it("lose commands while the reset pin is low", () => {
      const rig = Rig.awake();
      rig.machine.writePin(RESET, 0);
      assert.match(rig.send("3A:55").reported(/^error: .*reset pin is low/).machine.darkBecause, /reset pin/);
    });

    it("ignore a reset pulse under 10 µs", () => {
      const rig = Rig.awake().plot(0, 0, "F800").pulseReset(9);
      assert.equal(rig.reported(/^error: .*low for 9 µs/).at(0, 0), RED);
    });

    it("want a command before data", () =>
      void new Rig().data(bytes("11")).reported(/^error: .*D\/C pin low/));

    it("drop the pixels outside RAM and keep the rest in place", () => {
      const rig = Rig.awake().window(239, 318, 2, 3).send("2C:F800 FFFF 07E0 FFFF FFFF FFFF");
      assert.deepEqual(rig.reported(/columns/, /rows/).lit(), { "239,318": RED, "239,319": GREEN });
    });

    it("turn any bytes into a picture and problems, never into an exception", () => {
      const known = bytes("10 11 12 13 21 29 2A 2B 2C 30 33 36 37 39 3A 3C B6 C0");
      const byte = fc.oneof(fc.constantFrom(0, 1, 255), fc.integer({ min: 0, max: 255 }));
      const command = fc.tuple(fc.oneof(fc.constantFrom(...known), byte), fc.array(byte, { maxLength: 9 }));
      const chip = fc.constantFrom("ili9341", "st7789");
      const property = fc.property(
        chip,
        fc.array(command, { minLength: 40, maxLength: 80 }),
        (controller, list) => {
          const rig = new Rig({ controller });
          for (const [code, data] of list) {
            rig.send(`${Buffer.of(code).toString("hex")}:${Buffer.from(data).toString("hex")}, 120 ms`);
          }
          assert.equal(rig.send("11, 120 ms, 29").machine.glass().rgba.length, 240 * 320 * 4);
          for (const { message } of rig.machine.problems) assert.doesNotMatch(message, /undefined|NaN/);
        },
      );
      fc.assert(property, { seed: 2, numRuns: 50 });
    });
  });
});
