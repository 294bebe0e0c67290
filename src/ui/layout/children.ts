// Children that come and go with signals. They are laid out as if they had been written in their parent's list.
import { type Value, readValue, untracked } from "../signal.js";
import type { Widget } from "../widget.js";

/** What `when` and `each` return. */
export interface ChildSource {
  /** Adds the widgets that it stands for now. */
  addTo(children: Widget[]): void;
}

/** What a box holds. `false` and `undefined` are passed over. */
export type Child = Widget | ChildSource | false | undefined;

/** A child that is made when `condition` becomes true and dropped when it becomes false, and likewise `otherwise`. */
export function when(condition: Value<unknown>, make: () => Widget, otherwise?: () => Widget): ChildSource {
  let last: boolean | undefined;
  let widget: Widget | undefined;
  return {
    addTo(children) {
      const isTrue = Boolean(readValue(condition));
      if (isTrue !== last) widget = untracked(isTrue ? make : otherwise);
      last = isTrue;
      if (widget) children.push(widget);
    },
  };
}

/** A child for each item. An item that stays in the list keeps its widget, wherever it moves. */
export function each<T>(items: Value<readonly T[]>, make: (item: T) => Widget): ChildSource {
  let known: T[] = [];
  let widgets: Widget[] = [];
  return {
    addTo(children) {
      const wanted = [...readValue(items)];
      const spare: (Widget | undefined)[] = [...widgets];
      widgets = wanted.map((item) => {
        let at = known.indexOf(item);
        while (at >= 0 && !spare[at]) at = known.indexOf(item, at + 1);
        if (at < 0) return untracked(() => make(item));
        const widget = spare[at] as Widget;
        spare[at] = undefined;
        return widget;
      });
      known = wanted;
      for (const widget of widgets) children.push(widget);
    },
  };
}
