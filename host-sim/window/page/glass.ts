// A board's glass in its bezel, with the outlines of what was flushed.
import { make, onStroke } from "./dom.js";
import type { Action, BoardFacts, Box } from "./messages.js";

const MOST_OUTLINES = 200;

export class Glass {
  readonly canvas = make("canvas");
  readonly element: HTMLElement;
  readonly #facts: BoardFacts;
  readonly #outlines = make("div", "outlines");

  constructor(facts: BoardFacts, act: (action: Action) => void) {
    const { canvas } = this;
    this.#facts = facts;
    canvas.width = facts.width;
    canvas.height = facts.height;
    canvas.role = "img";
    canvas.ariaLabel = `The glass of ${facts.name}`;
    this.element = make(
      "div",
      `bezel ${facts.technology}`,
      make("div", "glass", canvas, make("div", "dots"), this.#outlines),
    );
    this.element.classList.toggle("round", facts.round);
    this.element.classList.toggle("touch", facts.touch);
    if (facts.touch) this.#feel(act);
  }

  #feel(act: (action: Action) => void): void {
    const { width, height } = this.#facts;
    const fingers = new Set<number>();
    onStroke(this.canvas, (first) => {
      let finger = 0;
      while (fingers.has(finger)) finger++;
      fingers.add(finger);
      let last = "";
      const move = ({ clientX, clientY }: PointerEvent): void => {
        const box = this.canvas.getBoundingClientRect();
        const dot = (share: number, size: number): number =>
          Math.min(size - 1, Math.max(0, Math.floor(share * size)));
        const [x, y] = [
          dot((clientX - box.x) / box.width, width),
          dot((clientY - box.y) / box.height, height),
        ];
        if (last !== `${x} ${y}`) act({ kind: "touch", x, y, finger });
        last = `${x} ${y}`;
      };
      move(first);
      return {
        move,
        end() {
          fingers.delete(finger);
          act({ kind: "lift", finger });
        },
      };
    });
  }

  setZoom(zoom: number): void {
    this.element.style.setProperty("--zoom", String(zoom));
    this.element.classList.toggle("whole", Number.isInteger(zoom));
    this.element.classList.toggle("coarse", Number.isInteger(zoom) && zoom >= 3);
    this.canvas.style.width = `${this.#facts.width * zoom}px`;
    this.canvas.style.height = `${this.#facts.height * zoom}px`;
  }

  show(image: ImageData): void {
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
  }

  /** They stay until the next call. */
  outline(areas: readonly Box[]): void {
    const boxes = areas.slice(-MOST_OUTLINES).map(({ x, y, width, height }) => {
      const box = make("i");
      for (const [side, dots] of Object.entries({ left: x, top: y, width, height }))
        box.style.setProperty(side, `calc(${dots}px * var(--zoom))`);
      return box;
    });
    this.#outlines.replaceChildren(...boxes);
  }
}
