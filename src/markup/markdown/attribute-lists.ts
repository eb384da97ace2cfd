/** Python-Markdown's `{: #id .class key="value" }`: after an inline element, or at the end of a heading or block. */
import type { MarkdownIt } from "markdown-it";
import { addClasses } from "../directives/directive.ts";
import { append, type Element, element } from "../doctree/node.ts";
import { addLabel } from "./labels.ts";
import { isEnabled, type MarkdownScope } from "./options.ts";
import { matchHere, pushInline } from "./rules/scanning.ts";

export interface AttributeList {
  id?: string;
  classes: string[];
  /** A word without `=` has an empty value. */
  values: Map<string, string>;
}

const LIST = /\{:? *[^\s{}][^{}\n]{0,500}\}/y;
const ENTRY = /([^\s=]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
/** Outside Python-Markdown, other text between braces is most likely a placeholder or a set. */
const UNMISTAKABLE = /^\{:? *(?:[#.][\p{L}_]|(?:width|height|align|target|loading|style|title|class|id)=)/u;

/** `written` is without its braces. */
export function parseAttributes(written: string): AttributeList {
  const list: AttributeList = { classes: [], values: new Map() };
  for (const [, key = "", double, single, bare] of written.matchAll(ENTRY)) {
    const value = double ?? single ?? bare ?? "";
    if (key.startsWith("#") || key === "id") list.id = (key === "id" ? value : key.slice(1)).replaceAll("\\", "");
    else if (key.startsWith(".") || key === "class") append(list.classes, (value || key).match(/[\w+#-]+/g) ?? []);
    else list.values.set(key, value);
  }
  return list;
}

/** Undefined unless all of `text` is a list. */
export function attributeListIn(text: string, scope: MarkdownScope): AttributeList | undefined {
  LIST.lastIndex = 0;
  if (!isEnabled(scope, "attr_list") || LIST.exec(text)?.[0] !== text) return undefined;
  if (!isEnabled(scope, "python_markdown") && !UNMISTAKABLE.test(text)) return undefined;
  return parseAttributes(text.replace(/^\{:?|\}$/g, ""));
}

/** A heading's or a cell's list follows a space, and a paragraph's has the last line to itself. */
export function splitAttributes(
  text: string,
  separator: " " | "\n",
  scope: MarkdownScope,
): { text: string; list?: AttributeList } {
  const brace = text.endsWith("}") ? text.lastIndexOf("{") : -1;
  const before = text.slice(0, Math.max(brace, 0)).trimEnd();
  const list = text.slice(before.length, Math.max(brace, 0)).includes(separator)
    ? attributeListIn(text.slice(brace), scope)
    : undefined;
  return list === undefined ? { text } : { text: before, list };
}

/** Emphasis is paired later, so only the reader can tell whether an element stands before the list. */
export function addAttributeListRule({ inline }: MarkdownIt): void {
  inline.ruler.push("attribute_list", (state, isProbe) => {
    const content = isProbe || state.pending !== "" || state.pos === 0 ? undefined : matchHere(state, LIST)?.[0];
    if (content === undefined || !/[^\s\w]|_/.test(state.src[state.pos - 1] ?? "")) return false;
    return pushInline(state, isProbe, "attribute_list", content.length, { content });
  });
}

/** Gives the messages of a clash of ids. */
export function setBlockAttributes(node: Element, list: AttributeList | undefined, scope: MarkdownScope): Element[] {
  addClasses(node, list?.classes ?? []);
  return list?.id ? addLabel(node, list.id, scope) : [];
}

/** The element, or a span around it that can hold its id or look. */
export function withInlineAttributes(
  node: Element,
  { id, classes, values }: AttributeList,
  scope: MarkdownScope,
  messages: Element[],
): Element {
  let shown = node;
  if (node.tag === "image") {
    addClasses(node, classes);
    for (const key of ["width", "height", "align"]) {
      const value = new RegExp(`(?:^|;) *${key}: *([^;]+)`).exec(values.get("style") ?? "")?.[1] ?? values.get(key);
      if (value !== undefined) node.attributes[key] = value;
    }
  } else if (classes.includes("md-button")) {
    const look = classes.includes("md-button--primary") ? ["primary"] : [];
    shown = element("inline", [node], { role: "button", classes: look });
  } else if (node.tag === "inline") addClasses(node, classes);
  else if (classes.length > 0 && node.tag !== "literal") shown = element("inline", [node], { role: "plain", classes });
  if (!id) return shown;
  const isBareAnchor = node.tag === "reference" && node.attributes.refuri === "";
  const target = element("inline", isBareAnchor ? node.children : [shown], {}, node.line);
  append(messages, addLabel(target, id, scope));
  return target;
}
