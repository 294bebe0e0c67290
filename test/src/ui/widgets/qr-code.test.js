import assert from "node:assert/strict";
import jsQR from "jsqr";
import QRCode from "qrcode";
import Level from "qrcode/lib/core/error-correction-level.js";
import Mode from "qrcode/lib/core/mode.js";
import Version from "qrcode/lib/core/version.js";
import { Lease, memory } from "../../../../dist/src/galloc/memory.js";
import { label, lightColors, monoColors, qrCode, signal } from "../../../../dist/src/entry/ui.js";
import { encodeQr } from "../../../../dist/src/ui/widgets/qr-code.js";
import { QrSymbol } from "../../../../dist/src/ui/widgets/qr-symbol.kernel.js";
import { needs } from "../../../support/needs.js";
import { runSource } from "../../../support/run.js";
import { showUi } from "../support.js";

function scan(machine) {
  const { rgba, width, height } = machine.glass();
  return jsQR(new Uint8ClampedArray(rgba), width, height, { inversionAttempts: "dontInvert" })?.data;
}

/** Compares the version and every module with those of another encoder. */
function assertSameSymbol(text, mode, level) {
  const [symbol, lease] = [new QrSymbol(), new Lease("test")];
  encodeQr(symbol, lease, text, level);
  const { modules, version } = QRCode.create([{ data: text, mode }], { errorCorrectionLevel: level });
  const bits = symbol.modules;
  assert.equal(symbol.side, modules.size);
  const isSame = (other) => other.data.every((bit, i) => bit === ((bits[i >> 3] >> (i & 7)) & 1));
  // That encoder rounds the penalty for darkness otherwise than the standard, so it may choose another mask.
  const withMask = (maskPattern) =>
    QRCode.create([{ data: text, mode }], { errorCorrectionLevel: level, maskPattern });
  assert.ok(
    isSame(modules) || [0, 1, 2, 3, 4, 5, 6, 7].some((mask) => isSame(withMask(mask).modules)),
    `${text.length} characters, ${mode}, ${level}`,
  );
  lease.release();
  return version;
}

describe("a QR code", () => {
  const textOf = (alphabet, length) =>
    Array.from({ length }, (_, i) => alphabet[(i * i + 7 * i) % alphabet.length]).join("");

  it("has the modules that another encoder gives, in all 40 versions", () => {
    const versions = new Set();
    for (let version = 1; version <= 40; version++) {
      const level = "LMQH"[version & 3];
      const length = Version.getCapacity(version, Level[level], Mode.BYTE);
      versions.add(assertSameSymbol(textOf("abcxyz/?&", length), "byte", level));
    }
    assert.equal(versions.size, 40);
  });

  it("packs digits and capitals, up to the last that a version holds", () => {
    for (const length of [1, 2, 3, 17, 18, 41, 42, 300, 1400]) {
      for (const level of "LH") {
        assertSameSymbol(textOf("0123456789", length), "numeric", level);
        assertSameSymbol(textOf("AZ09 $%*+-./:", length), "alphanumeric", level);
      }
    }
  });

  for (const colors of [undefined, lightColors, monoColors]) {
    it(`is read from the glass as its text changes, on ${(colors?.ground ?? 0x101820).toString(16)}`, () => {
      const text = signal("https://example.org/?a=1");
      const rig = showUi(qrCode(text), { theme: { colors } });
      for (const next of ["https://example.org/?a=2", "WIFI:S:Café 温室 🌱;;", "12345", "x".repeat(100)]) {
        text.value = next;
        rig.assertFresh();
        assert.equal(scan(rig.machine), next);
      }
      assert.deepEqual(rig.errors, []);
    });
  }

  it("reports what does not fit, recovers, and gives its memory back", () => {
    const text = signal("x".repeat(3000));
    const rig = showUi(qrCode(text));
    assert.match(rig.errors.pop().message, /3000 bytes do not fit/);
    text.value = "x".repeat(2000);
    rig.ui.flush();
    assert.match(rig.errors.pop().message, /needs 171 pixels each way, but has 120/);
    text.value = "ok";
    rig.assertFresh();
    assert.equal(scan(rig.machine), "ok");
    rig.ui.show(label(""));
    assert.ok(!memory().leases.some(({ purpose }) => purpose.startsWith("QR")));
  });

  describe("on XS", function () {
    needs(this, "cc");

    it("is read from the glass", async () => {
      const text = `Grüße ${"0123456789".repeat(14)}`;
      const { error, log, machine } = await runSource(
        `import { open } from "ggi-xs";
        import board from "ggi-xs/board";
        import { Ui, darkColors, qrCode, tinySizes } from "ggi-xs/ui";
        new Ui(open(board), { colors: darkColors, sizes: tinySizes }).show(qrCode(${JSON.stringify(text)}));`,
        { engine: "xs" },
      );
      assert.deepEqual([error, log], [undefined, []]);
      assert.equal(scan(machine), text);
    });
  });
});
