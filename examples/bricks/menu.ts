// A title over a list. The first button or the encoder moves the cursor, and the last button or a touch chooses.
import { Feature, onPress, touchArea } from "ggi-xs/gic";
import { drawRoundedBox } from "ggi-xs/shapes";
import { drawText, textWidth } from "ggi-xs/text";
import { choose, head, next, previous, rows } from "./bindings.js";
import { ACCENT, BLACK, CARD, FAINT, WHITE, blit, font, isSmall, largeFont, vis } from "./screen.js";

export interface Item {
  readonly label: string;
  /** Stands at the right. */
  readonly detail?: string;
  choose(): void;
}

const MARGIN = isSmall ? 0 : 16;
const PADDING = isSmall ? 2 : 12;
const TOP = isSmall ? 13 : 50;
/** A menu has up to five rows. */
const PITCH = Math.min(36, Math.floor((vis.height - TOP) / (isSmall ? 5 : 5.2)));
const [WIDTH, HEIGHT] = [vis.width - 2 * MARGIN, isSmall ? PITCH : PITCH - 5];

let items: readonly Item[] = [];
let cursor = 0;
let heading = { title: "", text: "" };

/** A text takes the room of the first two rows. */
const topOf = (index: number): number => TOP + PITCH * (index + (heading.text ? 2 : 0));

function draw(): void {
  blit.setIdx(0);
  blit.foreground = WHITE;
  const across = { width: WIDTH, align: "center", verticalAlign: "middle" } as const;
  drawText(blit, isSmall ? font : largeFont, heading.title, MARGIN, 0, {
    ...across,
    height: TOP - 2,
    maxLines: 1,
  });
  blit.foreground = FAINT;
  if (isSmall) blit.drawHLine(0, TOP - 2, vis.width);
  drawText(blit, font, heading.text, MARGIN, TOP, { ...across, height: PITCH * (items.length > 0 ? 2 : 4) });
  items.forEach(({ label, detail = "" }, index) => {
    const isAt = index === cursor;
    const y = topOf(index);
    const layout = { height: HEIGHT, verticalAlign: "middle", maxLines: 1 } as const;
    const indent = textWidth(font, label) + 3 * PADDING;
    blit.foreground = isAt ? ACCENT : CARD;
    drawRoundedBox(blit, MARGIN, y, WIDTH, HEIGHT, isSmall ? 2 : 8);
    blit.foreground = isAt ? BLACK : WHITE;
    drawText(blit, font, label, MARGIN + PADDING, y, layout);
    blit.foreground = isAt ? BLACK : FAINT;
    const width = Math.max(1, WIDTH - indent - PADDING);
    drawText(blit, font, detail, MARGIN + indent, y, { ...layout, width, align: "right" });
  });
  vis.flush();
}

function move(by: number): void {
  cursor = (cursor + by + items.length) % items.length;
  draw();
}

next.attachAction(onPress(() => move(1)));
previous.attachAction(onPress(() => move(-1)));
choose.attachAction(onPress(() => items[cursor].choose()));

export function showMenu(title: string, list: readonly Item[], { text = "", at = 0 } = {}): void {
  head.activate("menu");
  // The press or the finger that chose this menu must not go on into it.
  head.reset();
  [heading, items, cursor] = [{ title, text }, list, at];
  for (const row of rows.members) rows.detach(row);
  list.forEach((item, index) => {
    const area = touchArea(0, topOf(index), vis.width, PITCH);
    rows.attach(new Feature(`row${index}`, item.label, [area])).attachAction(onPress(item.choose));
  });
  blit.clear();
  draw();
}
