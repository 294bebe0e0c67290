// Random trees of widgets, and random changes to them. It runs on every engine.
import * as ui from "../../../dist/src/entry/ui.js";

const WORDS = ["", "i", "21.5", "Wide words", "Ångström jigsaw quay", "Two\nlines"];
const PAINTS = ["accent", "danger", "surface", 0x80ff8000];
const ALIGNS = ["start", "center", "end", "stretch"];

/** Shows a screen that depends on `seed`, and returns a function that makes one more change. */
export function randomScene(app, seed) {
  let state = seed * 7919 + 1;
  const below = (count) => ((state = (Math.imul(state, 1103515245) + 12345) | 0) >>> 12) % count;
  const pick = (list) => list[below(list.length)];
  const maybe = (odds, value) => (below(odds) === 0 ? value : undefined);
  const three = (make) => [0, 1, 2].map(() => ui.signal(make()));
  const makers = [
    () => pick(WORDS),
    () => below(120) - 10,
    () => below(3) > 0,
    () => pick(PAINTS),
    () => below(50),
  ];
  const pools = [...makers, () => [0, 1, 2, 3].map(() => below(5)).slice(below(4))].map((make) => [
    make,
    three(make),
  ]);
  const [words, numbers, flags, paints, lengths, lists] = pools.map(([, signals]) => signals);

  const common = () => ({
    visible: maybe(7, pick(flags)),
    disabled: maybe(9, pick(flags)),
    width: maybe(8, pick(lengths)),
    height: maybe(8, pick(lengths)),
    x: maybe(12, pick(numbers)),
    grow: maybe(6, 1),
    alignSelf: maybe(5, pick(ALIGNS)),
  });
  const leaves = [
    () => ui.label(pick(words), { ...common(), lines: pick([1, 3]), color: pick(paints) }),
    () => ui.label(pick(numbers), common()),
    () => ui.button(pick(words), { ...common(), onTap: change }),
    () => ui.slider(pick(numbers), common()),
    () => ui.bar(pick(numbers), { ...common(), color: pick(paints) }),
    () => pick([ui.arc, ui.knob])(pick(numbers), { ...common(), width: 44 }, [ui.label(pick(numbers))]),
  ];
  function child(depth) {
    const kind = below(8);
    if (kind === 0) return ui.when(pick(flags), () => tree(depth));
    return kind === 1 ? ui.each(pick(lists), () => tree(0)) : tree(depth);
  }
  function tree(depth, props = common()) {
    if (depth === 0) return pick(leaves)();
    const look = {
      fill: maybe(3, pick(paints)),
      clip: below(4) === 0,
      padding: maybe(2, below(5)),
      columns: 2,
    };
    const children = Array.from({ length: 2 + below(3) }, () => child(below(depth)));
    return pick([ui.column, ui.row, ui.card, ui.stack, ui.grid, ui.scroll])({ ...props, ...look }, children);
  }

  function change() {
    const [make, signals] = pick(pools);
    const signal = pick(signals);
    signal.value = signals === numbers && below(2) ? signal.value + below(9) - 4 : make();
  }
  const finger = (type) =>
    app.controls.input.send({ type, x: below(app.visual.width), y: below(app.visual.height) });
  const steps = [
    ...Array(12).fill(change),
    () => app.act(pick(["next", "next", "previous", "select", "back"])),
    () => app.act(pick(["next", "select"])),
    () => finger("pointerPress"),
    () => finger("pointerMove"),
    () => finger("pointerRelease"),
    () => {
      const kind = below(4);
      if (kind === 0) app.openLayer(tree(1, {}), { modal: below(2) === 0, place: pick(["top", "center"]) });
      else if (kind === 1) app.push(tree(2, {}));
      else if (kind === 2) app.show(tree(3, {}));
    },
  ];
  app.show(tree(3, {}));
  return () => {
    for (let count = 1 + below(3); count > 0; count--) pick(steps)();
    app.flush();
  };
}
