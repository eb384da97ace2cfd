/** What the `sectnum` and `contents` directives ask for. */
import { childOf, childrenOf, type Element, element, plainText } from "../node.ts";
import { all, type Transform } from "./transform.ts";

/** Limits the output, since each table of contents repeats the whole outline. */
const MOST_TABLES_OF_CONTENTS = 32;

/** The element whose sections count as the document's. */
type Top = (root: Element) => Element;

export const sectionNumberer =
  (top: Top): Transform =>
  (context) => {
    const options = all(context, "pending").find((node) => node.pending?.kind === "sectnum")?.pending?.options;
    if (options === undefined) return;
    const { depth = Number.POSITIVE_INFINITY, start = 1, prefix = "", suffix = "" } = options;
    const number = (parent: Element, path: readonly number[]): void => {
      if (path.length >= Number(depth)) return;
      for (const [index, section] of childrenOf(parent, "section").entries()) {
        const own = [...path, index + (path.length === 0 ? Number(start) : 1)];
        childOf(section, "title")?.children.unshift(`${prefix}${own.join(".")}${suffix}\u00a0`);
        number(section, own);
      }
    };
    number(top(context.document.root), []);
  };

export const contentsWriter =
  (top: Top): Transform =>
  (context) => {
    const requests = context.found.get("pending")?.filter(({ node }) => node.pending?.kind === "contents") ?? [];
    const { root } = context.document;
    for (const { node, parent: topic } of requests.slice(0, MOST_TABLES_OF_CONTENTS)) {
      const { depth = Number.POSITIVE_INFINITY, local } = node.pending?.options ?? {};
      const list = outline((local && sectionHolding(topic, root)) || top(root), Number(depth));
      topic.children = list.length === 0 ? [] : [...topic.children, ...list];
    }
  };

export const numberSections = sectionNumberer(underTitle);
export const writeContents = contentsWriter(underTitle);

const ABOVE_TITLE = /^(?:comment|target|substitution_definition|pending|system_message|meta|decoration|raw)$/;

/** The title of a lone section at the top is the document's, and that of a lone one right under it the subtitle. */
function underTitle(root: Element): Element {
  const loneSectionOf = (parent: Element): Element | undefined => {
    const [first, second] = childrenOf(parent).filter(({ tag }) => tag !== "title" && !ABOVE_TITLE.test(tag));
    return first?.tag === "section" && second === undefined ? first : undefined;
  };
  const titled = loneSectionOf(root);
  return titled === undefined ? root : (loneSectionOf(titled) ?? titled);
}

function sectionHolding(topic: Element, section: Element): Element | undefined {
  if (section.children.includes(topic)) return section;
  for (const inner of childrenOf(section, "section")) {
    const found = sectionHolding(topic, inner);
    if (found !== undefined) return found;
  }
  return undefined;
}

function outline(parent: Element, depth: number): Element[] {
  const items = (depth > 0 ? childrenOf(parent, "section") : []).map((section) => {
    const title = plainText(childOf(section, "title")?.children ?? []);
    const link = element("reference", [title], { refid: section.attributes.ids?.[0] });
    return element("list_item", [element("paragraph", [link]), ...outline(section, depth - 1)]);
  });
  return items.length === 0 ? [] : [element("bullet_list", items)];
}
