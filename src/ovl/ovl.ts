// Ovl on one visual: its groups of overlays, and the stack that the compositor paints.
import { GgiError } from "../error.js";
import { requireWhole } from "../galloc/request.js";
import { releaseRecord } from "../kernel/native.js";
import { type Screen, refuseClosed } from "../visual/screen.js";
import type { Visual } from "../visual/visual.js";
import type { Overlay } from "./overlay.js";
import { PaneStack } from "./pane-stack.kernel.js";

const MOST_SLOTS = 1024;
const USUAL_SLOTS = 256;

export function refuseOverlay(problem: string): never {
  throw new GgiError("argument", problem);
}

/** Overlays that share priority slots. All of a group are in front of the groups that were made before it. */
export class OverlayGroup {
  /** Its slots are numbered from 0, at the back, to one less than this. */
  readonly slots: number;
  /** @internal */
  readonly ovl: Ovl;
  /** The rank of slot 0. Each slot has two, so that an overlay can have a companion just in front. @internal */
  readonly rank: number;
  /** By slot. @internal */
  readonly occupants: (Overlay | undefined)[] = [];

  /** @internal */
  constructor(ovl: Ovl, slots: number) {
    const { groups } = ovl;
    this.ovl = ovl;
    this.slots = slots;
    this.rank = groups.length > 0 ? groups[groups.length - 1].rank + 2 * MOST_SLOTS : 0;
    groups.push(this);
  }

  /** The overlay in a slot, if there is one. */
  at(slot: number): Overlay | undefined {
    return this.occupants[slot];
  }

  /** The first free slot from `from`, going by `step`; or -1. @internal */
  free(from: number, step: number): number {
    let slot = from;
    while (this.occupants[slot]) slot += step;
    return slot < this.slots ? slot : -1;
  }

  /** Closes its overlays. A group that the app made then takes no more. */
  close(): void {
    const { groups, members } = this.ovl;
    for (const overlay of members.filter(({ group }) => group === this)) overlay.close();
    if (groups.indexOf(this) > 0) groups.splice(groups.indexOf(this), 1);
  }
}

/** The overlays of a visual. */
export class Ovl {
  /** The visual that it was attached to. */
  readonly visual: Visual;
  /** The group that an overlay joins unless it is given another. It has 256 slots. */
  readonly group: OverlayGroup;
  /** @internal */
  readonly screen: Screen;
  /** @internal */
  readonly stack = new PaneStack();
  /** @internal */
  readonly groups: OverlayGroup[] = [];
  /** @internal */
  readonly members: Overlay[] = [];
  /** @internal */
  count = 0;

  /** @internal */
  constructor(visual: Visual) {
    const { scene } = (this.screen = visual.screen);
    this.visual = visual;
    this.group = new OverlayGroup(this, USUAL_SLOTS);
    this.stack.scene = scene;
    scene.foreground = this.stack;
  }

  /** All that are open, the oldest first. */
  get overlays(): Overlay[] {
    return this.members.filter(({ leader }) => !leader);
  }

  /** A group in front of all the others, with up to 1,024 slots. */
  createGroup(slots = USUAL_SLOTS): OverlayGroup {
    requireWhole("slots", slots, 1, MOST_SLOTS);
    return new OverlayGroup(requireOvl(this), slots);
  }

  /** Undoes one `attach`. The last closes every overlay. */
  detach(): void {
    if (this.count > 1) this.count--;
    else this.release();
  }

  /** The screen calls it too, as its mode ends. @internal */
  release(): void {
    if (this.count === 0) return;
    const { members, screen } = this;
    this.count = 0;
    screen.attached = undefined;
    while (members.length > 0) members[members.length - 1].close();
    screen.scene.foreground = null;
    releaseRecord(this.stack);
  }
}

export function requireOvl(ovl: Ovl): Ovl {
  if (!(ovl instanceof Ovl))
    refuseOverlay('Overlays are made on what `attach(visual)` gives: import { attach } from "ggi-xs/ovl".');
  if (ovl.count > 0) return ovl;
  if (ovl.screen.size === 0) refuseClosed();
  throw new GgiError("closed", "Ovl has been detached from this visual. Attach it again.");
}

/**
 * Gives a visual overlays. Attaching again gives the same object, and is counted. Closing the visual or setting its
 * mode closes them all.
 */
export function attach(visual: Visual): Ovl {
  if (typeof visual?.subVisual !== "function") refuseOverlay("Attach Ovl to the visual that `open` gave.");
  const { screen } = visual;
  if (!screen.compositor)
    throw new GgiError(
      "mode",
      "Only a visual on a panel has overlays. Attach Ovl to the one that `open` gave.",
    );
  const ovl = (screen.attached ??= new Ovl(visual)) as Ovl;
  try {
    if (ovl.count++ === 0) screen.giveWay?.forEach((yieldTo) => yieldTo());
  } catch (error) {
    ovl.release();
    throw error;
  }
  return ovl;
}
