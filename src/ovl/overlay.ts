// An overlay: whether it shows, its priority, its image and its flags.
import { Bob, requireBob } from "../blt/bob.js";
import { requireKeys } from "../galloc/request.js";
import type { Color } from "../gcp/color.js";
import { releaseRecord } from "../kernel/native.js";
import { READY } from "../kernel/status.kernel.js";
import { MUST_FLUSH } from "../raster/painter.kernel.js";
import { coordinate, extent } from "../visual/coordinates.js";
import { type Chores, FLAG_NAMES, type Flags, applyFlags, flagsOf } from "./flags.js";
import { type OverlayGroup, refuseOverlay } from "./ovl.js";
import type { Pane } from "./pane.kernel.js";
import { Placed } from "./placed.js";
import type { Store } from "./store.js";

/** The kind of a sprite, a window or a video. */
export type Subtype = "sprite" | "pointer" | "cursor" | "tiles" | "yuv" | "mmu" | "motion";

/** A picture in front of a visual's own, with a format and a palette of its own. It harms nothing under it. */
export class Overlay extends Placed {
  /** Which kind of sprite, window or video it is. */
  readonly subtype: Subtype;
  /** What it shows, or one frame of which. @internal */
  bob: Bob;
  /** Its own pixels, if it has any. @internal */
  declare store?: Store;
  /** @internal */
  declare chores?: Chores;
  /** What it stands just in front of, and shows along with, in place of having a slot. @internal */
  declare leader?: Overlay;
  #slot = -1;
  #isHidden = true;
  #isEnabled = true;

  /** @internal */
  constructor(group: OverlayGroup, pane: Pane, subtype: Subtype, bob: Bob) {
    super(group, pane);
    this.subtype = subtype;
    this.bob = bob;
    pane.scene = group.ovl.screen.scene;
    group.ovl.members.push(this);
  }

  /** The kind of resource that it is to GAlloc. */
  get type(): "sprite" | "window" | "video" {
    const { subtype } = this;
    return subtype === "motion" ? "video" : subtype === "yuv" || subtype === "mmu" ? "window" : "sprite";
  }

  // Whether it shows

