// Seeded random work on a blit. The functions that draw have no imports, so that their source can run on XS.
import { random } from "../visual/scenes.js";

/** One bob for each way of painting them. */
export function makeBobs(blt) {
  const noise = (length, seed) =>
    Uint8Array.from({ length }, (_, i) => ((i + seed) * (i + 3) * 2654435) >> 7);
  const colors = (count, alphas) =>
    Array.from({ length: count }, (_, i) => ((i * 0x3d5b97) & 0xffffff) | ((alphas[i] ?? 0) << 24));
  const bob = (format, seed, more) =>
    blt.createBob({ width: 13, height: 9, format, pixels: noise(13 * 9 * 4, seed), ...more });
  const shape = bob("a4", 1);
  return [
    shape,
    bob("a1", 2),
    bob("a8", 3),
    bob("palette4", 4, { palette: colors(16, []), key: 3 }),
    bob("palette2", 5, { palette: colors(4, [255, 100]) }),
    bob("palette8", 6, { palette: colors(40, []) }),
    bob("gray4lsb", 7),
    bob("rgb565be", 8, { key: 0 }),
    bob("rgb565be", 9).part(1, 2, 9, 6),
    bob("rgba5658be", 10),
    bob("rgb888", 11, { mask: shape }),
  ];
}

/** Draws one thing, `dx`, `dy` from its own place. */
export function drawThing(blt, bobs, canvas, thing, dx, dy) {
  const { kind, width, height, style } = thing;
  const [x, y, bob] = [thing.x + dx, thing.y + dy, bobs[thing.bob]];
  canvas.foreground = thing.color;
  if (kind === "box") canvas.drawBox(x, y, width, height);
  if (kind === "line") canvas.drawLine(x, y, x + width - 9, y + height - 9);
  if (kind === "bob") blt.drawBob(canvas, bob, x, y, style);
  if (kind === "tiles") blt.drawTiles(canvas, bob, x, y, width, height, style);
  if (kind === "nine") blt.drawNineSlice(canvas, bob, x, y, width, height, style);
  if (kind === "scaled") blt.drawScaled(canvas, bob, x, y, width, height, style);
}

export function playBlit(blt, bobs, blit, flush, steps) {
  for (const [action, ...values] of steps) {
    if (action === "draw") {
      const [index, thing] = values;
      blit.setIdx(index);
      blit.rop = blt.rops[thing.rop];
      blit.opacity = thing.opacity;
      drawThing(blt, bobs, blit, thing, 0, 0);
    } else if (action === "flush") {
      flush();
    } else {
      blit[action](...values);
    }
  }
}

/** Steps for `playBlit`, and the rows that they should leave, worked out on plain objects. */
export function blitScene(seed, width, height, length) {
  const next = random(seed);
  const pick = (choices) => choices[next(choices.length)];
  const place = () => [next(width + 16) - 12, next(height + 16) - 12];
  const color = () => next(1 << 24) | (next(4) === 0 ? next(256) << 24 : 0);
  const thing = () => {
    const [x, y] = place();
    const style = { flipX: next(3) === 0, flipY: next(3) === 0, opacity: pick([255, 255, 255, 99]) };
    return {
      kind: pick(["box", "box", "line", "bob", "bob", "bob", "tiles", "nine", "scaled"]),
      ...{ x, y, width: next(30), height: next(30), color: color(), bob: next(11) },
      ...{ rop: next(8) === 0 ? pick(["xor", "nand"]) : undefined, opacity: next(8) === 0 ? 140 : 255 },
      style: {
        ...style,
        offsetX: next(40) - 20,
        border: 2,
        angle: pick([0, 90, next(360)]),
        smooth: next(2) > 0,
      },
    };
  };
  const rows = [];
  const steps = [];
  while (steps.length < length) {
    const start = next(rows.length + 1);
    const count = Math.min(next(4), rows.length - start);
    const range = rows.slice(start, start + count);
    const each = (action, values, change) => {
      steps.push([action, start, count, ...values]);
      range.forEach(change);
    };
    const choice = next(16);
    if (choice < 7) {
      const index = choice < 4 ? rows.length : start;
      const made = thing();
      rows[index] = { ...rows[index], thing: { ...made }, dx: 0, dy: 0 };
      steps.push(["draw", index, made]);
    } else if (choice < 9) {
      const [dx, dy] = [next(21) - 10, next(21) - 10];
      each("moveRows", [dx, dy], (row) => Object.assign(row, { dx: row.dx + dx, dy: row.dy + dy }));
    } else if (choice === 9) {
      const hidden = next(2) === 0;
      each(hidden ? "hideRows" : "showRows", [], (row) => (row.hidden = hidden));
    } else if (choice === 10) {
      const window = next(3) === 0 ? [] : [...place(), next(2 * width), next(2 * height)];
      each("clipRows", window, (row) => (row.window = window));
    } else if (choice === 11) {
      const [action, name, value] = pick([
        ["recolorRows", "color", color()],
        ["fadeRows", "opacity", pick([0, 77, 255])],
      ]);
      each(action, [value], (row) => row.thing && (row.thing[name] = value));
    } else if (choice === 12) {
      const inserts = next(2) === 0;
      steps.push([inserts ? "insertRows" : "removeRows", start, count]);
      rows.splice(start, inserts ? 0 : count, ...(inserts ? range.map(() => ({})) : []));
    } else {
      steps.push(["flush"]);
    }
  }
  return { steps, rows };
}
