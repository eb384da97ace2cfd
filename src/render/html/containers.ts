/** The elements around containers, admonitions and spans. Without the page's script, tabs stand one below the other. */

import type { Block, Container, Picture, Span, SpanRole } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import type { Content } from "./html.ts";
import { type Html, html } from "./html.ts";
import { iconToHtml } from "./icons.ts";

/** Our styles select by `data-role`, which leaves `class` to the author. */
function roleAttributes({ role, classes = [] }: Container | Span): Html {
  return html` data-role="${role}"${classes.length > 0 && html` class="${classes.join(" ")}"`}`;
}

/** `title` is inside the link of a card that has one. */
export function containerToHtml(node: Container, title: Html | undefined, body: Html): Html {
  const attributes = roleAttributes(node);
  const heading = title && html`<p class="title">${title}</p>`;
  switch (node.role) {
    case "fold":
      return html`<details${attributes}${node.isOpen && html` open`}><summary>${title ?? "Details"}</summary>${body}</details>`;
    case "tab": {
      const key = node.syncKey ?? textOf(node.title ?? []).trim();
      return html`<div${attributes} data-sync="${key}"${node.isOpen && html` data-selected`}><p class="title">${title ?? "Tab"}</p>${body}</div>`;
    }
    case "grid":
    case "columns":
      return html`${heading}<div${attributes}${node.columns !== undefined && html` style="--columns:${node.columns}"`}>${body}</div>`;
    case "card":
      return html`<div${attributes}${node.link?.some((part) => typeof part !== "string") && html` data-linked`}>${heading}${body}</div>`;
    default:
      return html`<div${attributes}>${heading}${body}</div>`;
  }
}

export function admonitionToHtml({ kind, fold }: Extract<Block, { tag: "admonition" }>, title: Html, body: Html): Html {
  if (fold === undefined)
    return html`<div class="admonition ${kind}" role="note"><p class="title">${title}</p>${body}</div>`;
  return html`<details class="admonition ${kind}"${fold === "open" && html` open`}><summary class="title">${title}</summary>${body}</details>`;
}

const SPAN_ELEMENTS: Partial<Record<SpanRole, string>> = {
  key: "kbd",
  abbreviation: "abbr",
  highlight: "mark",
  insertion: "ins",
};

export function spanToHtml(node: Span, content: Html): Html {
  if (node.role === "task") {
    const isDone = /x/i.test(textOf(node.children));
    return html`<input type="checkbox" data-role="task" aria-label="${isDone ? "Done" : "To do"}" disabled${isDone && html` checked`}>`;
  }
  const tooltip = node.title !== undefined && html` title="${node.title}"`;
  const name = SPAN_ELEMENTS[node.role];
  if (name !== undefined) return html`<${name}${tooltip}>${content}</${name}>`;
  const icon = node.icon === undefined ? undefined : iconToHtml(node.icon);
  return html`<span${roleAttributes(node)}${tooltip}>${icon ?? content}</span>`;
}

/** The style sheet shrinks a wide drawing as far as its text stays legible, for which it needs the width. */
export function drawingToHtml(svg: Html, caption: Content): Html {
  const width = /width="(\d+)"/.exec(svg.source)?.[1] ?? 0;
  return html`<figure class="graph"><div style="--width:${width}px">${svg}</div>${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;
}

export function pictureToHtml(picture: Picture, src: string): Html {
  const { alt, width, height, scale } = picture;
  // As attributes, the two sizes also give the shape to keep when the picture has to shrink.
  const isInPixels = width?.endsWith("px") && (height === undefined || height.endsWith("px"));
  const pixels = (name: string, length: string | undefined) =>
    isInPixels && length !== undefined && html` ${name}="${Math.round(Number.parseFloat(length))}"`;
  const styles = Object.entries(isInPixels ? {} : { width, height, zoom: scale }).filter(
    ([, value]) => value !== undefined,
  );
  const style = styles.length > 0 && html` style="${styles.map((pair) => pair.join(":")).join(";")}"`;
  return html`<img src="${src}" alt="${alt}"${pixels("width", width)}${pixels("height", height)}${style}${placementOf(picture)}>`;
}

export function placementOf({ align, theme }: Pick<Picture, "align" | "theme">): Content {
  const classes = [align && `align-${align}`, theme && `only-${theme}`].filter(Boolean).join(" ");
  return classes !== "" && html` class="${classes}"`;
}
