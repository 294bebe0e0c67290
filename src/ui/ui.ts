// A UI: a tree of widgets on a visual, and the flush that brings the panel up to date with it.
import { requireVisual } from "../blt/blit.js";
import { GgiError } from "../error.js";
import { type Timer, clearTimeout, now, setSoon } from "../platform/index.js";
import type { Visual } from "../visual/visual.js";
import { type AnimationOptions, Animator, DONE } from "./animation.js";
import { UiCanvas } from "./canvas.js";
import { ARRANGE, EDITING, MOUNTED, PAINT, QUEUED, STALE } from "./widget-flags.kernel.js";
import { Focus, type UiAction, setState } from "./focus.js";
import { type Layer, type LayerOptions, Popup, Root } from "./layer.js";
import { paintAll, patch } from "./painting.js";
import { type Transition, enter, leave } from "./screens.js";
import type { Signal } from "./signal.js";
import type { Theme } from "./theme.js";
import { arrangeChildren, mount, refresh, report, reset, unmount } from "./tree.js";
import type { Widget } from "./widget.js";

/** What the list is first given for each widget. It grows if that is too little. */
const BYTES_A_WIDGET = 80;
const MOST_FIRST_BYTES = 4096;
/** Layout that has not settled after so many rounds never will. */
const MOST_ROUNDS = 200;
/** The places that the queue keeps after a change of structure, which may have queued every widget. */
const KEPT_QUEUE = 16;

function requireTheme(theme: Theme): Theme {
  if (theme?.colors && theme.sizes) return theme;
  throw new GgiError(
    "argument",
    "A theme is { colors, sizes }, such as { colors: darkColors, sizes: regularSizes }.",
  );
}

/** Widgets on a visual. Changes reach the panel by themselves, once the code that made them has returned. */
export class Ui {
  readonly visual: Visual;
  /** Gets what a handler, a property's function or a widget throws. Without it, that goes to the log. */
  declare onError?: (error: unknown) => void;
  /** Whether changes are eased. It starts false on e-paper. */
  isAnimated: boolean;
  /** @internal */
  $canvas: UiCanvas;
  /** @internal */
  readonly $root = new Root();
  /** How many widgets it has. @internal */
  $count = 0;
  /** Whether widgets have come, gone or moved, so that patching those in the queue is not enough. @internal */
  $isRestructured = true;
  /** @internal */
  declare $animator?: Animator;
  /** @internal */
  declare $focus?: Focus;
  /** What is closed with it. @internal */
  declare $controls?: { close(): void };
  readonly #queue: (Widget | undefined)[] = [];
  #queued = 0;
  #timer: Timer | undefined;
  #isBusy = false;
  readonly #flushLater = this.flush.bind(this);

  /** A UI without input. It carries only the theme that it is given; `openUi` chooses one, and connects input. */
  constructor(visual: Visual, theme: Theme) {
    const root = this.$root;
    this.visual = requireVisual(visual);
    this.isAnimated = !visual.screen.display?.traits.refreshMs;
    this.$canvas = this.#furnish(requireTheme(theme));
    root.$ui = this;
    root.children = [];
    mount([root], this);
    visual.user = this;
  }

