import assert from "node:assert/strict";
import { onEachEngine } from "../../support/engines.js";
import { dist, runSource } from "../../support/run.js";

// Each is source, so that the engine itself makes the string.
const STRINGS = [
  '""',
  '"plain"',
  '"21°C — 温"',
  '"a\\0b"',
  '"😀!"',
  "String.fromCharCode(0xd83d) + String.fromCharCode(0xde00)",
  "String.fromCodePoint(0x10ffff, 0xd7ff, 0xe000)",
  '"x\\ud83d"',
  '"\\ude00\\ud83dy"',
  '"\\ud83d\\ud83d\\ude00"',
  "21.5",
];
const ROOMS = [0, 1, 3, 4, 32];

onEachEngine("writeUtf8", (engine) => {
  it("writes what TextEncoder does, and tells the whole length", async () => {
    const { error, log } = await runSource(
      `import { log } from ${dist("src/platform/index.js")};
      import { writeUtf8 } from ${dist("src/kernel/text.js")};
      for (const text of [${STRINGS}]) for (const room of [${ROOMS}]) {
        const bytes = new Uint8Array(40).fill(7);
        log(writeUtf8(text, bytes.subarray(1, 1 + room)) + " " + bytes.join());
      }`,
      { engine },
    );
    assert.ifError(error);
    const expected = STRINGS.flatMap((source) =>
      ROOMS.map((room) => {
        const text = String(eval(source));
        const bytes = new Uint8Array(40).fill(7);
        new TextEncoder().encodeInto(text, bytes.subarray(1, 1 + room));
        return `${Buffer.byteLength(text)} ${bytes.join()}`;
      }),
    );
    assert.deepEqual(log, expected);
  });
});
