// Finds the entry of the reference that a name in the text means. A wrong link is worse than none.
import type { Library } from "./api.js";

const CORE = "ggi-xs";

interface Target {
  readonly specifier: string;
  /** The class or type that it is a member of. */
  readonly owner?: string;
  readonly isCallable: boolean;
  /** From the site's root. */
  readonly href: string;
}

/** The page of a library's reference, from the site's root. */
export function referencePath(specifier: string): string {
  return `reference/${specifier.replaceAll("/", "-")}.html`;
}

const only = (targets: Target[]): Target | undefined => (targets.length === 1 ? targets[0] : undefined);

export class Names {
  readonly #targets = new Map<string, Target[]>();
  readonly #libraries: Set<string>;

  constructor(libraries: readonly Library[]) {
    this.#libraries = new Set(libraries.map(({ specifier }) => specifier));
    for (const { specifier, exports } of libraries) {
      const add = (name: string, signature: string, owner?: string): void => {
        const href = `${referencePath(specifier)}#${owner ? `${owner}.` : ""}${name}`;
        const isCallable = /^[\w ]+\??[(<]/.test(signature);
        this.#targets.set(name, [...(this.#targets.get(name) ?? []), { specifier, owner, isCallable, href }]);
      };
      for (const { name, signature, members } of exports) {
        add(name, signature);
        for (const member of members) add(member.name, member.signature, name);
      }
    }
  }

  /** A name that a module exports. Without a module, any that is the only one to do so. */
  exported(name: string, specifier?: string): string | undefined {
    const targets = this.#targets.get(name)?.filter(({ owner }) => !owner) ?? [];
    return (targets.find((each) => each.specifier === specifier) ?? (specifier ? undefined : only(targets)))
      ?.href;
  }

  /** What a piece of code in a sentence refers to, on a page about the library `subject`. */
  find(code: string, subject?: string): string | undefined {
    if (this.#libraries.has(code)) return referencePath(code);
    const [, receiver, name, call] = /^(?:new |await )?(?:(\w+)\.)?(\w+)(\(.*\))?$/.exec(code) ?? [];
    const all = (this.#targets.get(name) ?? []).filter((each) => !call || each.isCallable || !each.owner);
    const scopes = [subject, CORE].map((scope) => all.filter(({ specifier }) => specifier === scope));
    if (receiver) {
      const owned = (each: Target): boolean =>
        each.owner?.toLowerCase().startsWith(receiver.toLowerCase()) ?? false;
      const exact = all.find(({ owner }) => owner?.toLowerCase() === receiver.toLowerCase());
      const isDistinct = /[A-Z]/.test(name) && scopes.flat().length > 0;
      return (
        exact ??
        only(all.filter(owned)) ??
        (isDistinct ? only(all.filter(({ owner }) => owner)) : undefined)
      )?.href;
    }
    // A plain word may as well be an option or a value, so it must be a function of this page's own.
    if (!/[A-Z]/.test(name) && !call) {
      const target = only(scopes[0].length > 0 ? scopes[0] : subject ? [] : scopes[1]);
      return target?.isCallable && !target.owner ? target.href : undefined;
    }
    const candidates = [...scopes, all].find((scope) => scope.length > 0) ?? [];
    const exported = candidates.filter(({ owner }) => !owner);
    return only(exported.length > 0 ? exported : candidates)?.href;
  }
}
