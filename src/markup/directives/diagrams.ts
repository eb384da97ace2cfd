/** The directives of sphinx.ext.graphviz, sphinx.ext.inheritance_diagram and sphinxcontrib-mermaid. */

import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import { codeElement } from "../doctree/highlighting.ts";
import { joinLines } from "../doctree/lines.ts";
import type { Attributes, Element } from "../doctree/node.ts";
import { element } from "../doctree/node.ts";
import { codeWithOptions } from "./code.ts";
import { named, sharedBy } from "./directive.ts";
import { notRead } from "./include.ts";

/** The directive's content, or the file that its argument names. Otherwise what to show in its place. */
function sourceOf(call: DirectiveCall): string | Element[] {
  const { argument, content, line, scope } = call;
  if (argument === "" || content.length > 0) return [argument, joinLines(content)].join("\n").trim();
  const file = scope.document.host.readFile?.(argument, { code: "" }, line);
  // A docstring cannot read the file, which is no fault of its author.
  if (file === undefined) return [element("paragraph", [element("literal", [argument])])];
  return "refusal" in file ? notRead(call, argument, file.refusal) : file.text;
}

function graphElement(call: DirectiveCall, source: string[], attributes: Attributes): Element[] {
  const { name, class: _classes, ...options } = call.options;
  const node = element("graph", source, { objects: [], ...options, ...attributes }, call.line);
  return [named(call, node, name)];
}

const ANY_SOURCE = { argument: "optional", acceptsAnyOption: true, content: "optional", isVerbatim: true } as const;

const graphviz: Directive = {
  ...ANY_SOURCE,
  run(call) {
    const source = sourceOf(call);
    if (source === "") return { refusal: "needs a file or content" };
    return typeof source === "string" ? graphElement(call, [source], { kind: "digraph", form: "whole" }) : source;
  },
};

/** The argument names the graph, and the content is its statements. */
const graphBody: Directive = {
  ...ANY_SOURCE,
  content: "required",
  run: (call) =>
    graphElement(call, [joinLines(call.content)], {
      kind: "digraph",
      ...(call.argument !== "" && { title: call.argument }),
      ...(call.name === "graph" && { form: "undirected" }),
    }),
};

export const inheritanceDiagram: Directive = {
  argument: "required",
  acceptsAnyOption: true,
  run: (call) => graphElement(call, [], { kind: "classtree", scope: "ancestors", objects: call.argument.split(/\s+/) }),
};

/** Writers draw code in this language. */
const mermaid: Directive = {
  ...ANY_SOURCE,
  run(call) {
    const source = sourceOf(call);
    if (source === "") return { refusal: "needs a file or content" };
    if (typeof source !== "string") return source;
    return codeWithOptions(call, codeElement(source, "mermaid", call.scope.document));
  },
};

export const DIAGRAM_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("digraph graph", graphBody),
  graphviz,
  "inheritance-diagram": inheritanceDiagram,
  mermaid,
};
