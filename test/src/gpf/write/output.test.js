import assert from "node:assert/strict";
import { join } from "node:path";
import { memory } from "../../../../dist/src/galloc/memory.js";
import { createImage } from "../../../../dist/src/gpf/write/output.js";
import { bundleApp } from "../../../../dist/tools/app/bundle.js";
import { needs } from "../../../support/needs.js";
import { folderWith, runSource } from "../../../support/run.js";
import { encode, photo, writers } from "./support.js";

const SMALL = { width: 4, height: 2, format: "rgb888" };
const ROW = new Uint8Array(12);
const ignore = () => {};

describe("createImage", () => {
  let before;
  const held = () => memory().used - before;
  beforeEach(() => (before = memory().used));

  for (const [type, writer] of Object.entries(writers)) {
    it(`for ${type} tells its memory first, takes no more for a taller picture, and gives it back`, () => {
      const options = { width: 320, height: 20, format: "rgb565be" };
      let peak = 0;
      const output = createImage(writer, () => (peak = Math.max(peak, held())), options);
      assert.equal(held(), 0);
      output.write(new Uint8Array(640 * 20));
      assert.deepEqual([peak, held()], [output.memoryNeeded, 0]);
      assert.ok(peak < 12_500, `${peak} bytes`);
      assert.equal(createImage(writer, ignore, { ...options, height: 60_000 }).memoryNeeded, peak);
    });

    it(`for ${type} holds nothing after its sink fails, at whichever call`, () => {
      const options = { width: 40, height: 30, format: "rgb888" };
      const pixels = photo(40, 30);
      let calls = 0;
      createImage(writer, () => calls++, options).write(pixels);
      for (let failing = 0; failing < calls; failing++) {
        let call = 0;
        const output = createImage(writer, () => assert.ok(call++ < failing, "disk full"), options);
        assert.throws(() => output.write(pixels), /disk full/);
        assert.equal(held(), 0);
        assert.throws(() => output.write(pixels), { code: "closed" });
        output.close();
      }
    });
  }

  it("keeps to a budget, and names the least that would do", () => {
    const open = (budget) => createImage(writers.png, ignore, { ...SMALL, budget });
    let least;
    assert.throws(
      () => open(100),
      ({ code, message }) => code === "memory" && (least = Number(/needs (\d+)/.exec(message)[1])) > 0,
    );
    assert.equal(open(least).memoryNeeded, least);
    assert.ok(open(50_000).memoryNeeded > 25_000 && open(50_000).memoryNeeded <= 50_000);
  });

  it("refuses bad options by name", () => {
    const refusals = [
      [{ width: 0 }, /`width` cannot be 0/],
      [{ height: 65536 }, /`height` cannot be 65536.*65535/],
      [{ width: "4" }, /`width` cannot be "4"/],
      [{ quality: 0.8 }, /`quality`.*1 to 100/],
      [{ delay: -1 }, /`delay`/],
      [{ budget: NaN }, /`budget`/],
      [{ frames: 2 }, /BMP file holds one frame/],
      [{ format: "palette4" }, /Give `palette`/],
      [{ format: "palette1", palette: [1, 2, 3] }, /1 to 2 colours/],
      [{ palette: [1] }, /no use for a palette/],
      [{ width: 65535, height: 65535 }, /4 GB/],
    ];
    for (const [options, message] of refusals)
      assert.throws(() => createImage(writers.bmp, ignore, { ...SMALL, ...options }), message);
    assert.throws(() => createImage("png", ignore, SMALL), /not a writer/);
    assert.throws(() => createImage(writers.png, [], SMALL), /sink is a function/);
  });

  it("holds nothing after a wrong call", () => {
    const mistakes = [
      [(output) => output.write(new Uint8Array(16)), /is 12 bytes, but 16/],
      [(output) => output.write(new Uint8Array(24)), /room for 1 more/],
      [(output) => output.write([...ROW]), /Uint8Array/],
      [(output) => output.setFrame({ delay: 5 }), /has begun/],
      [(output) => output.close(), /1 rows still to come/],
    ];
    for (const [mistake, message] of mistakes) {
      const output = createImage(writers.png, ignore, SMALL);
      output.write(ROW);
      assert.throws(() => mistake(output), message);
      assert.equal(held(), 0);
    }
    const stray = { width: 2, height: 1, format: "palette4", palette: [0, 1] };
    assert.throws(() => encode("png", stray, Uint8Array.of(0x12)), /index 2, but the palette has 2/);
    const nested = createImage(writers.png, () => nested.write(ROW), SMALL);
    assert.throws(() => nested.write(ROW), /sink cannot write/);
    const aborted = createImage(writers.png, () => aborted.abort(), SMALL);
    assert.throws(() => aborted.write(ROW), { code: "closed" });
    assert.equal(held(), 0);
  });
});

describe("an app's bundle", () => {
  async function nativesOf(source) {
    const entry = join(folderWith({ "main.js": `import * as gpf from "ggi-xs/gpf"; ${source}` }), "main.js");
    const { natives, code } = await bundleApp({ entry, target: "xs", board: "", inputs: [] });
    return { natives: natives.join(" "), code };
  }

  it("with one writer has no other, and no reader", async () => {
    const { natives, code } = await nativesOf(
      `import png from "ggi-xs/gpf/write/png"; gpf.createImage(png, () => {}, {}).write();`,
    );
    assert.match(natives, /PngEncoder/);
    assert.doesNotMatch(natives + code, /Decoder|Inflater|(Gif|Jpeg|Qoi|Plain)Encoder/);
  });

  it("with a reader has no writer", async () => {
    const { natives, code } = await nativesOf(
      `import png from "ggi-xs/gpf/read/png"; gpf.openImage(0, [png]).read();`,
    );
    assert.match(natives, /PngDecoder/);
    assert.doesNotMatch(natives + code, /Encoder|Deflate|ImageOutput/);
  });
});

describe("image writers on XS", function () {
  needs(this, "cc");

  it("write the same bytes as in Node", async () => {
    const types = Object.keys(writers);
    const cases = [
      { format: "rgb888", height: 60 },
      { format: "rgb888", height: 60, quality: 95, budget: 300_000 },
      { format: "rgba8888", height: 45 },
      { format: "rgb565le", height: 90 },
      { format: "gray4", height: 360 },
      { format: "palette2", height: 240, frames: 3, palette: [0xff0000, 0xff000000, 0x40123456, 0xffffff] },
    ];
    const jobs = types.flatMap((type) =>
      cases
        .filter(({ frames }) => !frames || writers[type].animates)
        .map((each) => [type, { width: 100, ...each }]),
    );
    const pixels = photo(100, 60);
    const source = `
      import { createImage } from "ggi-xs/gpf";
      import { inputs, output } from "ggi:run";
      ${types.map((type) => `import ${type} from "ggi-xs/gpf/write/${type}";`).join("\n")}
      for (const [type, options] of ${JSON.stringify(jobs)})
        createImage({ ${types} }[type], output, options).write(inputs[0]);`;
    const { error, output } = await runSource(source, { engine: "xs", inputs: [pixels] });
    assert.ifError(error);
    assert.ok(Buffer.concat(jobs.map(([type, options]) => encode(type, options, pixels))).equals(output));
  });
});
