// Paints the three pictures, from seeded noise: node examples/photo-frame/paint.js
import { writeFileSync } from "node:fs";
import { createCanvas } from "canvas";

const [WIDTH, HEIGHT] = [640, 480];
const SCENES = {
  dawn: {
    sky: ["#2b3a7a", "#d9668a", "#ffd29a"],
    sun: [420, 250, 36, "#fff3d0"],
    far: "#c9798f",
    near: "#231a3d",
    rough: 0.56,
  },
  dunes: {
    sky: ["#1f78c8", "#8cc8ee", "#fdeccb"],
    sun: [150, 110, 26, "#ffffff"],
    far: "#f3cf93",
    near: "#a9531c",
    rough: 0.22,
  },
  night: {
    sky: ["#040a1e", "#12305a", "#2f7f8c"],
    sun: [480, 105, 30, "#eef4ff"],
    far: "#2c6479",
    near: "#050d17",
    rough: 0.5,
    stars: 220,
  },
};

let seed = 7;
const random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;

function gradient(made, colors) {
  colors.forEach((color, i) => made.addColorStop(i / (colors.length - 1), color));
  return made;
}

function mix(from, to, amount) {
  const channel = (color, i) => parseInt(color.slice(1 + 2 * i, 3 + 2 * i), 16);
  return `rgb(${[0, 1, 2].map((i) => Math.round(channel(from, i) * (1 - amount) + channel(to, i) * amount))})`;
}

/** A skyline: waves, each twice as short as the last and lower by `rough`. */
function ridge(pen, level, rough) {
  const phases = Array.from({ length: 7 }, () => 7 * random());
  pen.beginPath();
  pen.moveTo(0, HEIGHT);
  for (let x = 0; x <= WIDTH; x++)
    pen.lineTo(
      x,
      phases.reduce((y, phase, i) => y + 26 * rough ** i * Math.sin((x * 2.1 ** i) / 85 + phase), level),
    );
  pen.lineTo(WIDTH, HEIGHT);
  pen.fill();
}

for (const [name, { sky, sun, far, near, rough, stars = 0 }] of Object.entries(SCENES)) {
  const picture = createCanvas(WIDTH, HEIGHT);
  const pen = picture.getContext("2d");
  const [x, y, radius, light] = sun;
  pen.fillStyle = gradient(pen.createLinearGradient(0, 0, 0, 300), sky);
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  for (let i = 0; i < stars; i++) {
    pen.fillStyle = `rgba(255,255,255,${random()})`;
    pen.fillRect(WIDTH * random(), 260 * random(), 2, 2);
  }
  pen.fillStyle = gradient(pen.createRadialGradient(x, y, radius, x, y, 5 * radius), [
    `${light}70`,
    `${light}18`,
    `${light}00`,
  ]);
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  pen.fillStyle = light;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  for (let i = 0; i < 5; i++) {
    const level = 275 + 40 * i;
    const shades = [mix(far, near, i / 4), mix(far, near, Math.max(0, i - 0.8) / 4)];
    pen.fillStyle = gradient(pen.createLinearGradient(0, level - 40, 0, level + 70), shades);
    ridge(pen, level, rough);
  }
  writeFileSync(new URL(`${name}.jpg`, import.meta.url), picture.toBuffer("image/jpeg", { quality: 0.88 }));
}
