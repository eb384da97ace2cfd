/** A text that stands alone. */
import { interpretFields } from "../../markup/fields/interpret.ts";
import { type Document, textOf } from "../../markup/tree.ts";
import { descriptionOfFields } from "../../pages/description.ts";
import type { Article, Flow } from "./content.ts";
import { descriptionAsFlow } from "./description.ts";
import { flowing, outside } from "./phrases.ts";

/** `name` is the title of a text that has none. A lone outermost section gives a text its title. */
export function articleOf({ body, fields }: Document, name: string, keepsImages = true): Article {
  const description = descriptionOfFields(
    body,
    interpretFields(fields, "class", () => []),
  );
  const blocks = descriptionAsFlow(
    description,
    { resolve: () => undefined, resolveRelative: outside, keepsImages },
    "#",
  );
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
