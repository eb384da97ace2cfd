/** The tabs of sphinx-design, sphinx-tabs and sphinx-inline-tabs. Lowering makes one set of tabs that stand in a row. */

import { append } from "../../model/lists.ts";
import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import type { Element } from "../doctree/node.ts";
import { childOf, childrenOf, element } from "../doctree/node.ts";
import { codeDirective, codeOf } from "./code.ts";
import { containerFor, layout } from "./design.ts";
import { sharedBy, withCommonOptions } from "./directive.ts";
import { isSet } from "./options.ts";

function tabFor(call: DirectiveCall, label: string): Element {
  const { selected, sync, "new-set": newSet } = call.options;
  return containerFor(call, { role: "tab", open: isSet(selected), newSet: isSet(newSet), sync }, label);
}

const tab = layout((call) => [call.fill(tabFor(call, call.argument))]);

const LANGUAGE_LABELS: Record<string, string> = {
  py: "Python",
  js: "JavaScript",
  ts: "TypeScript",
  cpp: "C++",
  rst: "reST",
};

function labelOfLanguage(language: string): string {
  if (Object.hasOwn(LANGUAGE_LABELS, language)) return LANGUAGE_LABELS[language] ?? language;
  return /ml$|^(?:json|css|sql|ini|php)$/.test(language)
    ? language.toUpperCase()
    : language.replace(/^./, (first) => first.toUpperCase());
}

/** The argument is a language, and perhaps a label. */
const codeTab: Directive = {
  ...codeDirective(),
  argument: "required",
  run(call) {
    const [language = "", ...label] = call.argument.split(/\s+/);
    const node = tabFor({ ...call, options: {} }, label.join(" ") || labelOfLanguage(language));
    append(node.children, codeOf(call, language));
    return [node];
  },
};

/** Keeps its tabs apart from those before it. */
function tabSet(asTab: (child: Element) => Element = (child) => child): Directive {
  const run: Directive["run"] = (call) => {
    const node = call.fill(withCommonOptions(call, element("container")));
    return [{ ...node, children: childrenOf(node).map(asTab) }];
  };
  return layout(run);
}

function codeAsTab(node: Element): Element {
  const code = node.tag === "literal_block" ? node : childOf(node, "literal_block");
  if (code === undefined) return node;
  const language = String(code.attributes.language ?? code.attributes.classes?.[1] ?? "text");
  return element("container", [element("title", [labelOfLanguage(language)]), node], { role: "tab" });
}

export const TAB_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("tab tab-item group-tab", tab),
  ...sharedBy("tabs tab-set", tabSet()),
  "code-tab": codeTab,
  "tab-set-code": tabSet(codeAsTab),
};
