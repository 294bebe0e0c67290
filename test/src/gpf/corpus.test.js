// Every image of the conformance corpus, from every kind of source.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { memory } from "../../../dist/src/galloc/memory.js";
import {
  AMPLE,
  READER_NAMES,
  assertPixels,
  checkMemoryGoesBack,
  framesOf,
  open,
  openAsFile,
  psnrOf,
  pushedFrames,
} from "../../support/images.js";
import { corpusPath, needs } from "../../support/needs.js";
import { runSource } from "../../support/run.js";

const INDEX = corpusPath("open", "index.json");
const typeOf = ({ file }) => file.split("/")[0].replace("apng", "png");
const ENTRIES = (existsSync(INDEX) ? JSON.parse(readFileSync(INDEX, "utf8")) : []).filter((entry) =>
  READER_NAMES.includes(typeOf(entry)),
);

const bytesOf = ({ file }) => readFileSync(corpusPath("open", file));
const pixelCount = ({ width, height, frames }) => width * height * frames;

function assertExpected(entry, pixels) {
  const expected = gunzipSync(readFileSync(corpusPath("open", `${entry.file}.rgba.gz`)));
  if (entry.psnr === undefined) return assertPixels(pixels, expected, entry.width, entry.maxDiff, entry.file);
  assert.equal(pixels.length, expected.length);
  assert.ok(psnrOf(pixels, expected) >= entry.psnr, `${entry.file}: ${psnrOf(pixels, expected)} dB`);
}

describe("the image corpus", function () {
  needs(this, "corpus");
  checkMemoryGoesBack();

  for (const entry of ENTRIES) {
    it(entry.file, () => {
      const bytes = bytesOf(entry);
      const image = open(bytes);
      const { type, width, height, frames } = image;
      assert.deepEqual(
        [type, width, height, frames],
        [typeOf(entry), entry.width, entry.height, entry.frames],
      );
      const pixels = framesOf(image, { budget: AMPLE });
      assertExpected(entry, pixels);
      assert.ok(image.hasAlpha || pixels.every((value, i) => (i & 3) !== 3 || value === 255), "hasAlpha");

      // With the least memory, a picture may be decoded once for each of its rows.
      const isSmall = pixelCount(entry) * height * frames < 400_000;
      assertPixels(
        framesOf(openAsFile(bytes), { budget: isSmall ? "least" : AMPLE }),
        pixels,
        width,
        0,
        "file",
      );
      for (const size of bytes.length < 6000 ? [1, 4096] : [701])
        assertPixels(pushedFrames(bytes, size), pixels, width, 0, `chunks of ${size}`);
    });
  }

  it("reports every small file that is cut short, and its earlier rows stand", () => {
    for (const entry of ENTRIES.filter((each) => pixelCount(each) <= 4096)) {
      const bytes = bytesOf(entry);
      const whole = framesOf(open(bytes));
      for (const length of [0.1, 0.5, 0.8].map((part) => Math.floor(part * bytes.length))) {
        const title = `${entry.file} cut to ${length}`;
        const rows = [];
        let image;
        try {
          image = open(bytes.subarray(0, length));
          image.read("rgba8888", (row) => rows.push(Buffer.from(row)), { onFrame() {} });
          // What is missing may be no pixel's business, or a GIF may end between two frames.
          assert.equal(rows.length, image.frames * entry.height, title);
        } catch (error) {
          assert.ok(error.status === -1 || error.status === -2, `${title}: ${error.stack}`);
        }
        assert.equal(memory().used, 0, title);
        // These two keep their palette or the meaning of their alpha at the end, which has gone.
        if (image?.type === "pcx" || image?.type === "tga") continue;
        const given = Buffer.concat(rows);
        assertPixels(given, whole.subarray(0, given.length), entry.width, 0, title);
      }
    }
  });

  it("decodes on XS", async function () {
    needs(this, "cc");
    this.timeout(300_000);
    const { output, error } = await runSource(
      `import { openImage } from "ggi-xs/gpf";
       import { inputs, output } from "ggi:run";
       ${READER_NAMES.map((name) => `import ${name} from "ggi-xs/gpf/read/${name}";`).join("\n")}
       for (const bytes of inputs) {
         const image = openImage(bytes, [${READER_NAMES}]);
         for (let frame = 0; frame < image.frames; frame++) {
           image.selectFrame(frame);
           image.read("rgba8888", (row) => output(row));
         }
       }`,
      { engine: "xs", inputs: ENTRIES.map(bytesOf) },
    );
    assert.ifError(error);
    let at = 0;
    for (const entry of ENTRIES) assertExpected(entry, output.subarray(at, (at += 4 * pixelCount(entry))));
    assert.equal(at, output.length);
  });
});
