/** sphinx-autoapi: a page for each module of `autoapi_dirs`, and directives like autodoc's. */
import { posix } from "node:path";
import type { Directive, DirectiveCall, Refusal } from "../../../markup/doctree/dialect.ts";
import { type Attributes, childrenOf, type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { lazily } from "../../../model/lazily.ts";
import { lastPart, parentName } from "../../../model/objects.ts";
import { TYPE_FORMAT } from "../autodoc/annotations.ts";
import { docstringsOf } from "../autodoc/docstrings.ts";
import { documentSubject, type Request } from "../autodoc/document.ts";
import { autodocOptions } from "../autodoc/options.ts";
import { readDocstring } from "../autodoc/read-docstring.ts";
import { reportUnreadableBases } from "../autodoc/warnings.ts";
import { summaryTable } from "../autosummary/table.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { inContext } from "../python/context.ts";
import { describedBy, type Item, moduleItems } from "./items.ts";
import { modulesToDocument } from "./modules.ts";
import { Pages } from "./pages.ts";

const AUTODOC_TYPES = "module class exception function decorator data method attribute property".split(" ");

/** AutoAPI shows types by their full names, unless `python_use_unqualified_type_names` is set. */
const FULL_NAMES = { [TYPE_FORMAT]: "fully-qualified" };

export const autoapi: SphinxExtension = (project) => {
  const modules = lazily(() => moduleItems(project, modulesToDocument(project)));
  if (project.settings.autoapi_generate_api_docs) addPages(project, modules());
  const byName = lazily(() => new Map(modules().map((item) => [item.id, item])));
  // A member may have the name of a submodule, as a function `tools.search` in a module `tools.search`.
  const memberNamed = (id: string): Item | undefined => {
    const outer = parentName(id);
    if (outer === "") return undefined;
    const childOf = (owner: Item | undefined) => owner?.children().find((child) => child.id === id);
    return childOf(byName().get(outer)) ?? childOf(memberNamed(outer));
  };
  const itemNamed = (id: string): Item | undefined =>
    project.current.name.endsWith(`${id.replaceAll(".", "/")}/index`)
      ? byName().get(id)
      : (memberNamed(id) ?? byName().get(id));
  const ofItem = (show: (item: Item, call: DirectiveCall) => Element[]): Directive => ({
    argument: "required",
    content: "optional",
    run(call): Element[] | Refusal {
      const item = itemNamed(call.argument);
      return item === undefined ? { refusal: `finds no '${call.argument}' in autoapi_dirs` } : show(item, call);
    },
  });
  const directives: Record<string, Directive> = {
    "autoapi-object": ofItem((item, call) => describe(project, item, call)),
    "autoapi-docstring": ofItem((item, call) => {
      const parent = element("container");
      for (const each of docstringsOf(
        project,
        describedBy(project, item.subject),
        project.settings.autoapi_python_class_content,
      ))
        readDocstring(project, parent, each, requestFor(project, item, call));
      return childrenOf(parent);
    }),
    "autoapi-nested-parse": {
      content: "optional",
      run: ({ content, scope }) => childrenOf(parseInto(element("container"), content, scope, true)),
    },
    "autoapi-inheritance-diagram": sameAs("inheritance-diagram"),
    autoapisummary: {
      acceptsAnyOption: true,
      content: "optional",
      run({ content, options, scope, line }) {
        const rows = content
          .flatMap(({ text }) => itemNamed(text) ?? [])
          .map(({ id, subject }) => {
            const hasSignature = subject.target.kind === "function" && !("nosignatures" in options);
            return {
              label: lastPart(id),
              subject,
              describedBy: describedBy(project, subject),
              signatures: hasSignature ? ("typed" as const) : ("none" as const),
            };
          });
        return inContext(project, FULL_NAMES, () => summaryTable(project, rows, scope, line));
      },
    },
  };
  for (const type of AUTODOC_TYPES) directives[`autoapi${type}`] = sameAs(`auto${type}`);
  return { directives };
};

function addPages(project: SphinxProject, modules: readonly Item[]): void {
  const { autoapi_root: root, autoapi_add_toctree_entry: isListed } = project.settings;
  if (posix.join(".", root, "index").startsWith("../"))
    project.warnOfSetting("autoapi_root lies outside the documents' folder");
  else if (!new Pages(project).addAll(modules))
    project.warnOfSetting("AutoAPI finds no module to show in autoapi_dirs");
  else if (isListed) project.extraRootEntries.push(posix.join(root, "index"));
}

function sameAs(name: string): Directive {
  return {
    argument: "required",
    acceptsAnyOption: true,
    content: "optional",
    run: (call) => call.scope.dialect.directives.get(name)?.run({ ...call, name }) ?? { refusal: `needs '${name}'` },
  };
}

function requestFor({ settings }: SphinxProject, { subject }: Item, { scope, line, content }: DirectiveCall): Request {
  const given: Attributes = { "class-doc-from": settings.autoapi_python_class_content };
  const hasBases = subject.target.kind === "class" && subject.target.bases.length > 0;
  if (hasBases && settings.autoapi_options.includes("show-inheritance")) given["show-inheritance"] = "";
  return {
    subject,
    options: autodocOptions({ ...settings, autodoc_default_options: {} }, given),
    scope,
    line,
    content,
  };
}

/** Its members are the directive's content, so that a project's template for any one type is heeded. */
function describe(project: SphinxProject, item: Item, call: DirectiveCall): Element[] {
  const { target } = item.subject;
  const hasDiagram =
    project.settings.autoapi_options.includes("show-inheritance-diagram") &&
    target.kind === "class" &&
    target.bases.length > 0;
  const added = [
    hasDiagram ? `.. inheritance-diagram:: ${target.name}\n   :parts: 1\n\n` : "",
    describedBy(project, item.subject) === item.subject ? "" : `.. autoapi-docstring:: ${item.id}\n\n`,
  ];
  const lines = call.scope.dialect.splitLines(added.join(""), call.line);
  const request = requestFor(project, item, { ...call, content: [...lines, ...call.content] });
  if (target.kind === "class" && project.settings.autoapi_options.includes("inherited-members"))
    reportUnreadableBases(project, target, request.options, call.line);
  return inContext(project, FULL_NAMES, () => documentSubject(project, request));
}
