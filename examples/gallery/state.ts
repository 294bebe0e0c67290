// All that the gallery remembers. Its pages are made when they show, and dropped when they go.
import { type Series, type Signal, series, signal } from "ggi-xs/ui";

export interface State {
  readonly tab: Signal<number>;
  readonly picture: Signal<number>;
  readonly isLight: Signal<boolean>;
  readonly isAutomatic: Signal<boolean>;
  readonly level: Signal<number>;
  readonly target: Signal<number>;
  readonly speed: Signal<string>;
  readonly plant: Signal<string>;
  readonly name: Signal<string>;
  /** Of the hand on the canvas, in degrees. */
  readonly angle: Signal<number>;
  readonly samples: Series;
}

export function createState(): State {
  return {
    tab: signal(0),
    picture: signal(0),
    isLight: signal(false),
    isAutomatic: signal(true),
    level: signal(65),
    target: signal(21),
    speed: signal("Low"),
    plant: signal("Basil"),
    name: signal(""),
    angle: signal(300),
    samples: series(48),
  };
}
