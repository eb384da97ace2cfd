import { type Attributes, type Element, element } from "./node.ts";

/** Code that names a Python object. With no `reftarget` it is plain code. */
export function crossReference(label: string, attributes: Attributes, line: number): Element {
  const code = element("literal", [label]);
  return attributes.reftarget === undefined ? code : element("pending_xref", [code], attributes, line);
}

/** Code that is a link if it turns out to name an object. */
export function objectGuess(label: string, target: string, line: number): Element {
  return crossReference(label, { reftarget: target, isGuess: true }, line);
}
