/** Lowers inline content to a manual's phrases: which links lead anywhere, and under which ids. */

import type { BasicInline } from "../../markup/simplify.ts";
import { simplifyInlines } from "../../markup/simplify.ts";
import { type Block, type Inline, textOf } from "../../markup/tree.ts";
import { idsIn } from "../../markup/walk.ts";
import { printable } from "../text/style.ts";
import type { Phrase } from "./content.ts";

export type Destination = { id: string } | { uri: string };

export interface Links {
  /** Where an address of the page model leads. */
  resolve?: (address: string) => Destination | undefined;
  /** Where an author's address with no scheme leads. */
  resolveRelative?: (address: string) => Destination | undefined;
  /** Images stay images. Elsewhere they are links, so that reading a docstring fetches nothing. */
  keepsImages?: boolean;
  /** Notes a term for the index, and gives it an id. */
  indexTerm?: (term: string) => string;
}

/** Lowers the phrases of one text, whose ids get a prefix since many texts share a file. */
export class PhraseLowering {
  private readonly links: Links;
  private readonly prefix: string;
  private readonly unclaimed: Set<string>;
  private readonly ids: ReadonlySet<string>;

  /** `blocks` are those whose ids may be linked to. */
  constructor(links: Links, prefix = "", blocks: readonly Block[] = []) {
    this.links = links;
    this.prefix = prefix;
    this.ids = anchorsIn(blocks);
    this.unclaimed = new Set(this.ids);
  }

  /** The manual's id for one of the text's own; undefined from its second use on. */
  claim(id: string | undefined): string | undefined {
    return id !== undefined && this.unclaimed.delete(anchorOf(id)) ? this.prefix + anchorOf(id) : undefined;
  }

  lower(content: readonly Inline[], isInLink = false): Phrase[] {
    const phrases: Phrase[] = [];
    for (const node of simplifyInlines(content)) {
      for (const phrase of typeof node === "string" ? [flowing(node)] : this.one(node, isInLink)) {
        const last = phrases.at(-1);
        if (typeof phrase === "string" && typeof last === "string") phrases[phrases.length - 1] = last + phrase;
        else if (phrase !== "") phrases.push(phrase);
      }
    }
    return phrases;
  }

  private one(node: Exclude<BasicInline, string>, isInLink: boolean): Phrase[] {
    switch (node.tag) {
      case "cross_reference": {
        const { address } = node;
        const to = address?.startsWith("#") ? this.destinationOf(address) : address && this.links.resolve?.(address);
        return this.link(to || undefined, node.children, isInLink);
      }
      case "reference":
        return this.link(this.destinationOf(node.uri), node.children.length > 0 ? node.children : [node.uri], isInLink);
      case "footnote_reference":
        return this.link(this.destinationOf(`#${node.id}`), [`[${node.label}]`], isInLink);
      case "image": {
        const to = node.address === undefined ? this.destinationOf(node.uri) : outside(node.address);
        return (this.links.keepsImages || node.address !== undefined) && to !== undefined && "uri" in to
          ? [
              {
                tag: "image",
                uri: to.uri,
                alt: flowing(node.alt),
                width: node.width,
                height: node.height,
                scale: node.scale,
              },
            ]
          : this.link(to, [node.alt || node.uri], isInLink);
      }
      case "target": {
        const [id, children] = [this.claim(node.id), this.lower(node.children, isInLink)];
        return id === undefined ? children : [{ tag: "target", id, children }];
      }
      case "index_term": {
        const children = this.lower([{ tag: "emphasis", children: node.children }], isInLink);
        const id = children.length === 0 ? undefined : this.links.indexTerm?.(textOf(children).trim());
        return id === undefined ? children : [{ tag: "target", id, children }];
      }
      case "math":
        return node.tex.trim() === "" ? [] : [{ tag: "math", tex: cleanText(node.tex).trim() }];
      case "line_break":
        return [node];
      default: {
        const children = this.lower(node.children, isInLink);
        return children.length === 0 ? [] : [{ tag: node.tag, children }];
      }
    }
  }

  private link(to: Destination | undefined, label: readonly Inline[], isInLink: boolean): Phrase[] {
    const children = this.lower(label, isInLink || to !== undefined);
    return isInLink ? children : linked(to, children);
  }

  private destinationOf(uri: string): Destination | undefined {
    const address = uri.trim();
    if (address.startsWith("#")) {
      const anchor = anchorOf(address.slice(1));
      return this.ids.has(anchor) ? { id: this.prefix + anchor } : undefined;
    }
    if (/^(?:https?|ftp|mailto):/i.test(address)) return outside(address);
    return address === "" || /^[^/?#]*:/.test(address) ? undefined : this.links.resolveRelative?.(address);
  }
}

export function anchorsIn(blocks: readonly Block[]): Set<string> {
  return new Set([...idsIn(blocks)].filter((id) => id !== "").map(anchorOf));
}

export function linked(to: Destination | undefined, children: Phrase[]): Phrase[] {
  if (to === undefined || children.length === 0) return children;
  return ["id" in to ? { tag: "cross_reference", target: to.id, children } : { tag: "reference", ...to, children }];
}

/** PDF allows no longer address. */
const MAX_ADDRESS = 8000;

/** What is left unencoded means nothing inside a link of Markdown, roff or Typst. */
export function outside(address: string): Destination | undefined {
  const uri = percentEncoded(address, /[^\w.:/?#=&%+,;@!~-]/gu);
  return uri.length > MAX_ADDRESS ? undefined : { uri };
}

export function percentEncoded(text: string, special: RegExp, sign = "%"): string {
  return text.replace(special, (character) =>
    Buffer.from(character).toString("hex").toUpperCase().replace(/../g, `${sign}$&`),
  );
}

/** A name as the part of an id after `#`. Distinct names stay distinct, and an identifier stays as it is. */
export function anchorOf(name: string): string {
  return percentEncoded(name, /[^\p{L}\p{M}\p{N}_-]/gu, ".");
}

export function cleanText(text: string): string {
  return printable(text.toWellFormed());
}

/** Text for one line. */
export function flowing(text: string): string {
  return cleanText(text).replace(/[ \t\n]+/g, (gap) => (/[\t\n]/.test(gap) ? " " : gap));
}
