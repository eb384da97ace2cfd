/** A text that stands alone. */

import { textOf } from "../../markup/tree.ts";
import type { Description } from "../../pages/data/description.ts";
import { descriptionAsBlocks } from "../../pages/data/description.ts";
import { BlockLowering } from "./blocks.ts";
import type { Article, Flow } from "./content.ts";
import { loweredDescription } from "./description.ts";
import { flowing, outside } from "./phrases.ts";

/** `name` is the title of a text that has none. A lone outermost section gives a text its title. */
export function articleOf(description: Description, name: string, keepsImages = true): Article {
  const lowering = new BlockLowering({ resolveRelative: outside, keepsImages }, "#", descriptionAsBlocks(description));
  const blocks = loweredDescription(description, lowering);
  const [first, ...others] = blocks.filter(({ tag }) => tag !== "anchor");
  if (first?.tag !== "section" || others.some(({ tag }) => tag === "section"))
    return { title: flowing(name), hasOwnTitle: false, body: blocks };
  const anchor: Flow[] = first.id === undefined ? [] : [{ tag: "anchor", id: first.id }];
  return {
    title: flowing(textOf(first.title)),
    hasOwnTitle: true,
    body: blocks.flatMap((block) => (block === first ? [...anchor, ...first.children] : [block])),
  };
}
