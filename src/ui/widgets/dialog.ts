import { GgiError } from "../../error.js";
import type { Child } from "../layout/children.js";
import { card, column, row } from "../layout/lines.js";
import { scroll } from "../layout/scroll.js";
import type { Value } from "../signal.js";
import { Ui } from "../ui.js";
import { button } from "./button.js";
import { label } from "./label.js";
import { Rising } from "./rising.js";

/** What a dialog shows, and how it can be closed. */
export interface DialogOptions<Answer extends string> {
  readonly title?: Value<string>;
  /** It is wrapped, and scrolls if it is too long. */
  readonly text?: Value<string>;
  /** Widgets under the text. */
  readonly children?: readonly Child[];
  /** The texts of its buttons: "OK" unless given. The first has the focus, and the last stands out. */
  readonly buttons?: readonly Answer[];
  /** The last button is in the colour of danger. */
  readonly danger?: boolean;
  /** Whether "back", or a tap beside it, closes it. True unless given. */
  readonly dismissible?: boolean;
}

/** Gives the text of the button that closed a dialog, or `undefined` if it was closed in another way. */
export interface Dialog<Answer extends string> extends Promise<Answer | undefined> {
  close(): void;
}

const WIDEST = 260;

/** Asks something in a box above the screen, which keeps all input until it is answered. */
export function showDialog<const Answer extends string = "OK">(
  ui: Ui,
  options: DialogOptions<Answer>,
): Dialog<Answer> {
  if (!(ui instanceof Ui) || typeof options !== "object")
    throw new GgiError(
      "argument",
      'A dialog takes the UI and its options: showDialog(ui, { text: "Saved." }).',
    );
  const { title, text, children = [], buttons = ["OK" as Answer], danger, dismissible } = options;
  const { padding, ring } = ui.theme.sizes;
  const { width, height } = ui.visual;
  const isStacked = buttons.length > 2 && width < 200 && height >= 100;
  let answer: Answer | undefined;
  let settle: (answer: Answer | undefined) => void;
  const promise = new Promise<Answer | undefined>((resolve) => (settle = resolve));

  const choices = buttons.map((name, index) =>
    button(name, {
      grow: isStacked ? 0 : 1,
      fill: index < buttons.length - 1 ? "track" : danger ? "danger" : "primary",
      onTap() {
        answer = name;
        layer.close();
      },
    }),
  );
  const words = text !== undefined && label(text, { lines: Infinity, color: title ? "muted" : "text" });
  // There is room for the scroll bar, and for the children's focus rings.
  const edge = children.length > 0 ? ring + 1 : 0;
  const box = card({ fill: "panel", padding: padding + (padding >> 1), gap: padding }, [
    title !== undefined && label(title, { font: "title", lines: height < 100 ? 1 : 2 }),
    (words || children.length > 0) && scroll({ padding: [edge, ring + 2, edge, edge] }, [words, ...children]),
    choices.length > 0 && (isStacked ? column : row)(choices),
  ]);
  const layer = ui.openLayer(new Rising(box, 1, WIDEST), { dismissible, onClose: () => settle(answer) });
  return Object.assign(promise, { close: () => layer.close() });
}
