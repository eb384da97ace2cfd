/** Lowers a document's blocks, leaving the few kinds that every output of a manual has to lay out. */

import type { ObjectBlock } from "../../markup/object-block.ts";
import type { BasicBlock } from "../../markup/simplify.ts";
import { simplifyBlocks } from "../../markup/simplify.ts";
import type { Block, Code, Inline } from "../../markup/tree.ts";
import type { Diagram } from "../../model/diagram.ts";
import { parentName } from "../../model/objects.ts";
import { graphInWords } from "../../pages/data/graph-words.ts";
import type { Html } from "../html/html.ts";
import { mermaidToSvg } from "../mermaid/index.ts";
import type { Draw } from "../svg.ts";
import { withoutTabs } from "../text/layout.ts";
import type { IndexEntry } from "./content.ts";
import { type Flow, labelled, type Phrase, paragraph, styled, termList } from "./content.ts";
import { placedLines } from "./declaration.ts";
import { loweredDescription } from "./description.ts";
import { cleanText, flowing, type Links, PhraseLowering } from "./phrases.ts";
import { plainAsBlocks } from "./plain-text.ts";
import { gridOf } from "./tables.ts";

export interface Surroundings extends Links {
  /** Without it, a graph is told in words, and a Mermaid diagram shows as code. */
  draw?: Draw;
  /** Notes a placed object for the index. */
  indexObject?: (entry: IndexEntry) => void;
}

/** A page has no room to indent further, so what is nested deeper is set at this depth. */
const MAX_DEPTH = 8;

export class BlockLowering extends PhraseLowering {
  private readonly draw: Surroundings["draw"];
  private readonly indexObject: Surroundings["indexObject"];

  constructor(surroundings: Surroundings, prefix: string, blocks: readonly Block[]) {
    super(surroundings, prefix, blocks);
    this.draw = surroundings.draw;
    this.indexObject = surroundings.indexObject;
  }

  flow(blocks: readonly Block[], depth = 0): Flow[] {
    return simplifyBlocks(blocks).flatMap((block) => this.block(block, depth));
  }

  private block(node: BasicBlock, depth: number): Flow[] {
    const inner = (blocks: readonly Block[]): Flow[] => this.flow(blocks, depth + 1);
    const isTooDeep = depth >= MAX_DEPTH;
    switch (node.tag) {
      case "paragraph":
      case "rubric":
        return this.line(node.tag, node.children);
      case "plain_text":
        return this.flow(plainAsBlocks(node.text), depth);
      case "literal_block":
        return this.mermaid(node) ?? code(node.text, node.language, node);
      case "doctest_block":
        return code(node.text, "pycon");
      case "math_block":
        return node.tex.trim() === "" ? [] : [{ tag: "math_block", tex: cleanText(node.tex).trim() }];
      case "bullet_list":
      case "enumerated_list": {
        const items = node.items.map(inner);
        return isTooDeep || items.length === 0 ? items.flat() : [{ ...node, items }];
      }
      case "definition_list": {
        const items = node.items.map(({ term, classifier, children }) => ({
          term: this.lower([{ tag: "strong", children: term }, ...(classifier ? [" : ", ...classifier] : [])]),
          children: inner(children),
        }));
        return isTooDeep
          ? items.flatMap(({ term, children }) => [paragraph(...term), ...children])
          : termList("terms", items);
      }
      case "block_quote": {
        const by = node.attribution ? this.line("paragraph", ["— ", ...node.attribution]) : [];
        const children = [...inner(node.children), ...by];
        return isTooDeep || children.length === 0 ? children : [{ tag: "block_quote", children }];
      }
      case "section": {
        if (depth > 0)
          return [...this.anchor(node.id), ...this.line("rubric", node.title), ...this.flow(node.children, depth)];
        const [id, anchors]: [string | undefined, Flow[]] = [this.claim(node.id), []];
        const title = unlinked(this.lower(node.title), anchors);
        return [{ tag: "section", id, title, children: [...anchors, ...this.flow(node.children)] }];
      }
      case "admonition":
        if (isTooDeep) return [...this.line("rubric", node.title), ...inner(node.children)];
        return [{ ...node, title: this.lower(node.title), children: inner(node.children) }];
      case "table":
        // A table in a table would be a sliver.
        return [
          ...this.line("rubric", node.title ?? []),
          ...gridOf(node, (cell) => this.flow(cell, depth + MAX_DEPTH - 2), depth >= MAX_DEPTH - 2),
        ];
      case "figure":
        return [
          ...this.line("paragraph", [{ tag: "image", uri: node.uri, alt: node.alt, address: node.address }]),
          ...this.flow(node.children, depth),
        ];
      case "footnote": {
        const [id, label] = [this.claim(node.id), flowing(`[${node.label}]`)];
        const mark: Phrase = id === undefined ? label : { tag: "target", id, children: [label] };
        return labelled([mark], " ", inner(node.children));
      }
      case "object":
        return this.placed(node, depth);
      case "anchor":
        return this.anchor(node.id);
      case "transition":
        return [{ tag: "transition", breaksPage: node.breaksPage && depth === 0 }];
      case "graph":
        return this.drawing(node.diagram) ?? this.flow(node.inWords ?? graphInWords(node), depth);
    }
  }

