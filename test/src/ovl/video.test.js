import assert from "node:assert/strict";
import { openImage, playImage } from "../../../dist/src/entry/gpf.js";
import { attach, createSprite, createVideo, openMotionJpeg } from "../../../dist/src/entry/ovl.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { delay, now } from "../../../dist/src/platform/index.js";
import { READERS } from "../../support/images.js";
import { encode } from "../gpf/write/support.js";
import { bobOf, refuses, start } from "./support.js";

const FRAMES = 8;
const SIDE = 8;
/** Frame `f` is black but for its column `f`. */
const frameOf = (f) => Uint8Array.from({ length: SIDE * SIDE }, (_, i) => (i % SIDE === f ? 255 : 0));
const ALL = Array.from({ length: FRAMES }, (_, f) => frameOf(f));
const SHAPE = { width: SIDE, height: SIDE, format: "gray8" };
const animation = (type) =>
  openImage(encode(type, { ...SHAPE, frames: FRAMES, delay: 40 }, Buffer.concat(ALL)), READERS);
const JPEGS = ALL.map((pixels) => encode("jpeg", { ...SHAPE, quality: 100 }, pixels));
const CLIPS = {
  GIF: () => animation("gif"),
  APNG: () => animation("png"),
  "motion JPEG": () => openMotionJpeg(Buffer.concat(JPEGS), READERS),
};

/** Which columns of the top row are lit. */
const lit = (panel) =>
  panel
    .glass()
    .slice(0, SIDE)
    .flatMap((color, x) => (color > 0x800000 ? [x] : []));

/** Plays once, with each frame taking `busy` ms. It gives each frame that was shown and when, and the end. */
async function film(panel, video, busy, plays = 1) {
  const since = now();
  const seen = [];
  let end;
  const onFrame = (frame) => {
    seen.push([frame, now() - since]);
    panel.vis.flush();
    assert.deepEqual(lit(panel), [frame]);
    delay(busy);
  };
  video.play({ plays, onFrame, onEnd: () => (end = now() - since) });
  await panel.runTimers();
  return { frames: seen.map(([frame]) => frame), times: seen.map(([, time]) => time), end };
}

describe("a video overlay", () => {
  for (const [name, clip] of Object.entries(CLIPS)) {
    it(`plays ${name} on time, and leaves frames out when they take too long`, async () => {
      const panel = start(SIDE, SIDE, "[P1]");
      const used = memory().used;
      const video = createVideo(panel.ovl, { image: clip(), show: true });
      const easy = await film(panel, video, 10, 2);
      assert.deepEqual(easy.frames, [...ALL.keys(), ...ALL.keys()]);
      [...easy.times, easy.end].forEach((time, i) =>
        assert.ok(Math.abs(time - 40 * i) <= 1, `${i} at ${time}`),
      );
      assert.deepEqual([video.dropped, video.playing], [0, false]);
      // The frames that are due at 0, 90, 180 and 270 ms, and the last.
      assert.deepEqual((await film(panel, video, 90)).frames, [0, 2, 4, 6, 7]);
      assert.equal(video.dropped, 3);
      assert.deepEqual(
        (await film(panel, video, 250)).frames,
        name === "motion JPEG" ? [0, 6, 7] : [0, 5, 7],
      );
      video.close();
      assert.equal(memory().used, used);
    });
  }

  it("seeks, pauses, is held while disabled, and stops when it is closed", async () => {
    const panel = start(SIDE, SIDE);
    const video = createVideo(panel.ovl, { image: CLIPS.GIF(), show: true });
    video.seek(3);
    video.play({ plays: 0 });
    await panel.runTimers(50);
    video.disable();
    await panel.runTimers(500);
    delay(500);
    video.enable();
    assert.equal(video.frame, 4);
    await panel.runTimers(60);
    assert.deepEqual([video.frame, video.dropped, lit(panel)], [5, 0, [5]]);
    video.pause();
    await panel.runTimers();
    assert.equal(video.frame, 5);
    refuses(() => video.seek(8), /frames 0 to 7/);
    video.play({ plays: 0, onFrame: (frame) => frame === 1 && video.close() });
    await panel.runTimers();
    assert.deepEqual(lit(panel), []);
  });

  it("takes single pictures, scaled to its pixels", () => {
    const panel = start(4, 1);
    const video = createVideo(panel.ovl, { width: 4, height: 4, format: "palette1", show: true });
    refuses(() => video.play(), /nothing to play/);
    const half = Uint8Array.from({ length: 64 }, (_, i) => (i & 4 ? 255 : 0));
    video.setImage(openImage(encode("jpeg", SHAPE, half), READERS));
    panel.shows("..##");
  });

  it("finds JPEG frames among other bytes, past thumbnails, and at an AVI's rate", async () => {
    const [first, second] = JPEGS;
    const segment = Buffer.of(0xff, 0xe5, (second.length + 2) >> 8, (second.length + 2) & 255);
    const withThumbnail = Buffer.concat([first.subarray(0, 2), segment, second, first.subarray(2)]);
    const header = Buffer.from("RIFF....AVI LIST....hdrlavih....\xa0\x86\x01\x00", "latin1");
    const cut = second.subarray(0, -9);
    const junk = Buffer.from("\r\n--frame\r\n\xff\xd8\xff\x00", "latin1");
    const clip = openMotionJpeg(Buffer.concat([header, withThumbnail, junk, cut, JPEGS[5], cut]), READERS);
    assert.deepEqual([clip.frames, clip.rate, clip.width], [2, 10, SIDE]);
    const panel = start(SIDE, SIDE);
    createVideo(panel.ovl, { image: clip, show: true }).play();
    assert.deepEqual(lit(panel), [0]);
    await panel.runTimers();
    assert.deepEqual(lit(panel), [5]);
    refuses(() => openMotionJpeg(cut, READERS), /no whole JPEG/, "format");
  });

  it("stops at a damaged frame, and says why", async () => {
    const damaged = Buffer.from(JPEGS[1]);
    damaged.writeUInt16BE(0, damaged.indexOf("\xff\xc0", 0, "latin1") + 7);
    const panel = start(SIDE, SIDE);
    const video = createVideo(panel.ovl, {
      image: openMotionJpeg(Buffer.concat([JPEGS[0], damaged]), READERS),
    });
    const errors = [];
    video.play({ plays: 0, onError: ({ code }) => errors.push(code) });
    await panel.runTimers();
    assert.deepEqual([errors, video.playing], [["format"], false]);
  });
});

describe("playImage without a frame", () => {
  it("gives way to an overlay that appears over it, and plays on beneath", async () => {
    const panel = start(SIDE, 1, { frames: 0 }, false);
    const playing = playImage(panel.vis, animation("gif"), 0, 0, { plays: 0 });
    await panel.runTimers(90);
    refuses(() => panel.vis.getPixel(0, 0), /forgotten/, "forgotten");
    const sprite = createSprite(attach(panel.vis), { image: bobOf("r_r"), x: 1, show: true });
    panel.shows(".r#r....");
    await panel.runTimers(50);
    panel.has(".r.r....");
    sprite.move(5, 0);
    panel.shows("...#.r.r");
    playing.stop();
  });
});
