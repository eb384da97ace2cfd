/** A block of code, with its caption, line numbers, emphasised lines and annotations. */

import { annotationMarkers } from "../../markup/annotations.ts";
import type { Code } from "../../markup/tree.ts";
import { mermaidToSvg } from "../mermaid/index.ts";
import { codeToHtml } from "./code.ts";
import { drawingToHtml } from "./containers.ts";
import { Html, html } from "./html.ts";

export function codeBlockToHtml(node: Code, caption: Html | undefined, notes: readonly Html[]): Html {
  const drawing = node.language === "mermaid" ? mermaidToSvg(node.text, "page") : undefined;
  if (drawing !== undefined) return drawingToHtml(drawing, caption);
  const captioned = caption && html`<figcaption>${caption}</figcaption>`;
  const isPlain = node.firstLine === undefined && node.emphasized === undefined && notes.length === 0;
  const code = isPlain
    ? html`<pre><code>${node.colours ? coloured(node) : codeToHtml(node.text, node.language)}</code></pre>`
    : byLine(node, notes.length);
  if (caption === undefined && notes.length === 0) return code;
  const list = notes.length > 0 && html`<ol class="annotations">${notes.map((note) => html`<li>${note}</li>`)}</ol>`;
  return html`<figure data-role="code">${captioned}${code}${list}</figure>`;
}

function coloured({ text, colours = [] }: Code): Html {
  const runs = colours.map(({ start, end, colour }, at) => {
    const before = text.slice(colours[at - 1]?.end ?? 0, start);
    return html`${before}<span data-colour="${colour}">${text.slice(start, end)}</span>`;
  });
  return html`${runs}${text.slice(colours.at(-1)?.end)}`;
}

/** Line numbers and markers are drawn by the style sheet, so that they are never copied with the code. */
function byLine({ text, language, firstLine, emphasized }: Code, noteCount: number): Html {
  const rows = text.split("\n");
  const markers = new Map<number, number>();
  for (const { number, line, rest } of noteCount === 0 ? [] : annotationMarkers(text)) {
    if (number < 1 || number > noteCount) continue;
    rows[line - 1] = rest;
    markers.set(line, number);
  }
  const marked = new Set(emphasized);
  const lines = splitIntoLines(codeToHtml(rows.join("\n"), language)).map((line, at) => {
    const number = firstLine !== undefined && html` data-line="${firstLine + at}"`;
    const note = markers.get(at + 1);
    const marker = note !== undefined && html`<span class="annotation" data-note="${note}"></span>`;
    const end = at < rows.length - 1 ? "\n" : "";
    return html`<span class="line${marked.has(at + 1) && " emphasized"}"${number}>${line}${marker}${end}</span>`;
  });
  const width = firstLine !== undefined && html` style="--digits:${String(firstLine + rows.length - 1).length}"`;
  return html`<pre class="lines"${width}><code>${lines}</code></pre>`;
}

/** Highlighted code holds only spans. One that runs over a line end is closed there and opened again. */
function splitIntoLines({ source }: Html): Html[] {
  const open: string[] = [];
  return source.split("\n").map((line) => {
    const reopened = open.join("");
    for (const [tag] of line.matchAll(/<[^>]*>/g)) {
      if (tag === "</span>") open.pop();
      else open.push(tag);
    }
    return Html.trusted(reopened + line + "</span>".repeat(open.length));
  });
}
