// A line of text that stands on an overlay's top edge, and goes wherever that does.
import { bobFromVisual } from "../blt/bob-sources.js";
import type { Bob } from "../blt/bob.js";
import { Overlay } from "../ovl/overlay.js";
import { AT_X, AT_Y, Pane, WIDTH } from "../ovl/pane.kernel.js";
import { openMemory } from "../visual/open.js";
import type { Visual } from "../visual/visual.js";

/** In dots. */
const BAR_HEIGHT = 12;
const MARGIN = 3;
const GROUND = 0x243447;

export class TitleBar {
  readonly #owner: Overlay;
  readonly #picture: Visual;
  readonly #bob: Bob;
  readonly #bar: Overlay;
  #title = "";
  #least = 0;

  constructor(owner: Overlay) {
    const { group } = owner;
    const width = group.ovl.screen.display?.output.width ?? 1;
    const picture = (this.#picture = openMemory(`${width}x${BAR_HEIGHT} F1 [P1]`));
    try {
      this.#bob = bobFromVisual(picture);
    } catch (error) {
      picture.close();
      throw error;
    }
    picture.setPalette(0, [GROUND, 0xffffff]);
    this.#owner = owner;
    this.#bar = new Overlay(group, new Pane(), "sprite", this.#bob);
    this.#bar.leader = owner;
    this.#bar.load(this.#bob, this.#bob.start);
    this.#bar.show();
  }

  /** With `fits`, the bar is no narrower than the title. */
  setTitle(title: string, fits: boolean): void {
    const picture = this.#picture;
    this.#least = fits ? 2 * MARGIN + [...title].length * picture.charSize.width : 0;
    if (title === this.#title) return;
    this.#bar.touch();
    picture.foregroundPixel = picture.backgroundPixel = 0;
    picture.fillScreen();
    picture.foregroundPixel = 1;
    picture.putString(MARGIN, 2, title);
    this.#title = title;
  }

  follow(): void {
    const { pane } = this.#owner;
    const bar = this.#bar;
    if (!bar.open) return;
    const { width } = this.#bob;
    const x = pane.value(AT_X);
    // Where the window starts left of the screen, so does the title, until it would leave the bar short.
    const shown = Math.max(this.#least, pane.value(WIDTH));
    const lens = Math.max(0, Math.min(shown - width, -x));
    bar.place(x, pane.value(AT_Y) - BAR_HEIGHT, shown, BAR_HEIGHT, lens, 0, width, BAR_HEIGHT);
    bar.restack();
  }

  close(): void {
    this.#bar.close();
    this.#bob.close();
    this.#picture.close();
  }
}
