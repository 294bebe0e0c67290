// The rules of firmware/kernel/ggi_xs.c, which src/kernel/ imitates in Node.
import { onEachEngine } from "../../support/engines.js";
import { testScenes } from "../../support/kernels/app.js";
import { kernelFiles, translateAll } from "../../support/kernels/build.js";
import { needs } from "../../support/needs.js";

const SOURCE = `
export interface Bus {
  send(first: number, last: boolean, bytes: Bytes): void;
  receive(bytes: Uint8Array): number;
  wait(): void;
}
export function sum(bytes: Bytes): number {
  let total = 0;
  for (let i = 0; i < bytes.length; i++) total += bytes[i];
  return total;
}
export function paint(bytes: Uint8Array, value: number): void { fill(bytes, value); }
export class Other extends KernelRecord {}
export class Holder extends KernelRecord {
  value = 0;
  source: Bytes = noBytes();
  target: Uint8Array = noBytes();
  next: Holder | null = null;
  bus: Bus | null = null;
  private readonly kept = slots<Holder>(2);
  private readonly own = new Uint8Array(3);
  total(): number { return sum(this.source); }
  paint(value: number): void { fill(this.target, value); }
  nextValue(): number { return need(this.next).value; }
  keep(holder: Holder | null): void { this.kept[1] = holder; }
  last(): Holder | null { return this.kept[1]; }
  send(bytes: Bytes): void { need(this.bus).send(-7, true, bytes); }
  sendSource(): void { this.send(this.source); }
  ask(): number {
    const count = need(this.bus).receive(this.own);
    return 1000 * count + sum(this.own);
  }
  waitThenTotal(): number {
    need(this.bus).wait();
    return this.total();
  }
  dropThenWait(): number {
    const next = need(this.next);
    this.next = null;
    need(this.bus).wait();
    return next.value;
  }
}`;

const REFUSED = /^(Type|Syntax)Error: /;
const REENTERED = "TypeError: a bus or pin must not call into ggi-xs while it is being used";

