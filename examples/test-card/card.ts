import type { Panel, Visual } from "ggi-xs";

const BLACK = 0x000000;
const WHITE = 0xffffff;
const LETTERS = "RGBCMY";
const BARS = [0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xff00ff, 0xffff00];
const GREYS = 16;

/** Part `index` of `count` parts of a length, as its start and its size. */
function part(length: number, index: number, count: number): [number, number] {
  const start = Math.floor((length * index) / count);
  return [start, Math.floor((length * (index + 1)) / count) - start];
}

function label(vis: Visual, x: number, y: number, text: string): void {
  vis.foreground = WHITE;
  vis.background = BLACK;
  vis.putString(x, y, text);
}

function drawBorder(vis: Visual, inset: number): void {
  const { width, height } = vis;
  vis.foreground = WHITE;
  vis.drawHLine(inset, inset, width - 2 * inset);
  vis.drawHLine(inset, height - 1 - inset, width - 2 * inset);
  vis.drawVLine(inset, inset, height - 2 * inset);
  vis.drawVLine(width - 1 - inset, inset, height - 2 * inset);
}

/** Colour bars, each with its letter where there is room, over a ramp of greys. */
function drawBars(vis: Visual, left: number, top: number, width: number, height: number): void {
  const cell = vis.charSize;
  const barHeight = Math.floor((height * 2) / 3);
  BARS.forEach((color, index) => {
    const [x, size] = part(width, index, BARS.length);
    vis.foreground = color;
    vis.drawBox(left + x, top, size, barHeight);
    if (size < cell.width + 3 || barHeight < 2 * cell.height) return;
    const middle = left + x + ((size - cell.width + 1) >> 1);
    vis.foreground = BLACK;
    vis.drawBox(middle - 1, top, cell.width + 1, cell.height + 1);
    label(vis, middle, top + 1, LETTERS[index]);
  });
  for (let index = 0; index < GREYS; index++) {
    const [x, size] = part(width, index, GREYS);
    vis.foreground = 0x111111 * index;
    vis.drawBox(left + x, top + barHeight, size, height - barHeight);
  }
}

/** A border of one pixel, the names of the corners, the size and rotation, colour bars and a grey ramp. */
export function drawCard(vis: Visual, { round, rotation }: Pick<Panel, "round" | "rotation">): void {
  const cell = vis.charSize;
  // Round glass hides the corners, so there the card is drawn in the square that fits the circle.
  const inset = round ? Math.ceil(vis.width * 0.15) : 0;
  drawBorder(vis, 0);
  drawBorder(vis, inset);

  const margin = inset + 3;
  const width = vis.width - 2 * margin;
  const lastLine = vis.height - margin - cell.height + 1;
  for (const [y, side, middle] of [
    [margin, "T", `${vis.width}x${vis.height}`],
    [lastLine, "B", `${rotation} deg`],
  ] as const) {
    label(vis, margin, y, `${side}L`);
    label(vis, margin + width - 2 * cell.width + 1, y, `${side}R`);
    const size = middle.length * cell.width;
    if (size <= width - 5 * cell.width) label(vis, (vis.width - size + 1) >> 1, y, middle);
  }
  const top = margin + cell.height + 1;
  drawBars(vis, margin, top, width, lastLine - 2 - top);
}
