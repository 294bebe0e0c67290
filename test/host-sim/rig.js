// Drives a Machine by hand, with no driver of ours in between.
import assert from "node:assert/strict";
import { Machine } from "../../dist/host-sim/machine.js";

export const [INPUT, INPUT_PULL_UP, OUTPUT] = [0, 1, 8];
export const [DC, RESET, BACKLIGHT] = [2, 4, 5];
export const BUS = { type: "spi", port: 1, clock: 14, out: 13, select: 15, dc: DC, hz: 40_000_000 };
export const PLAIN_GLASS = { x: 0, y: 0, width: 240, height: 320 };
export const [BLACK, WHITE, RED, GREEN, BLUE] = ["000000", "ffffff", "ff0000", "00ff00", "0000ff"];

/** An ST7789 behind glass that changes nothing, unless `changes` says otherwise. */
export function board(changes = {}) {
  const plain = { name: "test", controller: "st7789", cpuHz: 160e6, memory: 65536, rotation: 0 };
  return { ...plain, glass: PLAIN_GLASS, bus: BUS, reset: RESET, ...changes };
}

export const bytes = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");
export const u16 = (...values) => values.map((value) => value.toString(16).padStart(4, "0")).join("");

export class Rig {
  trace = [];

  constructor(changes = {}, spi = {}) {
    this.machine = new Machine(board(changes), { onTrace: (entry) => this.trace.push(entry) });
    this.machine.openPin(DC, OUTPUT, 0);
    this.machine.openPin(RESET, OUTPUT, 1);
    this.spi = this.machine.openSpi({ ...this.machine.board.bus, ...spi });
  }

  /** A panel that is awake, on, at 16 bits and black. */
  static awake(changes, spi) {
    return new Rig(changes, spi).send("01, 120 ms, 11, 120 ms, 3A:55, 29").fill("0000");
  }

  /** Sends a list such as "11, 120 ms, 2A:00 00 00 EF", in which a colon leads the parameters. */
  send(sequence) {
    for (const item of sequence.split(",")) {
      const wait = /([\d.]+) ms/.exec(item);
      if (wait) {
        this.machine.advance(Math.round(wait[1] * 1000));
        continue;
      }
      const [command, parameters = ""] = item.split(":");
      this.machine.writePin(DC, 0);
      this.machine.writeSpi(this.spi, bytes(command));
      this.data(bytes(parameters));
    }
    return this;
  }

  data(data) {
    this.machine.writePin(DC, 1);
    for (let at = 0; at < data.length; at += 65535)
      this.machine.writeSpi(this.spi, data.subarray(at, at + 65535));
    return this;
  }

  window(x, y, width, height) {
    return this.send(`2A:${u16(x, x + width - 1)}, 2B:${u16(y, y + height - 1)}`);
  }

  /** Writes a 16-bit pixel 76,800 times. */
  fill(pixel) {
    return this.send("2C").data(Buffer.alloc(240 * 320 * 2, bytes(pixel)));
  }

  plot(x, y, pixel) {
    return this.window(x, y, 1, 1).send(`2C:${pixel}`);
  }

  pulseReset(microseconds) {
    this.machine.writePin(RESET, 0);
    this.machine.advance(microseconds);
    this.machine.writePin(RESET, 1);
    return this;
  }

  /** The colours of `count` pixels of the glass, rightwards. */
  row(x, y, count) {
    const { width, rgba } = this.machine.glass();
    const start = 4 * (y * width + x);
    return Array.from({ length: count }, (_, index) =>
      Buffer.from(rgba.subarray(start + 4 * index, start + 4 * index + 3)).toString("hex"),
    );
  }

  at(x, y) {
    return this.row(x, y, 1)[0];
  }

  /** The pixels of the glass that are not black, as { "x,y": colour }. */
  lit() {
    const { width, rgba } = this.machine.glass();
    const found = {};
    for (let at = 0; at < rgba.length; at += 4) {
      const colour = (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
      if (colour)
        found[`${(at / 4) % width},${Math.floor(at / 4 / width)}`] = colour.toString(16).padStart(6, "0");
    }
    return found;
  }

  shows(expected) {
    assert.deepEqual(this.lit(), expected);
    return this;
  }

  /** Asserts that the problems, each as "severity: message", match the patterns one for one. */
  reported(...patterns) {
    const problems = this.machine.problems.map(({ severity, message }) => `${severity}: ${message}`);
    assert.equal(problems.length, patterns.length, problems.join("\n") || "nothing was reported");
    patterns.forEach((pattern, index) => assert.match(problems[index], pattern));
    return this;
  }
}
