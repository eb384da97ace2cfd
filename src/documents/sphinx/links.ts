/** References before and after they are resolved. */

import { splitTitle } from "../../markup/directives/roles/role.ts";
import { unescaped } from "../../markup/doctree/characters.ts";
import type { Role } from "../../markup/doctree/dialect.ts";
import { collapseSpace } from "../../markup/doctree/names.ts";
import { type Attributes, type Child, type Element, element } from "../../markup/doctree/node.ts";
import type { Inline } from "../../markup/tree.ts";
import type { LinkNode, LinkTarget, Resolved } from "../model.ts";

export interface ReferenceDetails extends Attributes {
  refdomain: string;
  reftype: string;
  reftarget: string;
  /** The author chose its words. */
  refexplicit?: boolean;
  /** It is a fault if it leads nowhere, even without `nitpicky`. */
  refwarn?: boolean;
  /** It is no fault if it leads nowhere, even under `nitpicky`. */
  isGuess?: boolean;
}

/** The second pass offers it to its domain, with all of `details`. */
export function pendingReference(children: Child[], details: ReferenceDetails, line: number): Element {
  return element("pending_xref", children, details, line);
}

/** Text is a web address. */
export function linkTo(to: LinkTarget | string, children: Inline[]): Inline[] {
  const link: Resolved<Extract<LinkNode, { tag: "reference" }>> =
    typeof to === "string" ? { tag: "reference", uri: to, children } : { tag: "reference", uri: "", children, to };
  return [link];
}

export interface ReferenceStyle {
  /** Its words do not look like code. */
  isProse?: boolean;
  /** It is a fault if it leads nowhere, even without `nitpicky`. */
  warns?: boolean;
  /** What is meant and what is shown, if they are not what was written. */
  read?(written: string): { target: string; words: string };
  /** What the domain must know of where the reference stood. */
  context?(): Attributes;
}

/** A role that takes `target`, `title <target>`, or `!words` for no link. */
export function referenceRole(refdomain: string, reftype: string, style: ReferenceStyle = {}): Role {
  const shown = (words: string): Element => element(style.isProse ? "inline" : "literal", [words]);
  return ({ text, line }) => {
    if (text.startsWith("!")) return [shown(unescaped(text.slice(1)))];
    const { title, target: marked } = splitTitle(text);
    const written = collapseSpace(unescaped(marked));
    const { target, words } = style.read?.(written) ?? { target: written, words: written };
    const details = { refdomain, reftype, reftarget: target, refexplicit: title !== undefined, refwarn: style.warns };
    return [pendingReference([shown(title ?? words)], { ...style.context?.(), ...details }, line)];
  };
}
