// Seeded random changes to overlays, and a model that says dot by dot what they should come to. `makeOverlays` and
// `play` have no imports, so that their source can be put in an app and run on XS.
import { random } from "../visual/scenes.js";

/** RGB565 holds each of them exactly. Entry 0 is clear in the images that are keyed. */
export const COLORS = [0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff, 0x00ffff, 0xffffff];
const SLOTS = 5;
const TILE = { width: 3, height: 2 };

export function scene(seed, width, height, length) {
  const next = random(seed);
  const image = (w, h, kind) => ({
    kind,
    width: w,
    height: h,
    values: Array.from({ length: w * h }, () => next(8)),
  });
  const images = [
    image(7, 5, "keyed4"),
    image(40, 3, "keyed4"),
    image(9, 11, "opaque16"),
    image(6, 6, "keyed16"),
    image(5, 8, "opaque4"),
    { ...image(6, 6, "keyed4"), columns: 5, map: Array.from({ length: 20 }, () => next(8)) },
  ];
  const place = () => [next(width + 10) - 10, next(height + 10) - 10];
  const size = () => [next(width), next(height)];
  const kinds = [
    () => ["move", ...place()],
    () => ["move", ...place()],
    () => ["setSize", ...size()],
    () => ["setLens", ...place(), ...(next(2) ? size() : [])],
    () => ["setVals", ...place(), ...size(), ...(next(2) ? [...place(), ...size()] : [])],
    () => ["setPriority", next(6) ? next(SLOTS + 1) - 1 : "find", next(4) > 0],
    () => [["show", "show", "show", "hide", "enable", "enable", "disable"][next(7)]],
    () => ["setFlags", { [["tile", "tile", "flipX", "flipY", "invert"][next(5)]]: next(2) === 0 }],
    () => ["image", next(5)],
    () => ["box", ...place(), ...size(), COLORS[next(8)]],
    () => ["origin", ...(next(2) ? [next(9), 0] : [next(9), next(5)])],
    () => ["flush"],
    () => ["flush"],
  ];
  return {
    images,
    steps: Array.from({ length }, () => [next(images.length), ...kinds[next(kinds.length)]()]),
  };
}

export function makeOverlays(blt, lib, vis, images, colors) {
  const bobs = images.map(({ kind, width, height, values }) => {
    const isSmall = kind.endsWith("4");
    const stride = isSmall ? (width + 1) >> 1 : 2 * width;
    const pixels = new Uint8Array(stride * height);
    values.forEach((value, i) => {
      const [x, row] = [i % width, Math.floor(i / width) * stride];
      const color = colors[value];
      const word = ((color >> 8) & 0xf800) | ((color >> 5) & 0x7e0) | ((color >> 3) & 31);
      if (isSmall) pixels[row + (x >> 1)] |= value << (x & 1 ? 0 : 4);
      else pixels.set([word >> 8, word & 255], row + 2 * x);
    });
    const key = kind.startsWith("keyed") ? 0 : undefined;
    const format = isSmall ? "palette4" : "rgb565be";
    return blt.createBob({ width, height, format, pixels, key, palette: isSmall ? colors : undefined });
  });
  const ovl = lib.attach(vis);
  const groups = [ovl.createGroup(5), ovl.createGroup(5)];
  const overlays = images.map(({ map, columns }, i) => {
    const options = { group: groups[i & 1], x: 4 * i, y: 3 * i, show: true };
    if (!map) return lib.createSprite(ovl, { image: bobs[i], ...options });
    const tiles = { tiles: bobs[i], tileWidth: 3, tileHeight: 2, columns, map: Uint8Array.from(map) };
    return lib.createTileMap(ovl, { ...tiles, ...options });
  });
  return { ovl, bobs, overlays };
}

/** Without `made`, it plays only the steps that change the picture underneath. */
export function play(vis, made, steps) {
  for (const [index, verb, ...values] of steps) {
    const overlay = made?.overlays[index];
    if (verb === "flush") vis.flush();
    else if (verb === "origin") vis.setOrigin(...values);
    else if (verb === "box") {
      vis.foreground = values[4];
      vis.drawBox(values[0], values[1], values[2], values[3]);
    } else if (verb !== "image") overlay?.[verb](...values);
    else if (overlay?.subtype === "sprite") overlay.setImage(made.bobs[values[0]]);
  }
  vis.flush();
}

