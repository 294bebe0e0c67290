import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as gic from "../../../dist/src/entry/gic.js";
import { needs } from "../../support/needs.js";
import { runSource } from "../../support/run.js";
import { featureOf, gameHead, heard, stage } from "./support.js";

const { applyBindings, readBindings, writeBindings } = gic;
const VERSION_1 = readFileSync(new URL("version-1.txt", import.meta.url), "utf8");

function applied(text) {
  const head = gameHead();
  applyBindings(head, text);
  return writeBindings(head);
}

describe("bindings as text", () => {
  beforeEach(stage);

  it("of version 1 open whole, an unknown recognizer included", () => {
    assert.equal(writeBindings(readBindings(gic.Head, VERSION_1)), VERSION_1);
    const head = gameHead();
    assert.match(applyBindings(head, VERSION_1).join(), /^Line 18: "Tilt" is not a recognizer known here/);
    assert.equal(writeBindings(head), VERSION_1);
    assert.equal(
      featureOf(head, "play/move/left").describe("; "),
      "A + C; Click B; Hold A; Press B twice; Up, Up, Down; Turn anticlockwise",
    );
  });

  it("are read however an editor saved them", () => {
    const little = Buffer.from(VERSION_1.replaceAll("\n", "\r\n"), "utf16le");
    const forms = [
      `\ufeff${VERSION_1}`,
      Buffer.from(`\ufeff${VERSION_1}`),
      little,
      Buffer.from(little).swap16(),
      Buffer.concat([Buffer.of(0xff, 0xfe), little]),
      Buffer.concat([Buffer.of(0xff, 0xfe), little]).swap16(),
      VERSION_1.replaceAll("\n", "\r").trimEnd(),
      `# mine\n\n${VERSION_1.replaceAll("\n", " # it's \"fine\n\n").replace(/^ +/gm, "\t\u00a0")}`,
      VERSION_1.replace(/"(.*?)"/g, "“$1”"),
      VERSION_1.replace(/^(?!.*Tilt).*$/gm, (line) => line.toUpperCase()),
    ];
    forms.forEach((form, i) => assert.equal(applied(form), VERSION_1, `form ${i}`));
    const plain = VERSION_1.replace(" 😀", "");
    assert.equal(applied(Buffer.from(plain, "latin1")), plain);
  });

  it("keep any name and label", () => {
    const name = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...' "\\#\n\r“'),
        fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
      ),
      minLength: 1,
    });
    const property = fc.property(name, name, (id, label) => {
      const read = readBindings(
        gic.Feature,
        Buffer.from(writeBindings(new gic.Feature(id, label, [gic.key(id)]))),
      );
      assert.deepEqual(
        [read.name, read.label, read.recognizers[0].words],
        [id, label, ["key", id.toLowerCase()]],
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("are read and applied at any level", () => {
    const head = gameHead();
    const control = readBindings(
      gic.Control,
      "ggi-bindings 1\ncontrol move\nfeature right\naction run\non key z",
    );
    assert.deepEqual(control.mapActions({ right() {} }), ["run"]);
    assert.match(writeBindings(control), /action run/);
    assert.match(applyBindings(head, writeBindings(control)).join(), /actions of "right" are the app's/);
    assert.deepEqual(
      featureOf(head, "play/move").members.map((each) => each.describe()),
      ["A, Turn anticlockwise", "Z"],
    );
    applyBindings(featureOf(head, "menu"), VERSION_1);
    assert.deepEqual(
      ["menu/list/choose", "play/move/right"].map((path) => featureOf(head, path).describe()),
      ["", "Z"],
    );
    assert.throws(() => readBindings(gic.Context, VERSION_1), /Line 2 .* is a head, but a context is wanted/);
  });

  it("name a mistake's line, and leave the old ones in force", () => {
    const mistakes = [
      ["ggi-bindings 1", "bindings", /Line 1 .*must start with/],
      ["ggi-bindings 1", "ggi-bindings 2", /Line 1 .*version 2/],
      ["head game", "head other", /Line 2 .*no head "game"/],
      ["    control move Moving\n", "", /Line 4 .*belongs in a control/],
      ["a 700", "a 0.7", /Line 8 .*"0.7" should be a whole number/],
      ["anticlockwise encoder", "backwards", /Line 11 .*"clockwise" or "anticlockwise"/],
      ['"Go right"', '"Go right', /Line 12 .*quote/],
      ["feature right", "feature LEFT", /Line 12 .*twice/],
      ["160 40", "160", /Line 15 .*Write "on area X Y WIDTH HEIGHT"/],
      ["on swipe", "swipe", /Line 17 .*not "swipe"/],
      ["feature choose", "feature chose", /Line 21 .*no feature "chose". It has: choose/],
      ["feature choose", "on key a", /Line 21 .*belongs in a feature/],
      [VERSION_1, "", /Line 1 /],
    ];
    const head = gameHead();
    const before = writeBindings(head);
    for (const [right, wrong, message] of mistakes) {
      assert.throws(() => applyBindings(head, VERSION_1.replace(right, wrong)), { code: "format", message });
      assert.equal(writeBindings(head), before);
    }
  });

  it("take a user's own driver", () => {
    class Shake extends gic.Recognizer {
      words = ["shake"];
      label = "Shake";
      handleEvent(event) {
        if (Math.abs(event.value) > 5) this.pulse();
        return true;
      }
    }
    const drivers = new gic.RecognizerDrivers();
    drivers.register({ name: "shake", read: () => new Shake() });
    drivers.unregister("KEY");
    const feature = readBindings(gic.Feature, "ggi-bindings 1\nfeature f\non Shake\non key a", drivers);
    const { recognizers } = feature;
    feature.detach();
    assert.equal(heard(recognizers, "+a turn:1 1 turn:-9"), "pulse@1");
  });
});

describe("stored bindings", () => {
  it("come back in an app that has since lost a feature, and can be forgotten", () => {
    const { settings } = stage();
    const head = gameHead();
    assert.equal(gic.loadBindings(head), false);
    gic.saveBindings(readBindings(gic.Head, VERSION_1));
    assert.equal(Buffer.from(settings.get("ggi.bindings")).toString(), VERSION_1);
    featureOf(head, "play/move").detach(featureOf(head, "play/move/left"));
    assert.equal(gic.loadBindings(head), true);
    assert.match(featureOf(head, "play/move/right").describe(), /^Stick right/);
    gic.forgetBindings();
    assert.equal(settings.size, 0);
    assert.throws(() => gic.saveBindings(head, "a key that is far too long"), { code: "argument" });
  });

  it("are the old or the new wherever power is lost in a save", () => {
    const old = writeBindings(gameHead());
    const seen = new Set();
    for (let allowed = 0; allowed < 3; allowed++) {
      stage();
      gic.saveBindings(gameHead());
      const store = globalThis.ggiHost.settings;
      let left = allowed;
      for (const name of ["set", "delete"]) {
        const real = store[name];
        store[name] = (...given) => left-- > 0 && real(...given);
      }
      gic.saveBindings(readBindings(gic.Head, VERSION_1));
      const head = gameHead();
      gic.loadBindings(head);
      seen.add(writeBindings(head));
    }
    assert.deepEqual([...seen], [old, VERSION_1]);
  });

  it("are read from UTF-16, saved, loaded and trained on XS", async function () {
    needs(this, "cc");
    const source = `
      import { log } from "ggi-xs";
      import * as gic from "ggi-xs/gic";
      import file from "./bindings.txt";
      gic.saveBindings(gic.readBindings(gic.Head, file));
      const head = gic.readBindings(gic.Head, file);
      head.active.lookup("move").lookup("right").detach();
      gic.loadBindings(head);
      log(gic.writeBindings(head));
      const training = new gic.Training(([best]) => log(best.recognizer.label));
      for (const type of ["keyPress", "keyRelease", "keyPress", "keyRelease"]) training.handleEvent({ type, key: "b", time: 0 });`;
    const files = { "bindings.txt": Buffer.from(`\ufeff${VERSION_1}`, "utf16le") };
    const { error, log } = await runSource(source, { engine: "xs", files });
    assert.deepEqual([error, log], [undefined, [VERSION_1, "Press B twice"]]);
  });
});
