import { readPicture } from "../picture.ts";
import { type Inline, textOf } from "../tree.ts";
import { PHRASING, PLAYERS, SPANS, STYLES } from "./allowlist.ts";
import type { Element, HtmlNode } from "./elements.ts";

/** Whether the node can stand within a paragraph. */
export function isPhrasing(node: HtmlNode): boolean {
  if (typeof node === "string") return true;
  if (node.kind !== "element") return node.kind === "inline";
  return PHRASING.has(node.name) && node.children.every(isPhrasing);
}

/** Block elements among the nodes give up their shape and keep their words. */
export function lowerInlines(nodes: readonly HtmlNode[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (typeof node === "string") return [node.replace(/[ \t\r\n]+/g, (gap) => (gap.includes("\n") ? "\n" : " "))];
    if (node.kind === "element") return lowerElement(node);
    return node.kind === "inline" ? [node.node] : [];
  });
}

function lowerElement(element: Element): Inline[] {
  const { name, attributes } = element;
  const id = attributes.id ?? (name === "a" ? attributes.name : undefined);
  const children = contentOf(element);
  return id ? [{ tag: "target", id, children }] : children;
}

function contentOf(element: Element): Inline[] {
  const { name, attributes, children: nodes } = element;
  const { href, src, title } = attributes;
  if (name === "picture") return themedPictures(element);
  const children = lowerInlines(nodes);
  const style = STYLES.get(name);
  const role = SPANS.get(name);
  if (style !== undefined) return [{ tag: style, children }];
  if (role !== undefined) return [{ tag: "span", role, ...(title && { title }), children }];
  if (name === "br") return [{ tag: "line_break" }];
  if (name === "img") return [imageOf(attributes)];
  if (name === "a" && href !== undefined) return [{ tag: "reference", uri: href, children }];
  if (name === "q") return ["“", ...children, "”"];
  const uri = PLAYERS.has(name) ? (src ?? childrenNamed(element, "source")[0]?.attributes.src) : undefined;
  if (uri !== undefined)
    return [{ tag: "reference", uri, children: textOf(children).trim() === "" ? [title || uri] : children }];
  return PHRASING.has(name) ? children : [" ", ...children, " "];
}

function childrenNamed({ children }: Element, name: string): Element[] {
  return children.filter(
    (node): node is Element => typeof node === "object" && node.kind === "element" && node.name === name,
  );
}

export function classesOf(attributes: Element["attributes"]): string[] {
  return attributes.class?.match(/[\w-]+/g) ?? [];
}

function imageOf(attributes: Element["attributes"]): Inline {
  const { src, alt = "", style = "", align } = attributes;
  const width = /(?:^|;) ?width:([^;]+)/.exec(style)?.[1] ?? attributes.width;
  const height = /(?:^|;) ?height:([^;]+)/.exec(style)?.[1] ?? attributes.height;
  if (src === undefined) return alt;
  return { tag: "image", ...readPicture(src, alt, { width, height, align, classes: classesOf(attributes) }) };
}

/** A `picture` with a `source` for the dark colour scheme becomes two pictures, one for each theme. */
function themedPictures(picture: Element): Inline[] {
  const sourceFor = (theme: string) =>
    childrenNamed(picture, "source")
      .find(({ attributes }) => attributes.media?.includes(theme))
      ?.attributes.srcset?.split(/\s/, 1)[0];
  const [image] = childrenNamed(picture, "img");
  const dark = sourceFor("dark");
  if (image === undefined || dark === undefined) return lowerInlines(picture.children);
  return [
    imageOf({ ...image.attributes, src: sourceFor("light") ?? image.attributes.src ?? dark, class: "only-light" }),
    imageOf({ ...image.attributes, src: dark, class: "only-dark" }),
  ];
}

/** Joins neighbouring strings and drops the space at both ends. */
export function trimInlines(content: readonly Inline[]): Inline[] {
  const joined: Inline[] = [];
  for (const node of content) {
    const last = joined.at(-1);
    if (typeof node === "string" && typeof last === "string") joined[joined.length - 1] = last + node;
    else joined.push(node);
  }
  if (typeof joined[0] === "string") joined[0] = joined[0].trimStart();
  const last = joined.at(-1);
  if (typeof last === "string") joined[joined.length - 1] = last.trimEnd();
  return joined.filter((node) => node !== "");
}

/** The text of a `pre`, with its spacing. */
export function verbatimText(node: HtmlNode): string {
  if (typeof node === "string") return node;
  if (node.kind === "element") return node.name === "br" ? "\n" : node.children.map(verbatimText).join("");
  return node.kind === "inline" ? textOf([node.node]) : "";
}

/** Whether a block of another markup lies inside, which inline or verbatim lowering would lose. */
export function holdsEmbeddedBlock(node: HtmlNode): boolean {
  if (typeof node === "string") return false;
  return node.kind === "element" ? node.children.some(holdsEmbeddedBlock) : node.kind === "block";
}
