import { asWritten, unescaped } from "../../doctree/characters.ts";
import type { Role, Scope } from "../../doctree/dialect.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { type Child, element, isElement } from "../../doctree/node.ts";

/** Sphinx's prefixes for its default domains, and for a name in another project. */
const QUALIFIERS = /^(?:external(?:\+[^:]+)?:)?(?:py:|std:)?/;

export function findRole(scope: Scope, name: string): Role | undefined {
  const { document, dialect } = scope;
  const folded = name.toLowerCase();
  const known = dialect.isConfigurable ? unqualified(inDefaultDomain(folded, dialect.roles, scope)) : folded;
  return document.roles.get(folded) ?? dialect.roles.get(known);
}

/** `c:function` for `function`, while C is the default domain. */
export function inDefaultDomain(name: string, known: ReadonlyMap<string, unknown>, { document }: Scope): string {
  const { defaultDomain } = document.host;
  return defaultDomain !== undefined && known.has(`${defaultDomain}:${name}`) ? `${defaultDomain}:${name}` : name;
}

/** Gives the references of `:external+name:role:` their `inventory`, which is empty if any will do. */
export function markExternal(role: string, nodes: Child[]): Child[] {
  const [prefix, inventory = ""] = /^external(?:\+([^:]+))?:/.exec(role) ?? [];
  if (prefix !== undefined)
    for (const node of nodes) if (isElement(node, "pending_xref")) node.attributes.inventory = inventory;
  return nodes;
}

export function unqualified(name: string): string {
  return name.replace(QUALIFIERS, "");
}

export function wrappingIn(tag: string): Role {
  return ({ text }) => [element(tag, [unescaped(text)])];
}

/** For code and formulas, where a backslash is no escape. */
export function verbatimIn(tag: string, ...classes: string[]): Role {
  return ({ text }) => [element(tag, [asWritten(text)], classes.length > 0 ? { classes } : {})];
}

/** Splits Sphinx's `title <target>`. The target's escapes stay marked. */
export function splitTitle(text: string): { title?: string; target: string } {
  const open = text.endsWith(">") ? text.lastIndexOf("<") : -1;
  if (open <= 0 || text[open - 1] === ESCAPE) return { target: text };
  return { title: unescaped(text.slice(0, open).trimEnd()), target: text.slice(open + 1, -1) };
}
