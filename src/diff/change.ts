/** One difference between two versions of an API, and the words for it. */
import { withLineEndsEscaped } from "../python/string-value.ts";

/** They are stored in baselines, so none is ever renamed. */
export const CHANGE_KINDS = [
  "removed",
  "unexported",
  "kind-changed",
  "made-read-only",
  "base-removed",
  "made-async",
  "made-sync",
  "parameter-removed",
  "parameter-renamed",
  "parameter-moved",
  "parameter-required",
  "parameter-narrowed",
  "parameter-added",
  "default-changed",
  "value-changed",
  "deprecated",
  "added",
  "made-abstract",
  "annotation-changed",
] as const;

/** With `old` and `new`, where a kind has them. */
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Difference {
  kind: ChangeKind;
  isBreaking: boolean;
  /** With its stars. */
  parameter?: string;
  old?: string;
  new?: string;
  /** Source cannot tell: a removed name may still be supplied at run time, or a variable may hold a function. */
  isUncertain?: true;
  /** Why a removal is uncertain, if not for a `__getattr__`: the module writes to its namespace, or star-imports unread code. */
  hasDynamicNames?: true;
}

export interface Change extends Difference {
  /** The public name by which users reach the object. */
  name: string;
  /** From the folder that holds the top package; in the old version for what is gone. */
  file: string | null;
  line: number | null;
  /** What follows the name in a report. */
  message: string;
}

/** How a format writes the user's code and prose, which must stay text. */
export interface Quoting {
  code(text: string): string;
  prose(text: string): string;
}

export const PLAIN: Quoting = { code: (text) => text, prose: (text) => text };

export function describe(difference: Difference, { code, prose }: Quoting): string {
  const { kind, isBreaking, old = "", new: now = "" } = difference;
  const parameter = `parameter ${code(difference.parameter ?? "")}`;
  const value = (text: string): string => code(withLineEndsEscaped(text));
  switch (kind) {
    case "removed":
      if (difference.hasDynamicNames) return `${old} removed, unless it is made at run time`;
      if (difference.isUncertain) return `${old} removed, unless ${code("__getattr__")} supplies it`;
      return `${old} removed${now ? `; there is now ${code(now)}` : ""}`;
    case "unexported":
      return `not in ${code("__all__")} any more, though it can still be imported`;
    case "kind-changed":
      return `changed from ${old} to ${now}${difference.isUncertain ? ", which may be called alike" : ""}`;
    case "made-read-only":
      return "can no longer be assigned to";
    case "base-removed":
      return `no longer derives from ${old.split(" ").map(code).join(", ")}`;
    case "made-async":
      return "is now async";
    case "made-sync":
      return "is no longer async";
    case "parameter-removed":
      return `${parameter} removed`;
    case "parameter-renamed":
      return `${parameter} renamed to ${code(now)}`;
    case "parameter-moved":
      return `${parameter} moved from position ${old} to ${now}`;
    case "parameter-required":
      return `${parameter} is now required`;
    case "parameter-narrowed":
      return `${parameter} is now ${now}`;
    case "parameter-added":
      return `new ${isBreaking ? "required " : ""}${parameter}`;
    case "default-changed":
      return `default of ${code(difference.parameter ?? "")} changed from ${value(old)} to ${value(now)}`;
    case "value-changed":
      return `value changed from ${value(old)} to ${value(now)}`;
    case "made-abstract":
      return "is abstract, so subclasses must now define it";
    case "annotation-changed":
      return `annotation${difference.parameter ? ` of ${code(difference.parameter)}` : ""} changed from ${value(old)} to ${value(now)}`;
    case "deprecated":
      return now === "" ? "deprecated" : prose(now);
    case "added":
      return `new ${now}`;
  }
}
