// The screen for rebinding: it learns a gesture, settles a conflict, offers the opposite, and saves.
import { clearTimeout, log, setTimeout } from "ggi-xs";
import {
  type Candidate,
  type Feature,
  type Recognizer,
  Training,
  applyBindings,
  forgetBindings,
  saveBindings,
} from "ggi-xs/gic";
import { DEFAULTS, kindOf, left, nameOf, paddle, pause, right, setTraining } from "./bindings.js";
import { showMenu } from "./menu.js";

const PATIENCE_MS = 6000;

let leave: () => void;

function showList(at?: Feature): void {
  const features = paddle.members.map((feature) => ({
    label: feature.label,
    detail: feature.recognizers.map(nameOf).join(", ") || "Not set",
    choose: () => learn(feature),
  }));
  const restore = (): void => {
    applyBindings(paddle, DEFAULTS);
    forgetBindings();
    log("default controls");
    showList();
  };
  const items = [...features, { label: "Defaults", choose: restore }, { label: "Back", choose: leave }];
  showMenu("Controls", items, { at: at ? paddle.members.indexOf(at) : 0 });
}

function learn(feature: Feature): void {
  const end = (candidates: readonly Candidate[] = []): void => {
    clearTimeout(timeout);
    setTraining(undefined);
    const gestures = candidates.map(({ recognizer }) => recognizer);
    // A stroke is likeliest a swipe, but a paddle should follow the finger.
    const drag = gestures.find(({ words }) => words[0] === "motion");
    if (gestures.length > 0) offer(feature, feature !== pause && drag ? drag : gestures[0]);
    else showList(feature);
  };
  const timeout = setTimeout(end, PATIENCE_MS);
  showMenu(feature.label, [], {
    text: `Press, turn or touch\nwhat you want for ${feature.label}.\nWait to cancel.`,
  });
  setTraining(new Training(end));
}

/** Gives a feature a gesture in place of its others of that kind, and returns those. */
function bind(feature: Feature, gesture: Recognizer): Recognizer[] {
  const replaced = feature.recognizers.filter((old) => kindOf(old) === kindOf(gesture));
  for (const old of replaced) feature.detach(old);
  feature.attach(gesture);
  log(`${feature.label}: ${gesture.label}`);
  return replaced;
}

/** The menu's chord may hold the paddle's buttons, and a drag may start anywhere. Areas must not overlap. */
function clashesOf(feature: Feature, gesture: Recognizer): ReturnType<Feature["findConflicts"]> {
  const isArea = ({ words }: Recognizer): boolean => words[0] === "area";
  return paddle
    .findConflicts(gesture)
    .filter(
      (clash) => clash.feature !== feature && (clash.isSame || (isArea(gesture) && isArea(clash.recognizer))),
    );
}

function offer(feature: Feature, gesture: Recognizer): void {
  const clashes = clashesOf(feature, gesture);
  const take = (): void => {
    for (const clash of clashes) clash.feature.detach(clash.recognizer);
    // The feature that loses the gesture gets the old one in exchange.
    const [old] = bind(feature, gesture);
    if (old && clashes.length > 0) bind(clashes[0].feature, old);
    saveBindings(paddle);
    offerOpposite(feature, gesture);
  };
  if (clashes.length === 0) return take();
  const text = `${nameOf(gesture)} is in use for ${clashes[0].feature.label}.`;
  log(text);
  showMenu(
    "Conflict",
    [
      { label: "Swap them", choose: take },
      { label: "Cancel", choose: () => showList(feature) },
    ],
    { text },
  );
}

function offerOpposite(feature: Feature, gesture: Recognizer): void {
  const other = feature === left ? right : left;
  const opposite = gesture.opposite();
  const isTaken = opposite && paddle.findConflicts(opposite).some(({ isSame }) => isSame);
  if (feature === pause || !opposite || isTaken) return showList(feature);
  const accept = (): void => {
    bind(other, opposite);
    saveBindings(paddle);
    showList(other);
  };
  const text = `Use ${nameOf(opposite)} for ${other.label}?`;
  log(text);
  showMenu(
    "The other way",
    [
      { label: "Yes", choose: accept },
      { label: "No", choose: () => showList(feature) },
    ],
    { text },
  );
}

export function showControls(onLeave: () => void): void {
  leave = onLeave;
  showList();
}
