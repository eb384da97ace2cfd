/** What epydoc's flags and config files can set. Each setting is named after its config key. */
import { PyglassError } from "../model/diagnostic.ts";

export const ACTIONS = ["html", "text", "latex", "dvi", "ps", "pdf", "check", "pickle"] as const;
export const INHERITANCE_STYLES = ["grouped", "listed", "included"] as const;
/** The most severe first. */
export const SEVERITIES = ["error", "warning", "docstring_warning"] as const;
export const INSPECT_MODES = ["auto", "never", "always", "only"] as const;

export const CHOICES = {
  output: ACTIONS,
  inheritance: INHERITANCE_STYLES,
  "fail-on": SEVERITIES,
  inspect: INSPECT_MODES,
};
export const TEXTS = [
  ...["target", "docformat", "name", "css", "url", "link", "top", "help", "dotpath", "graph-font", "python"],
] as const;
export const NUMBERS = ["verbosity", "src-code-tab-width", "graph-font-size"] as const;
export const SWITCHES = [
  ...["debug", "simple-term", "parse", "introspect", "private", "imports", "sourcecode", "include-log"],
  ...["redundant-details", "frames", "separate-classes", "profile"],
] as const;
export const LISTS = [
  ...["modules", "exclude", "exclude-parse", "exclude-introspect", "graph", "pstat", "allow-path"],
  ...["external-api", "external-api-file", "external-api-root"],
] as const;

type Choices = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] };
export type Values = Choices &
  Record<(typeof TEXTS)[number], string> &
  Record<(typeof NUMBERS)[number], number> &
  Record<(typeof SWITCHES)[number], boolean> &
  Record<(typeof LISTS)[number], string[]>;
export type Action = Choices["output"];
export type Key = keyof Values;

/** Where a setting was made: a flag, with line 0, or a line of a config file. */
export interface SettingOrigin {
  file: string;
  line: number;
}

const YES = /^(1|yes|true|y|t|show)$/i;
const NO = /^(0|no|false|n|f|hide)$/i;

export function isAmong<Item extends string>(items: readonly Item[], text: string): text is Item {
  return (items as readonly string[]).includes(text);
}

export function usageError({ file, line }: SettingOrigin, problem: string): PyglassError {
  return new PyglassError("usage", `${file}${line > 0 ? `:${line}` : ""}: ${problem}`);
}

/** Holds only what was given, so that an explicit value can be distinguished from a default. */
export class EpydocSettings {
  readonly values: Partial<Values> = {};
  private readonly origins = new Map<string, SettingOrigin>();

  /** Appends to a list setting, and replaces any other. */
  set(key: Key, text: string, origin: SettingOrigin): void {
    const { values } = this;
    this.origins.set(key, origin);
    if (isAmong(LISTS, key)) {
      values[key] = [...(values[key] ?? []), text];
      this.origins.set(`${key} ${text}`, origin);
    } else if (isAmong(TEXTS, key)) {
      values[key] = text;
    } else if (isAmong(NUMBERS, key)) {
      if (!/^[-+]?\d+$/.test(text)) throw usageError(origin, `expected a whole number, not '${text}'.`);
      values[key] = Number(text);
    } else if (isAmong(SWITCHES, key)) {
      if (!YES.test(text) && !NO.test(text)) throw usageError(origin, `expected yes or no, not '${text}'.`);
      values[key] = YES.test(text);
    } else {
      if (!isAmong(CHOICES[key], text))
        throw usageError(origin, `expected one of ${CHOICES[key].join(", ")}, not '${text}'.`);
      Object.assign(values, { [key]: text });
    }
  }

  /** Where the setting was given, or one item of it if it is a list. */
  originOf(key: Key, item?: string): SettingOrigin {
    return this.origins.get(item === undefined ? key : `${key} ${item}`) ?? { file: key, line: 0 };
  }
}