const CASES = [
  [
    "reads flash, and never writes it",
    ({ Holder, flash, sum, paint, attempt }) => {
      const holder = new Holder();
      holder.source = flash;
      const writes = [
        () => paint(flash, 0),
        () => paint(flash.subarray(2), 0),
        () => (holder.target = flash),
      ].map(attempt);
      holder.paint(0);
      return [...writes, sum(flash), holder.total()];
    },
    [/read-only/, /read-only/, /read-only/, 36, 36],
  ],
  [
    "refuses arguments of the wrong kind",
    ({ Holder, Other, sum, attempt, releaseBytes, flash }) => {
      const holder = new Holder();
      return [
        () => sum(),
        () => sum([1]),
        () => sum(new Int32Array(1)),
        () => holder.keep({}),
        () => holder.keep(new Other()),
        () => (holder.next = 1),
        () => (holder.bus = 1),
        () => holder.total.call(new Other()),
        () => holder.total.call(flash.buffer),
        () => releaseBytes(flash),
        () => releaseBytes(new Uint8Array(1)),
      ].map(attempt);
    },
    new Array(11).fill(REFUSED),
  ],
  [
    "allocates zeros, or no bytes at all",
    ({ Holder, allocateBytes, releaseBytes, sum }) => {
      const [holder, none] = [new Holder(), allocateBytes(0, false)];
      holder.target = none;
      holder.paint(1);
      const sums = [sum(none), sum(allocateBytes(999, true))];
      releaseBytes(none);
      return sums;
    },
    [0, 0],
  ],
  [
    "empties every field that held released bytes, or a part of them",
    ({ Holder, allocateBytes, releaseBytes, sum, attempt }) => {
      const [first, second] = [new Holder(), new Holder()];
      const [bytes, other] = [allocateBytes(8, false).fill(1), allocateBytes(8, false).fill(2)];
      first.source = first.target = bytes;
      second.source = bytes.subarray(7);
      second.target = other;
      const before = [first.total(), second.total()];
      releaseBytes(bytes);
      releaseBytes(bytes);
      first.paint(9);
      second.paint(3);
      return [
        ...before,
        first.total(),
        second.total(),
        first.source.length,
        bytes.length,
        sum(other),
        attempt(() => sum(bytes)),
      ];
    },
    [8, 1, 0, 0, 0, 0, 24, REFUSED],
  ],
  [
    "makes null every field and slot that held a released record",
    ({ Holder, releaseRecord, attempt, churn }) => {
      const [holder, gone] = [new Holder(), new Holder()];
      holder.next = gone;
      holder.keep(gone);
      const wasKept = holder.last() === gone && holder.next === gone;
      releaseRecord(gone);
      releaseRecord(gone);
      churn();
      return [
        wasKept,
        holder.next,
        holder.last(),
        ...[() => holder.nextValue(), () => gone.value, () => holder.keep(gone)].map(attempt),
      ];
    },
    [true, null, null, /^RangeError: null reference/, /live kernel record/, /live kernel record/],
  ],
  [
    "takes no pointer before an argument's valueOf has run",
    ({ allocateBytes, releaseBytes, paint, churn, attempt, sum }) => {
      const [fixed, movable] = [allocateBytes(8, false), new Uint8Array(8)];
      attempt(() => paint(fixed, { valueOf: () => (releaseBytes(fixed), 1) }));
      paint(movable, { valueOf: () => (churn(), 2) });
      return [fixed.length, sum(movable)];
    },
    [0, 16],
  ],
  [
    "keeps alive what only its fields refer to",
    ({ Holder, allocateBytes, churn }) => {
      const holder = new Holder();
      holder.next = Object.assign(new Holder(), { value: 5, source: allocateBytes(4, false).fill(1) });
      holder.keep(Object.assign(new Holder(), { source: Uint8Array.of(20, 30) }));
      holder.bus = { receive: () => 6 };
      for (let i = 0; i < 50; i++) new Holder().next = new Holder();
      churn();
      return [holder.nextValue(), holder.next.total(), holder.last().total(), holder.ask()];
    },
    [5, 4, 50, 6000],
  ],
  [
    "follows an ordinary buffer that a collection moves",
    ({ Holder, churn }) => {
      const [holder, ballast] = [new Holder(), [new Uint8Array(20000)]];
      const bytes = new Uint8Array(10).fill(1);
      holder.source = holder.target = bytes.subarray(2, 6);
      ballast.pop();
      churn();
      const total = holder.total();
      holder.paint(7);
      return [total, bytes.join("")];
    },
    [4, "1177771111"],
  ],
  [
    "follows a buffer that moves during a port's call",
    ({ Holder, churn }) => {
      const [holder, ballast] = [new Holder(), [new Uint8Array(20000)]];
      holder.source = Uint8Array.of(1, 2, 3);
      holder.bus = { wait: () => (ballast.pop(), churn()) };
      return holder.waitThenTotal();
    },
    6,
  ],
  [
    "keeps a record that only the running kernel holds",
    ({ Holder, churn }) => {
      const holder = Object.assign(new Holder(), { bus: { wait: churn } });
      holder.next = Object.assign(new Holder(), { value: 77 });
      return holder.dropThenWait();
    },
    77,
  ],
  [
    "lends a port bytes to read or to fill",
    ({ Holder, flash }) => {
      const seen = [];
      const view = (bytes) => (ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes));
      const holder = new Holder();
      holder.bus = {
        send(first, last, bytes) {
          seen.push(typeof this.receive === "function", first, last, bytes.byteLength, view(bytes).join(""));
        },
        receive: (bytes) => (view(bytes).fill(5), 2.5),
      };
      holder.send(flash.subarray(5));
      return [...seen, holder.ask()];
    },
    [true, -7, true, 3, "678", 2015],
  ],
  [
    "gives a port no memory that can move",
    ({ Holder, attempt }) => {
      const holder = Object.assign(new Holder(), { bus: { send() {} }, source: new Uint8Array(1) });
      return [
        () => holder.send(new Uint8Array(1)),
        () => holder.sendSource(),
        () => holder.send(new Uint8Array(4).subarray(4)) ?? "sent",
      ].map(attempt);
    },
    [
      /^TypeError: a bus was given memory that can move$/,
      /^RangeError: a bus was given memory that can move at/,
      "sent",
    ],
  ],
  [
    "refuses every way back in from a port",
    ({ Holder, allocateBytes, releaseBytes, releaseRecord, sum, flash, attempt }) => {
      const [holder, bytes, errors] = [new Holder(), allocateBytes(2, false).fill(4), []];
      const ways = [
        () => sum(flash),
        () => holder.total(),
        () => holder.value,
        () => (holder.source = flash),
        () => new Holder(),
        () => allocateBytes(1, false),
        () => releaseBytes(bytes),
        () => releaseRecord(holder),
      ];
      holder.source = bytes;
      holder.bus = { wait: () => void errors.push(...ways.map(attempt)) };
      return [holder.waitThenTotal(), ...errors];
    },
    [8, ...new Array(8).fill(REENTERED)],
  ],
  [
    "passes on what a port throws, and works afterwards",
    ({ Holder, flash, attempt }) => {
      const [holder, thrown] = [new Holder(), { mine: true }];
      holder.bus = {
        send() {
          throw thrown;
        },
        receive: () => ({
          valueOf() {
            throw new Error("late");
          },
        }),
      };
      holder.source = flash;
      const isSame = attempt(() => holder.send(flash)) === thrown;
      return [isSame, attempt(() => holder.ask()), attempt(() => holder.waitThenTotal()), holder.total()];
    },
    [true, "Error: late", /^TypeError/, 36],
  ],
];

/** In Node a loan is a plain view, and these are for the port to honour. */
const ON_XS = [
  [
    "takes a loan back, and lets no port write what it may only read",
    ({ Holder, flash, attempt }) => {
      let view, written;
      const send = (first, last, bytes) => {
        view = new Uint8Array(bytes);
        written = attempt(() => view.fill(0));
      };
      Object.assign(new Holder(), { bus: { send } }).send(flash);
      return [written, view.length, view[0] ?? null, flash[0]];
    },
    [/read-only/, 0, null, 1],
  ],
];

describe("the kernels' runtime", () => {
  let translation;
  before(() => (translation = translateAll(kernelFiles({ "holder.kernel.ts": SOURCE }))));

  onEachEngine("a record", (engine) => {
    before(function () {
      if (engine === "xs") needs(this, "sanitizers");
    });
    testScenes(() => translation, "holder.kernel.js", engine === "node" ? CASES : [...CASES, ...ON_XS], {
      engine,
      sanitize: true,
    });
  });
});