  /** Its place in the stack with this state, or -1. */
  #rank(slot: number, isOn: boolean): number {
    if (!isOn || this.chores?.isDark) return -1;
    if (this.leader) return this.leader.open?.isShowing ? this.leader.open.rank + 1 : -1;
    return slot < 0 ? -1 : this.group.rank + 2 * slot;
  }

  #turn(isHidden: boolean, isEnabled: boolean): void {
    const { pane } = this;
    const { stack } = this.group.ovl;
    const rank = this.#rank(this.#slot, !isHidden && isEnabled);
    for (let status; (status = stack.prepareRank(pane, rank)) !== READY;) this.retry(status);
    this.#isHidden = isHidden;
    this.#isEnabled = isEnabled;
    stack.setRank(pane, rank);
    this.changed();
  }

  /** Call it when `leader` or `chores` may have changed its rank. @internal */
  restack(): void {
    this.#turn(this.#isHidden, this.#isEnabled);
  }

  /** @internal */
  changed(): void {
    const { screen } = this.group.ovl;
    this.tell();
    if (screen.scene.synchronous) screen.flush();
  }

  /** Like every change, it reaches the panel at the visual's next `flush`. */
  show(): void {
    if (this.chores) this.chores.isDark = false;
    this.#turn(false, this.#isEnabled);
  }

  /** Takes it off the screen at the next flush. */
  hide(): void {
    this.#turn(true, this.#isEnabled);
  }

  /** True at first and after `hide`. Being covered, disabled or off the screen does not count. */
  get hidden(): boolean {
    return this.#isHidden;
  }

  /** Undoes `disable`. */
  enable(): void {
    this.#turn(this.#isHidden, true);
  }

  /** Turns it off, and holds what it does by itself: playing, blinking and tracking. `enable` brings all that back. */
  disable(): void {
    this.#turn(this.#isHidden, false);
  }

  /** False between `disable` and `enable`. */
  get enabled(): boolean {
    return this.#isEnabled;
  }

  // Priority

  /** Its slot in its group. A higher one is in front, and a negative one does not show. */
  get priority(): number {
    return this.#slot;
  }

  /**
   * Takes a slot. With `swap`, an overlay that is there gets this one's; without, it gets -1. `"find"` takes the highest
   * free slot, or returns false if there is none.
   */
  setPriority(slot: number | "find", swap = true): boolean {
    const { group, pane } = this;
    const { occupants, ovl } = group;
    const to = slot === "find" ? group.free(group.slots - 1, -1) : slot;
    if (slot === "find" && to < 0) return false;
    if (to !== (to | 0) || to >= group.slots)
      refuseOverlay(
        `This group has slots 0 to ${group.slots - 1}, so not ${String(slot)}. Give one, -1 or "find".`,
      );
    const from = this.#slot;
    const other = occupants[to];
    if (other === this) return true;
    const given = swap ? from : -1;
    const rank = this.#rank(to, !this.#isHidden && this.#isEnabled);
    const otherRank = other ? other.#rank(given, !other.#isHidden && other.#isEnabled) : -1;
    // A flush that makes room for the second damage sends the first too soon, so both are made again.
    for (;;) {
      let status = ovl.stack.prepareRank(pane, rank);
      if (status === READY && other) status = ovl.stack.prepareRank(other.pane, otherRank);
      if (status === READY) break;
      this.retry(status);
    }
    if (other) {
      ovl.stack.setRank(other.pane, otherRank);
      other.#slot = given;
    }
    if (from >= 0) occupants[from] = swap ? other : undefined;
    if (to >= 0) occupants[to] = this;
    this.#slot = to;
    ovl.stack.setRank(pane, rank);
    other?.tell();
    this.changed();
    return true;
  }

  // The image

  /**
   * Shows a bob, such as a part of a sprite sheet; or by its number, another frame of the bob or picture of the
   * overlay's own; or bytes in the format that it was made with, such as a camera's frame. Nothing is copied.
   */
  setImage(image: Bob | number | Readonly<Uint8Array>): void {
    const { store } = this;
    if (typeof image === "number") {
      const { bob } = this;
      const { frames, start, frameBytes } = bob.sheet;
      if (image !== (image & 0xffff) || image >= frames)
        refuseOverlay(`This overlay has pictures 0 to ${frames - 1}, so not ${image}.`);
      this.load(bob, start + image * frameBytes);
      if (bob === store?.bob) store.useOwn(this);
    } else if (image instanceof Bob && store?.tank.format.planes !== 2 && store?.tank.format.planes !== 3) {
      this.load(requireBob(image), image.start);
    } else if (image instanceof Uint8Array && store) {
      store.borrow(this, image);
    } else {
      refuseOverlay(
        "An overlay's image is a bob, or the number of a frame. One that was made with a size and a format takes " +
          "a Uint8Array too, and one in YUV 4:2:0 takes no bob.",
      );
    }
  }

  /** @internal */
  load(bob: Bob, start: number, width = bob.extent & 0xffff, height = bob.extent >> 16): void {
    const { pane } = this;
    const { painter } = bob.sheet;
    for (
      let status;
      (status = pane.load(painter, start, bob.corner, bob.extent, width, height)) !== READY || this.watchers;
    )
      if (!this.retry(status)) break;
    this.bob = bob;
  }

  /** Says that a box of the image's pixels has changed, or without arguments all of them. */
  invalidate(x = 0, y = 0, width = Infinity, height = Infinity): void {
    const left = coordinate(x);
    const top = coordinate(y);
    this.touch(left, top, left + extent(x, width), top + extent(y, height));
    this.changed();
  }

  /** @internal */
  touch(left = 0, top = 0, right = 0x3fffffff, bottom = right): void {
    const { pane } = this;
    for (let status; (status = pane.touchImage(left, top, right, bottom)) !== READY;) this.retry(status);
  }

  /** Changes the image's palette from entry `start`, for every overlay that shows the same bob. */
  setPalette(start: number, colors: readonly Color[]): void {
    const { bob } = this;
    this.touch();
    bob.setPalette(start, colors);
    for (const other of this.group.ovl.members) if (other.bob.sheet === bob.sheet) other.touch();
    this.changed();
  }

  /** Changes the flags that are given. */
  setFlags(flags: Partial<Flags>): void {
    requireKeys("setFlags", flags, FLAG_NAMES);
    applyFlags(this, flags);
  }

  /** All of its flags, as they are now. */
  getFlags(): Flags {
    return flagsOf(this);
  }

  /**
   * Takes it off the screen at the next flush, and gives back its slot and its memory. A bob that it was given stays
   * open. Closing twice is harmless.
   */
  close(): void {
    const pane = this.open;
    if (!pane) return;
    const { occupants, ovl } = this.group;
    const { stack, members, screen } = ovl;
    // Where the picture has been forgotten, nothing can be sent in its place.
    while (stack.prepareRank(pane, -1) === MUST_FLUSH && screen.compositor) screen.flush(false);
    stack.setRank(pane, -1);
    if (this.#slot >= 0) occupants[this.#slot] = undefined;
    members.splice(members.lastIndexOf(this), 1);
    this.open = undefined;
    this.chores?.setBlink(0);
    this.chores?.track(undefined);
    this.tell();
    this.store?.release();
    releaseRecord(pane);
    if (screen.scene.synchronous) screen.flush();
  }
}
