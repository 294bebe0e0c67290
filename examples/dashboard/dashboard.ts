// A greenhouse's dashboard. Whoever shows it sets the signals.
import {
  type Signal,
  type Value,
  type Widget,
  arc,
  bar,
  button,
  card,
  column,
  label,
  grid,
  row,
  scroll,
  slider,
} from "ggi-xs/ui";

export interface Greenhouse {
  readonly temperature: Value<string>;
  /** In percent. */
  readonly tank: Value<number>;
  readonly fan: Signal<number>;
  readonly water?: () => void;
  readonly vent?: () => void;
}

const TILE = { grow: 1, height: 64, padding: 6, gap: 10 } as const;
const CAPTION = { color: "muted" } as const;
const FIGURE = { font: "title" } as const;

function tile(caption: string, value: Value<string>): Widget {
  return card(TILE, [label(caption, CAPTION), label(value, FIGURE)]);
}

/** For 320×240. */
export function dashboard({ temperature, tank, fan, water, vent }: Greenhouse): Widget {
  return column([
    row({ height: 28, padding: [0, 8], fill: "panel", justify: "between" }, [
      label("Greenhouse"),
      label("12:45"),
    ]),
    row({ padding: [0, 6, 0, 8], gap: 6 }, [
      tile("Temp", temperature),
      tile("Humid", "48%"),
      tile("Soil", "63%"),
      tile("Light", "870"),
    ]),
    arc(65, { x: 8, y: 110, width: 120, thickness: 12, track: "surface" }, [label("65%", FIGURE)]),
    slider(fan, { x: 144, y: 115, width: 160, track: "surface" }),
    bar(tank, { x: 144, y: 152, width: 160, height: 12, track: "surface" }),
    button("Water", { x: 144, y: 184, width: 76, height: 40, onTap: water }),
    button("Vent", { x: 228, y: 184, width: 76, height: 40, onTap: vent }),
  ]);
}

/** For any smaller panel: the same things, in the theme's sizes, in a column that scrolls. */
export function narrowDashboard({ temperature, tank, fan, water, vent }: Greenhouse): Widget {
  const small = (caption: string, value: Value<string>): Widget =>
    card({ gap: 0 }, [label(caption, CAPTION), label(value, FIGURE)]);
  return scroll([
    grid({ columns: 2 }, [small("Temp", temperature), small("Humid", "48%")]),
    slider(fan),
    bar(tank),
    grid({ columns: 2 }, [button("Water", { onTap: water }), button("Vent", { onTap: vent })]),
    grid({ columns: 2 }, [small("Soil", "63%"), small("Light", "870")]),
    arc(65, {}, [label("65%", FIGURE)]),
  ]);
}
