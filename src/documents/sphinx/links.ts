/** References before and after they are resolved. */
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
