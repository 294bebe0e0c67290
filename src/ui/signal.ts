// Reactive values. Whoever is being run is the observer, and depends on each signal that is read meanwhile.

/** A widget or an effect. @internal */
export interface Observer {
  $sources?: Signal<unknown> | Signal<unknown>[] | undefined;
  invalidate(): void;
}

/** @internal */
export interface Tracker {
  observer: Observer | undefined;
}

type Machine = { ggiTracker?: Tracker };

/** It hangs on the global object, because a preloaded module cannot hold state. @internal */
export function tracker(): Tracker {
  return ((globalThis as Machine).ggiTracker ??= { observer: undefined });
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
    const observer = (globalThis as Machine).ggiTracker?.observer;
    if (observer !== undefined && observer !== this.$observers) subscribe(observer, this);
    return this.#value;
  }

  set value(value: T) {
    if (value === this.#value) return;
    this.#value = value;
    this.changed();
  }

  /** The value, without coming to depend on it. */
  peek(): T {
    return this.#value;
  }

  /** Tells its readers that the array or object in it has been changed in place. */
  changed(): void {
    const observers = this.$observers;
    if (observers === undefined) return;
    if ("invalidate" in observers) observers.invalidate();
    else for (let i = 0; i < observers.length; i++) observers[i].invalidate();
  }
}

function adding<T extends object>(some: T | T[] | undefined, one: T): T | T[] {
  return some === undefined ? one : Array.isArray(some) ? [...some, one] : [some, one];
}

function subscribe(observer: Observer, source: Signal<unknown>): void {
  const sources = observer.$sources;
  if (sources === source || (Array.isArray(sources) && sources.includes(source))) return;
  observer.$sources = adding(sources, source);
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
export function read<T>(value: Value<T>): T {
  if (typeof value === "function") return (value as () => T)();
  return typeof value === "object" && value instanceof Signal ? (value.value as T) : (value as T);
}

/** For an input's value: a plain one is put in a signal of its own, so that `write` can change it. */
export function bind<T>(value: Value<T>): Value<T> {
  return typeof value === "function" || value instanceof Signal ? value : new Signal(value as T);
}

/** Stores what the user has entered, unless the value is a function. Returns whether it differs from what was there. */
export function write<T>(bound: Value<T>, value: T): boolean {
  if (untracked(bound) === value) return false;
  if (bound instanceof Signal) bound.value = value;
  return true;
}

/** As `read`, but nothing comes to depend on it. */
export function untracked<T>(value: Value<T>): T {
  return readAs(undefined, value);
}

function readAs<T>(observer: Observer | undefined, value: Value<T>): T {
  const state = tracker();
  const outer = state.observer;
  state.observer = observer;
  try {
    return read(value);
  } finally {
    state.observer = outer;
  }
}

/** Runs `action` now, and again whenever a signal that it read changes. Returns a function that stops that. */
export function effect(action: () => void): () => void {
  let isResting = true;
  let isStopped = false;
  const observer: Observer = {
    invalidate() {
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
  observer.invalidate();
  return () => {
    isStopped = true;
    unsubscribe(observer);
  };
}
