// What a menu holds: plain objects, whose kind is told by the property that they have.
import type { Signal, Value } from "../signal.js";
import type { NumberFieldProps } from "./number-field.js";

/** A signal, which the menu writes to; or a function, whose value the item's `onChange` must store. */
export type MenuValue<T> = Signal<T> | (() => T);

/** What every item has. */
export interface MenuEntry {
  readonly text: Value<string>;
  readonly disabled?: Value<boolean>;
  // An item has at most one of these. Naming the others lets the compiler tell what its `onChange` is given.
  readonly items?: undefined;
  readonly toggle?: undefined;
  readonly number?: undefined;
  readonly choice?: undefined;
}

/** Does something, shows something, or both. */
export interface MenuAction extends MenuEntry {
  /** Stands at its right end, muted. */
  readonly detail?: Value<string>;
  readonly onTap?: () => unknown;
}

/** Leads to another menu, on a screen of its own. */
export interface Submenu extends Omit<MenuEntry, "items"> {
  readonly items: Value<readonly MenuItem[]>;
  readonly detail?: Value<string>;
}

/** A switch. */
export interface MenuToggle extends Omit<MenuEntry, "toggle"> {
  readonly toggle: MenuValue<boolean>;
  readonly onChange?: (isOn: boolean) => unknown;
}

/** A number that is stepped where it stands. */
export interface MenuNumber
  extends Omit<MenuEntry, "number">, Pick<NumberFieldProps, "min" | "max" | "step" | "format" | "onChange"> {
  readonly number: MenuValue<number>;
}

/** Leads to a screen of options. */
export interface MenuChoice extends Omit<MenuEntry, "choice"> {
  readonly choice: MenuValue<string>;
  readonly options: Value<readonly string[]>;
  readonly onChange?: (option: string) => unknown;
}

/** An item of a menu, of any kind. */
export type MenuItem = MenuAction | Submenu | MenuToggle | MenuNumber | MenuChoice;
