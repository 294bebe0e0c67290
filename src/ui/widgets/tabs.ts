import { GgiError } from "../../error.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { column } from "../layout/lines.js";
import { Scroller } from "../layout/scroll.js";
import { type Value, readValue } from "../signal.js";
import type { TouchPhase, Widget, WidgetProps } from "../widget.js";
import { growing } from "./list.js";
import { Glide } from "./motion.js";
import { type Page, Pages } from "./pages.js";

/** A title, and the page that it shows. */
export interface Tab {
  readonly title: Value<string>;
  readonly content: Page;
}

/** What `tabs` takes. */
export interface TabsProps extends WidgetProps {
  /** Where the titles are: "top" unless given. */
  readonly bar?: "top" | "bottom";
  /** Called when the user has chosen another tab. */
  readonly onChange?: (index: number) => unknown;
}

/** The titles. They share its width, or scroll if they do not fit. */
class TabBar extends Scroller {
  readonly #tabs: readonly Tab[];
  readonly #pages: Pages;
  /** Where each title starts, and where the last ends. */
  #edges: number[] = [];
  /** The middle of the mark under the chosen title. */
  readonly #mark = new Glide();
  #markedAt = -1;
  #touchedAt = 0;

  constructor(tabs: readonly Tab[], pages: Pages) {
    super({ horizontal: true });
    this.#tabs = tabs;
    this.#pages = pages;
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.sizes.control + (canvas.colors.isMono ? 1 : 0);
  }

  override update(canvas: UiCanvas): void {
    this.#edges = [0];
    for (const { title } of this.#tabs) {
      const width = textWidth(canvas.font(), readValue(title)) + 3 * canvas.sizes.padding + 2;
      this.#edges.push(this.#edges[this.#edges.length - 1] + width);
    }
  }

  /** Where a title starts, with its share of any spare room. */
  #edge(index: number): number {
    const count = this.#tabs.length;
    return this.#edges[index] + (((Math.max(0, this.width - this.#edges[count]) * index) / count) | 0);
  }

  override arrange(_canvas: UiCanvas, width: number): void {
    const { index } = this.#pages;
    const middle = (this.#edge(index) + this.#edge(index + 1)) >> 1;
    const isNew = this.#markedAt < 0;
    this.extent = this.#edge(this.#tabs.length);
    if (middle === this.#markedAt) return;
    this.#markedAt = middle;
    if (isNew) this.#mark.jump(this, middle);
    else this.#mark.ease(this, middle);
    this.scrollTo(middle - (width >> 1), isNew ? 0 : undefined);
  }

  override removed(): void {
    this.#markedAt = -1;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { isMono } = canvas.colors;
    const { radius, ring, padding } = canvas.sizes;
    const { offset } = this;
    const { index } = this.#pages;
    const chosen = this.#edge(index + 1) - this.#edge(index);
    const left = this.#mark.value - (chosen >> 1) - offset;
    // With one bit, the focus turns the chosen title inside out, and editing hollows it again.
    const isSolid = isMono && this.isFocused && !this.isEditing;
    const thick = ring + 1;
    canvas.box(0, 0, width, height, 0, "panel");
    canvas.box(0, height - 1, width, 1, 0, isMono ? "text" : "track");
    canvas.setClip(0, 0, width, height);
    if (isSolid) canvas.box(left, 0, chosen, height - 2, radius - 1, "text");
    else canvas.box(left + padding, height - thick, chosen - 2 * padding, thick, isMono ? 0 : 1, "accent");
    for (let i = 0; i < this.#tabs.length; i++) {
      const x = this.#edge(i) - offset;
      const room = this.#edge(i + 1) - offset - x;
      if (x >= width || x + room <= 0) continue;
      const ink = i !== index ? "muted" : isSolid ? "ground" : "text";
      canvas.text(readValue(this.#tabs[i].title), x, 0, room, height - 2, "body", ink, "center");
    }
    if (!this.isFocused || isSolid) return;
    const inset = isMono ? 0 : 2;
    const paint = this.isEditing ? "edit" : "focus";
    canvas.outline(
      left + inset,
      inset,
      chosen - 2 * inset,
      height - thick - 2 * inset + (isMono ? 1 : 0),
      radius,
      ring,
      paint,
    );
  }

  override paintFocus(): void {}

  override touch(phase: TouchPhase, x: number, y: number): void {
    if (phase === "press") this.#touchedAt = x + this.offset;
    super.touch(phase, x, y);
  }

  override activate(): void {
    let index = this.#tabs.length - 1;
    while (index > 0 && this.#edge(index) > this.#touchedAt) index--;
    this.#pages.choose(index);
  }

  override step(by: number): void {
    this.#pages.turn(by);
  }
}

/** Pages under a bar of titles. Given a signal, it writes the index to it. It grows unless it is given a height. */
export function tabs(index: Value<number>, all: readonly Tab[], props: TabsProps = {}): Widget {
  if (!Array.isArray(all) || all.length === 0 || all.some((tab) => !tab?.content))
    throw new GgiError(
      "argument",
      'Give the tabs in an array: tabs(0, [{ title: "Home", content: label("Hello") }]).',
    );
  const contents = all.map((tab: Tab) => tab.content);
  const pages = new Pages(index, contents, { grow: 1, onChange: props.onChange });
  const bar = new TabBar(all, pages);
  return column({ ...growing(props), gap: 0 }, props.bar === "bottom" ? [pages, bar] : [bar, pages]);
}
