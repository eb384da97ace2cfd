/** A described type that no value of the annotated type can have. Whatever is not understood is taken to agree. */
import type { Ancestor } from "../../link/classes/bases.ts";
import { mroOf } from "../../link/classes/mro.ts";
import { faultAt } from "../../link/docs/parsed-docstrings.ts";
import { scopeOf } from "../../link/names/modules.ts";
import { resolveDotted, unaliased } from "../../link/names/resolve.ts";
import { END } from "../../link/names/scope.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Item } from "../../markup/fields/interpret.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { Routine } from "../../model/objects.ts";
import { alternativesIn } from "../../python/annotations.ts";
import { isDottedName } from "../../python/words.ts";
import { type Fault, labelOf, type Rule } from "../finding.ts";
import { isCalledDirectly, outcomeOf } from "../function-body.ts";
import { describedParameters } from "./parameters.ts";

const IN_WORDS = new Map(Object.entries({ string: "str", integer: "int", boolean: "bool", dictionary: "dict" }));
const BUILT_IN = /^builtins\.(?:str|bytes|int|float|bool|list|tuple|dict|set|frozenset)$/;
/** A value can stand for one of these without deriving from it. */
const STRUCTURAL = /^(?:typing|typing_extensions|abc|_?collections[._]abc|numbers|types|io|os|_?ctypes|builtins)\./;
const ADDS_NOTHING = /^(?:builtins\.object|typing\.Generic)$/;

export const wrongType: Rule = {
  codes: ["wrong-type"],
  find({ linker, sources }, object) {
    const found = describedParameters(linker, object);
    if (found === undefined || found.routine.overloads.length > 0) return [];
    const { parsed, routine, described } = found;
    const compare = (item: Item, annotation: string | undefined, subject: string): Fault[] => {
      const written = wordsOf(item.type ?? []).replace(/,?\s*\(?\b(?:optional(?!\[)|default|required)\b.*/i, "");
      if (annotation === undefined || !contradicts(linker, routine, written, annotation)) return [];
      const part = subject === "" ? "its result" : `'${subject}'`;
      const message = `${labelOf(object)} describes ${part} as ${written}, but annotates it as ${annotation}`;
      return [{ ...faultAt(parsed, item.line, message, "wrong-type"), subject }];
    };
    const faults = described
      .filter(({ parameter }) => !parameter.kind.startsWith("var-"))
      .flatMap(({ item, parameter }) => compare(item, parameter.annotation, parameter.name));
    // Several results are the items of a tuple.
    const [result, ...others] = parsed.fields.returns;
    const isComparable = object === routine && others.length === 0 && isCalledDirectly(routine);
    if (result === undefined || !isComparable || outcomeOf(sources, routine) === "yields") return faults;
    const isTuple = /,/.test(withoutBrackets(wordsOf(result.type ?? [])));
    return isTuple ? faults : [...faults, ...compare(result, routine.signature.returns, "")];
  },
};

function contradicts(linker: Linker, routine: Routine, written: string, annotation: string): boolean {
  const classesFor = (names: string[]): Ancestor[] | undefined => {
    const classes = names.filter((name) => name !== "None").map((name) => concreteClass(linker, routine, name));
    return classes.length > 0 && classes.every((cls) => cls !== undefined) ? classes : undefined;
  };
  const annotated = classesFor(alternativesIn(annotation).map(withoutBrackets));
  const described = annotated && classesFor(namesInProse(written));
  if (annotated === undefined || described === undefined) return false;
  const isA = (cls: Ancestor, base: Ancestor): boolean => mroOf(linker, cls).some(({ name }) => name === base.name);
  const agree = (said: Ancestor, declared: Ancestor): boolean =>
    isA(said, declared) || isA(declared, said) || (said.name === "builtins.int" && declared.name === "builtins.float");
  return !described.some((said) => annotated.some((declared) => agree(said, declared)));
}

/** `list of int or str` gives `list` and `str`. */
function namesInProse(written: string): string[] {
  return written
    .split(/\s+or\s+(?![^[(]*[\])])/)
    .flatMap((part) => alternativesIn(part.trim()))
    .flatMap((part) => withoutBrackets(part).split(/[,|]/))
    .map((part) => part.replace(/\sof\s.*/, "").trim())
    .map((name) => IN_WORDS.get(name.toLowerCase()) ?? name);
}

function withoutBrackets(type: string): string {
  const shorter = type.replace(/\[[^[\]]*\]|\([^()]*\)/g, "");
  return shorter === type ? type : withoutBrackets(shorter);
}

/** A class whose instances are known by their ancestors alone, all of which can be read. */
function concreteClass(linker: Linker, { module }: Routine, name: string): Ancestor | undefined {
  const found = isDottedName(name)
    ? resolveDotted(linker, { scope: scopeOf(linker, module), at: END }, name)
    : undefined;
  const cls = found && unaliased(linker, found);
  if (cls?.kind !== "class" && cls?.kind !== "external") return undefined;
  const isPlain = (ancestor: Ancestor): boolean =>
    BUILT_IN.test(ancestor.name) ||
    (ancestor !== cls && ADDS_NOTHING.test(ancestor.name)) ||
    (ancestor.kind === "class" && !STRUCTURAL.test(ancestor.name) && ancestor.keywords.length === 0);
  return mroOf(linker, cls).every(isPlain) ? cls : undefined;
}
