// An ESP32 as its serial port sees it: the boot pins, the ROM loader, and the stub that esptool uploads.
// It follows Espressif's description of the protocol. The stub's code is received, but not run.
import { createHash } from "node:crypto";
import { constants, inflateSync } from "node:zlib";

/** `spi` is the flash controller, and `result` its first data register. */
const MODELS = {
  esp32: { magic: 0x00f01d83, spi: 0x3ff42000, result: 0x80 },
  esp32s3: { id: 9, magic: 9, spi: 0x60002000, result: 0x58 },
  esp32c3: { id: 5, magic: 0x1b31506f, spi: 0x60002000, result: 0x58 },
  esp32c6: { id: 13, magic: 0x2ce0806f, spi: 0x60003000, result: 0x58 },
};

export const OP = {
  memBegin: 0x05,
  memEnd: 0x06,
  memData: 0x07,
  sync: 0x08,
  writeReg: 0x09,
  readReg: 0x0a,
  baud: 0x0f,
  begin: 0x10,
  data: 0x11,
  end: 0x12,
  md5: 0x13,
  security: 0x14,
  read: 0xd2,
};

const SECTOR = 4096;
/** EN has a capacitor, so the boot pin is read a little after RTS lets go. */
const RISE_MS = 2;
const md5 = (bytes) => createHash("md5").update(bytes).digest();

function slip(bytes) {
  const escaped = Buffer.from(bytes)
    .toString("latin1")
    .replaceAll("\xdb", "\xdb\xdd")
    .replaceAll("\xc0", "\xdb\xdc");
  return Buffer.from(`\xc0${escaped}\xc0`, "latin1");
}

export class Esp {
  /** "app", "reset", "rom" or "stub". */
  state = "rom";
  /** Each state that a reset has led to. */
  boots = [];
  registers = new Map();
  securityFlags = 0;
  /** Above this speed the wires carry nothing. */
  fastest = Infinity;
  /** Faults. The first two may change a packet, or return null to lose it. */
  onRequest = (packet) => packet;
  onReply = (packet) => packet;
  onWritten = () => {};
  #model;
  #text = "";
  #baud = 115200;
  #hostBaud = 115200;
  #transfer;
  #ram = [];
  #digest;

