/** argparse's parsers, for the evaluator. */
import {
  type Arguments,
  is,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  type Value,
} from "../../../python/evaluate/values.ts";
import { cleandoc } from "../../../python/string-value.ts";
import { type Command, commandObject, commandOf, newCommand, type Parameter, shownValue } from "./model.ts";

const TAKES_NO_VALUE = /^(?:store_(?:true|false|const)|append_const|count|help|version|.*BooleanOptionalAction)$/;

const VERSION_HELP = "show program's version number and exit";

function isSuppressed(value: Value | undefined): boolean {
  return is(value, "external") && value.name === "argparse.SUPPRESS";
}

function parameterOf({ positional, keywords }: Arguments, group: string | undefined): Parameter {
  const text = (name: string): string | undefined => shownValue(keywords.get(name));
  const names = positional.flatMap((name) => shownValue(name) ?? []);
  const flags = names.filter((name) => name.startsWith("-"));
  const action = keywords.get("action");
  // An action of the program's own sets its `nargs` where it is not followed.
  const isOwnFlag = is(action, "object") && !["nargs", "type", "metavar", "choices"].some((name) => keywords.has(name));
  const takesValue =
    keywords.get("nargs") !== 0 &&
    !isOwnFlag &&
    !TAKES_NO_VALUE.test(is(action, "external") ? action.name : (text("action") ?? ""));
  const longest = flags.find((flag) => flag.startsWith("--")) ?? flags[0];
  const name = (text("dest") ?? longest?.replace(/^-+/, "").replaceAll("-", "_"))?.toUpperCase();
  const help = (text("help") ?? (text("action") === "version" ? VERSION_HELP : "")).replace(
    /%(?:\((\w+)\)[srd]|%)/g,
    (whole, key?: string) => (key === undefined ? "%" : (text(key) ?? whole)),
  );
  return {
    flags,
    metavar: takesValue ? (text("metavar") ?? (flags.length > 0 ? name : names[0]) ?? "") : "",
    help: cleandoc(help),
    lacksHelp: is(keywords.get("help"), "unknown"),
    isRequired: flags.length > 0 ? keywords.get("required") === true : !/^[?*]$/.test(text("nargs") ?? ""),
    isRepeated: /^[*+]$/.test(text("nargs") ?? ""),
    group,
    facts: { "Possible choices": text("choices"), Default: text("default") },
  };
}

function parserObject(command: Command, group?: string): PythonObject {
  const nothing = (): null => null;
  const members = objectWith("ArgumentParser", {
    add_argument(given) {
      const parameter = parameterOf(given, group);
      if (given.positional.some((name) => typeof name !== "string")) command.isIncomplete = true;
      else if (!isSuppressed(given.keywords.get("help"))) command.parameters.push(parameter);
      return objectWith("Action", {});
    },
    add_argument_group: ({ positional, keywords }) =>
      parserObject(command, shownValue(positional[0] ?? keywords.get("title"))),
    add_mutually_exclusive_group: () => parserObject(command, group),
    add_subparsers: () => parserObject(command),
    add_parser(given) {
      const inner = parserOf(given);
      command.commands.push(inner);
      return parserObject(inner);
    },
    set_defaults: nothing,
    register: nothing,
  });
  return commandObject(command, members);
}

function parserOf({ positional, keywords }: Arguments): Command {
  const text = (name: string): string | undefined => shownValue(keywords.get(name));
  const name = shownValue(positional[0]) ?? text("prog") ?? "";
  const command = newCommand(name, cleandoc(text("description") ?? text("help") ?? ""), cleandoc(text("epilog") ?? ""));
  command.addsHelp = keywords.get("add_help") !== false;
  const parents = keywords.get("parents");
  if (is(parents, "list")) command.parameters = parents.items.flatMap((parent) => commandOf(parent)?.parameters ?? []);
  return command;
}

export const ARGPARSE_FUNCTIONS: Record<string, LibraryFunction> = {
  "argparse.ArgumentParser": (_, given) => parserObject(parserOf(given)),
};
