/** The document tree as HTML. It is on a build's hot path, so it joins strings, and escapes each text as it goes in. */

import { pictureOf } from "../../markup/picture.ts";
import type { Block, Cell, Code, Container, Figure, Inline, Numbering } from "../../markup/tree.ts";
import { linkedTo } from "../../markup/tree.ts";
import type { Diagram } from "../../model/diagram.ts";
import { graphInWords } from "../../pages/data/graph-words.ts";
import { plainRuns, splitAtUrls } from "../plain.ts";
import type { Draw } from "../svg.ts";
import { sessionToHtml } from "./code.ts";
import { codeBlockToHtml } from "./code-block.ts";
import {
  admonitionToHtml,
  containerToHtml,
  drawingToHtml,
  pictureToHtml,
  placementOf,
  spanToHtml,
} from "./containers.ts";
import { placedToHtml } from "./entry.ts";
import type { Content } from "./html.ts";
import { escapeHtml, Html, html } from "./html.ts";
import { mathToHtml } from "./math.ts";

export interface HtmlContext {
  /** The way from the page's folder to the top of the site, such as `../`. */
  root: string;
  /** That of the document's outermost headings: 3 for `<h3>`. */
  headingLevel: number;
  /** Without an answer, the graph is told in words. */
  draw?: Draw;
}

export function atLevel({ root, draw }: HtmlContext, headingLevel: number): HtmlContext {
  return { root, headingLevel, draw };
}

