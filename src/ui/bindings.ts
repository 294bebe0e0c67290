// The GIC tree of a UI, with gestures chosen from the devices that a board has.
import { onPress } from "../gic/actions.js";
import { click, doublePress, key, longPress } from "../gic/buttons.js";
import { Feature } from "../gic/feature.js";
import { Context, Control, Head } from "../gic/groups.js";
import type { Recognizer } from "../gic/recognizer.js";
import { turn, valuator } from "../gic/valuators.js";
import type { InputDevice } from "../input/device.js";
import type { UiAction } from "./focus.js";

type Gestures = Record<UiAction, Recognizer[]>;

/** What a board's description says of a device, beyond its kind. */
interface Described extends InputDevice {
  readonly name?: string;
  readonly pins?: Readonly<Record<string, number>>;
}

function gesturesFor(devices: readonly Described[], isEditing: boolean): Gestures {
  const found: Gestures = { next: [], previous: [], select: [], back: [] };
  const { next, previous, select, back } = found;
  // Up goes back through a list, but raises a value.
  const [up, down] = isEditing ? [next, previous] : [previous, next];
  let spare: string[] = [];
  for (const { chip, name = chip, pins = {} } of devices) {
    if (chip === "buttons") spare.push(...Object.keys(pins));
    if (chip === "encoder") {
      next.push(turn("clockwise", name));
      previous.push(turn("anticlockwise", name));
    } else if (chip === "stick") {
      next.push(valuator(0, "+", 15, name));
      previous.push(valuator(0, "-", 15, name));
      down.push(valuator(1, "+", 15, name));
      up.push(valuator(1, "-", 15, name));
    }
  }
  const take = (names: string): string | undefined => {
    const name = spare.find((each) => names.split(" ").includes(each));
    spare = spare.filter((each) => each !== name);
    return name;
  };
  let chooser = take("select ok enter center middle push knob encoder");
  const canceller = take("back cancel escape");
  if (canceller) back.push(click(canceller));

  if (!chooser && next.length === 0 && spare.length === 2) {
    // Each of two buttons has two jobs.
    const [first, second] = spare[0] === "down" ? [spare[1], spare[0]] : spare;
    (isEditing ? (first === "up" ? next : previous) : next).push(click(first));
    (isEditing ? (first === "up" ? previous : next) : select).push(click(second));
    (isEditing ? back : previous).push(longPress(first));
    (isEditing ? select : back).push(longPress(second));
    return found;
  }
  for (const [names, gestures] of [
    ["up", up],
    ["down", down],
    ["left previous", previous],
    ["right next", next],
  ] as const) {
    const name = take(names);
    if (name) gestures.push(key(name));
  }
  if (next.length === 0 && spare.length >= 2) {
    previous.push(key(spare.shift() as string));
    next.push(key(spare.splice(chooser ? 0 : 1, 1)[0]));
  } else if (next.length === 0 && chooser && spare.length === 1) {
    next.push(click(spare[0]));
    previous.push(longPress(spare.shift() as string));
  }
  chooser ??= spare.shift();
  if (chooser && next.length === 0) {
    next.push(click(chooser, 500, 300));
    select.push(longPress(chooser));
    (isEditing ? previous : back).push(doublePress(chooser));
  } else if (chooser) {
    select.push(click(chooser));
    back.push(longPress(chooser));
    if (!canceller && spare.length > 0) back.push(click(spare[0]));
  }
  return found;
}

/** The contexts "navigate" and "edit", each with the control "keys". */
export function bindingsFor(devices: readonly InputDevice[], act: (action: UiAction) => void): Head {
  const context = (name: string, label: string, labels: Record<UiAction, string>): Context => {
    const gestures = gesturesFor(devices, name === "edit");
    const features = (Object.keys(labels) as UiAction[]).map(
      (action) => new Feature(action, labels[action], gestures[action]),
    );
    return new Context(name, label, [new Control("keys", "Keys", features)]);
  };
  const head = new Head("ui", "User interface", [
    context("navigate", "Moving about", {
      next: "Next",
      previous: "Previous",
      select: "Select",
      back: "Back",
    }),
    context("edit", "Editing", { next: "More", previous: "Less", select: "Done", back: "Back" }),
  ]);
  head.mapActions({
    next: onPress(() => act("next"), true),
    previous: onPress(() => act("previous"), true),
    select: onPress(() => act("select")),
    back: onPress(() => act("back")),
  });
  return head;
}
