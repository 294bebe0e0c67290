// White shapes on black, against Cairo's. The tolerances are those of docs/shapes.md.
import assert from "node:assert/strict";
import * as shapes from "../../../dist/src/entry/shapes.js";
import { openPanel, smallBoard } from "../../support/panel.js";
import { makers } from "./scenes.js";

const [WIDTH, HEIGHT] = [56, 48];
const RADIANS = Math.PI / 180;
/** Cairo draws this much larger, since its own curves are only good to a tenth of a pixel. */
const SCALE = 4;

function trace(context, points) {
  for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
}

const ORACLES = {
  drawRoundedBox(context, x, y, width, height, radius, { border }) {
    const r = Math.min(radius, width / 2, height / 2);
    context.roundRect(x, y, width, height, r);
    if (2 * border < Math.min(width, height))
      context.roundRect(
        x + border,
        y + border,
        width - 2 * border,
        height - 2 * border,
        Math.max(0, r - border),
      );
    context.fill("evenodd");
  },
  drawCircle: (context, x, y, radius, style) => ORACLES.drawEllipse(context, x, y, radius, radius, style),
  drawEllipse(context, x, y, radiusX, radiusY, { border }) {
    for (const inset of border < Math.min(radiusX, radiusY) ? [0, border] : [0]) {
      context.moveTo(x + radiusX - inset, y);
      context.ellipse(x, y, radiusX - inset, radiusY - inset, 0, 0, 2 * Math.PI);
    }
    context.fill("evenodd");
  },
  drawArc(context, x, y, radius, thickness, start, sweep, { cap = "round" }) {
    const from = Math.min(start, start + sweep) * RADIANS;
    const to = from + Math.min(360, Math.abs(sweep)) * RADIANS;
    const steps = Array.from({ length: 201 }, (_, i) => from + ((to - from) * i) / 200);
    const at = (angle, r) => [x + r * Math.cos(angle), y + r * Math.sin(angle)];
    trace(
      context,
      steps.flatMap((angle) => at(angle, radius)),
    );
    trace(
      context,
      steps.reverse().flatMap((angle) => at(angle, radius - thickness)),
    );
    context.fill();
    for (const angle of cap === "round" ? [from, to] : []) {
      context.beginPath();
      context.arc(...at(angle, radius - thickness / 2), thickness / 2, 0, 2 * Math.PI);
      context.fill();
    }
  },
  drawSmoothLine: (context, x0, y0, x1, y1, ...rest) =>
    ORACLES.drawPolyline(context, [x0, y0, x1, y1], ...rest),
  drawPolyline(context, points, lineWidth, { cap, join = "round", closed }) {
    Object.assign(context, { lineWidth, lineCap: cap, lineJoin: join, miterLimit: 4 });
    trace(context, points);
    if (closed) context.closePath();
    context.stroke();
  },
  drawPolygon(context, points, { rule }) {
    trace(context, points);
    context.fill(rule);
  },
};

/** Out of 255: the most that any pixel may differ, and the mean over the pixels on edges. */
const TOLERANCES = {
  drawRoundedBox: [32, 6],
  drawCircle: [32, 6],
  drawEllipse: [24, 4],
  drawSmoothLine: [32, 6],
  // The point of a slice, and the inside of a sharp join or a crossing, have two edges in one pixel.
  drawArc: [64, 6],
  drawPolyline: [128, 7],
  drawPolygon: [160, 4],
};

describe("shapes beside node-canvas", () => {
  let createCanvas;
  before(async function () {
    createCanvas = await import("canvas").then(
      (canvas) => canvas.createCanvas,
      (error) => (process.env.CI === "true" ? assert.fail(error) : this.skip()),
    );
  });

  function expected(paint) {
    const context = createCanvas(SCALE * WIDTH, SCALE * HEIGHT).getContext("2d");
    context.scale(SCALE, SCALE);
    context.fillStyle = context.strokeStyle = "white";
    paint(context);
    const { data } = context.getImageData(0, 0, SCALE * WIDTH, SCALE * HEIGHT);
    const levels = new Float64Array(WIDTH * HEIGHT);
    for (let y = 0, i = 0; y < SCALE * HEIGHT; y++) {
      for (let x = 0; x < SCALE * WIDTH; x++, i += 4)
        levels[Math.floor(y / SCALE) * WIDTH + Math.floor(x / SCALE)] +=
          (data[i + 1] * data[i + 3]) / 255 / SCALE ** 2;
    }
    return levels;
  }

  function actual(vis, paint) {
    vis.foreground = 0;
    vis.fillScreen();
    vis.foreground = 0xffffff;
    paint();
    return vis
      .unpackPixels(vis.getBox(0, 0, WIDTH, HEIGHT), WIDTH * HEIGHT)
      .map((color) => (color >> 8) & 255);
  }

  for (const [name, [most, mean]] of Object.entries(TOLERANCES)) {
    it(`${name} is within ${most} at any pixel, and ${mean} on average along its edges`, () => {
      for (const graphType of ["K8", "C16"]) {
        const { vis } = openPanel({ graphType, frames: 1 }, smallBoard(WIDTH, HEIGHT));
        let [total, edges, worst, where] = [0, 0, 0];
        for (let seed = 0; seed < 40; seed++) {
          const values = makers(seed, WIDTH, HEIGHT)[name]();
          const ours = actual(vis, () => shapes[name](vis, ...values));
          expected((context) => ORACLES[name](context, ...values)).forEach((level, i) => {
            const apart = Math.abs(level - ours[i]);
            if (apart > worst) [worst, where] = [apart, [values, i % WIDTH, Math.floor(i / WIDTH)]];
            if (apart > 1 || (level > 1 && level < 254)) edges++;
            total += apart;
          });
        }
        assert.ok(worst <= most, `${graphType}: ${worst} apart in ${JSON.stringify(where)}`);
        assert.ok(edges > 500 && total / edges <= mean, `${graphType}: ${total / edges} apart on average`);
      }
    });
  }

  it("a gradient at any angle is within 3 levels", () => {
    const { vis } = openPanel({ graphType: "C24", frames: 1 }, smallBoard(WIDTH, HEIGHT));
    for (const degrees of [0, 17.5, 90, 135, 180, 250, -90, 1000]) {
      const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
      const half = (WIDTH * Math.abs(cos) + HEIGHT * Math.abs(sin)) / 2;
      const fill = shapes.linearGradient(degrees, [0x000000, 0x00ff00, 0x004000], [0.1, 0.6, 1]);
      const ours = actual(vis, () => shapes.drawRoundedBox(vis, 0, 0, WIDTH, HEIGHT, 0, { fill }));
      expected((context) => {
        const gradient = context.createLinearGradient(
          ...[-half, half].flatMap((way) => [WIDTH / 2 + way * cos, HEIGHT / 2 + way * sin]),
        );
        [
          [0.1, "#000"],
          [0.6, "#0f0"],
          [1, "#004000"],
        ].forEach((stop) => gradient.addColorStop(...stop));
        context.fillStyle = gradient;
        context.fillRect(0, 0, WIDTH, HEIGHT);
      }).forEach((level, i) =>
        assert.ok(Math.abs(level - ours[i]) <= 3, `${degrees}°, pixel ${i}: ${ours[i]} for ${level}`),
      );
    }
  });
});
