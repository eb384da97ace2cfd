/** What each type of `/// name | argument` block becomes. */
import type { Token } from "markdown-it";
import { quoted, warning } from "../doctree/messages.ts";
import { append, type Child, childOf, childrenOf, type Element, element, isElement } from "../doctree/node.ts";
import { admonition, foldedBlock, tab } from "./admonitions.ts";
import { setBlockAttributes } from "./attribute-lists.ts";
import type { MarkdownScope } from "./options.ts";
import { definitionsOf, lineOfToken } from "./source.ts";
import { yamlMapping } from "./yaml.ts";

interface SlashBlock {
  token: Token;
  title: Child[] | undefined;
  blocks: Child[];
  /** The blocks above it. A caption takes the last of them. */
  siblings: Child[];
}

export function slashBlock(block: SlashBlock, scope: MarkdownScope, messages: Element[]): Element {
  const { content, info } = block.token;
  const parsed = yamlMapping(content);
  if ("refusal" in parsed)
    messages.push(warning(lineOfToken(block.token), `the ${quoted(info)} block ${parsed.refusal}`));
  const options = "refusal" in parsed ? {} : parsed.values;
  const node = nodeOf(block, options, scope);
  const { id, class: classes }: Record<string, unknown> = Object(options.attrs);
  const list = { id: typeof id === "string" ? id : undefined, classes: String(classes ?? "").match(/[\w-]+/g) ?? [] };
  append(messages, setBlockAttributes(node, { ...list, values: new Map() }, scope));
  return node;
}

function nodeOf(block: SlashBlock, options: Record<string, unknown>, scope: MarkdownScope): Element {
  const { token, title, blocks } = block;
  const type = typeof options.type === "string" ? options.type : "";
  switch (token.info) {
    case "tab":
      return tab(title ?? [], blocks, { isSelected: options.select === true, startsSet: options.new === true });
    case "details":
      return foldedBlock(type, title, blocks, options.open === true);
    case "admonition":
      return admonition(type || "note", title, blocks);
    case "html": {
      // Of a selector such as `div.grid[style="…"]`, only the classes count.
      const classes = token.markup.split("[", 1)[0]?.match(/(?<=\.)[\w-]+/g) ?? [];
      return element("container", blocks, { classes });
    }
    case "define":
      return definitions(blocks);
    case "caption":
    case "figure-caption":
    case "table-caption":
      return captioned(block, scope);
    default:
      return admonition(token.info, title, blocks);
  }
}

/** Paragraphs are terms, and the items of the list below them their definitions. */
function definitions(blocks: readonly Child[]): Element {
  const items: Element[] = [];
  for (const block of blocks.filter((each) => isElement(each))) {
    const isTerm = block.tag === "paragraph";
    if (isTerm || items.length === 0)
      items.push(
        element("definition_list_item", [element("term", isTerm ? block.children : []), element("definition")]),
      );
    const content = block.tag.endsWith("_list") ? childrenOf(block).flatMap((item) => item.children) : [block];
    if (!isTerm) append(childOf(items.at(-1), "definition")?.children ?? [], content);
  }
  return element("definition_list", items);
}

/** The argument `<` puts the caption above, and a number sets the count. */
function captioned({ token, blocks, siblings }: SlashBlock, scope: MarkdownScope): Element {
  const kind = /^(figure|table)-/.exec(token.info)?.[1];
  let ids: string[] | undefined;
  if (kind !== undefined) {
    const { captionCounts } = definitionsOf(scope.document);
    const number = Number(/\d+/.exec(token.markup)?.[0] ?? (captionCounts.get(kind) ?? 0) + 1);
    captionCounts.set(kind, number);
    ids = [`__${token.info}_${number}`];
    const label = `${kind === "figure" ? "Figure" : "Table"} ${number}. `;
    if (isElement(blocks[0], "paragraph")) blocks[0].children.unshift(label);
    else blocks.unshift(element("paragraph", [label]));
  }
  const caption = element("container", blocks, { classes: ["caption"] });
  // A heading must stay free to open its section, and captions of captions would nest without limit.
  const above = siblings.at(-1);
  const subject =
    isElement(above) && above.tag !== "rubric" && above.attributes.role !== "centered" ? siblings.splice(-1) : [];
  const children = token.markup.startsWith("<") ? [caption, ...subject] : [...subject, caption];
  return element("container", children, { role: "centered", ...(ids && { ids }) });
}
