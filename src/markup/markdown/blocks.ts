import { type HtmlPart, lowerHtmlParts } from "../html/index.ts";
import { meaningOf } from "../sections/headings.ts";
import { dedent, joinLines, linesOf } from "../sections/lines.ts";
import { type AdmonitionKind, type Block, type Cell, type Inline, textOf } from "../tree.ts";
import { footnoteId } from "./block-rules.ts";
import { type LineMap, lowerInline } from "./inlines.ts";
import type { Branch } from "./tokens.ts";

/** Names that MkDocs and Sphinx have beyond the section headings. */
const KINDS = new Map<string, AdmonitionKind>([
  ["success", "tip"],
  ["failure", "danger"],
  ["bug", "danger"],
  ["seealso", "seealso"],
  ["version-added", "added"],
  ["version-changed", "changed"],
  ["version-deprecated", "deprecated"],
]);

/** A heading opens a section that runs to the next heading of its level. */
export function lowerDocument(branches: readonly Branch[], lineMap: LineMap): Block[] {
  const levels = new Map<Block, string>();
  const body: Block[] = [];
  const open: { level: string; children: Block[] }[] = [];
  for (const block of lowerBlocks(branches, lineMap, levels)) {
    const level = levels.get(block);
    if (level === undefined || block.tag !== "rubric") {
      (open.at(-1)?.children ?? body).push(block);
      continue;
    }
    while ((open.at(-1)?.level ?? "") >= level) open.pop();
    const children: Block[] = [];
    (open.at(-1)?.children ?? body).push({ tag: "section", ...titleAndId(block.children), children });
    open.push({ level, children });
  }
  return body;
}

/** A heading may end in an id of its own, as `{#name}`. */
function titleAndId(title: Inline[]): { title: Inline[]; id: string } {
  const last = title.at(-1);
  const own = typeof last === "string" ? / \{:? ?#([\w.-]+) ?\}$/.exec(last) : null;
  if (own?.[1] === undefined) return { title, id: slug(title) };
  return { title: title.with(-1, own.input.slice(0, own.index)), id: own[1] };
}

/** As GitHub makes them, so that `[text](#a-heading)` works. */
function slug(title: readonly Inline[]): string {
  return (
    textOf(title)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-") || "section"
  );
}

function lowerBlocks(branches: readonly Branch[], lineMap: LineMap, levels?: Map<Block, string>): Block[] {
  const parts = branches.flatMap((branch): HtmlPart[] => {
    if (branch.token.type === "html_block") return [`${branch.token.content}\n`];
    return lower(branch, lineMap).map((node) => {
      if (branch.token.type === "heading_open") levels?.set(node, branch.token.tag);
      return { kind: "block", node };
    });
  });
  return lowerHtmlParts(parts);
}

function lower({ token, children }: Branch, lineMap: LineMap): Block[] {
  const firstInline = (): Inline[] => lowerInline(children[0]?.token, lineMap);
  const items = (): Block[][] => children.map((item) => lowerBlocks(item.children, lineMap));
  switch (token.type) {
    case "paragraph_open":
      return paragraph(firstInline());
    case "heading_open":
      return [{ tag: "rubric", children: firstInline() }];
    case "hr":
      return [{ tag: "transition" }];
    case "code_block":
    case "fence":
      return [codeBlock(token.content, token.info)];
    case "math_block":
      return [{ tag: "math_block", tex: token.content.trim().slice(2, -2).trim() }];
    case "bullet_list_open":
      return [{ tag: "bullet_list", items: items() }];
    case "ordered_list_open":
      return [{ tag: "enumerated_list", items: items(), start: Number(token.attrGet("start") ?? 1), style: "arabic" }];
    case "blockquote_open":
      return [quoteOrAlert(lowerBlocks(children, lineMap))];
    case "admonition_open":
      return [admonition(token.info, firstInline(), lowerBlocks(children.slice(1), lineMap))];
    case "footnote_open":
      return [{ tag: "footnote", id: footnoteId(token.info), label: token.info, children: paragraph(firstInline()) }];
    case "table_open":
      return [{ tag: "table", head: rowsOf(children[0], lineMap), body: rowsOf(children[1], lineMap) }];
    default:
      return lowerBlocks(children, lineMap);
  }
}

function paragraph(children: Inline[]): Block[] {
  return children.length === 0 ? [] : [{ tag: "paragraph", children }];
}

/** After a fence: a language, and perhaps attributes. Anything else there is the first line of the code. */
const FENCE_INFO = /^(?:\{?\.?([\w+#-]+)(?=$|\}$| *\{[\w-]+=| \{ ?[.#\d]| [\w-]+=| \.\w)|\{ ?\.([\w+#-]+)|$)/;

function codeBlock(code: string, info: string): Block {
  const match = FENCE_INFO.exec(info.trim());
  const content = match === null ? `${info.trim()}\n${code}` : code;
  const isDoctest = /^\s*>>>(?: |\n|$)/.test(content);
  const text = isDoctest ? joinLines(dedent(linesOf(content))) : content.trimEnd();
  const language = match?.[1] ?? match?.[2];
  if (language === "math") return { tag: "math_block", tex: text };
  return isDoctest ? { tag: "doctest_block", text } : { tag: "literal_block", text, ...(language && { language }) };
}

function admonition(written: string, title: Inline[], children: Block[]): Block {
  const name = written.toLowerCase();
  const meaning = meaningOf(name);
  const kind = KINDS.get(name) ?? (meaning?.holds === "admonition" ? meaning.kind : "note");
  const label = name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
  return { tag: "admonition", kind, title: title.length > 0 ? title : [label], children };
}

/** GitHub's `> [!NOTE]`. */
function quoteOrAlert(children: Block[]): Block {
  const [first, ...others] = children;
  const [opening, ...rest] = first?.tag === "paragraph" ? first.children : [];
  const match = typeof opening === "string" ? /^\[!([A-Za-z]+)\]\s*(.*)$/s.exec(opening) : null;
  if (match === null) return { tag: "block_quote", children };
  const [, name = "", text = ""] = match;
  return admonition(name, [], [...paragraph(text === "" ? rest : [text, ...rest]), ...others]);
}

function rowsOf(group: Branch | undefined, lineMap: LineMap): Cell[][] {
  return (group?.children ?? []).map((row) =>
    row.children.map(({ token, children }): Cell => {
      const align = (["left", "center", "right"] as const).find(
        (side) => token.attrGet("style") === `text-align:${side}`,
      );
      return { children: paragraph(lowerInline(children[0]?.token, lineMap)), ...(align && { align }) };
    }),
  );
}
