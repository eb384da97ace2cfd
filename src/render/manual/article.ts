/** Hand-written texts: one that stands alone, and a guide in a manual. */
import { interpretFields } from "../../markup/fields/interpret.ts";
import { type Document, textOf } from "../../markup/tree.ts";
import { descriptionOfFields } from "../pages/description.ts";
import type { Surroundings } from "./blocks.ts";
import type { Article, Flow, Phrase } from "./content.ts";
import { descriptionAsFlow } from "./description.ts";
import { flowing, outside } from "./phrases.ts";

export interface ArticleOptions {
  /** For a text that has no title of its own. */
  title: string;
  /** The address of what a cross-reference names. */
  resolve?: (...reference: Parameters<Surroundings["resolve"]>) => string | undefined;
  draw?: Surroundings["draw"];
}

export function articleOf(document: Document, { title, resolve, draw }: ArticleOptions): Article {
  const surroundings: Surroundings = {
    resolve(reference) {
      const address = resolve?.(reference);
      return address === undefined ? undefined : outside(address);
    },
    resolveRelative: outside,
    keepsImages: true,
    draw,
  };
  const { heading, body } = underItsTitle(documentAsFlow(document, surroundings, "#"));
  return { title: heading ?? flowing(title), hasOwnTitle: heading !== undefined, body };
}

export function documentAsFlow({ body, fields }: Document, surroundings: Surroundings, idPrefix: string): Flow[] {
  const interpreted = interpretFields(fields, "class", () => []);
  return descriptionAsFlow(descriptionOfFields(body, interpreted), surroundings, idPrefix);
}

/** A lone section that opens the text gives it its title. */
export function underItsTitle(blocks: readonly Flow[]): { heading?: string; body: Flow[] } {
  const [first, ...others] = blocks.filter(({ tag }) => tag !== "anchor");
  if (first?.tag !== "section" || others.some(({ tag }) => tag === "section")) return { body: [...blocks] };
  const anchor: Flow[] = first.id === undefined ? [] : [{ tag: "anchor", id: first.id }];
  const hidden = anchorsIn(first.title);
  return {
    heading: flowing(textOf(first.title)),
    body: blocks.flatMap((block) => (block === first ? [...anchor, ...hidden, ...first.children] : [block])),
  };
}

/** The ids in a title that is shown as bare text. */
export function anchorsIn(content: readonly Phrase[]): Flow[] {
  return content.flatMap((node): Flow[] => {
    if (typeof node === "string" || !("children" in node)) return [];
    return [...(node.tag === "target" ? [{ tag: "anchor" as const, id: node.id }] : []), ...anchorsIn(node.children)];
  });
}
