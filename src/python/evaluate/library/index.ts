/** The part of the standard library with which code builds classes, functions and docstrings. */
import { BUILTIN_TYPES } from "../../words.ts";
import type { LibraryFunction, Value } from "../values.ts";
import { containerFunctions } from "./containers.ts";
import { decoratorFunctions } from "./decorators.ts";
import { patternFlags, patternFunctions } from "./patterns.ts";
import { recordFunctions } from "./records.ts";
import { reflectionFunctions } from "./reflection.ts";
import { signatureConstants, signatureFunctions } from "./signatures.ts";
import { textFunctions } from "./text.ts";

// Made on first use, since these modules and the evaluator's import each other.
let functions: ReadonlyMap<string, LibraryFunction> | undefined;
let values: ReadonlyMap<string, Value> | undefined;

/** When one of them fails, it is taken not to have called the functions that it was given. */
export function libraryFunctionNamed(name: string): LibraryFunction | undefined {
  functions ??= new Map(
    [
      containerFunctions,
      decoratorFunctions,
      patternFunctions,
      recordFunctions,
      reflectionFunctions,
      signatureFunctions,
      textFunctions,
    ].flatMap((group) => Object.entries(group())),
  );
  return functions.get(name.replace(/^typing_extensions\./, "typing."));
}

export function libraryValue(name: string): Value | undefined {
  values ??= new Map<string, Value>([
    ...[...BUILTIN_TYPES].map((name): [string, Value] => [`${name}.__name__`, name]),
    ["abc.ABC.__name__", "ABC"],
    ...patternFlags(),
    ...signatureConstants(),
    // Too large for an exact integer here, but it compares as it should.
    ["sys.maxsize", { kind: "float", value: 2 ** 63 }],
  ]);
  return values.get(name);
}