  #furnish(theme: Theme): UiCanvas {
    const { visual } = this;
    visual.screen.scene.synchronous = false;
    this.$root.$size = (visual.width << 16) | visual.height;
    return new UiCanvas(visual, theme);
  }

  /** The visual has a new mode, and perhaps a new size. @internal */
  $remake(): void {
    this.theme = { ...this.theme };
  }

  /** Setting it restyles every widget. */
  get theme(): Theme {
    const { colors, sizes } = this.$canvas;
    return { colors, sizes };
  }

  set theme(theme: Theme) {
    const old = this.#open.$canvas;
    this.$canvas = this.#furnish(requireTheme(theme));
    old.close();
    this.$isRestructured = true;
    reset(this.$root);
  }

  get #open(): this {
    if (this.$root.$ui) return this;
    throw new GgiError("closed", "This UI has been closed. Open another.");
  }

  /** On round glass, how far in from each edge the square that can all be seen starts. Otherwise 0. */
  get safeInset(): number {
    return this.visual.screen.display?.board.glass.round ? (this.$root.width * 150 + 1023) >> 10 : 0;
  }

  // Screens and layers

  /** Shows a screen in place of all that there were. Any layers are closed. */
  show(screen: Widget, transition: Transition = "none"): void {
    enter(this.#open, screen, transition, true);
  }

  /** Shows a screen over the present one, which keeps its state until `pop` or "back" returns to it. */
  push(screen: Widget, transition: Transition = "left"): void {
    enter(this.#open, screen, transition, false);
  }

  /** Returns to the screen before the last `push`. It is false if there is none. */
  pop(): boolean {
    return leave(this.#open);
  }

  /** Shows a widget above the screen, and above the layers that are open. */
  openLayer(content: Widget, options: LayerOptions = {}): Layer {
    const root = this.#open.$root;
    const layer = new Popup(content, options);
    root.setChildren([...root.children, layer]);
    return layer;
  }

  // Focus

  /** The widget that wears the focus ring. There is none while touch is being used. */
  get focused(): Widget | undefined {
    return this.$focus?.widget;
  }

  /** Gives a widget the focus and scrolls it into view. With `edit`, it starts to edit it too. Touch hides the ring. */
  focus(widget: Widget, edit = false): void {
    if (widget?.ui !== this) throw new GgiError("argument", "Show a widget before giving it the focus.");
    const focus = (this.$focus ??= new Focus(this));
    this.layOut();
    focus.moveTo(widget, 0);
    if (focus.widget === widget) setState(widget, EDITING, edit);
  }

  /** Does what a button or an encoder would. */
  act(action: UiAction): void {
    const focus = (this.#open.$focus ??= new Focus(this));
    this.layOut();
    try {
      focus.act(action);
    } catch (error) {
      report(this, error);
    }
  }

  // Animation

  /**
   * Calls `step` now and for each frame, with a progress that runs from 0 to 1024. It replaces the owner's last
   * animation, and ends if the owner is a widget that leaves. Where nothing is animated, it goes straight to its end.
   */
  animate(owner: object, step: (progress: number) => void, options: AnimationOptions = {}): void {
    if (this.isAnimated && this.$root.$ui) {
      (this.$animator ??= new Animator(this)).start({ ...options, owner, step, start: now() });
      return step(0);
    }
    this.stopAnimation(owner);
    step(DONE);
    options.onEnd?.();
  }

  /** Stops an owner's animation where it is. Returns whether it had one. */
  stopAnimation(owner: object): boolean {
    return this.$animator?.stop(owner) ?? false;
  }

  /** Eases a signal to a value. If both that and the one that it has are whole, so are those on the way. */
  tween(signal: Signal<number>, to: number, options?: AnimationOptions): void {
    const from = signal.peek();
    const isWhole = Number.isInteger(from) && Number.isInteger(to);
    const step = (progress: number): void => {
      const value = progress === DONE ? to : from + ((to - from) * progress) / DONE;
      signal.value = isWhole ? Math.round(value) : value;
    };
    this.animate(signal, step, options);
  }

  // Flushing

  /** @internal */
  $enqueue(widget: Widget | undefined): void {
    if (widget !== undefined) this.#queue[this.#queued++] = widget;
    if (!this.#isBusy) this.#timer ??= setSoon(this.#flushLater);
  }

  /** Brings every widget's place and size up to date, and the display list with them. Nothing is sent. */
  layOut(): void {
    if (this.#isBusy) return;
    this.#isBusy = true;
    // Most changes are to one widget's paint alone.
    if (this.#queued === 1 && !this.$isRestructured) {
      const widget = this.#queue[0] as Widget;
      if (!(widget.$flags & (STALE | ARRANGE))) {
        widget.$flags &= ~QUEUED;
        if (!patch(widget, this.$canvas)) {
          this.$isRestructured = true;
        } else if (this.#queued === 1) {
          this.#queue[(this.#queued = 0)] = undefined;
          this.#isBusy = false;
          return;
        }
      }
    }
    try {
      for (let round = 0; this.#queued > 0; round++) {
        if (round === MOST_ROUNDS) this.#giveUp();
        else this.#settle();
      }
    } finally {
      this.#isBusy = this.$root.$ui === undefined;
    }
  }

  /** Measures, places and paints what is in the queue. Whatever that queues is left for the next round. */
  #settle(): void {
    const queue = this.#queue;
    const canvas = this.$canvas;
    // A widget leaves the queue as it is refreshed, so one that a later child makes stale is queued again.
    for (let i = 0; i < this.#queued; i++) {
      const widget = queue[i] as Widget;
      if ((widget.$flags & STALE) !== 0) refresh(widget, this);
      widget.$flags &= ~QUEUED;
      if (i === MOST_ROUNDS * this.$count) return this.#giveUp();
    }
    const count = this.#queued;
    for (let i = count - 1; i >= 0; i--) {
      const widget = queue[i] as Widget;
      if ((widget.$flags & (MOUNTED | ARRANGE)) !== (MOUNTED | ARRANGE)) continue;
      this.$isRestructured = true;
      arrangeChildren(widget, canvas);
    }
    if (!this.$isRestructured) {
      for (let i = 0; i < count && !this.$isRestructured; i++) {
        const widget = queue[i] as Widget;
        if ((widget.$flags & PAINT) !== 0 && !patch(widget, canvas)) this.$isRestructured = true;
      }
    }
    if (this.$isRestructured && this.#queued === count) this.$focus?.mend();
    const paintsAll = this.$isRestructured && this.#queued === count;
    if (paintsAll) this.#paintAll();
    const rest = this.#queued - count;
    for (let i = 0; i < this.#queued; i++) queue[i] = i < rest ? queue[count + i] : undefined;
    this.#queued = rest;
    if (paintsAll && rest === 0 && queue.length > KEPT_QUEUE) queue.length = KEPT_QUEUE;
  }

  #paintAll(): void {
    const { store } = this.$canvas;
    if (store.rows.count === 0) store.resize(Math.min(MOST_FIRST_BYTES, BYTES_A_WIDGET * this.$count));
    this.$isRestructured = false;
    paintAll(this);
  }

  #giveUp(): void {
    this.#paintAll();
    for (const widget of this.#queue.splice(0)) if (widget) widget.$flags &= ~QUEUED;
    this.#queued = 0;
    const message = "The UI does not settle: something sets a signal that it reads. Set signals in handlers.";
    report(this, new GgiError("argument", message));
  }

  /** Sends what has changed now, without waiting for the end of the turn. */
  flush(): void {
    if (this.#isBusy) return;
    this.layOut();
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.$canvas.screen.flush();
  }

  /** Takes the widgets off the visual, stops its input and gives back its memory. Closing twice is harmless. */
  close(): void {
    const root = this.$root;
    if (!root.$ui) return;
    for (const sheet of root.children) root.drop(sheet);
    unmount(root);
    root.$ui = this.visual.user = undefined;
    clearTimeout(this.#timer);
    this.#queue.length = this.#queued = 0;
    // Being busy for ever, it ignores flushes.
    this.#isBusy = true;
    this.$animator?.stop();
    this.$controls?.close();
    this.$canvas.close();
  }
}
