import assert from "node:assert/strict";
import ili9341 from "../../../dist/drivers/boards/presets/ili9341.js";
import { createBlit, createBob } from "../../../dist/src/entry/blt.js";
import { openInput } from "../../../dist/src/entry/input.js";
import { attach, createSprite, createTileMap } from "../../../dist/src/entry/ovl.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory } from "../../../dist/src/index.js";
import { markFlash } from "../../../dist/src/kernel/native.js";
import { openPanel, shown, smallBoard } from "../../support/panel.js";
import { bobOf, refuses, start } from "./support.js";

const sprite = ({ ovl }, picture, more) => createSprite(ovl, { image: bobOf(picture), show: true, ...more });

describe("an overlay", () => {
  it("starts hidden, and shows in full colour over a 1-bit frame that it leaves alone", () => {
    const panel = start(4, 2, "[P1]");
    panel.vis.drawHLine(0, 0, 4);
    const it = sprite(panel, "r_g _b_", { x: 1, show: undefined });
    assert.deepEqual([it.hidden, it.enabled, it.priority, it.type], [true, true, 0, "sprite"]);
    panel.shows("#### ....");
    it.show();
    panel.shows("#r#g ..b.");
    assert.deepEqual([...panel.vis.getBox(0, 0, 4, 2)], [1, 1, 1, 1, 0, 0, 0, 0]);
  });

  it("sends only the areas that it left and took", () => {
    const { vis, ovl, sent } = start(40, 30, "[P4]");
    const it = createSprite(ovl, { width: 8, height: 6, x: 2, y: 2, show: true });
    const sizes = (x, y) =>
      sent(() => (it.move(x, y), vis.flush())).map(({ width, height }) => `${width}×${height}`);
    vis.flush();
    assert.deepEqual(sizes(3, 2), ["9×6"]);
    assert.deepEqual(sizes(20, 20), ["8×6", "8×6"]);
    assert.deepEqual(sizes(20, 20), []);
    assert.equal(
      sent(() => (it.move(21, 21), vis.flush())).reduce((sum, { data }) => sum + data.length / 4, 0),
      2 * 48 - 35,
    );
    it.hide();
    vis.flush();
    assert.deepEqual(sizes(0, 0), []);
  });

  it("sends one box for a small diagonal step, once a flush has several", () => {
    const { vis, ovl, sent } = start(200, 20, "[P4]");
    const all = Array.from({ length: 16 }, (_, i) =>
      createSprite(ovl, { width: 8, height: 8, x: 12 * i, show: true }),
    );
    vis.flush();
    all.forEach((it, i) => it.move(12 * i + 1, 1));
    const dots = sent(() => vis.flush()).reduce((sum, { data }) => sum + data.length / 4, 0);
    assert.equal(dots, 2 * (81 - 2) + 14 * 81);
  });

  it("is in front of live blits, even those shown after it", () => {
    const panel = start(3, 1, "[P4]");
    sprite(panel, "r");
    for (const overlay of [false, true]) {
      const blit = createBlit(panel.vis, { overlay, rows: 1 });
      blit.drawBox(0, 0, overlay ? 2 : 3, 1);
      blit.show();
    }
    panel.shows("r##");
  });

  it("swaps, evicts and finds slots, and a later group is in front", () => {
    const panel = start(3, 1);
    const group = panel.ovl.createGroup(2);
    const [a, b] = [sprite(panel, "rr", { group }), sprite(panel, "gg", { group, x: 1 })];
    sprite(panel, "bbb").setPriority(200);
    panel.shows("rgg");
    refuses(() => sprite(panel, "b", { group }), /All 2 slots/, "memory");
    assert.equal(a.setPriority("find"), false);
    a.setPriority(1);
    panel.shows("rrg");
    b.setPriority(1, false);
    assert.deepEqual([a.priority, a.hidden, group.at(1), group.at(0)], [-1, false, b, undefined]);
    panel.shows("bgg");
    assert.equal(a.setPriority("find"), true);
    refuses(() => a.setPriority(2), /slots 0 to 1/);
    group.close();
    panel.shows("bbb");
    refuses(() => sprite(panel, "b", { group }), /group is closed/);
  });

  it("is placed in pixels, dots, lengths and sixteenths, from any origin", () => {
    const { vis } = openPanel({ dpp: { width: 2, height: 2 }, frames: 0 }, ili9341);
    const it = createSprite(attach(vis), { width: 10, height: 10 });
    const dotsAt = (x, y, ...base) => {
      it.setCoordBase(...base);
      it.move(x, y);
      it.setCoordBase("dot", { reset: true });
      return Object.values(it.getPos());
    };
    // A dot of this glass is 153 µm.
    assert.deepEqual(dotsAt(3, 4.5, "pixel"), [6, 9]);
    assert.deepEqual(dotsAt(10, 2.5, "mm"), [65, 16]);
    assert.deepEqual(dotsAt(1530, -306, "um"), [10, -2]);
    assert.deepEqual(dotsAt(64, 32, "1/64in"), [166, 83]);
    assert.deepEqual(dotsAt(40, 16, "pixel", { subunit: true }), [5, 2]);
    assert.deepEqual(dotsAt(1, 1, "pixel", { x: 5, y: 7 }), [7, 9]);
    assert.deepEqual(dotsAt(1, 1, "pixel", { x: 5, y: 7, reset: true }), [12, 16]);
    it.setCoordBase("pixel", { x: 4, width: 2 });
    it.setCoordBase("dot", { x: 3 });
    assert.deepEqual([it.getPos().x, it.getSize().width], [12 - 4 - 6, 18]);
    it.setCoordBase("mm", { reset: true });
    assert.equal(it.getSize().width.toFixed(3), "3.060");
    refuses(() => it.setCoordBase("inch"), /"1\/64in", not inch/);
    const unknown = openPanel({}, smallBoard(4, 4, { glass: { ...smallBoard(4, 4).glass, pitch: 0 } }));
    refuses(
      () => createSprite(attach(unknown.vis), { subtype: "pointer" }).setCoordBase("mm"),
      /pitch/,
      "mode",
    );
  });

  it("holds its lens between a sixteenth and sixteen times", () => {
    const it = createSprite(start(4, 4).ovl, { width: 40, height: 2 });
    it.setLens(1, 2, 0, Infinity);
    assert.deepEqual(it.getLens(), { x: 1, y: 2, width: 3, height: 32 });
  });

  it("blends by its opacity, colours a shape, and shares a changed palette", () => {
    const panel = start(4, 1);
    const shape = createBob({ width: 1, height: 1, format: "a8", pixels: Uint8Array.of(255) });
    const image = bobOf("r");
    const tinted = createSprite(panel.ovl, { image: shape, color: 0x00ff00, show: true });
    const [first] = [1, 2].map((x) => createSprite(panel.ovl, { image, x, show: true }));
    panel.shows("grr.");
    first.setPalette(2, [0x0000ff]);
    panel.shows("gbb.");
    tinted.setFlags({ opacity: 128 });
    panel.vis.flush();
    assert.equal(panel.glass()[0], shown(0x008000));
    assert.deepEqual(tinted.getFlags(), {
      ...{ tile: false, flipX: false, flipY: false, invert: false },
      ...{ opacity: 128, color: 0x00ff00, blink: 0, autoTrack: undefined },
    });
  });

  it("shows each change at once on a synchronous visual", () => {
    const panel = start(3, 1);
    panel.vis.synchronous = true;
    const it = sprite(panel, "r");
    it.move(1, 0);
    panel.has(".r.");
    it.setImage(bobOf("gb"));
    panel.has(".gb");
    it.close();
    panel.has("...");
  });

  it("refuses to go over forgotten pixels, and stays where it was", () => {
    const panel = start(6, 1, { frames: 0, listBytes: 64 });
    const it = sprite(panel, "r");
    panel.vis.putBox(3, 0, 3, 1, new Uint8Array(6).fill(255));
    refuses(() => it.move(4, 0), /forgotten/, "forgotten");
    assert.deepEqual(it.getPos(), { x: 0, y: 0 });
    panel.shows("r..###");
  });

  it("is a text cursor that inverts a cell and blinks, and flushes nothing else", async () => {
    const panel = start(12, 8, "[T]");
    const cursor = createSprite(panel.ovl, { subtype: "cursor", x: 1, show: true });
    const [on, off] = ["......###### ", "............ "].map((row) => row.repeat(8).trim());
    panel.shows(on);
    panel.vis.putString(0, 0, "A");
    await panel.runTimers(600);
    panel.has(off);
    await panel.runTimers(500);
    panel.has(on);
    cursor.close();
    await panel.runTimers(1000);
  });

  it("is a pointer that follows input by its hot spot, unless it is disabled", () => {
    const panel = start(5, 2);
    const input = openInput([], panel.vis);
    const pointer = sprite(panel, "rg", { subtype: "pointer", autoTrack: input });
    const touch = (x, y, id = 0) => input.send({ type: "pointerMove", x, y, id });
    pointer.setCoordBase("pixel", { x: -1 });
    touch(3, 1);
    touch(1, 0, 1);
    panel.has("..... ..rg.");
    pointer.disable();
    touch(1, 0);
    pointer.enable();
    pointer.setFlags({ autoTrack: undefined });
    touch(1, 0);
    panel.shows("..... ..rg.");
  });

  it("is a tile map that reads flash, and copies its map when a tile is first set", () => {
    const panel = start(6, 1);
    const map = markFlash(Uint8Array.of(1, 9, 0));
    const it = createTileMap(panel.ovl, {
      tiles: bobOf("rrgb"),
      tileWidth: 2,
      tileHeight: 1,
      columns: 3,
      map,
      show: true,
    });
    panel.shows("gb..rr");
    it.setTile(1, 0, 1);
    assert.equal(panel.sent(() => panel.vis.flush())[0].width, 2);
    panel.has("gbgbrr");
    assert.deepEqual([it.getTile(1, 0), map[1]], [1, 9]);
    it.setImage(bobOf("##bb"));
    panel.shows("bbbb##");
    refuses(() => it.setTile(3, 0, 0), /none at 3, 0/);
    refuses(() => it.setImage(bobOf("#")), /no tile of 2×1/);
  });

  it("ends with the last detach, or with the mode, and gives back every byte", () => {
    const { vis, ovl } = start(4, 4, "[P4]");
    const used = memory().used;
    const own = () => createSprite(attach(vis), { width: 4, height: 4, format: "palette4", blink: 9 });
    const first = own();
    ovl.detach();
    assert.deepEqual(ovl.overlays, [first]);
    ovl.detach();
    assert.equal(memory().used, used);
    refuses(() => createSprite(ovl, { subtype: "pointer" }), /detached/, "closed");
    const second = own();
    vis.setMode("[P4]");
    assert.equal(memory().used, used);
    for (const it of [first, second]) refuses(() => it.move(0, 0), /has been closed/, "closed");
    second.close();
  });

  it("names what is wrong with a call, and keeps nothing of it", () => {
    const { vis, ovl } = start(4, 4);
    const image = bobOf("r");
    const it = createSprite(ovl, { image });
    refuses(() => attach(openMemory("4x4 F1")), /on a panel/, "mode");
    const holders = () =>
      memory()
        .leases.map(({ purpose }) => purpose)
        .sort();
    const before = holders();
    const size = { width: 2, height: 2 };
    refuses(() => createSprite(vis, { image }), /attach\(visual\)/);
    refuses(() => createSprite(ovl, image), /as `image`/);
    refuses(() => createSprite(ovl, {}), /needs an `image`/);
    refuses(() => createSprite(ovl, { image, key: 0 }), /Leave them out/);
    refuses(() => createSprite(ovl, { ...size, hidden: false }), /no `hidden`/);
    refuses(() => createSprite(ovl, { ...size, x: NaN }), /cannot be NaN/);
    refuses(() => createSprite(ovl, { ...size, opacity: 300 }), /opacity/);
    refuses(() => createSprite(ovl, { ...size, autoTrack: true }), /openInput/);
    refuses(() => createSprite(ovl, { ...size, palette: [0] }), /no palette/);
    refuses(() => createSprite(ovl, { ...size, format: "i420" }), /Use a window/);
    refuses(() => createSprite(ovl, { ...size, data: new Uint8Array(7) }), /8 bytes/);
    refuses(
      () => createSprite(ovl, { width: 4000, height: 4000, format: "palette4" }),
      /needs 8000000/,
      "memory",
    );
    refuses(() => it.setSize(-1, 1), /below 0/);
    refuses(() => it.setImage(1), /pictures 0 to 0/);
    refuses(() => it.setImage("ship.png"), /is a bob/);
    assert.deepEqual([holders(), ovl.overlays.length], [before, 1]);
  });
});
