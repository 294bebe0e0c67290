// Seeded random shapes. `play` has no imports, so that its source can be put in an app and run on XS.
import { random } from "../visual/scenes.js";

/** Makers of each function's numbers and style, for a picture of this size. Odd seeds have fractions. */
export function makers(seed, width, height) {
  const next = random(seed);
  const number = (most) => (seed % 2 ? next(16 * most) / 16 : next(most));
  const place = () => [number(width + 8) - 4, number(height + 8) - 4];
  const pick = (...choices) => choices[next(choices.length)];
  const border = () => pick({}, {}, { border: 1 + number(5) });
  const cap = () => pick("round", "butt", "square");
  const join = () => pick("round", "miter", "bevel");
  const points = (count) => Array.from({ length: count }, place).flat();
  return {
    drawRoundedBox: () => [
      number(width) - 12,
      number(height) - 12,
      2 + number(40),
      2 + number(40),
      number(24),
      border(),
    ],
    drawCircle: () => [...place(), 1 + number(24), border()],
    drawEllipse: () => [...place(), 1 + number(30), 1 + number(30), border()],
    drawArc: () => {
      const radius = 4 + number(28);
      const thickness = pick(radius, 1 + number(3), Math.min(radius, 1 + number(12)));
      return [
        ...place(),
        radius,
        thickness,
        number(720) - 360,
        pick(1, 1, -1) * (1 + number(380)),
        pick({}, { cap: "butt" }),
      ];
    },
    drawSmoothLine: () => [...points(2), 1 + number(9), { cap: cap() }],
    drawPolyline: () => [
      points(3 + next(3)),
      1 + number(7),
      { cap: cap(), join: join(), closed: next(3) === 0 },
    ],
    drawPolygon: () => [points(3 + next(4)), { rule: pick("nonzero", "evenodd") }],
  };
}

export function scene(seed, width, height, count) {
  const next = random(seed + 1000);
  const shapes = Object.entries(makers(seed, width, height));
  const color = () => next(1 << 24) | (next(4) === 0 ? next(256) << 24 : 0);
  return Array.from({ length: count }, () => {
    const box = [next(width) - 4, next(height) - 4, next(width), next(height)];
    if (next(4) === 0) return [["flush"], ["flushRegion", ...box], ["setClip", ...box], ["setClip"]][next(4)];
    const [name, make] = shapes[next(shapes.length)];
    const values = make();
    const fill = [
      undefined,
      color(),
      color(),
      [90 * next(4), [color(), color()]],
      [next(360), [color(), color(), color()]],
    ][next(5)];
    return [name, color(), { ...values.pop(), fill }, ...values];
  });
}

export function play(shapes, vis, steps) {
  for (const [name, ...values] of steps) {
    if (!name.startsWith("draw")) {
      vis[name](...values);
      continue;
    }
    const [foreground, style, ...rest] = values;
    const fill = Array.isArray(style.fill) ? shapes.linearGradient(...style.fill) : style.fill;
    vis.foreground = foreground;
    shapes[name](vis, ...rest, { ...style, fill });
  }
  vis.flush();
}
