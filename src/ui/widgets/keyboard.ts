import { GgiError } from "../../error.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, bindValue, untracked, writeValue } from "../signal.js";
import { type Paint, mixColors } from "../theme.js";
import { type TouchPhase, Widget, type WidgetProps } from "../widget.js";
import { BACKSPACE, DIGITS, ENTER, LETTERS, NUMERIC, SHIFT, SYMBOLS } from "./keys.js";
import { type KeyboardKind, type Page, pageOf, typed, weightOf } from "./keys.js";
import { type Mark, TICK, paintMark } from "./marks.js";
import { Hold } from "./motion.js";

/** The properties of `keyboard`, which a text field takes too. */
export interface KeyboardProps extends WidgetProps {
  /** "text" unless given. */
  readonly kind?: KeyboardKind;
  /** The most characters that can be typed: 256 unless given. */
  readonly maxLength?: number;
  /** Its rows of small letters, in place of QWERTY's. */
  readonly letters?: readonly string[];
  /** "next" and "select" choose a row first, and then a key in it. That takes fewer presses of two buttons. */
  readonly byRows?: boolean;
  /** Called after each key that has changed the text. */
  readonly onChange?: (text: string) => unknown;
  /** The tick has been pressed. */
  readonly onDone?: (text: string) => unknown;
}

const UP: Mark = /*#__PURE__*/ Object.freeze([-2.4, -0.6, 0, -3, 2.4, -0.6, 0, -3, 0, 3]);
const LOCKED: Mark = /*#__PURE__*/ Object.freeze([
  -2.4, -0.6, 0, -3, 2.4, -0.6, 0, -3, 0, 3, -2.4, 3, 2.4, 3,
]);
const ERASE: Mark = /*#__PURE__*/ Object.freeze([-1, -2.4, -3.4, 0, -1, 2.4, -3.4, 0, 3.4, 0]);
const SPACE: Mark = /*#__PURE__*/ Object.freeze([-4, 0, -4, 2, 4, 2, 4, 0]);

/** Shift is off, on for one letter, or on until it is pressed again. */
const OFF = 0;
const ONCE = 1;
const LOCK = 2;

/** One widget that draws all its keys. */
export class Keyboard extends Widget<KeyboardProps> {
  readonly #value: Value<string>;
  #page = LETTERS;
  #keys: Page = [];
  /** For each row, the left edge of each key and the right edge of the last. */
  #edges: number[][] = [];
  #shift = OFF;
  /** The key under the cursor or the finger. A column of -1 is the whole row, or for a finger no key. */
  #row = 0;
  #column: number;
  readonly #hold = new Hold();

  constructor(value: Value<string>, props?: KeyboardProps) {
    super(props);
    const kind = this.#kind;
    if (kind !== "text" && kind !== "number" && kind !== "digits")
      throw new GgiError("argument", `A keyboard's kind is "text", "number" or "digits", not "${kind}".`);
    this.#value = bindValue(value);
    this.#column = props?.byRows ? -1 : 0;
  }

