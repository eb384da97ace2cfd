/** Turns a parsed text into a page's: each link gets its address or stops being one, and ids become the page's own. */

import type { LinkNode, LinkTarget } from "../documents/model.ts";
import { targetOf } from "../documents/model.ts";
import type { ObjectBlock } from "../markup/object-block.ts";
import type { Block, Container, CrossReference, Graph, Inline, Span } from "../markup/tree.ts";
import { idsIn, mapChildren } from "../markup/walk.ts";
import type { Diagram } from "../model/diagram.ts";
import { append } from "../model/lists.ts";
import { graphInWords } from "./data/graph-words.ts";

export interface TextLinks {
  crossReference(reference: CrossReference): string | undefined;
  /** Where an author's relative address leads, or a `#id` that the text does not have. By default, nowhere. */
  relative?(uri: string): string | undefined;
  /** The address of a picture that may be loaded. Any other becomes a link, so that a page makes no outside request. */
  picture?(uri: string): string | undefined;
  /** Where a link or picture leads that a tree of documents has resolved. */
  target?(to: LinkTarget, isPicture: boolean): string | undefined;
  diagram?(graph: Graph): Diagram | undefined;
  /** Gives a placed object its entry, and resolves all that it holds. */
  object?(block: ObjectBlock, text: TextResolver): ObjectBlock;
}

/** A colon before any `/`, `?` or `#` is taken for a scheme's. Writers vet those. */
const HAS_SCHEME = /^[^/?#]*:/;

const STYLED_CLASSES =
  /^(?:primary|info|success|warning|danger|centered|caption|picture|grid|cards|only-light|only-dark)$/;

/** The parsed text is left as it is, since other pages may show it too. */
export class TextResolver {
  private readonly links: TextLinks;
  private readonly idPrefix: string | undefined;
  private readonly wholeText: () => readonly Block[];
  private ownIds: ReadonlySet<string> | undefined;

  /** Many texts share a page, so their ids get a prefix. Without one the text is a quotation, which loses its ids. */
  constructor(links: TextLinks, idPrefix?: string, wholeText: () => readonly Block[] = () => []) {
    this.links = links;
    this.idPrefix = idPrefix;
    this.wholeText = wholeText;
  }

  /** For a part of the same text whose names mean something else. */
  withLinks(links: TextLinks): TextResolver {
    const text = new TextResolver(links, this.idPrefix, this.wholeText);
    this.ownIds ??= idsIn(this.wholeText());
    text.ownIds = this.ownIds;
    return text;
  }

  blocks(blocks: readonly Block[]): Block[] {
    const resolved: Block[] = [];
    for (const block of blocks)
      if (block.tag !== "anchor" || this.idPrefix !== undefined) resolved.push(this.block(block));
    return resolved;
  }

  inlines(content: Inline[]): Inline[] {
    if (content.every(isText)) return content;
    const resolved: Inline[] = [];
    for (const node of content) {
      const result = typeof node === "string" ? node : this.inline(node);
      if (Array.isArray(result)) append(resolved, result);
      else resolved.push(result);
    }
    return resolved;
  }

  private block(node: Block): Block {
    switch (node.tag) {
      case "paragraph":
      case "rubric":
        return { tag: node.tag, children: this.inlines(node.children) };
      case "section":
        return { ...mapChildren(node, this), id: this.idOf(node.id) };
      case "footnote":
        return { ...mapChildren(node, this), id: this.idOf(node.id) ?? "" };
      case "anchor":
        return { tag: "anchor", id: this.idOf(node.id) ?? "" };
      case "figure":
        return { ...mapChildren(node, this), ...this.picture(node) };
      case "object":
        return this.links.object?.(node, this) ?? mapChildren(node, this);
      case "container":
        return { ...mapChildren(node, this), classes: this.classesOf(node) };
      case "graph": {
        const diagram = this.links.diagram?.(node);
        return { ...node, diagram, inWords: this.blocks(graphInWords(node)) };
      }
      default:
        return mapChildren(node, this);
    }
  }

  private inline(node: Exclude<Inline, string>): Inline | Inline[] {
    switch (node.tag) {
      case "cross_reference":
        return linkOrLabel(node.target, this.links.crossReference(node), this.inlines(node.children));
      case "reference": {
        const children = this.inlines(node.children);
        const to = targetOf(node);
        if (to !== undefined) return linkOrLabel(node.uri, this.links.target?.(to, false), children);
        if (HAS_SCHEME.test(node.uri.trim())) return { tag: "reference", uri: node.uri, children };
        return linkOrLabel(node.uri, this.relative(node.uri), children.length > 0 ? children : [node.uri]);
      }
      case "footnote_reference": {
        const id = this.hasId(node.id) ? this.idOf(node.id) : undefined;
        return id === undefined ? { tag: "superscript", children: [`[${node.label}]`] } : { ...node, id };
      }
      case "target": {
        const id = this.idOf(node.id);
        const children = this.inlines(node.children);
        return id === undefined ? children : { tag: "target", id, children };
      }
      case "image":
        return { ...node, ...this.picture(node) };
      case "math":
      case "line_break":
      case "raw":
        return node;
      case "span":
        return { ...node, classes: this.classesOf(node), children: this.inlines(node.children) };
      default:
        return { tag: node.tag, children: this.inlines(node.children) };
    }
  }

  private picture(node: Extract<LinkNode, { alt: string }>): { uri: string; alt: string; address: string | undefined } {
    const { uri, alt } = node;
    const to = targetOf(node);
    const address = to === undefined ? this.links.picture?.(uri) : this.links.target?.(to, true);
    if (address !== undefined || HAS_SCHEME.test(uri.trim())) return { uri, alt, address };
    return { uri: this.relative(uri) ?? "", alt: alt || uri, address };
  }

  private relative(uri: string): string | undefined {
    const address = uri.trim();
    if (address === "" || address === "#") return undefined;
    const id = address.startsWith("#") && this.hasId(address.slice(1)) ? this.idOf(address.slice(1)) : undefined;
    return id === undefined ? this.links.relative?.(address) : `#${id}`;
  }

  /** A text that shares its page must not take on the look of the page's own parts by naming their classes. */
  private classesOf({ classes }: Container | Span): string[] | undefined {
    return this.idPrefix === "" ? classes : classes?.filter((name) => STYLED_CLASSES.test(name));
  }

  private hasId(id: string): boolean {
    this.ownIds ??= idsIn(this.wholeText());
    return this.ownIds.has(id);
  }

  private idOf(id: string | undefined): string | undefined {
    return id === undefined || this.idPrefix === undefined ? undefined : this.idPrefix + id.replace(/\s/g, "-");
  }
}

/** For a text with no project around it, whose addresses all stay as they were written. */
export function standaloneText(blocks: readonly Block[], links: Partial<TextLinks> = {}): Block[] {
  const all: TextLinks = { crossReference: () => undefined, relative: (uri) => uri, ...links };
  return new TextResolver(all, "", () => blocks).blocks(blocks);
}

function isText(node: Inline): boolean {
  return typeof node === "string";
}

function linkOrLabel(target: string, address: string | undefined, children: Inline[]): Inline | Inline[] {
  return address === undefined ? children : { tag: "cross_reference", target, address, children };
}
