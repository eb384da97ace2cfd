import type { Linker } from "../link/query/linker.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { ApiObject } from "../model/objects.ts";
import type { Code } from "./codes.ts";
import type { SourceTexts } from "./sources.ts";

export interface Finding extends Diagnostic {
  /** The dotted name, where it is defined, of the object whose documentation is at fault. */
  object: string;
  /** The parameter, reference, exported name or example that it is about; else empty. */
  subject: string;
}

/** A finding before selection, ignore comments and the baseline are applied. */
export interface Fault extends Diagnostic {
  subject?: string;
  /** Makes the end of the message. That takes a search, so it is put off until the fault is to be shown. */
  advice?: () => string;
}

export interface RuleContext {
  linker: Linker;
  sources: SourceTexts;
  /** The packages into which references are not checked. */
  external: readonly string[];
  /** Whether the object is one that should have documentation, going by its visibility. */
  isExpected(object: ApiObject): boolean;
}

export interface Rule {
  /** It is skipped when none of these is selected. */
  codes: readonly Code[];
  find(context: RuleContext, object: ApiObject): Fault[];
}

/** A fault on the line that defines an object. */
export function faultOf(object: ApiObject, code: Code, message: string, subject?: string): Fault {
  return { file: object.file ?? object.name, line: object.line, message, code, subject };
}

/** As a message names it: `Class.method`, since the path already tells the module. */
export function labelOf(object: ApiObject): string {
  if (object.kind === "module") return object.name;
  return object.parent.kind === "class" ? `${labelOf(object.parent)}.${object.simpleName}` : object.simpleName;
}