  get #kind(): KeyboardKind {
    return this.props.kind ?? "text";
  }

  override update(): void {
    const kind = this.#kind;
    const keys = (this.#keys = pageOf(kind === "text" ? this.#page : NUMERIC, kind, this.props.letters));
    this.#row = Math.min(this.#row, keys.length - 1);
    this.#column = Math.min(this.#column, keys[this.#row].length - 1);
  }

  override measureWidth(canvas: UiCanvas): number {
    return (this.#kind === "text" ? 9 : 5) * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return this.#keys.length * canvas.sizes.control;
  }

  override arrange(_canvas: UiCanvas, width: number): void {
    const sums = this.#keys.map((row, index, rows) => {
      let sum = 0;
      return [0, ...row.map((key) => (sum += weightOf(key, this.#kind, index === rows.length - 1)))];
    });
    const most = Math.max(...sums.map((row) => row[row.length - 1]));
    this.#edges = sums.map((row) =>
      row.map((sum) => (((2 * sum + most - row[row.length - 1]) * width) / (2 * most)) | 0),
    );
  }

  #top(row: number): number {
    return ((row * this.height) / this.#keys.length) | 0;
  }

  /** What a key types now. "ß" has no capital of one letter. */
  #shifted(key: string): string {
    const capital = this.#shift === OFF ? key : key.toUpperCase();
    return capital.length === key.length ? capital : key;
  }

  #paintKey(canvas: UiCanvas, row: number, column: number): void {
    const { surface, track, primary, text, isMono } = canvas.colors;
    const key = this.#keys[row][column];
    const seam = this.width >= 200 ? 3 : isMono && this.height < 64 ? 0 : 1;
    const x = this.#edges[row][column] + (seam >> 1);
    const y = this.#top(row) + (seam >> 1);
    const width = this.#edges[row][column + 1] - this.#edges[row][column] - seam;
    const height = this.#top(row + 1) - this.#top(row) - seam;
    const radius = Math.min(canvas.sizes.radius - 1, width >> 2);
    const isHere = row === this.#row && (column === this.#column || (this.#column < 0 && this.isFocused));
    const isPressed = isHere && this.isPressed;
    const isFocused = isHere && this.isFocused;
    let fill =
      key === ENTER || (key === SHIFT && this.#shift !== OFF) ? primary : key < " " ? track : surface;
    let ink: Paint = fill === primary ? "onPrimary" : "text";
    if (isMono ? isFocused !== isPressed : isFocused || isPressed) {
      fill = isMono ? text : isPressed ? mixColors(primary, 0, 48) : canvas.colors.focus;
      ink = isPressed ? "onPrimary" : "ground";
    } else if (isMono) {
      fill = surface;
      ink = "text";
    }
    canvas.box(x, y, width, height, radius, fill);
    if (isMono && seam > 1) canvas.outline(x, y, width, height, radius, 1, "text");
    const shift = this.#shift === LOCK ? LOCKED : UP;
    const mark =
      key === SHIFT ? shift : key === BACKSPACE ? ERASE : key === ENTER ? TICK : key === " " && SPACE;
    if (mark) return paintMark(canvas, mark, x, y, width, height, ink);
    const name =
      key === LETTERS ? "abc" : key === DIGITS ? "123" : key === SYMBOLS ? "#" : this.#shifted(key);
    // A wide letter may overhang a narrow key: better that than "…".
    canvas.text(name, x - 6, y, width + 12 + (isMono ? 1 : 0), height, "body", ink, "center");
  }

  override paint(canvas: UiCanvas): void {
    const keys = this.#keys;
    for (let row = 0; row < keys.length; row++)
      for (let column = 0; column < keys[row].length; column++) this.#paintKey(canvas, row, column);
  }

  /** The key under the cursor shows the focus. */
  override paintFocus(): void {}

  #press(key: string): void {
    const { maxLength = 256, onChange, onDone } = this.props;
    const text = untracked(this.#value) ?? "";
    this.repaint();
    if (key === ENTER) return this.emit(onDone, text);
    if (key === SHIFT) {
      this.#shift = this.#shift === LOCK ? OFF : this.#shift + 1;
    } else if (key === LETTERS || key === DIGITS || key === SYMBOLS) {
      const fromEnd = this.#keys.length - this.#row;
      this.#page = key;
      this.#shift = OFF;
      this.update();
      this.#row = this.#keys.length - fromEnd;
      this.invalidate();
    } else {
      const next = typed(text, this.#shifted(key), this.#kind, maxLength);
      if (this.#shift === ONCE && key !== BACKSPACE) this.#shift = OFF;
      if (writeValue(this.#value, next)) this.emit(onChange, next);
    }
  }

  override entered(by: number): void {
    if (by !== 0) this.#row = by > 0 ? 0 : this.#keys.length - 1;
    if (this.props.byRows) this.#column = -1;
    else this.#column = by < 0 ? this.#keys[this.#row].length - 1 : by > 0 ? 0 : Math.max(0, this.#column);
    this.repaint();
  }

  override navigate(by: number): boolean {
    const keys = this.#keys;
    const column = this.#column + by;
    this.repaint();
    if (this.#column >= 0) {
      const isInRow = column >= 0 && column < keys[this.#row].length;
      if (isInRow || this.props.byRows) {
        this.#column = isInRow ? column : -1;
        return true;
      }
    }
    if (!keys[this.#row + by]) return false;
    this.#row += by;
    if (!this.props.byRows) this.#column = by > 0 ? 0 : keys[this.#row].length - 1;
    return true;
  }

  override activate(): void {
    // A finger's key has been typed as it lifted.
    if (!this.isFocused) return;
    const key = this.#keys[this.#row][this.#column];
    if (this.props.byRows) this.#column = key === undefined ? 0 : key === BACKSPACE ? this.#column : -1;
    if (key === undefined) this.repaint();
    else this.#press(key);
  }

  /** A finger may slide to the key that it meant, or off the keyboard to type nothing. */
  override get drags(): "both" {
    return "both";
  }

  override touch(phase: TouchPhase, x: number, y: number): void {
    const keys = this.#keys;
    const row = Math.max(0, Math.min(keys.length - 1, ((y * keys.length) / this.height) | 0));
    let column = keys[row].length - 1;
    while (column > 0 && x < this.#edges[row][column]) column--;
    if (y < -8 || y >= this.height + 8 || x < -8 || x >= this.width + 8) column = -1;
    const key = keys[row][column];
    const hasMoved = row !== this.#row || column !== this.#column;
    this.#row = row;
    this.#column = column;
    if (hasMoved) this.repaint();
    if (hasMoved || phase !== "move") this.#hold.stop();
    if (phase === "press") this.#hold.hasRepeated = false;
    if (phase === "press" && key === BACKSPACE) this.#hold.start(this, () => this.#press(key));
    if (phase === "release" && key !== undefined && !this.#hold.hasRepeated) this.#press(key);
  }

  override removed(): void {
    this.#hold.stop();
  }
}

/** Keys that type at the end of a text. Given a signal, it writes to it. `textField` opens one by itself. */
export function keyboard(value: Value<string>, props?: KeyboardProps): Keyboard {
  return new Keyboard(value, props);
}
