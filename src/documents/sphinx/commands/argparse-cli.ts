/** sphinx-argparse-cli, which gives each group and option of a parser a label. */

import type { DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { type Child, type Element, element } from "../../../markup/doctree/node.ts";
import { addTo } from "../../../model/lists.ts";
import { cleandoc } from "../../../python/string-value.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { addTarget } from "../standard/targets.ts";
import { commandDirective, parserUsage } from "./index.ts";
import type { Command, Parameter } from "./model.ts";

const HELP_OPTION: Parameter = {
  flags: ["-h", "--help"],
  metavar: "",
  help: "show this help message and exit",
  isRequired: false,
  isRepeated: false,
  facts: {},
};

/** Labels have no capitals, so `-V` is `-_v` there, to differ from `-v`. */
function labelled(project: SphinxProject, { scope }: DirectiveCall, title: string): string[] {
  const { sphinx_argparse_cli_prefix_document: isPrefixed } = project.configuration.raw;
  const id = `${isPrefixed ? `${project.current.name}:` : ""}${title}`.replace(/\s+/g, "-");
  if (scope.document.ids.has(id)) return [];
  scope.document.ids.add(id);
  for (const name of new Set([id, id.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)]))
    addTarget(project, { type: "label", name, title, to: project.here(id) });
  return [id];
}

function itemOf(project: SphinxProject, call: DirectiveCall, path: string, parameter: Parameter): Element {
  const { flags, metavar, help, facts } = parameter;
  const names = (flags.length > 0 ? flags : [metavar]).flatMap((name, index): Child[] => [
    index > 0 ? ", " : "",
    element("inline", [], { ids: labelled(project, call, `${path} ${name}`) }),
    element("strong", [element("literal", [name])]),
    ...(flags.length > 0 && metavar !== "" ? [" ", element("literal", [metavar])] : []),
  ]);
  const isStated =
    facts.Default !== undefined && !("no_default_values" in call.options) && !/\bdefaults?\b/i.test(help);
  const stated = isStated ? [" (default: ", element("literal", [facts.Default ?? ""]), ")"] : [];
  const choices = facts["Possible choices"] ? [" (one of ", element("literal", [facts["Possible choices"]]), ")"] : [];
  return element("list_item", [element("paragraph", [...names, plain(help && ` – ${help}`), ...choices, ...stated])]);
}

/** Help texts are no markup but for backquoted code, and their dashes are those of options. */
function plain(text: string): Element {
  const parts = text.split(/`{1,2}([^`]+)`{1,2}/).map((part, index) => (index % 2 ? element("literal", [part]) : part));
  return element("inline", parts, { isVerbatim: true });
}

function paragraphs(text: string): Element[] {
  return cleandoc(text)
    .split(/\n\s*\n/)
    .flatMap((each) => (each === "" ? [] : element("paragraph", [plain(each)])));
}

function blocksOf(project: SphinxProject, call: DirectiveCall, command: Command, path: string): Element[] {
  const section = (title: string, fill: () => Element[]): Element => {
    const ids = labelled(project, call, title);
    return element("section", [element("title", [plain(title)]), ...fill()], { ids }, call.line);
  };
  const groups = new Map<string, Parameter[]>([["positional arguments", []]]);
  for (const each of [...(command.addsHelp ? [HELP_OPTION] : []), ...command.parameters])
    addTo(groups, each.group ?? (each.flags.length === 0 ? "positional arguments" : "options"), each);
  const list = (members: Parameter[]): Element[] => [
    element(
      "bullet_list",
      members.map((each) => itemOf(project, call, path, each)),
    ),
  ];
  return [
    ...paragraphs(command.help),
    parserUsage(path, command),
    ...[...groups].flatMap(([title, members]) =>
      members.length === 0 ? [] : section(`${path} ${title}`, () => list(members)),
    ),
    ...command.commands.map((each) =>
      section(`${path} ${each.name}`, () => blocksOf(project, call, each, `${path} ${each.name}`)),
    ),
    ...paragraphs(command.epilog),
  ];
}

export const sphinxArgparseCli: SphinxExtension = (project) => ({
  directives: {
    sphinx_argparse_cli: commandDirective(
      project,
      ({ options }) => [String(options.module), String(options.func)],
      (parser, call) => {
        const { prog = parser.name, description = parser.help, epilog = parser.epilog } = call.options;
        const { title = `${prog} - CLI interface` } = call.options;
        const command = { ...parser, help: String(description), epilog: String(epilog) };
        if (title === "") return blocksOf(project, call, command, String(prog));
        const ids = labelled(project, call, String(title));
        const children = [element("title", [plain(String(title))]), ...blocksOf(project, call, command, String(prog))];
        return [element("section", children, { ids }, call.line)];
      },
    ),
  },
});
