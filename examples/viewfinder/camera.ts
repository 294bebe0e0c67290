// Stands in for a camera: it draws a landscape, and hands it over as a frame of YUV 4:2:0.
import { openMemory } from "ggi-xs";
import { convertPicture } from "ggi-xs/gcp";
import { drawCircle, drawPolygon, linearGradient, drawRoundedBox } from "ggi-xs/shapes";

export const FRAME = { width: 160, height: 120, format: "i420" } as const;

const scene = openMemory("160x120 F1 [C16]");
const frame = new Uint8Array((FRAME.width * FRAME.height * 3) / 2);
const SKY = { fill: linearGradient(90, [0x2f74d0, 0x9fd0f0, 0xffe6c0]) };
const LAKE = { fill: linearGradient(90, [0x7fb6d8, 0x1d4f80]) };

/** Where the balloon is at a time. */
export function subjectAt(time: number): { x: number; y: number } {
  return { x: 46 + time * 0.6, y: 44 + 4 * Math.sin(time / 9) };
}

/** The same bytes each time, as a camera's driver would give. */
export function capture(time: number): Uint8Array {
  const { x, y } = subjectAt(time);
  drawRoundedBox(scene, 0, 0, 160, 92, 0, SKY);
  drawCircle(scene, 128, 26, 9, { fill: 0xfffbe8 });
  drawPolygon(scene, [0, 76, 30, 50, 52, 68, 66, 62, 84, 74, 116, 44, 140, 66, 160, 58, 160, 92, 0, 92], {
    fill: 0x6f86b0,
  });
  drawPolygon(scene, [116, 44, 127, 54, 120, 52, 116, 57, 112, 52, 105, 54], { fill: 0xf4f8ff });
  drawPolygon(scene, [0, 80, 24, 74, 60, 86, 100, 88, 136, 78, 160, 80, 160, 92, 0, 92], { fill: 0x2f6b4f });
  drawRoundedBox(scene, 0, 92, 160, 28, 0, LAKE);
  drawPolygon(scene, [x - 8.5, y + 5, x + 8.5, y + 5, x + 2, y + 14, x - 2, y + 14], { fill: 0xe63946 });
  drawCircle(scene, x, y, 10, { fill: 0xe63946 });
  drawRoundedBox(scene, x - 3.5, y - 10, 7, 21, 3.5, { fill: 0xffd23f });
  drawRoundedBox(scene, x - 2, y + 16, 4, 3, 1, { fill: 0x5a3a22 });
  return convertPicture(scene.directBuffer().bytes, FRAME.width, FRAME.height, scene.format, FRAME.format, {
    target: frame,
  });
}
