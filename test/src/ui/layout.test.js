import assert from "node:assert/strict";
import gc9a01 from "../../../dist/drivers/boards/presets/gc9a01.js";
import { Widget, card, column, grid, label, regularSizes, row, scroll } from "../../../dist/src/entry/ui.js";
import { signal, spacer, stack } from "../../../dist/src/entry/ui.js";
import { panelOf } from "../../../dist/src/index.js";
import { showUi } from "./support.js";

/** A widget of the app's own, whose content needs `width`×`height`. */
class Block extends Widget {
  constructor(width, height, props) {
    super(props);
    this.measureWidth = () => width;
    this.measureHeight = () => height;
  }

  paint(canvas, width, height) {
    canvas.box(0, 0, width, height, 0, "accent");
  }
}

const block = (width, height, props) => new Block(width, height, props);

/** The boxes of a container's children on a screen of 160×120, as "x,y,width,height". */
function boxes(container, options) {
  const rig = showUi(container, { theme: { sizes: regularSizes }, ...options });
  assert.deepEqual(rig.errors, []);
  return container.children.map((child) => rig.boxOf(child).join()).join(" ");
}

describe("a UI's layout", () => {
  const pair = () => [block(20, 10), block(40, 30)];
  for (const [title, make, expected] of [
    ["stretches a column's children, the theme's gap apart", () => column(pair()), "0,0,160,10 0,18,160,30"],
    [
      "pads each side",
      () => column({ padding: [1, 2, 3, 4], gap: 0 }, [block(5, 5, { grow: 1 })]),
      "4,1,154,116",
    ],
    [
      "pads by more than a signed byte",
      () => column({ padding: [0, 0, 0, 130] }, [block(5, 5)]),
      "130,0,30,5",
    ],
    [
      "aligns a column",
      () => column({ align: "end", justify: "end", gap: 2 }, pair()),
      "140,78,20,10 120,90,40,30",
    ],
    ["centres a row's children down it", () => row({ gap: 4 }, pair()), "0,55,20,10 24,45,40,30"],
    ["spreads a row", () => row({ justify: "between", align: "start" }, pair()), "0,0,20,10 120,0,40,30"],
    [
      "shares what is left among those that grow, to the last pixel",
      () => row({ gap: 0, align: "stretch" }, [block(60, 1), spacer(), block(90, 1, { grow: 2 })]),
      "0,0,60,120 60,0,33,120 93,0,67,120",
    ],
    [
      "narrows a row's children that do not fit, but not one with a width",
      () => row({ gap: 0, align: "start" }, [block(120, 5), block(60, 5), block(1, 5, { width: 40 })]),
      "0,0,80,5 80,0,40,5 120,0,40,5",
    ],
    [
      "lets a child choose its own alignment and size",
      () =>
        column({ gap: 0 }, [block(20, 10, { alignSelf: "center" }), block(1, 1, { width: 7, height: 9 })]),
      "70,0,20,10 0,10,7,9",
    ],
    ["centres a stack", () => stack(pair()), "70,55,20,10 60,45,40,30"],
    [
      "keeps absolute places out of the flow",
      () => column({ padding: 9 }, [block(5, 6, { x: 100, y: -3 }), block(1, 10)]),
      "100,-3,5,6 9,9,142,10",
    ],
    [
      "fills a grid by rows, with spans",
      () => grid({ columns: 3, gap: 5 }, [block(1, 10), block(1, 20), block(1, 5, { span: 2 }), block(1, 5)]),
      "0,0,50,65 55,0,50,65 0,70,105,50 110,70,50,50",
    ],
    ["sizes a card by its content", () => stack([card({ gap: 3 }, pair())]), "52,30,56,59"],
  ]) {
    it(title, () => assert.equal(boxes(make()), expected));
  }

  it("closes the gap of a hidden child, and follows a size in a signal", () => {
    const [visible, height] = [signal(true), signal(10)];
    const last = block(1, 10);
    const rig = showUi(column({ gap: 5 }, [card({ padding: 0 }, [block(1, 1, { visible, height })]), last]));
    height.value = 30;
    assert.equal(rig.boxOf(last)[1], 35);
    visible.value = false;
    assert.equal(rig.boxOf(last)[1], 5);
    rig.assertFresh();
  });

  it("makes room for text that wraps", () => {
    const text = signal("one");
    const last = block(1, 10);
    const screen = column({ gap: 0 }, [label(text, { lines: Infinity }), last]);
    const rig = showUi(screen, { theme: { sizes: regularSizes } });
    assert.equal(rig.boxOf(last)[1], 16);
    text.value = "Weathervane Weathervane Weathervane";
    assert.equal(rig.boxOf(last)[1], 48);
  });

  it("keeps to the square within round glass, unless the screen bleeds", () => {
    // A corner 36 pixels in from both edges is 118.8 from the centre; one at 35 would be outside.
    assert.equal(boxes(column([spacer()]), { board: gc9a01 }), "36,36,168,168");
    assert.equal(boxes(column({ bleed: true }, [spacer()]), { board: gc9a01 }), "0,0,240,240");
    assert.equal(
      boxes(column({ bleed: true, padding: "safe" }, [spacer()]), { board: gc9a01 }),
      "36,36,168,168",
    );
  });

  it("is made again, and sent by itself, when the panel is turned", async () => {
    const last = block(1, 10);
    const rig = showUi(column([spacer(), last]));
    panelOf(rig.vis).setRotation(90);
    await rig.wait();
    assert.deepEqual([last.y, last.width], [150, 120]);
    assert.equal(new Set(rig.glass()).size, 2);
    rig.assertFresh();
  });

  it("keeps rows only for what can be seen of a long column", () => {
    const list = scroll(Array.from({ length: 300 }, (_, i) => label(`Item ${i}`)));
    const rig = showUi(list);
    list.scrollTo(3000);
    rig.assertFresh();
    assert.ok(rig.ui.$canvas.store.rows.count < 15);
  });
});