  /** Without `wiring` ("bridge" or "usb-jtag") there is no DTR or RTS, and the chip starts in its loader. */
  constructor(chip, { megabytes = 4, wiring } = {}) {
    this.#model = MODELS[chip];
    this.flash = Buffer.alloc(megabytes << 20, 0xff);
    this.flashId = 0x40ef | (Math.log2(this.flash.length) << 16);
    this.registers.set(0x40001000, this.#model.magic);
    if (wiring) this.#wire(wiring);
  }

  #wire(wiring) {
    this.state = "app";
    let bootPinLow = false;
    let rising;
    this.setSignals = ({ dtr, rts }) => {
      // With both asserted, neither pin is pulled. The USB controller remembers DTR until both are released.
      bootPinLow = wiring === "bridge" ? dtr && !rts : (dtr && !rts) || (bootPinLow && (dtr || rts));
      if (rts && !dtr) {
        clearTimeout(rising);
        this.state = "reset";
        this.latched = wiring === "usb-jtag" && bootPinLow;
      } else if (this.state === "reset") {
        clearTimeout(rising);
        rising = setTimeout(() => this.#boot(wiring === "bridge" ? bootPinLow : this.latched), RISE_MS);
      }
    };
  }

  #boot(toLoader) {
    this.boots.push((this.state = toLoader ? "rom" : "app"));
    [this.#baud, this.#text, this.#ram] = [115200, "", []];
    this.send(`rst:0x1 (POWERON),boot:${toLoader ? "0x3\r\nwaiting for download" : "0x13"}\r\n`);
  }

  setBaud(baud) {
    this.#hostBaud = baud;
  }

  receive(bytes) {
    if (this.state !== "rom" && this.state !== "stub") return;
    if (this.#baud !== this.#hostBaud || this.#baud > this.fastest) return;
    const frames = (this.#text + bytes.toString("latin1")).split("\xc0");
    this.#text = frames.pop();
    for (const frame of frames.filter(Boolean)) {
      const packet = Buffer.from(
        frame.replaceAll("\xdb\xdc", "\xc0").replaceAll("\xdb\xdd", "\xdb"),
        "latin1",
      );
      if (this.#digest) {
        // The host has acknowledged what it read.
        this.send(slip(this.#digest));
        this.#digest = undefined;
      } else if (packet.length >= 8 && packet[0] === 0 && this.onRequest(packet)) this.#serve(packet);
    }
  }

  #reply(op, { value = 0, data = [], error = 0 } = {}) {
    const status = [error ? 1 : 0, error, ...(this.state === "rom" ? [0, 0] : [])];
    const packet = Buffer.from([1, op, 0, 0, 0, 0, 0, 0, ...data, ...status]);
    packet.writeUInt16LE(packet.length - 8, 2);
    packet.writeUInt32LE(value >>> 0, 4);
    if (this.onReply(packet)) this.send(slip(packet));
  }

  #serve(packet) {
    const op = packet[1];
    const body = packet.subarray(8);
    const word = (index) => body.readUInt32LE(4 * index);
    const isStub = this.state === "stub";
    const reply = (answer) => this.#reply(op, answer);
    if (body.length !== packet.readUInt16LE(2)) return reply({ error: isStub ? 0xc0 : 0x05 });
    const payload = body.subarray(16);
    if (op === OP.memData || op === OP.data) {
      const sum = payload.reduce((all, byte) => all ^ byte, 0xef);
      if (sum !== packet.readUInt32LE(4)) return reply({ error: isStub ? 0xc1 : 0x07 });
    }
    const { id, spi, result } = this.#model;
    switch (op) {
      case OP.sync:
        for (let i = 0; i < 8; i++) reply({ value: isStub ? 0 : 0x20120707 });
        return;
      case OP.readReg:
        return reply({ value: this.registers.get(word(0)) ?? 0 });
      case OP.writeReg:
        if (word(0) !== spi) this.registers.set(word(0), word(1));
        else if (word(1) & (1 << 18)) this.registers.set(spi + result, this.flashId);
        return reply();
      case OP.security: {
        if (id === undefined) break;
        const data = Buffer.alloc(20);
        data.writeUInt32LE(this.securityFlags);
        data.writeUInt32LE(id, 12);
        return reply({ data });
      }
      case OP.memBegin:
        this.#ram.push({ at: word(3), size: word(0), received: 0 });
        return reply();
      case OP.memData:
        this.#ram.at(-1).received += payload.length;
        return reply();
      case OP.memEnd: {
        reply();
        const isWhole = this.#ram.every(({ size, received }) => size === received);
        if (!isWhole || !this.#ram.some(({ at, size }) => word(1) >= at && word(1) < at + size)) return;
        this.state = "stub";
        return this.send(slip(Buffer.from("OHAI")));
      }
      case OP.baud:
        reply();
        this.#baud = word(0);
        return;
    }
    if (isStub) this.#serveFlash(op, word, payload, reply);
    else reply({ error: 0x05 });
  }

  #serveFlash(op, word, payload, reply) {
    const transfer = this.#transfer;
    switch (op) {
      case OP.begin:
        if (word(3) % SECTOR || word(3) + word(0) > this.flash.length) return reply({ error: 0xc4 });
        this.#transfer = { size: word(0), at: word(3), blocks: [], written: 0 };
        return reply();
      case OP.data: {
        if (!transfer) return reply({ error: 0xc6 });
        let bytes;
        try {
          transfer.blocks.push(payload);
          bytes = inflateSync(Buffer.concat(transfer.blocks), { finishFlush: constants.Z_SYNC_FLUSH });
        } catch {
          return reply({ error: 0xc7 });
        }
        if (bytes.length > transfer.size) return reply({ error: 0xc9 });
        // Flash is erased in whole sectors, as the data reaches them.
        this.flash.fill(0xff, transfer.at, transfer.at + Math.ceil(bytes.length / SECTOR) * SECTOR);
        transfer.written = bytes.copy(this.flash, transfer.at);
        this.onWritten(transfer);
        return reply();
      }
      case OP.end:
        this.#transfer = undefined;
        return reply({ error: transfer?.written === transfer?.size ? 0 : 0xc8 });
      case OP.md5:
        return reply({ data: md5(this.flash.subarray(word(0), word(0) + word(1))) });
      case OP.read: {
        const bytes = this.flash.subarray(word(0), word(0) + word(1));
        // One packet at most, which is all that ggi asks for.
        if (bytes.length > word(2)) return reply({ error: 0xc0 });
        reply();
        this.#digest = md5(bytes);
        return this.send(slip(this.onReply(Buffer.from(bytes))));
      }
      default:
        return reply({ error: 0xff });
    }
  }
}
