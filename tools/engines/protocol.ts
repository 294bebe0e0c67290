// What an engine asks of the simulator, which holds the clock, the timers and the emulated chips.
// firmware/simulated/link.h is the other end. On a pipe, numbers are 32 bits, little-endian: a request is
// its kind, a, b, c, a length and that many bytes; a reply is a value, a length and that many bytes.

export enum Ask {
  /** Replied to with the bundle, and a Measure as the value. */
  Program,
  /** a: a file's number. Replied to with its bytes. */
  Flash,
  /** Replied to with whole milliseconds, as a 64-bit float. */
  Now,
  /** a: milliseconds. */
  Delay,
  /** a: a new timer's number, from 1; b: its delay; c: its period, or 0; negated for a background timer. */
  SetTimer,
  /** a: a timer's number. */
  ClearTimer,
  /** Replied to with the number of the timer or device to call back, negated on its last call; or with 0, to end. */
  Idle,
  /**
   * a: the device's number, from the same series as the timers'; b: a Device; c: whether it has a callback; bytes: the
   * options, as JSON. Replied to with 1 if a write may fail, so that the engine must use Call in place of Tell.
   */
  Open,
  /** a: a device's number; b: a Verb; c and bytes: its arguments. */
  Tell,
  /** As Tell, and replied to with the result. */
  Call,
  /** b: Read, Write or Close, which deletes; c: the key's length; bytes: the key, then the value. Read gives -1 for none. */
  Setting,
  /** Replied to with the next byte that was sent to the console, or -1. */
  Console,
  /** bytes: a line of text. */
  Log,
  /** bytes: more of the program's binary output. */
  Output,
  /** a: the pixels that were sent. */
  EndFrame,
  /** bytes: its name. */
  Mark,
  /** bytes: the fields of a Thrown, each ended by a 0. */
  Fail,
  /** a: the size of the compiled bundle. */
  Bytecode,
  /** Before EndFrame and Mark. a, b: instructions so far, low and high; c: bytes allocated in this frame. */
  Reading,
  /** a: the peak so far, in bytes. b: that of XS's stack, in slots. */
  RamPeak,
  /** Before Pools. a, b: the bytes of RAM and of PSRAM that a lease holds; bytes: its purpose. */
  Holder,
  /** Ends a map of the memory. a, b: the sizes of RAM and of PSRAM. */
  Pools,
  /** a: the program counter. bytes: the address of each JavaScript function that is running, innermost first. */
  Sample,
  /** Before any Sample. a: the address of a function's bytecode. b: its line in the bundle, or 0. */
  Function,
  /** bytes: a WindowRequest, as JSON. Replied to with a WindowPlace as JSON, or with nothing if there is no window. */
  Window,
}

/** The requests for which the engine waits. The others are sent in batches. */
export const REPLIED: ReadonlySet<Ask> = new Set([
  Ask.Program,
  Ask.Flash,
  Ask.Now,
  Ask.Idle,
  Ask.Open,
  Ask.Call,
  Ask.Setting,
  Ask.Window,
  Ask.Console,
]);

export enum Device {
  Digital,
  SPI,
  DmaSPI,
  I80,
  I2C,
  PWM,
  Analog,
  PulseCount,
}

export enum Verb {
  /** On a bus, c is the number of bytes. */
  Read,
  /** c: the value; on a bus, bytes. */
  Write,
  /** Writes bytes and reads c: at once on SPI, in turn on I2C. */
  Transfer,
  /** c: whether to deselect the chip. */
  Flush,
  Close,
  /** c: the code; bytes: the parameters. */
  Command,
  /** A transfer by DMA begins. c: its length. */
  Start,
  /** The engine waits for that transfer. bytes: its source as it is now; c: whether that has changed since Start. */
  Finish,
  Resolution,
}

/** What the RV32 engine measures in a run. */
export enum Measure {
  Nothing,
  Instructions,
  Ram,
  Hotspots,
}

export interface Request {
  readonly ask: Ask;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly bytes: Uint8Array;
}

export interface Reply {
  readonly value: number;
  readonly bytes: Uint8Array;
}

/** The value of a reply whose bytes say why the request was refused. The engine throws that. */
export const REFUSED = -(2 ** 31);

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function reply(value: number, bytes: Uint8Array = NO_BYTES): Reply {
  return { value, bytes };
}

/** An exception as an engine reports it. `name` is empty if it was no Error; `stack` is in the bundle's lines. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  readonly code: string;
  readonly stack: string;
}

/** XS's strings are UTF-8, but U+0000 takes two bytes, and the halves of a surrogate pair may take three each. */
export function decodeText(bytes: Uint8Array): string {
  const raw = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const half = (at: string): number => 0xd000 | ((at.charCodeAt(1) & 63) << 6) | (at.charCodeAt(2) & 63);
  return raw
    .split(/(\xc0\x80|\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf])/)
    .map((part, index) => {
      if (index % 2 === 0) return Buffer.from(part, "latin1").toString();
      return part.length === 2 ? "\0" : String.fromCharCode(half(part), half(part.slice(3)));
    })
    .join("");
}
