// A rollup plugin that writes "ggi-xs/icons": some of Material Design Icons, as the outlines that
// src/ui/widgets/icon.kernel.ts fills.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const load = createRequire(import.meta.url);

/** Our name, and theirs where it differs. */
const ICONS = `alert arrowDown arrowLeft arrowRight arrowUp battery batteryCharging batteryLow:Battery20 bell bluetooth
  bolt:LightningBolt brightness:Brightness6 calendar camera chart:ChartLine check chevronDown chevronLeft chevronRight
  chevronUp clock:ClockOutline close cloudy:WeatherCloudy download drop:Water edit:Pencil fan fire fog:WeatherFog folder
  heart home info:Information leaf lightbulb location:MapMarker lock menu minus music mute:VolumeOff next:SkipNext
  night:WeatherNight partlyCloudy:WeatherPartlyCloudy pause picture:Image play plus power previous:SkipPrevious
  rain:WeatherPouring refresh search:Magnify settings:Cog snow:WeatherSnowy star stop storm:WeatherLightning
  sunny:WeatherSunny thermometer trash:Delete unlock:LockOpenVariant upload user:Account volume:VolumeHigh wifi wifiOff
  wind:WeatherWindy`;

const VERSION = 1;
/** Their grid of 24 becomes ours of 240. */
const SCALE = 10;
/** How far a straight edge may be from the curve that it stands for, on our grid. */
const TOLERANCE = 0.6;
const CURVE_PIECES = 16;

/**
 * @param {number[][]} points
 * @param {number} t
 * @returns {number[]}
 */
function pointOnCurve(points, t) {
  if (points.length === 1) return points[0];
  const between = points
    .slice(1)
    .map((next, i) => next.map((to, axis) => points[i][axis] * (1 - t) + to * t));
  return pointOnCurve(between, t);
}

/**
 * Drops the points that the line between their neighbours passes close to.
 * @param {number[][]} points
 * @returns {number[][]}
 */
function simplified(points) {
  const [[x0, y0], [x1, y1]] = [points[0], points[points.length - 1]];
  const length = Math.hypot(x1 - x0, y1 - y0);
  const distances = points.map(([x, y]) =>
    length < 1e-6
      ? Math.hypot(x - x0, y - y0)
      : Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length,
  );
  const farthest = distances.indexOf(Math.max(...distances));
  if (distances[farthest] <= TOLERANCE) return [points[0], points[points.length - 1]];
  return [...simplified(points.slice(0, farthest + 1)), ...simplified(points.slice(farthest)).slice(1)];
}

/** @param {string} path */
function outlineOf(path) {
  /** @type {number[][][]} */
  const rings = [];
  /** @type {typeof import("svgpath")} */
  const svgPath = load("svgpath");
  const plain = svgPath(path).scale(SCALE).abs().unarc().unshort();
  plain.iterate((segment, _index, x, y) => {
    const [command, ...numbers] = /** @type {[string, ...number[]]} */ (segment);
    const pairs = numbers.flatMap((number, i) => (i & 1 ? [[numbers[i - 1], number]] : []));
    const ring = rings[rings.length - 1];
    if (command === "M") rings.push(pairs);
    else if (command === "H") ring.push([numbers[0], y]);
    else if (command === "V") ring.push([x, numbers[0]]);
    else if (command === "L") ring.push(...pairs);
    else if (command !== "Z")
      for (let i = 1; i <= CURVE_PIECES; i++) ring.push(pointOnCurve([[x, y], ...pairs], i / CURVE_PIECES));
  });
  const onGrid = (/** @type {number} */ length) => Math.max(0, Math.min(24 * SCALE, Math.round(length)));
  return [
    VERSION,
    0,
    ...rings.flatMap((ring) => [
      ...simplified([...ring, ring[0]])
        .flat()
        .map(onGrid),
      255,
      255,
    ]),
  ];
}

/** The SVG path of each icon, by our name. */
export function iconPaths() {
  /** @type {Record<string, string>} */
  const all = load("@mdi/js");
  return ICONS.split(/\s+/).map((entry) => {
    const [name, theirs = name[0].toUpperCase() + name.slice(1)] = entry.split(":");
    return [name, all[`mdi${theirs}`]];
  });
}

export function writeIcons() {
  const about =
    "From Material Design Icons by Pictogrammers, as polygons. Apache License 2.0: see LICENSE.txt.";
  const icons = iconPaths();
  const code = icons.map(
    ([name, path]) => `export const ${name} = /*#__PURE__*/ Uint8Array.from([${outlineOf(path)}]);\n`,
  );
  const types = icons.map(
    ([name]) =>
      `/** The icon "${name}", for \`icon\` or \`drawIcon\`. */\nexport declare const ${name}: Readonly<Uint8Array>;\n`,
  );
  mkdirSync("dist/icons", { recursive: true });
  writeFileSync("dist/icons/index.js", `/*! ${about} */\n${code.join("")}`);
  writeFileSync("dist/icons/index.d.ts", `// ${about}\n${types.join("")}`);
  // Their notice only links to the Apache License, whose text must go along. TypeScript's package has it.
  const terms = ["@mdi/js/LICENSE", "typescript/LICENSE.txt"].map((file) =>
    readFileSync(load.resolve(file), "utf8"),
  );
  writeFileSync("dist/icons/LICENSE.txt", terms.join("\n\n"));
}

/** @returns {import("rollup").Plugin} */
export function icons() {
  return { name: "icons", writeBundle: writeIcons };
}
