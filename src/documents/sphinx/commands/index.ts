/** sphinx-click and sphinx-argparse: a program's commands and options, described from its source. */

import type { Directive, DirectiveCall, Scope } from "../../../markup/doctree/dialect.ts";
import { warning } from "../../../markup/doctree/messages.ts";
import { claimName, referenceName } from "../../../markup/doctree/names.ts";
import { append, childrenOf, descendantsOf, type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { addTo, sortedByText } from "../../../model/lists.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { findCommand } from "./find.ts";
import type { Command, Parameter } from "./model.ts";

type Writer = Pick<DirectiveCall, "line" | "scope" | "options">;

/** Help texts are reST in a Markdown document too. Few were written as such, so their faults are not reported. */
function parsed(text: string, { line, scope }: Writer): Element[] {
  const rst: Scope = { ...scope, dialect: scope.document.host.dialects?.rst ?? scope.dialect };
  const lines = rst.dialect.splitLines(text).map((each) => ({ ...each, number: line }));
  const node = parseInto(element("container"), lines, rst);
  for (const each of descendantsOf(node)) each.problem = undefined;
  return childrenOf(node);
}

function section(title: string, { scope, line }: Writer, name = title): Element {
  const node = element("section", [element("title", [title])], {}, line);
  claimName(scope.document, node, referenceName(name), false);
  return node;
}

const USAGE_WIDTH = 72;

function usage(path: string, words: string[]): Element {
  const lines = [path];
  for (const word of words.filter(Boolean)) {
    const line = lines.pop() ?? "";
    lines.push(...(line.length + word.length < USAGE_WIDTH ? [`${line} ${word}`] : [line, `    ${word}`]));
  }
  return element("literal_block", [lines.join("\n")], { language: "text" });
}

function inUsage({ flags, metavar, isRequired, isRepeated }: Parameter): string {
  const words = [flags[0], metavar].filter(Boolean).join(" ");
  return `${isRequired ? words : `[${words}]`}${isRepeated ? "..." : ""}`;
}

/** In Click's help, `\b` keeps the lines of the paragraph below it. */
function helpText(text: string): string {
  return text.replace(/^ *[\b] *\n((?:.+\n?)+)/gm, (_, lines: string) => lines.replace(/^(?=.)/gm, "| "));
}

function described(
  directive: string,
  { flags, metavar, help, isRequired, facts }: Parameter,
  writer: Writer,
): Element[] {
  const stated = Object.entries(facts).flatMap(([label, value]) => (value ? `${label}: \`\`${value}\`\`` : []));
  const need =
    flags.length > 0 ? isRequired && "**Required**" : !help && `${isRequired ? "Required" : "Optional"} argument`;
  const body = [helpText(help), need, ...stated].filter(Boolean).join("\n\n");
  const head = [flags.join(", "), metavar].filter(Boolean).join(" ");
  return parsed(`.. ${directive}:: ${head}\n\n${body.replace(/^/gm, "   ")}`, writer);
}

function clickSection(command: Command, path: string, writer: Writer, nested: string, chosen?: string[]): Element {
  const node = section(path.split(" ").at(-1) ?? path, writer, path);
  const options = command.parameters.filter(({ flags }) => flags.length > 0);
  const operands = command.parameters.filter(({ flags }) => flags.length === 0);
  const visible = sortedByText(command.commands, ({ name }) => name).filter(({ isHidden }) => !isHidden);
  const commands = chosen?.flatMap((wanted) => visible.filter(({ name }) => name === wanted)) ?? visible;
  const part = (title: string, content: Element[]): Element[] =>
    content.length === 0 ? [] : [element("rubric", [title]), ...content];
  const summaries = (nested === "short" ? commands : []).flatMap(({ name, help }) =>
    parsed(`.. describe:: ${name}\n\n   ${help.split(/\n\n|(?<=\.)\s/, 1)[0]?.replaceAll("\n", " ")}`, writer),
  );
  append(node.children, [
    ...parsed(`${helpText(command.help)}\n\n.. program:: ${path}`, writer),
    ...part("Usage", [
      usage(path, ["[OPTIONS]", ...operands.map(inUsage), visible.length > 0 ? "COMMAND [ARGS]..." : ""]),
    ]),
    ...part(
      "Options",
      options.flatMap((each) => described("option", each, writer)),
    ),
    ...part(
      "Arguments",
      operands.flatMap((each) => described("option", each, writer)),
    ),
    ...parsed(helpText(command.epilog), writer),
    ...part("Commands", summaries),
    ...(nested === "full" ? commands : []).map((each) => clickSection(each, `${path} ${each.name}`, writer, nested)),
  ]);
  return node;
}

export function parserUsage(path: string, { parameters, commands, addsHelp }: Command): Element {
  return usage(path, [
    addsHelp ? "[-h]" : "",
    ...parameters.filter(({ flags }) => flags.length > 0).map(inUsage),
    ...parameters.filter(({ flags }) => flags.length === 0).map(inUsage),
    commands.length > 0 ? `{${commands.map(({ name }) => name)}} ...` : "",
  ]);
}

function parserBlocks(command: Command, path: string, writer: Writer): Element[] {
  const { parameters, commands, help, epilog } = command;
  const { options } = writer;
  const ordered = [true, false].flatMap((isOperand) =>
    parameters.filter(({ flags }) => (flags.length === 0) === isOperand),
  );
  const groups = new Map<string, Parameter[]>();
  for (const each of ordered)
    addTo(groups, each.group ?? `${each.flags.length === 0 ? "Positional" : "Named"} Arguments`, each);
  const titled = (title: string, fill: () => Element[]): Element => {
    const node = section(title, writer);
    append(node.children, fill());
    return node;
  };
  const subcommands = () =>
    commands.map((each) => titled(each.name, () => parserBlocks(each, `${path} ${each.name}`, writer)));
  return [
    ...("nodescription" in options ? [] : parsed(help, writer)),
    parserUsage(`usage: ${path}`, command),
    ...Array.from(groups, ([title, members]) =>
      titled(title, () => members.flatMap((each) => described("describe", each, writer))),
    ),
    ...(commands.length === 0 || "nosubcommands" in options ? [] : [titled("Sub-commands", subcommands)]),
    ...("noepilog" in options ? [] : parsed(epilog, writer)),
  ];
}

function isIncomplete(command: Command): boolean {
  return (
    command.isIncomplete || command.parameters.some(({ lacksHelp }) => lacksHelp) || command.commands.some(isIncomplete)
  );
}

/** `nameIn` gives the module and the name in it. */
export function commandDirective(
  project: SphinxProject,
  nameIn: (call: DirectiveCall) => string[],
  show: (command: Command, call: DirectiveCall) => Element[],
): Directive {
  return {
    argument: "optional",
    acceptsAnyOption: true,
    content: "optional",
    isVerbatim: true,
    run(call) {
      const [module = "", name = ""] = nameIn(call);
      const command = findCommand(project, module, name);
      if (command === undefined) return { refusal: `cannot work out '${module}:${name}' without running it` };
      const doubt = warning(
        call.line,
        `'${module}:${name}' may have more commands, options or help than its source shows`,
      );
      return [
        ...(isIncomplete(command) ? [doubt] : []),
        ...childrenOf(call.fill(element("container"))),
        ...show(command, call),
      ];
    },
  };
}

export const sphinxClick: SphinxExtension = (project) => ({
  directives: {
    click: commandDirective(
      project,
      ({ argument }) => argument.split(":"),
      (command, call) => {
        const {
          prog = command.name,
          nested = "show-nested" in call.options ? "full" : "short",
          commands,
        } = call.options;
        return [clickSection(command, String(prog), call, String(nested), commands?.toString().split(/\s*,\s*/))];
      },
    ),
  },
});

export const sphinxArgparse: SphinxExtension = (project) => ({
  directives: {
    argparse: commandDirective(
      project,
      ({ options: { ref, module, func } }) => (ref ? String(ref).split(/\.(?=\w+$)/) : [String(module), String(func)]),
      (parser, call) => {
        const steps = call.options.path?.toString().split(/\s+/) ?? [];
        const command = steps.reduce<Command | undefined>(
          (outer, step) => outer?.commands.find(({ name }) => name === step),
          parser,
        );
        if (command === undefined) return [warning(call.line, `there is no command '${steps.join(" ")}'`)];
        return parserBlocks(command, [call.options.prog ?? parser.name, ...steps].join(" "), call);
      },
    ),
  },
});
