// Seeded random drawing. `play` has no imports, so that its source can be put in an app and run on XS.
import pngjs from "pngjs";

export function random(seed) {
  let state = seed * 2654435761 + 1;
  return (count) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % count;
  };
}

/** Two small PNG files: one opaque, one with every alpha. */
export function pictures() {
  const next = random(99);
  return [2, 6].map((colorType) => {
    const png = new pngjs.PNG({ width: 13, height: 11 });
    png.data.forEach(
      (_, i) => (png.data[i] = i % 4 < 3 ? next(256) : colorType === 2 ? 255 : [0, 255, next(256)][next(3)]),
    );
    return pngjs.PNG.sync.write(png, { colorType });
  });
}

/** Steps for `play`, on a picture of this size. */
export function scene(seed, width, height, count, kinds) {
  const next = random(seed);
  const place = () => [next(width + 16) - 8, next(height + 16) - 8];
  const size = (most) => [next(most), next(most)];
  const color = () => next(1 << 24);
  const makers = {
    box: () => [color(), ...place(), ...size(next(3) === 0 ? width : 9)],
    tint: () => [color() | (next(256) << 24), ...place(), ...size(20)],
    line: () => [color(), ...place(), ...place()],
    clip: () => (next(2) === 0 ? [] : [...place(), ...size(2 * width)]),
    fill: () => [color()],
    put: () => [next(1000), ...place(), ...size(8)],
    copy: () => [...place(), ...size(8), ...place()],
    image: () => [next(2), ...place()],
    flush: () => [],
    region: () => [...place(), ...size(width)],
  };
  const choices = kinds ?? [...Object.keys(makers), "box", "box", "tint", "line"];
  return Array.from({ length: count }, () => {
    const kind = choices[next(choices.length)];
    return [kind, ...makers[kind]()];
  });
}

export function play(vis, steps, show) {
  for (const [kind, ...values] of steps) {
    const [first, ...rest] = values;
    if (["box", "tint", "line", "fill"].includes(kind)) vis.foreground = first;
    if (kind === "box" || kind === "tint") vis.drawBox(...rest);
    if (kind === "line") vis.drawLine(...rest);
    if (kind === "fill") vis.fillScreen();
    if (kind === "clip") vis.setClip(...values);
    if (kind === "put")
      vis.putBox(
        ...rest,
        Uint8Array.from({ length: 256 }, (_, i) => (i + first) * 167),
      );
    if (kind === "copy") vis.copyBox(...values);
    if (kind === "image") show(...values);
    if (kind === "flush") vis.flush();
    if (kind === "region") vis.flushRegion(...values);
  }
  vis.flush();
}
