import { createRequire } from "node:module";
import { Html, html, withoutControls } from "./html.ts";

const MAX_LENGTH = 10_000;

/** A macro can double its argument at each step, which no count of steps bounds. `\ref` would be a dead link. */
const REFUSED = /\\(?:[egx]?def|let|futurelet|(?:new|renew|provide)command|(?:eq)?ref)(?![a-zA-Z])/;

let temml: typeof import("temml") | undefined;

/** MathML, or the source where the formula will not convert. */
export function mathToHtml(tex: string, display: "inline" | "block"): Html {
  const mathml =
    tex.length > MAX_LENGTH || REFUSED.test(tex) ? undefined : convert(withoutControls(tex), display === "block");
  if (mathml !== undefined) return Html.trusted(mathml);
  return display === "block" ? html`<pre class="tex">\n${tex}</pre>` : html`<code class="tex">${tex}</code>`;
}

function convert(tex: string, displayMode: boolean): string | undefined {
  temml ??= createRequire(import.meta.url)("temml") as typeof import("temml");
  // Sphinx sets a display inside an alignment, so authors use `&` and `\\` without opening one.
  const sources = displayMode && /&|\\\\/.test(tex) ? [tex, `\\begin{aligned}${tex}\\end{aligned}`] : [tex];
  for (const source of sources) {
    try {
      const options = { displayMode, throwOnError: true, trust: false, maxExpand: 1000 };
      const mathml = temml.renderToString(source, { ...options, maxSize: [20, 200] });
      // A `\label` would put an id of the author's choice on a shared page.
      return mathml.replace(/ id="[^"]*"/g, "");
    } catch {
      // Not LaTeX that temml knows.
    }
  }
  return undefined;
}
