/** Reads the argument of a Python directive: `module::Class.name[T](parameters) -> result`. */

import type { ObjectSignature } from "../../../markup/object-block.ts";
import { functionHeader } from "../../../python/headers.ts";
import { SyntaxFault, tokenize } from "../../../python/tokens.ts";

export interface WrittenSignature extends Omit<ObjectSignature, "prefix"> {
  /** What stands before the name, without the last dot. */
  path: string;
  /** Only autodoc's directives take one. */
  module?: string | undefined;
}

const NAME = /^(?:([\p{L}\p{N}_.]+)::)?(?:([\p{L}\p{N}_.]*)\.)?([\p{L}\p{N}_]+)\s*((?:[[(].*)?)$/su;

/** Undefined if the text does not start with a Python name. */
export function readSignature(text: string): WrittenSignature | undefined {
  const [, module, path = "", name, rest = ""] = NAME.exec(text.trim()) ?? [];
  return name === undefined ? undefined : { module, path, name, ...afterName(rest) };
}

/** Parameters that Python would refuse, such as `(a[, b])`, stay as they were written. */
function afterName(text: string): Pick<ObjectSignature, "call" | "suffix"> {
  if (text === "") return {};
  try {
    return { call: functionHeader(`f${text}`, tokenize(`f${text}`)).signature };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return { suffix: [text] };
    throw fault;
  }
}

/** One for each line. A backslash joins a line to the next. */
export function signatureTexts(argument: string): string[] {
  return argument
    .replace(/\\\n\s*/g, "")
    .split("\n")
    .map((line) => line.trim().replace(/\\(.)/g, "$1"));
}
