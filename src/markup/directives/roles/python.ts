/** Roles that name Python objects. They give a `pending_xref`, as in Sphinx. */

import { asWritten, unescaped } from "../../doctree/characters.ts";
import { crossReference, objectGuess } from "../../doctree/cross-reference.ts";
import type { Role } from "../../doctree/dialect.ts";
import { type Element, element } from "../../doctree/node.ts";
import { splitTitle } from "./role.ts";

const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function isDottedName(text: string): boolean {
  return text
    .replace(/^\./, "")
    .split(".")
    .every((part) => IDENTIFIER.test(part));
}

/** Reads `name`, `~package.name`, `.name`, `!name`, `name()` and `title <name>`. */
function readName(text: string): { label: string; target: string | undefined; hasTitle: boolean } {
  const isSuppressed = text.startsWith("!");
  const { title, target: marked } = splitTitle(isSuppressed ? text.slice(1) : text);
  // A long name may be broken at a dot, or say which project it is from, as in `python:int`.
  const written = unescaped(marked)
    .replace(/\.\n */g, ".")
    .replace(/^(~?)\w+:(?=[\w.]+$)/, "$1");
  const name = written.replace(/^~/, "");
  const callStart = name.endsWith(")") && name.includes("(") ? name.indexOf("(") : name.length;
  const path = name.slice(0, callStart);
  const target = path.replace(/(^|\.)\*\*?/, "$1");
  if (!isDottedName(target)) return { label: title ?? written, target: undefined, hasTitle: true };
  const shownFrom = name === written ? Number(path.startsWith(".")) : path.lastIndexOf(".") + 1;
  const label = title ?? name.slice(shownFrom);
  return { label, target: isSuppressed ? undefined : target, hasTitle: title !== undefined };
}

export function objectReference(text: string, reftype: string, line: number): Element {
  const { label, target, hasTitle } = readName(text);
  const needsBrackets = (reftype === "func" || reftype === "meth") && !hasTitle && !label.endsWith(")");
  return crossReference(needsBrackets ? `${label}()` : label, { reftype, reftarget: target }, line);
}

const OBJECT_KINDS = "mod func data const class meth attr exc obj type deco any paramref".split(" ");

export const PYTHON_ROLES: Record<string, Role> = Object.fromEntries(
  OBJECT_KINDS.map((kind): [string, Role] => [kind, ({ text, line }) => [objectReference(text, kind, line)]]),
);

/** TeX commands that do not occur in paths or regular expressions. Projects that write them make `math` their default role. */
const TEX =
  /(?<![:\ufdd0])\ufdd0(?:frac|sqrt|sum|prod|int|infty|partial|[lcd]dots|dots|cdot|times|[lgn]eq?|in|to|left|pm|equiv|math[a-z]{2,4}|operatorname|sin|cos|log|exp|alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|theta|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|psi|[oO]mega)(?![a-zA-Z.\ufdd0])/;

/** Backquoted text with no role: a name may be a link, TeX is a formula, several plain words are a title, and the rest is code. */
export const guessedReference: Role = ({ text, line }) => {
  if (TEX.test(text)) return [element("math", [asWritten(text)])];
  const { label, target } = readName(text);
  const isName = target !== undefined && (splitTitle(text).title === undefined || /\s</.test(text));
  if (isName && !/^\ufdd0?\*/.test(text) && (!text.includes(":") || text.endsWith(">"))) {
    return [objectGuess(label, target, line)];
  }
  if (/\s/.test(text) && /^[\p{L}\s'’-]+$/u.test(text)) return [element("title_reference", [text])];
  return [element("literal", [asWritten(text.replace(/\ufdd0(?=[*`_|])/g, ""))])];
};