  private placed(node: ObjectBlock, depth: number): Flow[] {
    const { ids, entry, description, fullName } = node;
    const declaration = placedLines(node).map((line) => this.lower(line));
    const isDeclared = declaration.length > 0 && depth < MAX_DEPTH;
    const id = isDeclared ? this.claim(ids[0]) : undefined;
    const anchors = ids.flatMap((each) => this.anchor(each));
    const inner = isDeclared ? depth + 1 : depth;
    const text = description ? loweredDescription(description, this, inner) : this.flow(node.body, inner);
    const body = [...text, ...this.flow(node.children, inner)];
    const lines = declaration.flatMap((line): Phrase[] => [{ tag: "line_break" }, styled("literal", ...line)]).slice(1);
    if (!isDeclared) return [...anchors, ...(lines.length > 0 ? [paragraph(...lines)] : []), ...body];
    const label = flowing(entry?.name ?? fullName);
    if (id !== undefined) this.indexObject?.({ name: label, owner: flowing(parentName(fullName)), id });
    const member = { id, label, badges: entry?.declaration.badges ?? [], declaration, body };
    return [...anchors, { tag: "definition_list", role: "terms", items: [{ term: lines, children: body }], member }];
  }

  drawing(diagram: Diagram | undefined): Flow[] | undefined {
    const drawn = diagram && this.draw?.(diagram);
    return drawn && drawingOf(drawn.svg, drawn.caption);
  }

  private mermaid({ text, language }: Code): Flow[] | undefined {
    const svg = this.draw !== undefined && language === "mermaid" ? mermaidToSvg(text, "paper") : undefined;
    return svg && drawingOf(svg, "");
  }

  private line(tag: "paragraph" | "rubric", content: readonly Inline[]): Flow[] {
    const children = this.lower(content);
    return children.every((child) => typeof child === "string" && child.trim() === "") ? [] : [{ tag, children }];
  }

  private anchor(own: string | undefined): Flow[] {
    const id = this.claim(own);
    return id === undefined ? [] : [{ tag: "anchor", id }];
  }
}

function drawingOf(svg: Html, caption: string): Flow[] {
  return [{ tag: "graph", kind: "digraph", names: [], options: {}, svg: svg.source, caption: flowing(caption) }];
}

function code(source: string, language: string | undefined, look?: Pick<Code, "firstLine" | "emphasized">): Flow[] {
  const lines = cleanText(source).split("\n");
  const text = lines
    .map((line) => withoutTabs(line).trimEnd())
    .join("\n")
    .replace(/^\n+/, "")
    .trimEnd();
  if (text === "") return [];
  const skipped = lines.findIndex((line) => line.trim() !== "");
  const firstLine = look?.firstLine === undefined ? undefined : look.firstLine + skipped;
  return [
    { tag: "literal_block", text, language, firstLine, emphasized: look?.emphasized?.map((line) => line - skipped) },
  ];
}

function unlinked(content: readonly Phrase[], anchors: Flow[]): Phrase[] {
  return content.flatMap((node): Phrase[] => {
    if (typeof node === "string" || !("children" in node)) return [node];
    if (node.tag === "target") anchors.push({ tag: "anchor", id: node.id });
    const children = unlinked(node.children, anchors);
    return node.tag === "target" || node.tag === "reference" || node.tag === "cross_reference"
      ? children
      : [{ tag: node.tag, children }];
  });
}
