/** Layout directives: Sphinx's own, and those of sphinx-design and sphinx-togglebutton. */

import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import type { Line } from "../doctree/lines.ts";
import { joinLines } from "../doctree/lines.ts";
import type { Attributes, Element } from "../doctree/node.ts";
import { childrenOf, element, isElement } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import type { ContainerRole } from "../tree.ts";
import { addClasses, inlineElement, sharedBy, withCommonOptions } from "./directive.ts";
import { COMMON_OPTIONS, classNames, count, isSet } from "./options.ts";
import { iconElement, linkElements } from "./roles/design.ts";

const MAX_COLUMNS = 12;

/** Options that only tune a theme, such as margins and shadows, are accepted and ignored. */
export function layout(run: Directive["run"]): Directive {
  return { argument: "optional", options: COMMON_OPTIONS, acceptsAnyOption: true, content: "optional", run };
}

/** An empty container, with `title` read as inline markup. */
export function containerFor(
  call: DirectiveCall,
  attributes: Attributes & { role: ContainerRole },
  title = "",
): Element {
  const heading = title === "" ? [] : inlineElement(call, "title", title);
  const { icon } = call.options;
  if (typeof icon === "string") heading[0]?.children.unshift(iconElement(`octicons-${icon}`), " ");
  return withCommonOptions(call, element("container", heading, attributes, call.line));
}

/** The largest of a grid's counts for each width of screen, as in `1 2 2 3`. */
function columnsIn(text: string): Attributes {
  const counts = text.match(/\d+/g)?.slice(0, 4).map(Number);
  return counts === undefined ? {} : { columns: Math.min(Math.max(1, ...counts), MAX_COLUMNS) };
}

function cardLink({ options, line, scope }: DirectiveCall): Element[] {
  const { link, "link-type": type = "url", "link-alt": label } = options;
  if (typeof link !== "string") return [];
  const nodes = linkElements(String(type), link, typeof label === "string" ? label : undefined, line, scope);
  return [element("link", nodes)];
}

function cardPicture({ options, line }: DirectiveCall, option: string): Element[] {
  const uri = options[option];
  return uri === undefined ? [] : [element("image", [], { uri, alt: options["img-alt"] ?? "" }, line)];
}

/** `^^^` ends a card's header, and `+++` starts its footer. */
const card = layout((call) => {
  const { content, scope } = call;
  const headerEnd = content.findIndex(({ text }) => /^\^{3,}\s*$/.test(text));
  const footerStart = content.findLastIndex(({ text }, at) => at > headerEnd && /^\+{3,}\s*$/.test(text));
  const part = (role: ContainerRole, lines: readonly Line[]) =>
    parseInto(element("container", [], { role }), lines, scope);
  const node = containerFor(call, { role: "card" }, call.argument);
  node.children.push(...cardLink(call));
  const top = [...cardPicture(call, "img-top"), ...cardPicture(call, "img-background")];
  if (headerEnd >= 0) node.children.push(part("header", content.slice(0, headerEnd)));
  if (top.length > 0) node.children.push(element("container", top, { role: "header", classes: ["picture"] }));
  parseInto(node, content.slice(headerEnd + 1, footerStart < 0 ? undefined : footerStart), scope);
  node.children.push(...cardPicture(call, "img-bottom"));
  if (footerStart >= 0) node.children.push(part("footer", content.slice(footerStart + 1)));
  addClasses(node, classNames(String(call.options["class-card"] ?? "")) ?? []);
  if (call.options["text-align"] === "center") addClasses(node, ["centered"]);
  return [node];
});

const fold = layout((call) => {
  const open = isSet(call.options.open) || isSet(call.options.show);
  return [call.fill(containerFor(call, { role: "fold", open }, call.argument))];
});

/** The argument is the target, and the content the label. */
function button(type: (call: DirectiveCall) => string): Directive {
  return {
    ...layout((call) => {
      const label = joinLines(call.content).trim() || undefined;
      const link = linkElements(type(call), call.argument, label, call.line, call.scope);
      const [first] = link;
      const [text, ...messages] = label === undefined ? [] : inlineElement(call, "inline", label);
      if (isElement(first) && text !== undefined) first.children = text.children;
      const classes = classNames(String(call.options.color ?? "secondary"));
      return [element("paragraph", [element("inline", link, { role: "button", classes })]), ...messages];
    }),
    argument: "required",
  };
}

const articleInfo = layout((call) => {
  const facts = ["author", "date", "read-time"].flatMap((name) => call.options[name] ?? []);
  return inlineElement(call, "paragraph", facts.join(" · "));
});

const steps = layout((call) => {
  const items = childrenOf(call.fill(element("container"))).map((node) => element("list_item", [node]));
  const start = count(String(call.options.start)) ?? 1;
  return [withCommonOptions(call, element("enumerated_list", items, { enumtype: "arabic", start }))];
});

/** The argument is the title. */
function titled(role: ContainerRole): Directive {
  return layout((call) => [call.fill(containerFor(call, { role }, call.argument))]);
}

/** The content may start on the directive's own line. */
function untitled(role: ContainerRole): Directive {
  return { ...titled(role), argument: undefined };
}

const grid = layout((call) => [call.fill(containerFor(call, { role: "grid", ...columnsIn(call.argument) }))]);

const div = layout((call) => [call.fill(containerFor(call, { role: "plain", classes: classNames(call.argument) }))]);

const hlist: Directive = {
  ...untitled("columns"),
  run: (call) => [call.fill(containerFor(call, { role: "columns", ...columnsIn(String(call.options.columns ?? 2)) }))],
};

const centered = layout((call) => {
  const [text, ...messages] = inlineElement(call, "strong", call.argument);
  const node = element("container", [element("paragraph", [text]), ...messages], { role: "centered" });
  return [call.fill(node)];
});

export const DESIGN_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("accordion grid-item", untitled("plain")),
  ...sharedBy("aside margin", titled("sidebar")),
  ...sharedBy("card grid-item-card", card),
  ...sharedBy("card-carousel grid", grid),
  ...sharedBy("collapse dropdown toggle", fold),
  "article-info": articleInfo,
  "button-link": button(() => "url"),
  "button-ref": button(({ options }) => String(options["ref-type"] ?? "any")),
  "card-footer": untitled("footer"),
  "card-header": untitled("header"),
  centered,
  div,
  hlist,
  step: titled("plain"),
  steps,
};
