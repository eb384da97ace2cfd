/** What SuperFences and Material add to code: a title, line numbers, marked lines and annotations. */
import { annotationMarkers } from "../annotations.ts";
import { append, type Child, childOf, type Element, element, isElement, plainText } from "../doctree/node.ts";
import { parseAttributes, setBlockAttributes } from "./attribute-lists.ts";
import type { MarkdownScope } from "./options.ts";

/** `info` is `python title="a.py"`, `{ .python #id }` or a mixture of the two. */
export function decoratedCode(text: string, info: string, scope: MarkdownScope, messages: Element[]): Element {
  const { customFences = {}, numbersLines } = scope.dialect.markdown;
  const [opening = "", bare] = /^\.?([\w+#.-]+)(?![^\s{])/.exec(info) ?? [];
  const list = parseAttributes(info.slice(opening.length).replace(/(?:^|\s)\{:?|\}$/g, " "));
  const name = bare ?? list.classes[0];
  const language = name !== undefined && Object.hasOwn(customFences, name) ? customFences[name] : name;
  if (language === "math") return element("math_block", [text]);
  const { values } = list;
  const firstLine = Number.parseInt(values.get("linenums") ?? (numbersLines ? "1" : ""), 10);
  const attributes = { language, emphasize: values.get("hl_lines"), ...(firstLine > 0 && { firstLine }) };
  const title = values.get("title");
  const code = element("literal_block", [text], attributes);
  const block = title ? element("container", [element("caption", [title]), code], { role: "code" }) : code;
  // To markdown-exec, an id only names the code.
  if (!values.has("exec")) append(messages, setBlockAttributes(block, { ...list, classes: [] }, scope));
  // markdown-exec would show only what this code prints.
  const isHidden = /^(?:1|on|true|yes)$/i.test(values.get("exec") ?? "") && !values.has("source");
  return isHidden
    ? element("container", [element("title", ["Code that was not run"]), block], { role: "fold" })
    : block;
}

/** If `list` annotates the code that ends `blocks`, this moves it there and gives true. */
export function annotateCode(blocks: Child[], list: Element): boolean {
  const above = blocks.at(-1);
  if (!isElement(above)) return false;
  const isWrapped = above.attributes.role === "code" && childOf(above, "enumerated_list") === undefined;
  const code = isWrapped ? childOf(above, "literal_block") : above;
  if (code?.tag !== "literal_block") return false;
  const numbers = new Set(annotationMarkers(plainText(code.children)).map(({ number }) => number));
  // An item without a marker could never be opened, so such a list stays in sight.
  if (!list.children.every((_, index) => numbers.has(index + 1))) {
    if (numbers.size > 0) code.children = [plainText(code.children).replace(/(\(\d+\))!$/gm, "$1")];
    return false;
  }
  if (isWrapped) above.children.push(list);
  else blocks[blocks.length - 1] = element("container", [code, list], { role: "code" });
  return true;
}