const STARTS_ELSEWHERE = /^(?:[\w+.-]+:|[/#])/;

/** An address of the page model, as seen from the page. */
export function href(address: string, { root }: Pick<HtmlContext, "root">): string {
  return root === "" || STARTS_ELSEWHERE.test(address) ? address : root + address;
}

/** The label alone where there is nothing to link to. */
export function linkToHtml(address: string | undefined, label: Content, context: Pick<HtmlContext, "root">): Html {
  return address === undefined ? html`${label}` : html`<a href="${href(address, context)}">${label}</a>`;
}

export function diagramToHtml(diagram: Diagram | undefined, context: HtmlContext): Html | undefined {
  const drawn = diagram && context.draw?.(diagram, (address) => href(address, context));
  return drawn && drawingToHtml(drawn.svg, drawn.caption);
}

export function blocksToHtml(blocks: readonly Block[], context: HtmlContext): Html {
  return Html.trusted(flow(blocks, context));
}

export function inlineToHtml(content: readonly Inline[], context: HtmlContext): Html {
  return Html.trusted(phrase(content, context));
}

const ELEMENTS = {
  emphasis: "em",
  strong: "strong",
  subscript: "sub",
  superscript: "sup",
  strikethrough: "s",
  index_term: "dfn",
};

export function phrase(content: readonly Inline[], context: HtmlContext, isInLink = false): string {
  let source = "";
  for (const node of content) source += typeof node === "string" ? escapeHtml(node) : inline(node, context, isInLink);
  return source;
}

function inline(node: Exclude<Inline, string>, context: HtmlContext, isInLink: boolean): string {
  switch (node.tag) {
    case "cross_reference":
      return link(node.address && href(node.address, context), node.children, context, isInLink);
    case "literal":
      return `<code>${phrase(node.children, context, isInLink)}</code>`;
    case "reference":
      return link(vetted(node.uri), node.children.length > 0 ? node.children : [node.uri], context, isInLink);
    case "image": {
      const src = node.address && href(node.address, context);
      if (src !== undefined) return pictureToHtml(node, src).source;
      if (node.theme === "dark") return "";
      return `<span class="image">${link(vetted(node.uri), [node.alt || node.uri], context, isInLink)}</span>`;
    }
    case "footnote_reference":
      return `<sup>${link(`#${node.id}`, [`[${node.label}]`], context, isInLink)}</sup>`;
    case "target":
      return `<span${idAttribute(node.id)}>${phrase(node.children, context, isInLink)}</span>`;
    case "math":
      return mathToHtml(node.tex, "inline").source;
    case "line_break":
      return "<br>";
    case "span":
      return spanToHtml(node, Html.trusted(phrase(node.children, context, isInLink))).source;
    case "raw":
      return node.html;
    default:
      return `<${ELEMENTS[node.tag]}>${phrase(node.children, context, isInLink)}</${ELEMENTS[node.tag]}>`;
  }
}

function link(to: string | undefined, label: readonly Inline[], context: HtmlContext, isInLink: boolean): string {
  if (to === undefined || isInLink) return phrase(label, context, isInLink);
  return `<a href="${escapeHtml(to)}">${phrase(label, context, true)}</a>`;
}

/** A colon before any `/`, `?` or `#` is taken for a scheme's, so blanks that a browser would drop hide nothing. */
function vetted(uri: string): string | undefined {
  const address = uri.trim();
  if (address === "" || address === "#") return undefined;
  return /^(?:https?|ftp|mailto):/i.test(address) || !/^[^/?#]*:/.test(address) ? address : undefined;
}

function idAttribute(id: string | undefined): string {
  return id ? ` id="${escapeHtml(id)}"` : "";
}

export function flow(blocks: readonly Block[], context: HtmlContext): string {
  let source = "";
  for (const node of blocks) source += block(node, context);
  return source;
}

const LIST_TYPES: Record<Numbering, string> = {
  arabic: "",
  loweralpha: ' type="a"',
  upperalpha: ' type="A"',
  lowerroman: ' type="i"',
  upperroman: ' type="I"',
};

function block(node: Block, context: HtmlContext): string {
  switch (node.tag) {
    case "paragraph":
      return `<p>${phrase(node.children, context)}</p>`;
    case "plain_text":
      return plainText(node.text);
    case "literal_block":
      return codeBlock(node, context);
    case "doctest_block":
      return session(node.text);
    case "math_block": {
      const formula = html`<div class="math">${mathToHtml(node.tex, "block")}</div>`;
      return (
        node.number === undefined
          ? formula
          : html`<div data-role="equation">${formula}<span>(${node.number})</span></div>`
      ).source;
    }
    case "bullet_list":
      return `<ul>${listItems(node.items, context)}</ul>`;
    case "enumerated_list": {
      const start = node.start === 1 ? "" : ` start="${node.start}"`;
      return `<ol${LIST_TYPES[node.style]}${start}>${listItems(node.items, context)}</ol>`;
    }
    case "definition_list": {
      const items = node.items.map(({ term, classifier, children }) => {
        const kind = classifier ? ` : <span class="classifier">${phrase(classifier, context)}</span>` : "";
        return `<dt>${phrase(term, context)}${kind}</dt><dd>${compact(children, context)}</dd>`;
      });
      return `<dl>${items.join("")}</dl>`;
    }
    case "block_quote": {
      const by = node.attribution ? `<p class="attribution">— ${phrase(node.attribution, context)}</p>` : "";
      return `<blockquote>${flow(node.children, context)}${by}</blockquote>`;
    }
    case "section": {
      const tag = `h${Math.min(context.headingLevel, 6)}`;
      const body = flow(node.children, atLevel(context, context.headingLevel + 1));
      return `<section${idAttribute(node.id)}><${tag}>${phrase(node.title, context)}</${tag}>${body}</section>`;
    }
    case "rubric":
      return `<p class="rubric">${phrase(node.children, context)}</p>`;
    case "admonition":
      return admonitionToHtml(node, inlineToHtml(node.title, context), blocksToHtml(node.children, context)).source;
    case "table": {
      const caption = node.title ? `<caption>${phrase(node.title, context)}</caption>` : "";
      const rows = rowGroup(node.head, "thead", context) + rowGroup(node.body, "tbody", context);
      return `<div class="table"><table>${caption}${rows}</table></div>`;
    }
    case "figure":
      return figure(node, context);
    case "footnote": {
      const entry = `<dt>[${escapeHtml(node.label)}]</dt><dd>${compact(node.children, context)}</dd>`;
      return `<dl class="footnote"${idAttribute(node.id)}>${entry}</dl>`;
    }
    case "container":
      return container(node, context);
    case "raw":
      return node.html;
    case "object":
      return placedToHtml(node, context);
    case "anchor":
      return `<span${idAttribute(node.id)}></span>`;
    case "transition":
      return node.breaksPage ? '<hr style="break-after:page">' : "<hr>";
    case "graph":
      return diagramToHtml(node.diagram, context)?.source ?? flow(node.inWords ?? graphInWords(node), context);
  }
}

function codeBlock(node: Code, context: HtmlContext): string {
  const notes = node.annotations?.map((note) => blocksToHtml(note, context)) ?? [];
  return codeBlockToHtml(node, node.caption && inlineToHtml(node.caption, context), notes).source;
}

function figure(node: Figure, context: HtmlContext): string {
  const image: Inline = { ...pictureOf(node), tag: "image", align: undefined };
  const picture = inlineToHtml(linkedTo(node.link ?? [], [image]), context);
  const caption =
    node.children.length > 0 && html`<figcaption>${Html.trusted(compact(node.children, context))}</figcaption>`;
  return html`<figure${placementOf(node)}>${picture}${caption}</figure>`.source;
}

function container(node: Container, context: HtmlContext): string {
  const { title, link } = node;
  const heading = title === undefined || link === undefined ? (title ?? link) : linkedTo(link, title);
  return containerToHtml(node, heading && inlineToHtml(heading, context), blocksToHtml(node.children, context)).source;
}

function session(text: string): string {
  return `<pre class="doctest"><code>${sessionToHtml(text).source}</code></pre>`;
}

function plainText(text: string): string {
  let source = "";
  for (const run of plainRuns(text)) {
    if (run.kind === "session") source += session(run.text);
    else if (run.kind === "fixed") source += `<pre>${withLinks(run.text)}</pre>`;
    else source += `<p>${withLinks(run.text)}</p>`;
  }
  return `<div class="plain">${source}</div>`;
}

function withLinks(text: string): string {
  if (!text.includes("://")) return escapeHtml(text);
  let source = "";
  splitAtUrls(text, (part, isUrl) => {
    const escaped = escapeHtml(part);
    source += isUrl ? `<a href="${escaped}">${escaped}</a>` : escaped;
  });
  return source;
}

/** At most one paragraph, with nothing but lists after it. */
function isTight(blocks: readonly Block[]): boolean {
  return blocks.every((node, i) => (node.tag === "paragraph" ? i === 0 : node.tag.endsWith("_list")));
}

function compact(blocks: readonly Block[], context: HtmlContext): string {
  const first = blocks[0];
  if (first?.tag !== "paragraph" || !isTight(blocks)) return flow(blocks, context);
  return phrase(first.children, context) + flow(blocks.slice(1), context);
}

function listItems(items: readonly Block[][], context: HtmlContext): string {
  const render = items.every(isTight) ? compact : flow;
  return items.map((item) => `<li>${render(item, context)}</li>`).join("");
}

function rowGroup(rows: readonly Cell[][], group: "thead" | "tbody", context: HtmlContext): string {
  if (rows.length === 0) return "";
  const tag = group === "thead" ? "th" : "td";
  const cell = ({ children, columns = 1, rows = 1, align }: Cell): string => {
    const spans = (columns > 1 ? ` colspan="${columns}"` : "") + (rows > 1 ? ` rowspan="${rows}"` : "");
    return `<${tag}${spans}${align ? ` class="${align}"` : ""}>${compact(children, context)}</${tag}>`;
  };
  return `<${group}>${rows.map((row) => `<tr>${row.map(cell).join("")}</tr>`).join("")}</${group}>`;
}
