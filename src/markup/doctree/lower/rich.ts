/** Reads the attributes of containers, code, pictures and spans. */

import type { Code, Container, ContainerRole, Span, SpanRole } from "../../tree.ts";
import type { Attributes, Element } from "../node.ts";

export function containerLook({ attributes }: Element): Omit<Container, "tag" | "title" | "link" | "children"> {
  const { role = "plain", classes = [], open, columns, sync } = attributes;
  return {
    role: role as ContainerRole,
    ...(classes.length > 0 && { classes }),
    ...(open === true && { isOpen: true }),
    ...(typeof columns === "number" && { columns }),
    ...(typeof sync === "string" && { syncKey: sync }),
  };
}

export function codeLook({ firstLine, emphasize }: Attributes, text: string): Pick<Code, "firstLine" | "emphasized"> {
  const emphasized = typeof emphasize === "string" ? lineNumbers(emphasize, text.split("\n").length) : [];
  return { ...(typeof firstLine === "number" && { firstLine }), ...(emphasized.length > 0 && { emphasized }) };
}

/** The numbers in a list such as `1,3-5`, `2 4` or `7-`, up to `last`. */
export function lineNumbers(list: string, last: number): number[] {
  const numbers = new Set<number>();
  for (const [, from, dash, to] of list.replace(/\s*-\s*/g, "-").matchAll(/(?=[\d-])(\d*)(-?)(\d*)/g)) {
    const first = Math.max(1, Number(from));
    const end = Math.min(last, dash ? Number(to || last) : Number(from));
    for (let line = first; line <= end; line++) numbers.add(line);
  }
  return [...numbers];
}

export function spanLook({ role, title, icon, classes = [] }: Attributes): Omit<Span, "tag" | "children"> {
  return {
    role: role as SpanRole,
    ...(typeof title === "string" && { title }),
    ...(typeof icon === "string" && { icon }),
    ...(classes.length > 0 && { classes }),
  };
}
