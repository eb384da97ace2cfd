/** A program's command line, as the evaluator finds it in calls of Click or argparse. */
import { is, type PythonObject, plainData, type Value } from "../../../python/evaluate/values.ts";

export interface Command {
  name: string;
  help: string;
  epilog: string;
  isHidden: boolean;
  /** argparse gives it `-h`. */
  addsHelp?: boolean;
  parameters: Parameter[];
  commands: Command[];
  /** Code that was not followed may have added to it. */
  isIncomplete: boolean;
}

export interface Parameter {
  /** Such as `-o` and `--output`. None for a positional argument. */
  flags: string[];
  /** What stands for its value in the usage. Empty if it takes none. */
  metavar: string;
  help: string;
  /** It has a help text that only running the code would give. */
  lacksHelp?: boolean;
  isRequired: boolean;
  isRepeated: boolean;
  /** The title of the group that argparse lists it in. */
  group?: string | undefined;
  /** Such as its default and choices, by their labels. */
  facts: Record<string, string | undefined>;
}

/** Undefined for None, and for what cannot be worked out. */
export function shownValue(value: Value | undefined): string | undefined {
  const data = value === undefined ? undefined : plainData(value, () => {});
  if (typeof data === "boolean") return data ? "True" : "False";
  if (Array.isArray(data)) return data.join(", ") || undefined;
  return typeof data === "string" || typeof data === "number" ? String(data) : undefined;
}

export function newCommand(name: string, help = "", epilog = ""): Command {
  return { name, help, epilog, isHidden: false, parameters: [], commands: [], isIncomplete: false };
}

/** The object that stands for a command in the evaluated code. */
export function commandObject(command: Command, members: PythonObject): PythonObject {
  const onEscape = (): void => {
    command.isIncomplete = true;
  };
  return { ...members, type: "command", data: command, onEscape };
}

export function commandOf(value: Value | undefined): Command | undefined {
  return is(value, "object") && value.type === "command" ? (value.data as Command) : undefined;
}
