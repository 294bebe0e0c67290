// All that the gallery remembers. Its pages are made when they show, and dropped when they go.
import { series, signal } from "ggi-xs/ui";

export function createState() {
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
    /** Of the hand on the canvas, in degrees. */
    angle: signal(300),
    samples: series(48),
  };
}

export type State = ReturnType<typeof createState>;
