/** Reads the attributes of containers, code, pictures and spans. */

import type { Code, Container, ContainerRole, Span, SpanRole } from "../../tree.ts";
import type { Attributes, Child, Element } from "../node.ts";
import { element, isElement } from "../node.ts";

export function containerLook({ tag, attributes }: Element): Omit<Container, "tag" | "title" | "link" | "children"> {
  const { role = tag === "container" ? "plain" : tag, classes = [], open, columns, sync } = attributes;
  return {
    role: role as ContainerRole,
    ...(classes.length > 0 && { classes }),
    ...(open === true && { isOpen: true }),
    ...(typeof columns === "number" && { columns }),
    ...(typeof sync === "string" && { syncKey: sync }),
  };
}

function isTab(node: Child | undefined): node is Element {
  return isElement(node, "container") && node.attributes.role === "tab";
}

/** Puts each row of tabs into a set. Comments and messages do not end a row. */
export function withTabSets(children: readonly Child[]): readonly Child[] {
  if (!children.some(isTab)) return children;
  const grouped: Child[] = [];
  let set: Element | undefined;
  for (const node of children) {
    if (typeof node === "string" || node.attributes.role !== "tab") {
      if (!isElement(node, "comment") && !(isElement(node, "system_message") && node.children.length === 0))
        set = undefined;
      grouped.push(node);
      continue;
    }
    if (set === undefined || node.attributes.newSet) {
      set = element("container", [], { role: "tabs" });
      grouped.push(set);
    }
    set.children.push(node);
  }
  return grouped;
}

/** sphinx-togglebutton folds an admonition by its class. */
export function foldOf({ fold, classes = [] }: Attributes): "open" | "closed" | undefined {
  if (fold === "open" || fold === "closed") return fold;
  if (classes.includes("toggle-shown")) return "open";
  return classes.includes("dropdown") || classes.includes("toggle") ? "closed" : undefined;
}

export function codeLook({ firstLine, emphasize }: Attributes, text: string): Pick<Code, "firstLine" | "emphasized"> {
  const emphasized = typeof emphasize === "string" ? lineNumbers(emphasize, text.split("\n").length) : [];
  return { ...(typeof firstLine === "number" && { firstLine }), ...(emphasized.length > 0 && { emphasized }) };
}

/** The numbers in a list such as `1,3-5`, `2 4` or `7-`, up to `last`. */
function lineNumbers(list: string, last: number): number[] {
  const written = list.replace(/\s+/g, " ").replace(/ ?- ?/g, "-");
  const ranges = Array.from(written.matchAll(/(?=[\d-])(\d*)(-?)(\d*)/g), ([, from, dash, to]) => ({
    start: Number(from),
    end: Math.min(last, Number(dash ? to || last : from)),
  }));
  const numbers: number[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start))
    for (let line = Math.max(start, (numbers.at(-1) ?? 0) + 1); line <= end; line++) numbers.push(line);
  return numbers;
}

export function spanLook({ role, title, icon, classes = [] }: Attributes): Omit<Span, "tag" | "children"> {
  return {
    role: role as SpanRole,
    ...(typeof title === "string" && { title }),
    ...(typeof icon === "string" && { icon }),
    ...(classes.length > 0 && { classes }),
  };
}
