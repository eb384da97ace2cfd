/** `[tool.pyglass]` in pyproject.toml. Its keys are read off the commands' options, so a new flag needs nothing here. */
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { type Command, InvalidArgumentError, type Option } from "commander";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { ANYWHERE, type Boundary, checkoutBoundary, OUTSIDE_CHECKOUT } from "../storage/boundary.ts";
import { at, entriesOf, isTable, parseToml } from "../storage/config-files.ts";
import { statOf } from "../storage/disk.ts";
import { readTextOrEmpty } from "../storage/read-file.ts";
import { refusalOfSetting } from "./config-boundary.ts";
import { mayHaveSettings, nearestConfigFile } from "./config-file.ts";

/** The file may have come with a checkout, so nothing in it may run code, install it, or open a port to others. */
const FLAG_ONLY: Record<string, { does: string; when?: (value: unknown) => boolean } | undefined> = {
  plugin: { does: "run code" },
  python: { does: "run a program" },
  inspect: { does: "run code", when: (value) => value === "always" || value === "only" },
  doctest: { does: "run code", when: (value) => value !== false },
  host: { does: "open the server to other machines" },
  "update-baseline": { does: "overwrite a file unasked", when: (value) => value !== false },
  watch: { does: "keep a build from ending", when: (value) => value !== false },
  prefix: { does: "choose where code is installed" },
  "allow-html": { does: "publish scripts", when: (value) => value !== false },
  "allow-path": { does: "reach outside the checkout" },
};

