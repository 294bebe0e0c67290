import assert from "node:assert/strict";
import fc from "fast-check";
import { parseScript, ScriptError } from "../../dist/host-sim/script.js";

const parse = (content) => parseScript(Buffer.from(content), "demo.txt");

const TEXT = `# Every kind of step
wait 16.5

  TAP\t10  20# no space before this comment
drag 1 2 3 4 500
Press A # a comment
release a
turn -3
screenshot Café shots/Take#2.PNG  # the last
`;

const STEPS = [
  { kind: "wait", line: 2, ms: 16.5 },
  { kind: "tap", line: 4, x: 10, y: 20 },
  { kind: "drag", line: 5, x: 1, y: 2, toX: 3, toY: 4, ms: 500 },
  { kind: "press", line: 6, name: "a" },
  { kind: "release", line: 7, name: "a" },
  { kind: "turn", line: 8, steps: -3 },
  { kind: "screenshot", line: 9, file: "Café shots/Take#2.PNG" },
];

describe("parseScript", () => {
  for (const [title, content] of [
    ["UTF-8", TEXT],
    ["no final newline", TEXT.trimEnd()],
    ["a BOM and CRLF", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
    ["CR alone", TEXT.replaceAll("\n", "\r")],
    ["a closing Ctrl-Z", `${TEXT}\x1a`],
    ["Windows-1252", Buffer.from(TEXT, "latin1")],
    ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["UTF-16LE and no BOM", Buffer.from(TEXT, "utf16le")],
    ["UTF-16BE and no BOM", Buffer.from(TEXT, "utf16le").swap16()],
  ]) {
    it(`reads a file with ${title}`, () => assert.deepEqual(parse(content), STEPS));
  }

  it("reads an empty file", () => assert.deepEqual(parse(""), []));

  it("takes a quoted file name as it stands", () => {
    assert.equal(parse('screenshot "C:\\new #1.png" # "first"')[0].file, "C:\\new #1.png");
    assert.equal(parse("screenshot it's.png")[0].file, "it's.png");
  });

  for (const [line, message] of [
    ["tpa 1 2", /"tpa" is not a step. Use one of: wait MS, tap X Y/],
    ["constructor", /"constructor" is not a step/],
    ["tap 1", /takes 2 numbers, not 1. Write "tap X Y"/],
    ["wait 1 2", /takes 1 number, not 2/],
    ["wait 100ms", /"100ms" is not a number of milliseconds.*Write "wait MS"/],
    ["wait -1", /"-1" is not a number of milliseconds/],
    ["wait 99999999999", /too large/],
    ["tap 1.5 2", /"1.5" is not a whole number of pixels/],
    ["turn 0x10", /"0x10" is not a whole number of steps/],
    ["press # nothing", /name is missing. Write "press NAME"/],
    ['screenshot ""', /name is missing/],
    ['screenshot "a.png', /quotes/],
    ["\x89PNG\0\0", /not a text file/],
  ]) {
    it(`names the line, the cause and the remedy for ${JSON.stringify(line)}`, () => {
      assert.throws(() => parse(`wait 1\r\n\r\n${line}`), { name: "ScriptError", message: /^demo\.txt:3: / });
      assert.throws(() => parse(`wait 1\n${line}`), message);
    });
  }

  it("throws nothing but a ScriptError", () => {
    const start = fc.constantFrom("", "wait ", "press ", "screenshot '", "drag 1 2 ");
    const property = fc.property(start, fc.uint8Array(), (text, rest) => {
      try {
        return Array.isArray(parse(Buffer.concat([Buffer.from(text), rest])));
      } catch (error) {
        return error instanceof ScriptError;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
