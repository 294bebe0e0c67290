// Features are grouped into controls, controls into contexts, and contexts into a head.
import type { InputEvent } from "../input/events.js";
import type { Actions, Conflict, Feature } from "./feature.js";
import { Part } from "./part.js";
import { type Recognizer, folded, isNamed, refuse } from "./recognizer.js";

/** A head, a context or a control: parts of the next level, in order. */
export abstract class Group<Member extends Part> extends Part {
  #members: readonly Member[] = [];

  constructor(name: string, label = name, members: readonly Member[] = []) {
    super(name, label);
    for (let i = 0; i < members.length; i++) this.attach(members[i]);
  }

  /** Its parts, in the order in which they were attached. */
  get members(): readonly Member[] {
    return this.#members;
  }

  /** Adds a member, and returns it. One may be in several groups. */
  attach(member: Member): Member {
    if (this.lookup(member.name))
      refuse(`"${this.name}" has a "${member.name}" already. Give each its own name.`);
    this.#members = [...this.#members, member];
    return member;
  }

  /** Takes a member out, and lets go of what it held. */
  detach(member: Member): void {
    if (!this.#members.includes(member)) return;
    this.#members = this.#members.filter((other) => other !== member);
    member.reset();
  }

  /** The member of this name, in any letter case. */
  lookup(name: string): Member | undefined {
    const wanted = folded("A lookup", name);
    return this.#members.find((member) => isNamed(member.name, wanted));
  }

  handleEvent(event: InputEvent): boolean {
    return this.passOn(this.#members, event);
  }

  reset(): void {
    this.resets++;
    for (const member of this.#members) member.reset();
  }

  mapActions(actions: Actions): string[] {
    return this.#members.flatMap((member) => member.mapActions(actions));
  }

  findConflicts(candidate: Recognizer): Conflict[] {
    return this.#members.flatMap((member) => member.findConflicts(candidate));
  }
}

/** Features that belong together, such as the four ways to move. */
export class Control extends Group<Feature> {}

/** The controls of one situation, such as a menu or the game itself. */
export class Context extends Group<Control> {}

/** All of an app's contexts. Events go to the active one. */
export class Head extends Group<Context> {
  declare private chosen?: Context;

  /** The context that gets events: the first, until another is activated. */
  get active(): Context | undefined {
    return this.chosen ?? this.members[0];
  }

  /** Makes a context the active one. What was held in the last is let go, and the rest of an event does not reach it. */
  activate(context: Context | string): void {
    const next = typeof context === "string" ? this.lookup(context) : context;
    if (!next || !this.members.includes(next)) {
      const [asked, names] = [next?.name ?? context, this.members.map(({ name }) => name)];
      refuse(`"${this.name}" has no context "${String(asked)}". It has: ${names.join(", ")}.`);
    }
    const last = this.active;
    this.chosen = next;
    if (last !== next) last?.reset();
  }

  override detach(context: Context): void {
    if (this.chosen === context) this.chosen = undefined;
    super.detach(context);
  }

  override handleEvent(event: InputEvent): boolean {
    return this.active?.handleEvent(event) ?? false;
  }
}
