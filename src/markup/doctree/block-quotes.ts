import type { Scope } from "./dialect.ts";
import { isBlank, type Line } from "./lines.ts";
import { append, type Element, element } from "./node.ts";
import { parseInto } from "./parse.ts";

const ATTRIBUTION = /^(?:---?(?!-)|—) *(?=[^ ])/;

/** An attribution ends a quote, so one indented block can hold several. */
export function blockQuotes(lines: readonly Line[], scope: Scope): Element[] {
  const nodes: Element[] = [];
  let start = 0;
  for (let at = 1; at < lines.length; at++) {
    const run = at > start && isBlank(lines[at - 1]) ? attributionAt(lines, at) : undefined;
    if (run === undefined) continue;
    const quote = parseInto(element("block_quote"), lines.slice(start, at), scope);
    const text = run.map((line) => line.text).join("\n");
    const { children, messages } = scope.dialect.readInline(text.replace(ATTRIBUTION, ""), run[0]?.number ?? 0, scope);
    quote.children.push(element("attribution", children));
    append(nodes, [quote, ...messages]);
    for (start = at + run.length; start < lines.length && isBlank(lines[start]); ) start++;
    at = start;
  }
  if (start < lines.length) nodes.push(parseInto(element("block_quote"), lines.slice(start), scope));
  return nodes;
}

/** Its second and later lines must align with each other. */
function attributionAt(lines: readonly Line[], at: number): Line[] | undefined {
  const first = lines[at];
  if (first?.indent !== 0 || !ATTRIBUTION.test(first.text)) return undefined;
  let end = at + 1;
  for (; !isBlank(lines[end]); end++) if (lines[end]?.indent !== lines[at + 1]?.indent) return undefined;
  return lines.slice(at, end);
}
