/** Sphinx's standard domain, and the directives and roles that belong to no domain. */

import { isLocal } from "../../../includes/files.ts";
import { inlineElement, sharedBy } from "../../../markup/directives/directive.ts";
import { classDirective } from "../../../markup/directives/document.ts";
import { splitTitle } from "../../../markup/directives/roles/role.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Directive, Role } from "../../../markup/doctree/dialect.ts";
import { element } from "../../../markup/doctree/node.ts";
import type { SphinxExtension } from "../extension.ts";
import { referenceRole } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { conditional, hiddenLabels, tagsHold } from "./conditions.ts";
import { descriptionDirectives } from "./descriptions.ts";
import { glossary, productionList } from "./glossary.ts";
import { indexing } from "./indexing.ts";
import { addGeneratedLabels, recordLabels } from "./labels.ts";
import { linkNotes } from "./notes.ts";
import { standardDomain } from "./resolve.ts";
import { addTarget } from "./targets.ts";

const download: Role = ({ text, line }) => {
  const { title, target } = splitTitle(text);
  const path = unescaped(target);
  const refuri = isLocal(path) ? `path:${encodeURIComponent(path)}` : path;
  return [element("reference", [element("literal", [title ?? path])], { refuri }, line)];
};

const commandName: Role = ({ text }) => [element("strong", [unescaped(text)], { isVerbatim: true })];

const hidden: Directive = { argument: "required", run: () => [] };

const author: Directive = {
  argument: "required",
  run(call) {
    const [names, ...messages] = inlineElement(call, "emphasis", call.argument);
    names.children.unshift(`${call.name.charAt(0).toUpperCase()}${call.name.slice(1).replace("author", " author")}: `);
    return [element("paragraph", [names]), ...messages];
  },
};

const defaultDomain: Directive = {
  argument: "required",
  run({ argument, scope }) {
    scope.document.host.defaultDomain = argument.toLowerCase();
    return [];
  },
};

function referenceRoles(project: SphinxProject): Record<string, Role> {
  const context = () => project.current.context;
  const prose = { isProse: true, warns: true };
  const declared = project.configuration.declarations.objectTypes.map(({ role }) => [
    role.toLowerCase(),
    referenceRole("std", role),
  ]);
  const token = (name: string) => ({ target: name.replace(/^~/, ""), words: name.replace(/^~.*:/, "") });
  const label = (name: string) => ({ target: name.toLowerCase(), words: name });
  return {
    ref: referenceRole("std", "ref", { ...prose, read: label }),
    numref: referenceRole("std", "numref", { ...prose, read: label }),
    doc: referenceRole("std", "doc", prose),
    term: referenceRole("std", "term", prose),
    eq: referenceRole("std", "eq", prose),
    "math:numref": referenceRole("std", "eq", prose),
    keyword: referenceRole("std", "keyword", { warns: true }),
    option: referenceRole("std", "option", { context }),
    confval: referenceRole("std", "confval", { warns: true }),
    token: referenceRole("std", "token", { read: token }),
    any: referenceRole("", "any", { warns: true, context }),
    ...Object.fromEntries(declared),
  };
}

export const standard: SphinxExtension = (project) => {
  const { configuration, host } = project;
  const builder = host.options.dirUrls ? "dirhtml" : "html";
  const tags = new Set([...configuration.tags, "html", "format_html", builder, `builder_${builder}`]);
  const index = indexing(project);
  addGeneratedLabels(project);
  return {
    directives: {
      ...index.directives,
      ...descriptionDirectives(project),
      ...sharedBy("sectionauthor moduleauthor codeauthor", configuration.raw.show_authors ? author : hidden),
      cssclass: classDirective,
      "default-domain": defaultDomain,
      glossary: glossary(project),
      only: conditional(project, (condition) => tagsHold(condition, tags)),
      productionlist: productionList(project),
    },
    roles: { ...index.roles, ...referenceRoles(project), download, command: commandName, program: commandName },
    transforms: [linkNotes(project), recordLabels(project)],
    domains: { std: standardDomain(project) },
    afterReading() {
      for (const label of hiddenLabels(project)) addTarget(project, label);
      for (const { name, path, title } of project.documents.values())
        addTarget(project, { type: "doc", name, title, to: { kind: "document", path } });
    },
  };
};