const TAKES_PATH = /[<[](?:file|dir|folder|path)\b/;
const TARGETS = "targets";
/** In the shared table these are `check`'s, and `diff` needs its own table for them. */
const KEYS_OF_CHECK = ["baseline", "ignore"];
/** In the shared table these keys have `build`'s meaning. The listed commands mean something else by them. */
const OTHER_MEANINGS = new Map([
  ["format", ["show", "check", "diff"]],
  ["output", ["convert", "package"]],
  ["pages", ["check"]],
  ["private", ["check"]],
]);

interface Setting {
  /** The command whose own table it stands in. */
  table: string | undefined;
  key: string;
  value: unknown;
  /** The folder of the file. */
  folder: string;
  location(): Pick<Diagnostic, "file" | "line">;
  refuse(problem: string): never;
}

export function useConfig(program: Command): void {
  for (const command of program.commands) {
    if (command.options.some(({ hidden }) => !hidden))
      command.option("--no-config", "ignore [tool.pyglass] in pyproject.toml");
  }
  program.hook("preAction", (_, command) => configure(command, program));
}

/** Gives a command whose arguments have been parsed the file's settings, except where a flag was given. */
export function configure(command: Command, program: Command): void {
  const file = command.getOptionValue("config") === true ? configFileFor(command) : undefined;
  if (file === undefined) return;
  const boundary = checkoutBoundary(dirname(file), { allowPath: command.getOptionValue("allowPath") });
  const refusal = boundary.refusalOf(file);
  if (refusal === undefined) applyAll(settingsIn(file, program), command, program, boundary);
  else warnOfRefusal(command, { file: relative(process.cwd(), file), line: 0 }, `its settings are ignored: ${refusal}`);
}

/** Reads the file again. Settings that it no longer has go back to their defaults. */
export function reconfigure(command: Command): void {
  for (const option of command.options) {
    if (command.getOptionValueSource(option.attributeName()) === "config")
      command.setOptionValueWithSource(option.attributeName(), option.negate ? true : option.defaultValue, "default");
  }
  command.setOptionValue("configWarnings", undefined);
  if (command.args.length === 0) command.processedArgs[0] = [];
  configure(command, command.parent ?? command);
}

/** `run` prints these with the command's other warnings. */
function warnOfRefusal(command: Command, location: Pick<Diagnostic, "file" | "line">, message: string): void {
  const earlier: Diagnostic[] = command.getOptionValue("configWarnings") ?? [];
  command.setOptionValue("configWarnings", [...earlier, { ...location, message, code: OUTSIDE_CHECKOUT }]);
}

export function takesTargets(command: Command): boolean {
  return command.registeredArguments[0]?.name() === "target";
}

/** The pyproject.toml of the target, if that is a single folder; else the nearest one within the checkout. */
function configFileFor(command: Command): string | undefined {
  const [target] = takesTargets(command) && command.args.length === 1 ? command.args : [];
  return nearestConfigFile(target);
}

/** The settings of `[tool.pyglass]` first, then those of the commands' own tables, which so override them. */
function settingsIn(file: string, program: Command): Setting[] {
  const text = readTextOrEmpty(file, "config", ANYWHERE);
  // Most projects have no settings, and then their file need not even be valid.
  if (!mayHaveSettings(text)) return [];
  const shown = relative(process.cwd(), file);
  const setting = (table: string | undefined, key: string, value: unknown): Setting => ({
    table,
    key,
    value,
    folder: dirname(file),
    location: () => ({ file: shown, line: lineOf(text, table, key) }),
    refuse(problem) {
      throw new PyglassError("usage", `${shown}:${lineOf(text, table, key)}: ${problem}`);
    },
  });
  const entries = entriesOf(at(parsed(text, shown), "tool", "pyglass"));
  const names = program.commands.map((command) => command.name());
  const shared = entries.filter(([, value]) => !isTable(value)).map(([key, value]) => setting(undefined, key, value));
  const own = entries
    .filter(([, value]) => isTable(value))
    .flatMap(([name, table]) => {
      if (!names.includes(name))
        setting(undefined, name, table).refuse(`[tool.pyglass.${name}] names no command.${suggestion(name, names)}`);
      return entriesOf(table).map(([key, value]) => setting(name, key, value));
    });
  return [...shared, ...own];
}

function parsed(text: string, file: string): unknown {
  try {
    return parseToml(text, file);
  } catch (error) {
    throw error instanceof PyglassError
      ? new PyglassError("usage", `${error.message}. --no-config ignores its settings.`)
      : error;
  }
}

/** The TOML parser keeps no line numbers, so the key is looked for below the header of its table. */
function lineOf(text: string, table: string | undefined, key: string): number {
  const lines = text.split("\n").map((line) => line.replace(/["'\s]/g, ""));
  const header = lines.findIndex((line) => line.startsWith(`[tool.pyglass${table ? `.${table}` : ""}]`));
  const isKey = (line: string): boolean => [`.${key}=`, `.${key}]`].some((form) => `.${line}`.includes(form));
  const found = lines.findIndex((line, index) => index > header && isKey(line));
  return Math.max(found, header, 0) + 1;
}

function suggestion(word: string, candidates: readonly string[]): string {
  const nearest = nearestName(word, candidates);
  return nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
}

/** `--no-source` is `source = false`, and `no-source = true` as well. */
function optionFor(command: Command, key: string): Option | undefined {
  const options = command.options.filter((option) => !option.hidden && option.attributeName() !== "config");
  return options.find(({ long }) => long === `--${key}`) ?? options.find(({ long }) => long === `--no-${key}`);
}

/** Every setting is checked whichever command runs, so that a mistake shows at once. */
function applyAll(settings: readonly Setting[], running: Command, program: Command, boundary: Boundary): void {
  const hasTargets = running.args.length > 0;
  for (const setting of settings) {
    for (const command of commandsFor(setting, program)) {
      const option = optionFor(command, setting.key);
      const value = option === undefined ? targetsOf(setting) : optionValueOf(setting, option);
      if (command !== running) continue;
      if (option === undefined) {
        if (!hasTargets) running.processedArgs[0] = allowedPaths(value, setting, running, boundary);
      } else if (running.getOptionValueSource(option.attributeName()) !== "cli" && !isOverruled(option, running)) {
        const isPath = TAKES_PATH.test(option.flags) || option.flags.includes("<target>");
        const allowed = isPath ? allowedPaths(value, setting, running, boundary) : value;
        running.setOptionValueWithSource(option.attributeName(), allowed, "config");
      }
    }
  }
}

/** The path, or the list of paths, without those that lead out of the checkout. */
function allowedPaths(value: unknown, setting: Setting, command: Command, boundary: Boundary): unknown {
  const isAllowed = (path: unknown): boolean => {
    const refusal = typeof path === "string" ? refusalOfSetting(setting.key, path, boundary) : undefined;
    if (refusal !== undefined)
      warnOfRefusal(command, setting.location(), `'${path}' in '${setting.key}' is ignored: ${refusal}`);
    return refusal === undefined;
  };
  if (Array.isArray(value)) return value.filter(isAllowed);
  return isAllowed(value) ? value : undefined;
}

/** Whether a flag on the command line conflicts with this option. */
function isOverruled(option: Option, command: Command): boolean {
  const conflictsOf = (one: Option): string[] => (one as Option & { conflictsWith: string[] }).conflictsWith;
  return command.options.some(
    (other) =>
      command.getOptionValueSource(other.attributeName()) === "cli" &&
      (conflictsOf(option).includes(other.attributeName()) || conflictsOf(other).includes(option.attributeName())),
  );
}

function commandsFor({ table, key, refuse }: Setting, program: Command): Command[] {
  const owner = table ?? (KEYS_OF_CHECK.includes(key) ? "check" : undefined);
  const scope = program.commands.filter((command) => owner === undefined || command.name() === owner);
  const accepting = scope.filter((command) => (key === TARGETS ? takesTargets(command) : optionFor(command, key)));
  if (accepting.length === 0) {
    const keys = scope.flatMap((command) => [
      ...command.options.flatMap(({ long = "" }) => [long.replace(/^--(?:no-)?/, ""), long.slice(2)]),
      ...(takesTargets(command) ? [TARGETS] : []),
    ]);
    refuse(`unknown key '${key}' in [tool.pyglass${table ? `.${table}` : ""}].${suggestion(key, keys)}`);
  }
  const needOwnTable = table === undefined ? (OTHER_MEANINGS.get(key) ?? []) : [];
  return accepting.filter((command) => !needOwnTable.includes(command.name()));
}

function targetsOf({ value, folder, refuse }: Setting): string[] {
  return [value].flat().map((target) => {
    if (typeof target !== "string") return refuse(`'${TARGETS}' must be a list of strings.`);
    return folder !== process.cwd() && statOf(resolve(folder, target)) ? resolve(folder, target) : target;
  });
}

function optionValueOf({ key, value, folder, refuse }: Setting, option: Option): unknown {
  const danger = Object.hasOwn(FLAG_ONLY, key) ? FLAG_ONLY[key] : undefined;
  if (danger !== undefined && (danger.when?.(value) ?? true)) {
    const flag = typeof value === "string" && danger.when ? `--${key} ${value}` : `--${key}`;
    refuse(`'${key}' cannot be set here, because a project's own file must not ${danger.does}. Pass ${flag} instead.`);
  }
  if (!option.required && !(option.optional && typeof value !== "boolean")) {
    if (typeof value !== "boolean") refuse(`'${key}' must be true or false.`);
    return option.negate && key.startsWith("no-") ? !value : value;
  }
  const parse = (item: unknown, earlier: unknown): unknown => {
    if (typeof item !== "string" && typeof item !== "number") return refuse(`'${key}' must be a string or a number.`);
    if (typeof item === "number" && TAKES_PATH.test(option.flags)) refuse(`'${key}' must be a string.`);
    const isPath = TAKES_PATH.test(option.flags) && !/^https?:/.test(String(item)) && !isAbsolute(String(item));
    const text = isPath && folder !== process.cwd() ? `${relative(process.cwd(), folder)}/${item}` : String(item);
    try {
      return option.parseArg ? option.parseArg(text, earlier) : option.variadic ? [text] : text;
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      return refuse(`'${key}' cannot be '${item}'. ${error.message}`);
    }
  };
  if (!Array.isArray(value)) return parse(value, undefined);
  if (option.variadic || option.description.includes("(repeatable)"))
    return value.reduce<unknown>((earlier, item) => parse(item, earlier), undefined);
  // An option such as `--formats a,b` takes its list in one word.
  if (/<(?:list|\w+s)>/.test(option.flags) && option.parseArg) return parse(value.join(","), undefined);
  return refuse(`'${key}' takes one value, not a list.`);
}
