/** Click's decorators, for the evaluator. */
import {
  type Arguments,
  fail,
  is,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  truthOf,
  type Value,
} from "../../../python/evaluate/values.ts";
import { cleandoc } from "../../../python/string-value.ts";
import { type Command, commandObject, commandOf, newCommand, type Parameter, shownValue } from "./model.ts";

/** Those of decorators that have been applied to a function, in the order written. */
const parametersOf = new WeakMap<PythonObject, Parameter[]>();

/** A decorator that cannot be followed most likely wraps the function that it was given. */
function functionIn(value: Value | undefined, depth = 0): PythonObject | undefined {
  if (is(value, "object")) return value;
  if (!is(value, "unknown") || depth > 4) return undefined;
  return value.holds.flatMap((held) => functionIn(held, depth + 1) ?? []).find(({ type }) => type === "function");
}

function decorator(apply: (target: PythonObject) => Value): Value {
  return {
    kind: "object",
    type: "method",
    call: ({ positional: [target] }) => apply(functionIn(target) ?? fail(target)),
  };
}

function adding(parameter: Parameter | undefined): Value {
  return decorator((target) => {
    if (parameter === undefined) return target;
    commandOf(target)?.parameters.push(parameter);
    parametersOf.set(target, [parameter, ...(parametersOf.get(target) ?? [])]);
    return target;
  });
}

function parameterOf({ positional, keywords }: Arguments, isOption: boolean): Parameter | undefined {
  const isSet = (name: string): boolean => truthOf(keywords.get(name) ?? null) === true;
  if (isSet("hidden")) return undefined;
  const names = positional.flatMap((name) => (typeof name === "string" ? name.split(/ *\/ *(?=-)/) : []));
  const flags = names
    .filter((name) => name.startsWith("-"))
    .sort((a, b) => Number(a[1] === "-") - Number(b[1] === "-"));
  const isFlag = names.length > positional.length || ["is_flag", "count", "flag_value"].some(isSet);
  const name = (names.find((each) => !each.startsWith("-")) ?? flags.at(-1) ?? "")
    .replace(/^-+/, "")
    .replaceAll("-", "_");
  const type = keywords.get("type");
  const isRepeated = keywords.get("nargs") === -1;
  return {
    flags,
    metavar: isFlag ? "" : (shownValue(keywords.get("metavar")) ?? (isOption ? `<${name}>` : name.toUpperCase())),
    help: cleandoc(shownValue(keywords.get("help")) ?? ""),
    lacksHelp: is(keywords.get("help"), "unknown"),
    isRequired: keywords.has("required") || isOption ? isSet("required") : !keywords.has("default") && !isRepeated,
    isRepeated,
    facts: {
      Default: isSet("show_default") ? shownValue(keywords.get("default")) : undefined,
      Options: is(type, "object") && type.type === "Choice" ? type.text : undefined,
      "Environment variable": shownValue(keywords.get("envvar")),
    },
  };
}

function commandDecorator({ positional: [first], keywords }: Arguments, parent?: Command): Value {
  const make = (target: PythonObject): Value => {
    const ownName = shownValue(target.getAttribute?.("__name__")) ?? "";
    const name = shownValue(first) ?? shownValue(keywords.get("name")) ?? ownName.toLowerCase().replaceAll("_", "-");
    const help = shownValue(keywords.get("help")) ?? shownValue(target.getAttribute?.("__doc__")) ?? "";
    // What follows a form feed is for programmers.
    const command = newCommand(name, cleandoc(help.split("\f", 1)[0] ?? ""), shownValue(keywords.get("epilog")));
    command.parameters = [...(parametersOf.get(target) ?? [])];
    command.isHidden = keywords.get("hidden") === true;
    parent?.commands.push(command);
    return groupObject(command);
  };
  return is(first, "object") ? make(first) : decorator(make);
}

function groupObject(group: Command): PythonObject {
  const members = objectWith("Group", {
    command: (given) => commandDecorator(given, group),
    group: (given) => commandDecorator(given, group),
    result_callback: () => adding(undefined),
    add_command({ positional: [added, name], keywords }) {
      const command = commandOf(added);
      if (command === undefined) group.isIncomplete = true;
      else group.commands.push({ ...command, name: shownValue(name ?? keywords.get("name")) ?? command.name });
      return null;
    },
  });
  return commandObject(group, members);
}

const VERSION_OPTION: Parameter = {
  flags: ["--version"],
  metavar: "",
  help: "Show the version and exit.",
  isRequired: false,
  isRepeated: false,
  facts: {},
};

const FUNCTIONS: Record<string, LibraryFunction> = {
  command: (_, given) => commandDecorator(given),
  group: (_, given) => commandDecorator(given),
  option: (_, given) => adding(parameterOf(given, true)),
  argument: (_, given) => adding(parameterOf(given, false)),
  version_option: () => adding(VERSION_OPTION),
  help_option: () => adding(undefined),
  pass_context: (_, { positional }) => positional[0] ?? null,
  pass_obj: (_, { positional }) => positional[0] ?? null,
  Choice: (_, { positional }) => ({ kind: "object", type: "Choice", text: shownValue(positional[0]) }),
};

export const CLICK_FUNCTIONS = Object.fromEntries(
  ["click", "rich_click", "asyncclick"].flatMap((module) =>
    Object.entries(FUNCTIONS).map(([name, call]) => [`${module}.${name}`, call]),
  ),
);
