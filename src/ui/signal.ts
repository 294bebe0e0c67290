// Reactive values. Whoever is being run is the observer, and depends on each signal that is read meanwhile.
import { FOLLOWS, PAINT, STALE, SUBSCRIBED } from "./widget-flags.kernel.js";

/** A widget or an effect. @internal */
export interface Observer {
  $sources?: Signal<unknown> | Signal<unknown>[] | undefined;
  $flags: number;
  $mark(bits: number): void;
}

/** @internal */
export interface Tracker {
  observer: Observer | undefined;
  /** The widget that is being painted. */
  painted: Observer | undefined;
}

type Machine = { ggiTracker?: Tracker };

/** It hangs on the global object, because a preloaded module cannot hold state. @internal */
export function tracker(): Tracker {
  return ((globalThis as Machine).ggiTracker ??= { observer: undefined, painted: undefined });
}

/** A value that widgets follow: set it, and whatever has read it is brought up to date. */
export class Signal<T> {
  #value: T;
  /** One or many. A list is replaced and never changed, so it can be walked while observers come and go. @internal */
  $observers: Observer | Observer[] | undefined;

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    const state = (globalThis as Machine).ggiTracker;
    const observer = state?.observer;
    if (observer !== undefined) {
      if (observer !== state?.painted) observer.$flags |= FOLLOWS;
      if (observer !== this.$observers) subscribe(observer, this);
    }
    return this.#value;
  }

  set value(value: T) {
    if (value === this.#value) return;
    this.#value = value;
    // Most signals have one reader, and a call saved is 1,000 instructions.
    const one = this.$observers as Observer | undefined;
    if (one?.$flags === undefined) this.changed();
    else one.$mark(one.$flags & FOLLOWS ? STALE | PAINT : PAINT);
  }

  /** The value, without coming to depend on it. */
  peek(): T {
    return this.#value;
  }

  /** Tells its readers that the array or object in it has been changed in place. */
  changed(): void {
    const observers = this.$observers;
    if (observers === undefined) return;
    const all = Array.isArray(observers) ? observers : [observers];
    for (let i = 0; i < all.length; i++) all[i].$mark(all[i].$flags & FOLLOWS ? STALE | PAINT : PAINT);
  }
}

function adding<T extends object>(some: T | T[] | undefined, one: T): T | T[] {
  return some === undefined ? one : Array.isArray(some) ? [...some, one] : [some, one];
}

function subscribe(observer: Observer, source: Signal<unknown>): void {
  const sources = observer.$sources;
  if (sources === source || (Array.isArray(sources) && sources.includes(source))) return;
  observer.$sources = adding(sources, source);
  // Only a refresh lets go of signals that are no longer read.
  observer.$flags |= sources === undefined ? SUBSCRIBED : FOLLOWS;
  source.$observers = adding(source.$observers, observer);
}

/** Ends all that an observer depends on. @internal */
export function unsubscribe(observer: Observer): void {
  const sources = observer.$sources;
  if (sources === undefined) return;
  observer.$sources = undefined;
  for (const source of Array.isArray(sources) ? sources : [sources]) {
    const all = source.$observers;
    const rest = Array.isArray(all) ? all.filter((other) => other !== observer) : [];
    source.$observers = rest.length > 1 ? rest : rest[0];
  }
}

/** What a property takes: a plain value, a signal, or a function of signals. An input writes back to a signal. */
export type Value<T> = T | { readonly value: T; peek(): T } | (() => T);

/** Makes a signal. */
export function signal<T>(value: T): Signal<T> {
  return new Signal(value);
}

/** What a property holds now. A widget that calls it while it is updated, measured or painted follows it. */
export function readValue<T>(value: Value<T>): T {
  if (typeof value !== "object") return typeof value === "function" ? (value as () => T)() : value;
  // `instanceof` would cost XS as much as all the rest.
  return (value as Signal<T> | null)?.peek === undefined ? (value as T) : (value as Signal<T>).value;
}

/** For an input's value: a plain one is put in a signal of its own, so that `writeValue` can change it. */
export function bindValue<T>(value: Value<T>): Value<T> {
  return typeof value === "function" || value instanceof Signal ? value : new Signal(value as T);
}

/** Stores what the user has entered, unless the value is a function. Returns whether it differs from what was there. */
export function writeValue<T>(bound: Value<T>, value: T): boolean {
  if (untracked(bound) === value) return false;
  if (bound instanceof Signal) bound.value = value;
  return true;
}

/** As `readValue`, but nothing comes to depend on it. */
export function untracked<T>(value: Value<T>): T {
  return readAs(undefined, value);
}

function readAs<T>(observer: Observer | undefined, value: Value<T>): T {
  const state = tracker();
  const outer = state.observer;
  state.observer = observer;
  try {
    return readValue(value);
  } finally {
    state.observer = outer;
  }
}

/** Runs `action` now, and again whenever a signal that it read changes. Returns a function that stops that. */
export function effect(action: () => void): () => void {
  let isResting = true;
  let isStopped = false;
  const observer: Observer = {
    $flags: 0,
    $mark() {
      if (!isResting || isStopped) return;
      isResting = false;
      unsubscribe(observer);
      try {
        readAs(observer, action);
      } finally {
        isResting = true;
        if (isStopped) unsubscribe(observer);
      }
    },
  };
  observer.$mark(0);
  return () => {
    isStopped = true;
    unsubscribe(observer);
  };
}