function pictureOf({ kind, width, height, values, map, columns }) {
  const color = (x, y) => {
    const value = values[y * width + x];
    return value === 0 && kind.startsWith("keyed") ? undefined : COLORS[value];
  };
  if (!map) return { size: [width, height], color };
  const tileColor = (x, y) => {
    const tile = map[Math.floor(y / TILE.height) * columns + Math.floor(x / TILE.width)];
    if (tile >= 6) return undefined;
    return color((tile % 2) * TILE.width + (x % TILE.width), (tile >> 1) * TILE.height + (y % TILE.height));
  };
  return { size: [columns * TILE.width, (map.length / columns) * TILE.height], color: tileColor };
}

function settle({ images, steps }, zoom) {
  const dots = (values) => values.map((value) => value * zoom);
  const all = images.map((image, i) => {
    const picture = pictureOf(image);
    const [at, size] = [dots([4 * i, 3 * i]), dots(picture.size)];
    return { picture, at, size, lensAt: at, lensSize: size, group: i & 1, slot: i >> 1, isMap: !!image.map };
  });
  for (const [index, verb, ...values] of steps) {
    const it = all[index];
    const held = (sides) =>
      sides.map((side, i) =>
        Math.max(Math.ceil(it.picture.size[i] / 16), Math.min(side, 16 * zoom * it.picture.size[i])),
      );
    const pair = (start) => dots(values.slice(start, start + 2));
    if (verb === "move") [it.lensAt, it.at] = [it.lensAt.map((v, i) => v + pair(0)[i] - it.at[i]), pair(0)];
    if (verb === "setSize") it.size = pair(0);
    if (verb === "setLens")
      [it.lensAt, it.lensSize] = [pair(0), values.length > 2 ? held(pair(2)) : it.lensSize];
    if (verb === "setVals") {
      const lens = values.length - 4;
      Object.assign(it, { at: pair(0), size: pair(2), lensAt: pair(lens), lensSize: held(pair(lens + 2)) });
    }
    if (verb === "show" || verb === "hide") it.hidden = verb === "hide";
    if (verb === "enable" || verb === "disable") it.disabled = verb === "disable";
    if (verb === "setFlags") Object.assign(it, values[0]);
    if (verb === "image" && !it.isMap) {
      const before = it.picture.size;
      it.picture = pictureOf(images[values[0]]);
      const lensSize = held(
        it.lensSize.map((side, i) => Math.floor((side * it.picture.size[i]) / before[i])),
      );
      it.size = it.size.map((side, i) => (side === it.lensSize[i] ? lensSize[i] : side));
      it.lensSize = lensSize;
    }
    if (verb === "setPriority") {
      const occupant = (slot) =>
        all.find((other) => other.group === it.group && other.slot === slot && slot >= 0);
      const slot = values[0] === "find" ? [4, 3, 2, 1, 0].find((free) => !occupant(free)) : values[0];
      const other = occupant(slot);
      if (other) other.slot = values[1] ? it.slot : -1;
      it.slot = slot;
    }
  }
  return all
    .filter((it) => !it.hidden && !it.disabled && it.slot >= 0)
    .sort((a, b) => a.group - b.group || a.slot - b.slot);
}

/** The glass, given what it would be without overlays. */
export function expectedGlass(aScene, under, width, zoom) {
  const showing = settle(aScene, zoom);
  return under.map((ground, index) => {
    const dot = [index % width, Math.floor(index / width)];
    return showing.reduce((below, it) => {
      const pixel = dot.map((value, i) => {
        const [length, pixels] = [it.lensSize[i], it.picture.size[i]];
        let along = value - it.lensAt[i];
        if (it.tile) along = ((along % length) + length) % length;
        if (value < it.at[i] || value >= it.at[i] + it.size[i] || along < 0 || along >= length) return -1;
        const nearest = Math.floor(((2 * along + 1) * pixels) / (2 * length));
        return [it.flipX, it.flipY][i] ? pixels - 1 - nearest : nearest;
      });
      const color = pixel.includes(-1) ? undefined : it.picture.color(...pixel);
      return color === undefined ? below : it.invert ? below ^ 0xffffff : color;
    }, ground);
  });
}
