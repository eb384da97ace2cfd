/** The roles that Sphinx adds, other than those for Python objects. */
import { unescaped } from "../../doctree/characters.ts";
import type { Role } from "../../doctree/dialect.ts";
import { referenceName } from "../../doctree/names.ts";
import { element } from "../../doctree/node.ts";
import { splitTitle, verbatimIn, wrappingIn } from "./role.ts";

function titleIn(tag: string): Role {
  return ({ text }) => {
    const { title, target } = splitTitle(text.replace(/^[!~]/, ""));
    return [element(tag, [title ?? unescaped(target)])];
  };
}

/** Leads to a label in the same text if there is one; most are in the project's manual, which we cannot see. */
const labelReference: Role = ({ text, line }) => {
  const { title, target } = splitTitle(text);
  const label = unescaped(target);
  return [element("reference", [title ?? label], { refname: referenceName(label) }, line)];
};

function each(names: string, role: Role): Record<string, Role> {
  return Object.fromEntries(names.split(" ").map((name) => [name, role]));
}

export const SPHINX_ROLES: Record<string, Role> = {
  ...each("ref numref eq", labelReference),
  ...each("doc download index", titleIn("inline")),
  ...each("envvar option keyword token confval", titleIn("literal")),
  ...each("c:func c:data c:macro c:member c:type c:struct c:var c:expr", titleIn("literal")),
  ...each("command program makevar", wrappingIn("strong")),
  ...each("dfn mailheader mimetype newsgroup manpage", wrappingIn("emphasis")),
  regexp: verbatimIn("literal"),
  // MyST's way to write reST's `|name|`.
  "sub-ref": ({ text, line }) => [
    { ...element("substitution_reference", [], { refname: text }, line), source: `|${text}|` },
  ],
  term: titleIn("index_term"),
};
