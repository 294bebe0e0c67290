// Elements are made here, and text only ever goes into them as text.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** A button whose face is drawn by its class. */
export function iconButton(className: string, label: string, onClick: () => void): HTMLButtonElement {
  const button = make("button", className);
  button.title = button.ariaLabel = label;
  button.addEventListener("click", onClick);
  return button;
}

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Leaves equal text alone, so that a selection in it lasts. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

const drawn = new WeakMap<Element, string>();

/** Fills an element anew if `data` is not what it shows already. */
export function fill<T>(element: Element, data: T, draw: (data: T) => Node[]): void {
  const key = JSON.stringify(data);
  if (drawn.get(element) === key) return;
  drawn.set(element, key);
  element.replaceChildren(...draw(data));
}

export interface Stroke {
  move?(event: PointerEvent): void;
  end?(): void;
}

/** Follows each pointer that goes down on `element`, wherever it goes, unless `begin` returns nothing. */
export function onStroke(element: HTMLElement, begin: (event: PointerEvent) => Stroke | undefined): void {
  const strokes = new Map<number, Stroke>();
  element.addEventListener("pointerdown", (event) => {
    const stroke = event.button === 0 ? begin(event) : undefined;
    if (!stroke) return;
    strokes.set(event.pointerId, stroke);
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => strokes.get(event.pointerId)?.move?.(event));
  for (const type of ["pointerup", "pointercancel", "lostpointercapture"] as const) {
    element.addEventListener(type, ({ pointerId }) => {
      strokes.get(pointerId)?.end?.();
      strokes.delete(pointerId);
    });
  }
}
