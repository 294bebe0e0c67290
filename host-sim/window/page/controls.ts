// A board's buttons, knobs and sticks, and the keys and the wheel that work them.
import { make, onStroke } from "./dom.js";
import type { Action, BoardFacts } from "./messages.js";

const DETENT_DEGREES = 18;
/** A wheel's notch is larger than this, and a touchpad adds up to it. */
const WHEEL_PIXELS = 40;
const ARROWS: Partial<Record<string, readonly [string, number, number]>> = {
  ArrowLeft: ["left", -1, 0],
  ArrowRight: ["right", 1, 0],
  ArrowUp: ["up", 0, -1],
  ArrowDown: ["down", 0, 1],
};

/** From the middle of an element to a pointer, in halves of its size. */
function offsetIn(element: Element, { clientX, clientY }: PointerEvent): [number, number] {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [(2 * (clientX - x)) / width - 1, (2 * (clientY - y)) / height - 1];
}

export class Controls {
  readonly element = make("div", "controls");
  readonly #facts: BoardFacts;
  readonly #act: (action: Action) => void;
  readonly #faces = new Map<string, HTMLElement>();
  readonly #angles = new Map<string, number>();
  readonly #arrows = new Set<string>();
  #wheel = 0;

  constructor(facts: BoardFacts, act: (action: Action) => void) {
    this.#facts = facts;
    this.#act = act;
    this.element.append(
      ...facts.sticks.map((name) => this.#stick(name)),
      ...facts.buttons.map((name, index) => this.#button(name, index)),
      ...facts.encoders.map((name) => this.#knob(name)),
    );
  }

  #button(name: string, index: number): HTMLElement {
    const button = make("button", "key", name);
    button.title = `Button ${name}${index < 9 ? `: key ${index + 1}` : ""}`;
    this.#faces.set(`button ${name}`, button);
    onStroke(button, () => {
      this.#press(name, true);
      return { end: () => this.#press(name, false) };
    });
    for (const type of ["keydown", "keyup"] as const) {
      button.addEventListener(type, ({ key }) => key === " " && this.#press(name, type === "keydown"));
    }
    return button;
  }

  #press(name: string, isDown: boolean): void {
    const { classList } = this.#faces.get(`button ${name}`) as HTMLElement;
    if (classList.contains("down") === isDown) return;
    classList.toggle("down", isDown);
    this.#act({ kind: isDown ? "press" : "release", name });
  }

  #knob(name: string): HTMLElement {
    const face = make("div", "face");
    const knob = make("div", "knob", face);
    this.#faces.set(`knob ${name}`, face);
    knob.title = `Turn the ${name}: drag it, or use the wheel or the arrow keys`;
    const angleOf = (event: PointerEvent): number => {
      const [x, y] = offsetIn(knob, event);
      return (Math.atan2(y, x) * 180) / Math.PI;
    };
    onStroke(knob, (first) => {
      let from = angleOf(first);
      return {
        move: (event) => {
          const steps = Math.trunc((((angleOf(event) - from + 540) % 360) - 180) / DETENT_DEGREES);
          from = ((from + steps * DETENT_DEGREES + 540) % 360) - 180;
          if (steps) this.#turn(name, steps);
        },
      };
    });
    knob.addEventListener("wheel", (event) => this.spin(event, name));
    const [back, forth] = [-1, 1].map((steps) => {
      const button = make("button", "nudge", steps < 0 ? "‹" : "›");
      button.title = button.ariaLabel = `Turn the ${name} ${steps < 0 ? "anticlockwise" : "clockwise"}`;
      button.addEventListener("click", () => this.#turn(name, steps));
      return button;
    });
    return make("div", "encoder", back, knob, forth);
  }

  #turn(name: string, steps: number): void {
    const angle = (this.#angles.get(name) ?? 0) + steps * DETENT_DEGREES;
    this.#angles.set(name, angle);
    this.#faces.get(`knob ${name}`)?.style.setProperty("rotate", `${angle}deg`);
    this.#act({ kind: "turn", steps, name });
  }

  #stick(name: string): HTMLElement {
    const cap = make("div", "cap");
    const stick = make("div", "stick", cap);
    this.#faces.set(`stick ${name}`, cap);
    stick.title = `Tilt the ${name}: drag it, or use the arrow keys`;
    const move = (event: PointerEvent): void => this.#tilt(name, offsetIn(stick, event));
    onStroke(stick, (first) => {
      move(first);
      return { move, end: () => this.#tilt(name, [0, 0]) };
    });
    return stick;
  }

  #tilt(name: string, shares: readonly number[]): void {
    const [x, y] = shares.map((share) => Math.round(100 * Math.min(1, Math.max(-1, share))) / 100);
    this.#faces.get(`stick ${name}`)?.style.setProperty("translate", `${10 * x}px ${10 * y}px`);
    this.#act({ kind: "tilt", x, y, name });
  }

  spin(event: WheelEvent, name = this.#facts.encoders.at(0)): void {
    if (name === undefined || event.ctrlKey || event.defaultPrevented) return;
    event.preventDefault();
    this.#wheel += event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS);
    if (Math.abs(this.#wheel) < WHEEL_PIXELS) return;
    this.#turn(name, Math.sign(this.#wheel) * Math.max(1, Math.floor(Math.abs(this.#wheel) / 100)));
    this.#wheel = 0;
  }

  /** Returns whether the key works anything. */
  key(key: string, isDown: boolean): boolean {
    const { buttons, encoders, sticks } = this.#facts;
    const arrow = ARROWS[key];
    const button = /^[1-9]$/.test(key)
      ? buttons.at(Number(key) - 1)
      : key === "Enter"
        ? (buttons.find((name) => /^(ok|select|enter|push)$/.test(name)) ?? buttons.at(0))
        : buttons.find((name) => name === (arrow?.[0] ?? key.toLowerCase()));
    if (button !== undefined) this.#press(button, isDown);
    else if (arrow && sticks.length > 0) {
      this.#arrows[isDown ? "add" : "delete"](key);
      const along = (axis: 1 | 2): number =>
        [...this.#arrows].reduce((sum, held) => sum + (ARROWS[held]?.[axis] ?? 0), 0);
      this.#tilt(sticks[0], [along(1), along(2)]);
    } else if (arrow && encoders.length > 0) {
      if (isDown) this.#turn(encoders[0], arrow[1] + arrow[2]);
    } else return false;
    return true;
  }

  /** For when the keys' release will not be heard. */
  letGo(): void {
    for (const name of this.#facts.buttons) this.#press(name, false);
    for (const key of this.#arrows) this.key(key, false);
  }
}
