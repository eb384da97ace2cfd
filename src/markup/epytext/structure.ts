/** Nests a flat run of chunks by their indentation. */
import { MAX_NESTING } from "../tree.ts";
import { type Chunk, type Prose, UNDERLINES } from "./chunks.ts";
import { addProse } from "./graphs.ts";
import { readInline } from "./inline.ts";
import { type Child, type Element, type EpytextError, type EpytextTag, element } from "./nodes.ts";

/** An element that can still take children. Its indent is that of its first paragraph; a list's, of its bullets. */
interface Open {
  node: Element;
  indent: number | undefined;
  parent: Open | undefined;
  depth: number;
}

type ChunkOf<Kind> = Extract<Chunk, { kind: Kind }>;

export function nest(chunks: readonly Chunk[], errors: EpytextError[]): Element {
  const builder = new Builder(errors);
  for (const chunk of chunks) builder.add(chunk);
  return builder.root.node;
}

class Builder {
  readonly root: Open = { node: element("epytext", [], 1), indent: undefined, parent: undefined, depth: 0 };
  private top = this.root;
  private hasFields = false;
  private readonly errors: EpytextError[];

  constructor(errors: EpytextError[]) {
    this.errors = errors;
  }

  add(chunk: Chunk): void {
    if (chunk.kind !== "literalblock") while (this.top.parent && endsBefore(this.top, chunk)) this.close();
    if (chunk.kind === "item") this.addItem(chunk);
    else if (chunk.kind === "heading") this.addHeading(chunk);
    else if (chunk.kind === "paragraph") this.addParagraph(chunk.prose, chunk.indent, chunk.line, false);
    else {
      const block = element(chunk.kind, [chunk.text], chunk.line);
      block.uncut = chunk.uncut;
      this.top.node.children.push(block);
    }

    if (this.top.node.tag === "field") this.hasFields = true;
    else if (this.hasFields && this.top.depth <= 1 && chunk.kind !== "literalblock") {
      this.fail(chunk.line, "text after the fields: move it above them, or indent it under one");
    }
  }

  private addParagraph(prose: Prose, indent: number | undefined, line: number, isInline: boolean): void {
    this.top.indent ??= indent;
    if (indent !== this.top.indent) {
      this.fail(line, "this paragraph is not indented like the one before; put '::' before a literal block");
      return;
    }
    const paragraph = element("para", readInline(prose, line, this.errors), line, isInline ? INLINE : undefined);
    if (prose.parts.some((part) => part.includes("G{"))) addProse(this.top.node, paragraph);
    else this.top.node.children.push(paragraph);
  }

  private addHeading({ prose, level, indent, line }: ChunkOf<"heading">): void {
    this.top.indent ??= indent;
    if (indent !== this.top.indent) this.fail(line, "this heading is not indented like the text before it");
    if (this.isInList()) this.fail(line, "a heading cannot be inside a list or a field");
    if (level > this.top.depth) {
      this.fail(line, `this heading skips a level: underline it with '${UNDERLINES[this.top.depth]}'`);
    }
    while (this.top.depth > level) this.close();
    const heading = element("heading", readInline(prose, line, this.errors), line);
    this.open(element("section", [], line), undefined);
    addProse(this.top.node, heading);
  }

  private addItem(chunk: ChunkOf<"item">): void {
    const { bullet, line } = chunk;
    const tag = bullet === "-" ? "ulist" : bullet.startsWith("@") ? "fieldlist" : "olist";
    if (this.top.node.tag !== tag || (tag === "olist" && !isNextIn(this.top.node, bullet))) this.openList(tag, chunk);
    if (tag === "fieldlist") this.open(element("field", labelsOf(bullet, line), line), undefined);
    else this.open(element("li", [], line, tag === "olist" ? { bullet } : undefined), undefined);
    if (chunk.prose) this.addParagraph(chunk.prose, chunk.bodyIndent, line, true);
  }

  private openList(tag: EpytextTag, { bullet, indent, line }: ChunkOf<"item">): void {
    if (this.top.node.tag === "fieldlist") this.fail(line, "a list among the fields: indent it under one of them");
    if (isList(this.top.node)) this.close();
    if (tag === "fieldlist") {
      if (this.isInList()) this.fail(line, "a field cannot be inside a list or a field: indent it less");
      this.top = this.root;
    } else if (indent === this.top.indent && (line !== 2 || indent > 0)) {
      // Line 2 is exempt, since a docstring's first line has no indentation of its own to compare.
      this.fail(line, "a list must be indented further than the text around it");
    }
    if (this.top.depth >= MAX_NESTING) {
      this.fail(line, "lists are nested too deeply");
      this.top = this.root;
    }
    this.open(element(tag, [], line, tag === "olist" ? { start: bullet.split(".").at(-2) } : undefined), indent);
  }

  private isInList(): boolean {
    return this.top !== this.root && this.top.node.tag !== "section";
  }

  private open(node: Element, indent: number | undefined): void {
    this.top.node.children.push(node);
    this.top = { node, indent, parent: this.top, depth: this.top.depth + 1 };
  }

  private close(): void {
    this.top = this.top.parent ?? this.root;
  }

  private fail(line: number, message: string): void {
    this.errors.push({ kind: "StructuringError", message, line, fatal: true });
  }
}

const INLINE = { inline: true } as const;

export function isList(node: Element | undefined): boolean {
  return node?.tag === "ulist" || node?.tag === "olist" || node?.tag === "fieldlist";
}

function endsBefore({ node, indent, parent }: Open, chunk: Chunk): boolean {
  if (chunk.indent < (indent ?? parent?.indent ?? 0)) return true;
  if (chunk.kind !== "item") return node.tag === "ulist" || node.tag === "olist";
  return (node.tag === "li" || node.tag === "field") && chunk.indent === parent?.indent;
}

/** Whether a bullet carries on an ordered list's numbering, as `2.4.` does after `2.3.` */
export function isNextIn(list: Element, bullet: string): boolean {
  const last = list.children.at(-1);
  const before = (typeof last === "object" ? (last.attributes?.bullet ?? "") : "").split(".");
  const after = bullet.split(".");
  return before.slice(0, -2).join() === after.slice(0, -2).join() && Number(after.at(-2)) === Number(before.at(-2)) + 1;
}

function labelsOf(bullet: string, line: number): Child[] {
  const space = bullet.indexOf(" ");
  const tag = element("tag", [bullet.slice(1, space)], line);
  const argument = space < 0 ? "" : bullet.slice(space, -1).trimStart();
  return argument === "" ? [tag] : [tag, element("arg", [argument], line)];
}
