/** Reads the words, anchors and raw markup of one HTML page. */
import { DomUtils, parseDocument } from "htmlparser2";
import {
  CODE_TAGS,
  isFurniture,
  isRedirect,
  isWidgetId,
  MAIN_CONTENT,
  RAW_MARKUP,
  type Tag,
  visibleTextRule,
  withoutLinkTargets,
  wordsOf,
} from "./rules.ts";

type Element = ReturnType<typeof DomUtils.findAll>[number];

export interface Page {
  /** Of the main content, in order. */
  words: string[];
  /** The same text, also cut wherever an element begins or ends, since a style sheet may space what the HTML joins. */
  wordsByElement: string[];
  /** The ids in the main content. */
  anchors: string[];
  /** Every id of the page. */
  ids: string[];
  rawMarkup: { kind: string; context: string }[];
}

const INLINE_TAGS = new Set(
  "a abbr b bdi cite code del dfn em i ins kbd mark q s samp small span strong tt u var wbr".split(" "),
);
/** Inline, but set apart by Sphinx's style sheets. */
const SPACED_CLASSES = ["classifier", "prompt"];
/** Marks where an inline element begins or ends. */
const EDGE = "\0";

export function readPage(html: string): Page {
  const elements = DomUtils.findAll(() => true, parseDocument(html).children);
  const tags = elements.map(tagOf);
  const main = elements[MAIN_CONTENT.map((test) => tags.findIndex(test)).find((index) => index >= 0) ?? -1];
  const anchors = new Set<string>();
  let [text, prose] = ["", ""];

  const visitChildren = (parent: Element, inCode: boolean): void => {
    for (const node of parent.children) {
      if (node.type === "text") {
        text += inCode ? node.data : withoutLinkTargets(node.data);
        if (!inCode) prose += node.data;
      } else if ("attribs" in node) visit(node, inCode);
    }
  };
  const visit = (element: Element, inCode: boolean): void => {
    const tag = tagOf(element);
    if (isFurniture(tag)) return;
    for (const id of idsOf(tag)) if (!isWidgetId(id, tag)) anchors.add(id);
    const isInline = INLINE_TAGS.has(tag.name) && !SPACED_CLASSES.some((name) => tag.classes.includes(name));
    const isCode = CODE_TAGS.has(tag.name);
    const visibleText = visibleTextRule(tag);
    const markEdge = (): void => {
      text += isInline ? EDGE : "\n";
      if (!isInline) prose += "\n";
    };
    markEdge();
    // A placeholder, so that the text on both sides of the code does not join into something that looks like markup.
    if (isCode && !inCode) prose += "…";
    if (visibleText && !holdsDrawing(element)) text += ` ${visibleText(DomUtils.textContent(element))} `;
    else visitChildren(element, inCode || isCode);
    markEdge();
  };
  if (main && !tags.some(isRedirect)) visitChildren(main, false);

  return {
    words: wordsOf(text.replaceAll(EDGE, "")),
    wordsByElement: wordsOf(text),
    anchors: [...anchors],
    ids: tags.flatMap(idsOf),
    rawMarkup: rawMarkupIn(prose),
  };
}

function tagOf({ name, attribs }: Element): Tag {
  return { name, attributes: attribs, classes: attribs.class?.split(/\s+/) ?? [] };
}

function idsOf({ name, attributes }: Tag): string[] {
  return [attributes.id, name === "a" ? attributes.name : undefined].flatMap((id) => id || []);
}

function rawMarkupIn(prose: string): Page["rawMarkup"] {
  return Object.entries(RAW_MARKUP).flatMap(([kind, pattern]) =>
    [...prose.matchAll(pattern)].map(({ index }) => ({
      kind,
      context: prose
        .slice(Math.max(0, index - 30), index + 60)
        .replace(/\s+/g, " ")
        .trim(),
    })),
  );
}

function holdsDrawing(element: Element): boolean {
  return DomUtils.existsOne((child) => child.name === "svg", element.children);
}
