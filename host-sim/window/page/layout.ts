// The measures of a board's window, which the server and the page must agree on. style.css has them too.
import type { BoardFacts, Size, WindowState } from "./messages.js";

const TITLE_BAR = 36;
const CONTROLS = 64;
/** Around the glass: its bezel, and the room beside that. */
const MARGIN = 24;
const LEAST_WIDTH = 240;

function chromeOf({ buttons, encoders, sticks }: BoardFacts): Size {
  const hasControls = buttons.length + encoders.length + sticks.length > 0;
  return { width: 2 * MARGIN, height: TITLE_BAR + 2 * MARGIN + (hasControls ? CONTROLS : 0) };
}

/** The size of a window that just holds the glass at this zoom. */
export function sizeAt(facts: BoardFacts, zoom: number): Size {
  const chrome = chromeOf(facts);
  return {
    width: Math.max(LEAST_WIDTH, Math.ceil(facts.width * zoom) + chrome.width),
    height: Math.ceil(facts.height * zoom) + chrome.height,
  };
}

/** The largest whole zoom that a window has room for. Where even 1 is too large, a fraction. */
export function zoomIn(
  facts: BoardFacts,
  { width, height, trueZoom }: Size & Pick<WindowState, "trueZoom">,
): number {
  const chrome = chromeOf(facts);
  const fit = Math.min((width - chrome.width) / facts.width, (height - chrome.height) / facts.height);
  return trueZoom ?? (fit >= 1 ? Math.floor(fit) : Math.max(0, fit));
}

/** The nearest size that the app allows the user: within its limits, and whole steps above the least. */
export function allowed(size: Size, { limits }: Pick<WindowState, "limits">): Size {
  if (!limits) return size;
  const [width, height] = (["width", "height"] as const).map((side) => {
    const [min, max, step] = [limits.min[side], limits.max[side], Math.max(1, limits.step[side])];
    const steps = Math.min(Math.round((size[side] - min) / step), Math.floor((max - min) / step));
    return min + step * Math.max(0, steps);
  });
  return { width, height };
}
