/** The words, structure and ids of a document, in one form for Python-Markdown's HTML and for our tree. */
import { Parser } from "htmlparser2";

const HTML_MARKS = { b: "strong", i: "em", th: "td", s: "del", details: "box", blockquote: "quote" };
const KEPT = /^(?:ul|ol|li|pre|quote|table|td|dt|dd|em|strong|code|del|ins|mark|sub|sup|kbd|abbr|box|a|h|math)$/;
const IGNORED_CLASS = /\b(?:footnote-backref|headerlink|linenos|twemoji)\b/;

const tokens = (text) => text.replace(/\ufe0f|#only-(?:light|dark)/g, "").match(/⟨[^⟩]*⟩|[^\s⟨]+/g) ?? [];

export function skeletonOfHtml(html) {
  let text = "";
  const open = [];
  const isIn = (test) => open.some(test);
  new Parser({
    onopentag(name, { class: classes = "", id, href, src, start }) {
      let mark = HTML_MARKS[name] ?? name.replace(/^h\d$/, "h");
      if (/\badmonition(?!-)/.test(classes)) mark = "box";
      if (classes.includes("arithmatex")) mark = "math";
      if (classes === "footnote") mark = "notes";
      const isHidden = IGNORED_CLASS.test(classes) || /^(?:script|style)$/.test(name);
      const isWrapper =
        isIn((outer) => outer.mark === "pre") ||
        (name === "a" && !href) ||
        /^fn(?:ref\d*)?:/.test(id ?? "") ||
        classes === "footnote-ref" ||
        classes.includes("highlighttable") ||
        (open.at(-1)?.isLayout && name === "td") ||
        (name === "ol" && open.at(-1)?.mark === "notes");
      const isShown = KEPT.test(mark) && !isWrapper && !isHidden && !isIn((outer) => outer.isHidden);
      const isLayout = classes.includes("highlighttable") || (name === "tr" && open.at(-1)?.isLayout);
      open.push({ mark, isShown, isHidden, isLayout });
      if (id && !/^(?:__tabbed|fnref\d)/.test(id)) text += `⟨#${id}⟩`;
      if (isShown) text += `⟨${mark}${name === "a" ? ` ${decodeURI(href)}` : start ? ` ${start}` : ""}⟩`;
      if (name === "img" && !isHidden) text += `⟨img ${decodeURI(src)}⟩`;
      if (/^(?:p|br|div|label|summary|figcaption)$/.test(name) || classes === "filename") text += " ";
    },
    ontext(words) {
      if (isIn((outer) => outer.isHidden)) return;
      text += open.at(-1)?.mark === "math" ? words.replace(/^\\[([]|\\[)\]]$/g, "") : words;
    },
    onclosetag() {
      if (open.pop()?.isShown) text += "⟨/⟩";
    },
  }).end(html);
  return tokens(text);
}

const TREE_MARKS = {
  ...{ emphasis: "em", strong: "strong", literal: "code", strikethrough: "del", subscript: "sub", superscript: "sup" },
  ...{ highlight: "mark", insertion: "ins", key: "kbd", abbreviation: "abbr", block_quote: "quote", rubric: "h" },
  ...{ admonition: "box", fold: "box" },
};

function written(node) {
  if (node === undefined || typeof node === "string") return node ?? "";
  if (Array.isArray(node)) return node.map(written).join("");
  const marked = (mark, content) => `⟨${mark}⟩${written(content)}⟨/⟩`;
  const items = (list) => list.map((item) => marked("li", item));
  switch (node.tag) {
    case "section":
      return `⟨#${node.id}⟩${marked("h", node.title)}${written(node.children)}`;
    case "anchor":
    case "target":
      return `⟨#${node.id}⟩${written(node.children)}`;
    case "footnote":
      return `⟨#${node.id}⟩${written(node.children)}`;
    case "footnote_reference":
      return node.label;
    case "bullet_list":
      return marked("ul", items(node.items));
    case "enumerated_list":
      return marked(node.start === 1 ? "ol" : `ol ${node.start}`, items(node.items));
    case "definition_list":
      return written(
        node.items.map((item) => marked("dt", item.term) + (item.children.length ? marked("dd", item.children) : "")),
      );
    case "table":
      return marked(
        "table",
        [...node.head, ...node.body].flat().map((cell) => marked("td", cell.children)),
      );
    case "literal_block":
    case "doctest_block":
      return ` ${written(node.caption)}${marked("pre", node.text)}${node.annotations ? marked("ol", items(node.annotations)) : ""}`;
    case "math":
    case "math_block":
      return marked("math", node.tex);
    case "reference":
      return marked(`a ${decodeURI(node.uri)}`, node.children);
    case "image":
      return `⟨img ${decodeURI(node.uri)}⟩`;
    case "paragraph":
    case "line_break":
      return ` ${written(node.children)} `;
    default: {
      if (node.role === "task") return "";
      if (node.role === "tab" && node.children[0]?.tag === "anchor")
        return written([node.children[0], node.title, " ", node.children.slice(1)]);
      const mark = TREE_MARKS[node.role ?? node.tag];
      const content = node.title && node.tag !== "span" ? [" ", node.title, " ", node.children] : node.children;
      return mark === undefined ? written(content) : marked(mark, content);
    }
  }
}

export function skeletonOfTree(blocks) {
  return tokens(written(blocks));
}
