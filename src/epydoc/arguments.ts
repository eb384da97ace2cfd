/** Reads a command line as Python's optparse does, which accepts any unambiguous prefix of a long flag. */
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { applyConfigFile, type ProcessContext } from "./config-file.ts";
import { FLAGS, type Flag } from "./flags.ts";
import { EpydocSettings, usageError } from "./settings.ts";

export type EpydocRequest =
  { kind: "help"; topic: string | undefined } | { kind: "version" } | { kind: "document"; settings: EpydocSettings };

export function readArguments(args: readonly string[], around: ProcessContext): EpydocRequest {
  const { flags, names } = split(args);
  const given = (wanted: Flag["key"]): string[] =>
    flags.filter(({ flag }) => flag.key === wanted).map(({ text }) => text);
  if (given("show-help").length > 0) return { kind: "help", topic: names[0] };
  if (given("show-version").length > 0) return { kind: "version" };

  const settings = new EpydocSettings();
  for (const name of names) settings.set("modules", name, { file: "NAMES", line: 0 });
  for (const { flag, text } of flags) {
    const { key } = flag;
    if (key === "config" || key === "quieter" || key === "louder" || key === "show-help" || key === "show-version")
      continue;
    settings.set(key, text, { file: flag.long, line: 0 });
  }
  for (const file of given("config")) applyConfigFile(file, settings, around);
  // A config file cannot override this flag, because the user relies on it to run no code.
  if (given("introspect").length > 0) settings.set("introspect", "no", { file: "--parse-only", line: 0 });
  settings.values.verbosity = (settings.values.verbosity ?? 0) + given("louder").length - given("quieter").length;
  refuseContradictions(settings);
  return { kind: "document", settings };
}

function refuseContradictions(settings: EpydocSettings): void {
  const { modules = [], output, parse, introspect, inspect } = settings.values;
  const pickle = modules.find((name) => name.endsWith(".pickle"));
  if (output === "pickle")
    throw usageError(settings.originOf("output"), "pyglass writes no pickles. 'pyglass dump' gives the model as JSON.");
  if (pickle !== undefined)
    throw new PyglassError("usage", `pyglass reads no pickles. Name the modules that ${pickle} was made from.`);
  if (modules.length === 0) throw new PyglassError("usage", "name what to document: a module, a file or a package.");
  if (output === "text" && modules.length > 1) throw usageError(settings.originOf("output"), "text is for one name.");
  if (parse === false && introspect === false)
    throw new PyglassError("usage", "give --parse-only or --introspect-only, not both.");
  if (inspect !== undefined && (parse === false || introspect === false))
    throw new PyglassError("usage", "--inspect stands in for --parse-only and --introspect-only. Give only one.");
}

function split(args: readonly string[]): { flags: { flag: Flag; text: string }[]; names: string[] } {
  const rest = [...args];
  const flags: { flag: Flag; text: string }[] = [];
  const names: string[] = [];
  const add = (flag: Flag, attached: string | undefined): void => {
    if (!flag.takes && attached !== undefined) throw new PyglassError("usage", `${flag.long} takes no value.`);
    const text = flag.takes ? (attached ?? rest.shift()) : (flag.value ?? "");
    if (text === undefined) throw new PyglassError("usage", `${flag.long} needs a value: ${flag.long} ${flag.takes}.`);
    flags.push({ flag, text });
  };
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") {
      names.push(...rest.splice(0));
    } else if (word.startsWith("--")) {
      const equals = word.indexOf("=");
      add(longFlag(equals < 0 ? word : word.slice(0, equals)), equals < 0 ? undefined : word.slice(equals + 1));
    } else if (/^-./.test(word)) {
      const flag = FLAGS.find(({ short }) => short === word.slice(0, 2));
      if (flag === undefined) throw unknownFlag(word.slice(0, 2));
      const more = word.slice(2);
      if (more && !flag.takes) rest.unshift(`-${more}`);
      add(flag, (flag.takes && more) || undefined);
    } else {
      names.push(word);
    }
  }
  return { flags, names };
}

function longFlag(written: string): Flag {
  const exact = FLAGS.find(({ long }) => long === written);
  const [only, ...others] = exact ? [exact] : FLAGS.filter(({ long }) => long.startsWith(written));
  if (only === undefined) throw unknownFlag(written);
  if (others.length === 0) return only;
  const meanings = [only, ...others].map(({ long }) => long).sort();
  throw new PyglassError("usage", `${written} could be any of ${meanings.join(", ")}.`);
}

function unknownFlag(written: string): PyglassError {
  const nearest = nearestName(
    written,
    FLAGS.map(({ long }) => long),
  );
  const advice = nearest ? `Did you mean ${nearest}?` : "'pyglass epydoc --help' lists them.";
  return new PyglassError("usage", `epydoc has no flag ${written}. ${advice}`);
}
