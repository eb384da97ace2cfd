import { type HtmlPart, lowerInlineHtml } from "../../html/index.ts";
import { readPicture } from "../../picture.ts";
import type { CrossReference, Inline, Picture } from "../../tree.ts";
import { type Attributes, type Child, type Element, isElement, plainText } from "../node.ts";
import { isHtml } from "../raw.ts";
import { spanLook } from "./rich.ts";

export function lowerInlines(children: readonly Child[] = []): Inline[] {
  if (children.some(isHtmlSource)) return lowerInlineHtml(children.flatMap(htmlParts));
  const content: Inline[] = [];
  for (const child of children) {
    for (const node of typeof child === "string" ? [child] : lowered(child)) {
      const last = content.at(-1);
      if (typeof node === "string" && typeof last === "string") content[content.length - 1] = last + node;
      else if (node !== "") content.push(node);
    }
  }
  return content;
}

/** A tag in Markdown, which may enclose the nodes beside it. */
function isHtmlSource(child: Child): boolean {
  return isElement(child, "html_source");
}

function htmlParts(child: Child): HtmlPart[] {
  return isHtmlSource(child) ? [plainText([child])] : lowerInlines([child]).map((node) => ({ kind: "inline", node }));
}

function lowered(node: Element): Inline[] {
  const { tag, attributes, children, source } = node;
  switch (tag) {
    case "emphasis":
    case "strong":
    case "literal":
    case "subscript":
    case "superscript":
    case "strikethrough":
    case "index_term":
      return [{ tag, children: lowerInlines(children) }];
    case "title_reference":
      return [{ tag: "emphasis", children: lowerInlines(children) }];
    case "lowered":
      return structuredClone(node.inlines ?? []);
    case "line_break":
      return [{ tag }];
    case "math":
      return [{ tag, tex: plainText(children) }];
    case "pending_xref":
      return [crossReference(node)];
    case "reference": {
      const uri = attributes.refuri ?? (attributes.refid === undefined ? undefined : `#${attributes.refid}`);
      if (uri !== undefined) return [{ tag, uri, children: lowerInlines(children), ...keptLine(attributes) }];
      // With no target, `coef_` is most likely just a name that ends so.
      return source === undefined ? lowerInlines(children) : [source];
    }
    case "footnote_reference":
    case "citation_reference":
      if (attributes.refid === undefined) return [`[${source}]`];
      return [{ tag: "footnote_reference", id: attributes.refid, label: plainText(children) }];
    case "substitution_reference":
      return [source ?? ""];
    case "abbreviation":
    case "acronym":
      return [{ tag: "span", role: "abbreviation", children: lowerInlines(children) }];
    case "inline": {
      const id = attributes.ids?.[0];
      const content: Inline[] =
        attributes.role === undefined
          ? lowerInlines(children)
          : [{ tag: "span", ...spanLook(attributes), children: lowerInlines(children) }];
      return id === undefined ? content : [{ tag: "target", id, children: content }];
    }
    case "image":
      return [{ tag, ...lowerPicture(attributes) }];
    case "raw":
      if (attributes.isTrusted) return [{ tag, html: plainText(children) }];
      if (isHtml(node)) return lowerInlineHtml([plainText(children)]);
      return [{ tag: "literal", children: [plainText(children)] }];
    default:
      return lowerInlines(children);
  }
}

export function lowerPicture(attributes: Attributes): Picture {
  return { ...readPicture(String(attributes.uri), String(attributes.alt ?? ""), attributes), ...keptLine(attributes) };
}

function keptLine({ line }: Attributes): { line: number } | undefined {
  return typeof line === "number" ? { line } : undefined;
}

function crossReference({ attributes, children, line }: Element): CrossReference {
  const { reftarget, reftype, refdomain, isGuess, module } = attributes;
  const kind = isGuess ? { isGuess: true } : reftype === undefined ? {} : { role: String(reftype) };
  const details = refdomain === undefined ? {} : { role: String(reftype), details: attributes };
  const scope = module === undefined ? {} : { module: String(module) };
  return {
    tag: "cross_reference",
    target: String(reftarget),
    children: lowerInlines(children),
    ...kind,
    ...scope,
    ...details,
    line,
  };
}
