/** The roles and directives that conf.py or one of the project's own extensions defines. */
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Dialect, Directive, Role } from "../../../markup/doctree/dialect.ts";
import { lastPart } from "../../../model/objects.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";

export const ownRoles: SphinxExtension = ({ configuration }) => {
  const roles = [...(configuration.markup?.roles ?? [])].map(([name, follow]): [string, Role] => [
    name,
    ({ text }) =>
      follow(unescaped(text)) ?? { refusal: `the function of the role '${name}' cannot be followed for this text` },
  ]);
  return { roles: Object.fromEntries(roles) };
};

/** The directive that each class of Sphinx or Docutils implements. */
const DIRECTIVE_OF_CLASS = new Map(
  Object.entries({
    Cmdoption: "option",
    CodeBlock: "code-block",
    EnvVar: "envvar",
    LiteralInclude: "literalinclude",
    PyAttribute: "attribute",
    PyFunction: "function",
    PyMethod: "method",
    PyVariable: "data",
    Admonition: "admonition",
    CSVTable: "csv-table",
    Figure: "figure",
    Image: "image",
    Include: "include",
    ListTable: "list-table",
    TocTree: "toctree",
  }),
);

/** A new directive that is one of Sphinx's under another name, or a subclass of one, does what that one does. */
export function ownDirectives(project: SphinxProject, { directives }: Dialect): Record<string, Directive> {
  const classes = [...(project.configuration.markup?.directiveClasses ?? [])];
  return Object.fromEntries(
    classes.flatMap(([name, { base, isSubclass }]): [string, Directive][] => {
      const original = /^(?:sphinx|docutils)\./.test(base) ? DIRECTIVE_OF_CLASS.get(lastPart(base)) : undefined;
      const directive = directives.get(original ?? "");
      if (original === undefined || directive === undefined || directives.has(name)) return [];
      if (isSubclass)
        project.warnOfSetting(
          `the code of the directive '${name}' is not run, so it is read as '${original}'`,
          "unknown-directive",
        );
      return [
        [name, { ...directive, acceptsAnyOption: true, run: (call) => directive.run({ ...call, name: original }) }],
      ];
    }),
  );
}
