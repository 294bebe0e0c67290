// Which areas of the glass were written, as the emulated controller saw it.
import type { Machine } from "../machine.js";
import type { Box } from "./page/messages.js";

/** Returns a function that gives the boxes written since its last call, in dots of `machine.glass()`. */
export function watchAreas({ board, panel: { controller } }: Machine): () => Box[] {
  const written = (controller.written = new Uint8Array(controller.width * controller.height));
  const { glass, rotation } = board;

  /** The runs of written dots on a line of the glass, each as its start and its end. */
  function runsOn(y: number): [number, number][] {
    const { row, backwards } = controller.sourceOf?.(glass.y + y) ?? { row: glass.y + y, backwards: false };
    if (row < 0) return [];
    const start = row * controller.width + (backwards ? controller.width - glass.x - glass.width : glass.x);
    const line = written.subarray(start, start + glass.width);
    const runs: [number, number][] = [];
    for (let from = line.indexOf(1), to; from >= 0; from = line.indexOf(1, to)) {
      to = line.indexOf(0, from);
      if (to < 0) to = line.length;
      runs.push(
        backwards === (glass.mirrored ?? false) ? [from, to] : [line.length - to, line.length - from],
      );
    }
    return runs;
  }

  function upright(box: Box): Box {
    let { width: across, height: down } = glass;
    for (let turned = 0; turned < (glass.mount ?? 0) + rotation; turned += 90) {
      box = { x: box.y, y: across - box.x - box.width, width: box.height, height: box.width };
      [across, down] = [down, across];
    }
    return box;
  }

  return () => {
    const boxes: { x: number; y: number; width: number; height: number }[] = [];
    let above: typeof boxes = [];
    for (let y = 0; y < glass.height; y++) {
      above = runsOn(y).map(([x, end]) => {
        const box = above.find((each) => each.x === x && each.width === end - x) ?? {
          x,
          y,
          width: end - x,
          height: 0,
        };
        if (box.height++ === 0) boxes.push(box);
        return box;
      });
    }
    written.fill(0);
    return boxes.map(upright);
  };
}
