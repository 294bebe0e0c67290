// The picture under the overlays, in the frame's own 16 colours.
import type { Visual } from "ggi-xs";

const SKY = [0x1a1030, 0x2b1a4e, 0x45236b, 0x6b2d7f, 0x98398a, 0xc44a86, 0xe8647a, 0xf9896b, 0xffb067];
const SUN = SKY.length;
const FAR = SUN + 2;
const NEAR = SUN + 3;
export const WHITE = 15;

export function drawSky(vis: Visual, horizon: number): void {
  const { width } = vis;
  vis.setPalette(0, [...SKY, 0xffe9a0, 0xffd070, 0xa8488a, 0x71337c]);

  // Each band runs into the next through a few stripes.
  const band = horizon / (SKY.length + 1);
  for (let y = 0; y < horizon; y++) {
    const blur = y % 2 === 0 ? 0 : 4;
    vis.foregroundPixel = Math.min(SKY.length - 1, Math.floor((y + blur) / band));
    vis.drawHLine(0, y, width);
  }

  vis.foregroundPixel = WHITE;
  for (let i = 1; i < 28; i++) vis.drawPixel((i * i * 53) % width, 2 + ((i * 37) % (horizon >> 2)));

  const radius = Math.round(horizon / 5);
  for (let y = -radius; y < radius; y++) {
    const half = Math.round(Math.sqrt(radius ** 2 - (y + 0.5) ** 2));
    vis.foregroundPixel = y > 0 && y % 8 < y / 6 ? SUN + 1 : SUN;
    vis.drawHLine(Math.round(width * 0.62) - half, horizon * 0.56 + y, 2 * half);
  }

  const peak = (x: number, period: number): number => Math.abs((x % period) - period / 2);
  for (let x = 0; x < width; x += 2) {
    vis.foregroundPixel = FAR;
    vis.drawBox(
      x,
      2 * Math.round((horizon * 0.5 + 0.5 * peak(x + 50, 230) + 0.3 * peak(x, 46)) / 2),
      2,
      horizon,
    );
    vis.foregroundPixel = NEAR;
    vis.drawBox(
      x,
      2 * Math.round((horizon * 0.66 + 0.35 * peak(x + 70, 150) + 0.3 * peak(x, 34)) / 2),
      2,
      horizon,
    );
  }
}
