import { asWritten, unescaped } from "../../doctree/characters.ts";
import type { Role, Scope } from "../../doctree/dialect.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { element } from "../../doctree/node.ts";

/** Sphinx's prefixes for its default domains, and for a name in another project. */
const QUALIFIERS = /^(?:external(?:\+[^:]+)?:)?(?:py:|std:)?/;

export function findRole({ document, dialect }: Scope, name: string): Role | undefined {
  const folded = name.toLowerCase();
  return document.roles.get(folded) ?? dialect.roles.get(dialect.isConfigurable ? unqualified(folded) : folded);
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
