/** The options of a directive of autodoc, with the project's defaults. */

import type { Attributes } from "../../../markup/doctree/node.ts";
import type { SphinxSettings } from "../configuration/settings.ts";

/** Names, or `all` for an option without any. */
export type Choice = "all" | string[] | undefined;

export interface AutodocOptions {
  members: Choice;
  privateMembers: Choice;
  specialMembers: Choice;
  /** The classes at which inheritance stops. Undefined if nothing inherited is wanted. */
  inheritedUpTo: string[] | undefined;
  excluded: string[];
  includesUndocumented: boolean;
  includesImported: boolean;
  ignoresAll: boolean;
  order: string;
  /** Every option by its name, as text. */
  given: Attributes;
}

/** `no-members` cancels a default, and a value that starts with `+` adds to one. */
export function autodocOptions(settings: SphinxSettings, written: Attributes): AutodocOptions {
  const given: Attributes = { ...written };
  for (const [name, value] of Object.entries(settings.autodoc_default_options)) {
    const fallback = value === true ? "" : value;
    const own = written[name];
    if (fallback === false || `no-${name}` in written) continue;
    given[name] = typeof own === "string" && own.startsWith("+") ? `${fallback},${own}` : (own ?? fallback);
  }
  const choice = (name: string): Choice => {
    const names = String(given[name])
      .split(/[\s,+]+/)
      .filter(Boolean);
    return given[name] === undefined ? undefined : names.length === 0 ? "all" : names;
  };
  const listed = (names: Choice): string[] => (Array.isArray(names) ? names : []);
  const [members, privateMembers, specialMembers] = ["members", "private-members", "special-members"].map(choice);
  const named = [...new Set([members, privateMembers, specialMembers].flatMap(listed))];
  const inherited = choice("inherited-members");
  return {
    members: members === "all" || named.length === 0 ? members : named,
    privateMembers,
    specialMembers,
    // Sphinx heeds the named classes only together with a bare `members`.
    inheritedUpTo: inherited === "all" || (inherited && members !== "all") ? [] : inherited,
    excluded: listed(choice("exclude-members")),
    includesUndocumented: "undoc-members" in given,
    includesImported: "imported-members" in given,
    ignoresAll: "ignore-module-all" in given,
    order: String(given["member-order"] || settings.autodoc_member_order),
    given,
  };
}
