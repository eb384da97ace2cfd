/** sphinx-automodapi: sections that list a module's functions and classes, each of which gets a page by autosummary. */
import { posix } from "node:path";
import { allOf } from "../../../link/names/exports.ts";
import type { Directive, DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { widthOf } from "../../../markup/rst/width.ts";
import { addTo } from "../../../model/lists.ts";
import { isWithin, type Module, moduleOf } from "../../../model/objects.ts";
import { strings } from "../../../storage/config-files.ts";
import { attributeIn, ownNames } from "../autodoc/attributes.ts";
import { findSubject } from "../autodoc/subject.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { escapedForRst } from "../templates/filters.ts";

/** The values of each option, since `:skip:` may be given many times. */
type Options = Map<string, string[]>;
type Group = "Functions" | "Classes" | "Variables";

export const automodapi: SphinxExtension = (project) => ({
  directives: {
    automodapi: expanding(project, sections),
    automodsumm: expanding(project, (_, module, options) => {
      const only = GROUPS.filter((group) => options.has(`${group.toLowerCase()}-only`));
      const [folder] = options.get("toctree") ?? [];
      const groups = groupsOf(project, module, options);
      return (only.length > 0 ? only : GROUPS).map((group) => table(project, module, group, groups, folder, options));
    }),
  },
});

const GROUPS: Group[] = ["Functions", "Classes", "Variables"];

/** It declares no options, so that they come with the argument, repeated or not. */
function expanding(project: SphinxProject, expand: typeof sections): Directive {
  return {
    argument: "required",
    content: "optional",
    run({ argument, content, scope, line, insert }: DirectiveCall) {
      const [name = "", ...rows] = [...argument.split("\n"), ...content.map(({ text }) => text)];
      const options: Options = new Map();
      for (const [, key = "", value = ""] of rows.flatMap((row) => [...row.matchAll(/^\s*:([\w-]+):(.*)/g)]))
        for (const word of value.trim().split(/\s*,\s*/)) addTo(options, key, word);
      const module = findSubject(project.host.project.linker, name.trim())?.target;
      if (module?.kind !== "module") return { refusal: `cannot find the module '${name}'` };
      if (insert === undefined || "markdown" in scope.dialect)
        return { refusal: "works only among the blocks of reST" };
      const text = `\n${expand(project, module, options).join("\n\n")}\n\n`;
      insert(
        scope.dialect.splitLines(text).map((each) => ({ ...each, number: line })),
        0,
      );
      return [];
    },
  };
}

function sections(project: SphinxProject, module: Module, options: Options): string[] {
  const { raw } = project.configuration;
  const [outer = "-", inner = "^"] = options.get("headings")?.[0] ?? "";
  const heading = (text: string, rule: string): string => `${text}\n${rule.repeat(widthOf(text))}`;
  const title = `${escapedForRst(module.name)} ${module.location.isPackage ? "Package" : "Module"}`;
  const parts = options.has("no-heading") ? [] : [heading(title, outer)];
  parts.push(options.has("no-main-docstr") ? `.. currentmodule:: ${module.name}` : `.. automodule:: ${module.name}`);
  const groups = groupsOf(project, module, options);
  const folder = posix.relative(
    `/${posix.dirname(project.current.name)}`,
    `/${strings(raw.automodapi_toctreedirnm)[0] ?? "api"}`,
  );
  for (const group of GROUPS) {
    if (!groups.has(group) || (group === "Variables" && !options.has("include-all-objects"))) continue;
    parts.push(heading(group, inner), table(project, module, group, groups, folder, options));
  }
  const classes = groups.get("Classes")?.map((name) => `${module.name}.${name}`);
  if (classes !== undefined && isOn(options, "inheritance-diagram", raw.automodapi_inheritance_diagram !== false))
    parts.push(
      heading("Class Inheritance Diagram", inner),
      `.. inheritance-diagram:: ${classes.join(" ")}\n   :parts: 1`,
    );
  return parts;
}

function isOn(options: Options, name: string, byDefault: boolean): boolean {
  return options.has(name) || (byDefault && !options.has(`no-${name}`));
}

/** Without `__all__`, only what is defined within the module or the allowed packages counts. */
function groupsOf({ host }: SphinxProject, module: Module, options: Options): Map<Group, string[]> {
  const { linker } = host.project;
  const exported = allOf(linker, module)?.names;
  const packages = options.get("allowed-package-names") ?? [module.name];
  const groups = new Map<Group, string[]>();
  for (const name of exported ?? ownNames(linker, module).filter((each) => !each.startsWith("_"))) {
    if (options.get("skip")?.includes(name) || options.get("include")?.includes(name) === false) continue;
    const target = attributeIn(linker, module, name)?.target;
    if (target === undefined || target.kind === "external" || target.kind === "module") continue;
    if (exported || packages.some((outer) => isWithin(moduleOf(target).name, outer)))
      addTo(groups, target.kind === "class" ? "Classes" : target.kind === "function" ? "Functions" : "Variables", name);
  }
  return groups;
}

function table(
  project: SphinxProject,
  module: Module,
  group: Group,
  groups: Map<Group, string[]>,
  folder: string | undefined,
  options: Options,
): string {
  const inherits = isOn(options, "inherited-members", project.configuration.raw.automodsumm_inherited_members === true);
  const names = groups.get(group) ?? [];
  const rows = [
    ...(folder === undefined ? [] : [`:toctree: ${folder}`]),
    `:template: automodapi/${group !== "Classes" ? "other" : inherits ? "all-members" : "own-members"}.rst`,
    "",
    ...(options.has("sort") ? names.toSorted() : names),
  ];
  return `.. currentmodule:: ${module.name}\n\n${[".. autosummary::", ...rows].join("\n   ")}`;
}
