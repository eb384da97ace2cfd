/** A result that is described although there is none, or as returned where it is yielded. */
import { overridersOf } from "../../link/classes/hierarchy.ts";
import { faultAt, parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import type { Item } from "../../markup/fields/interpret.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { Routine } from "../../model/objects.ts";
import { alternativesIn } from "../../python/annotations.ts";
import type { Statement } from "../../python/evaluate/syntax.ts";
import type { Expression } from "../../python/expression.ts";
import { labelOf, type Rule, type RuleContext } from "../finding.ts";
import { allStatementsIn, isCalledDirectly, outcomeOf, parsedBodyOf } from "../function-body.ts";

const SAYS_NOTHING =
  /^\W*(?:(?:always |returns? |this \w+ (?:always )?(?:returns )?)?(?:None(?:Type)?|nothing|never|NoReturn|void|n\/a|no (?:return|result|value))|(?:this \w+ )?(?:does not|doesn't) return)\b/i;

export const spuriousReturn: Rule = {
  codes: ["spurious-return"],
  find(context, object) {
    const parsed = object.kind === "function" ? parsedDocstringOf(context.linker, object) : undefined;
    if (object.kind !== "function" || parsed === undefined) return [];
    const { returns, yields } = parsed.fields;
    const promised = [...returns, ...yields].find(promisesValue);
    if (promised === undefined || !givesNothing(context, object)) return [];
    const message = `${labelOf(object)} describes a result, but ${yields.includes(promised) ? "yields" : "returns"} none`;
    return [faultAt(parsed, promised.line, message, "spurious-return")];
  },
};

function promisesValue({ body, type }: Item): boolean {
  const said = [wordsOf(type ?? []), wordsOf(body)].filter((words) => words !== "");
  return said.length > 0 && !said.some((words) => SAYS_NOTHING.test(words));
}

function givesNothing({ linker, sources }: RuleContext, routine: Routine): boolean {
  const { signature, overloads, parent, simpleName, isAsync } = routine;
  // Calling a coroutine function does give something, which is often what its docstring describes.
  if (isAsync || overloads.length > 0 || !isCalledDirectly(routine)) return false;
  if (signature.returns !== undefined && signature.returns !== "None") return false;
  const outcome = outcomeOf(sources, routine);
  if (signature.returns === "None") return outcome === "nothing" || outcome === "unknown";
  // A base class describes what its subclasses are to return.
  const overriders = parent.kind === "class" ? overridersOf(linker, parent, simpleName) : [];
  return (
    outcome === "nothing" &&
    overriders.every(({ object }) => object.kind !== "function" || outcomeOf(sources, object) !== "returns")
  );
}

/** "Returns an iterator" is true of a generator. */
const SAYS_ITERATOR = /generat(?:or|es)|iter(?:ator|able|at)|\biter\b|yield/i;
const NO_ITERATOR = /^(?:list|tuple|dict|set|frozenset|str|bytes|int|float|bool)(?:\[|$)/;

export const wrongResultKind: Rule = {
  codes: ["wrong-result-kind"],
  find({ linker, sources }, object) {
    const parsed = object.kind === "function" ? parsedDocstringOf(linker, object) : undefined;
    if (object.kind !== "function" || parsed === undefined) return [];
    const { returns, yields } = parsed.fields;
    const promised = [...yields, ...returns].find(promisesValue);
    if (promised === undefined || !isCalledDirectly(object)) return [];
    const outcome = outcomeOf(sources, object);
    const statements = allStatementsIn(parsedBodyOf(sources, object));
    const results = statements.flatMap((each) =>
      each.kind === "return" && each.value && each.value.text !== "None" ? [each.value] : [],
    );
    const fault = (problem: string) => [
      faultAt(parsed, promised.line, `${labelOf(object)} ${problem}`, "wrong-result-kind"),
    ];
    if (outcome === "yields" && yields.length === 0 && results.length === 0) {
      const saysIterator = returns.some(({ names, type = [], body }) =>
        SAYS_ITERATOR.test(`${names} ${wordsOf([...type, ...body])}`),
      );
      return saysIterator ? [] : fault("is a generator, but describes what it returns and not what it yields");
    }
    if (outcome !== "returns" || !yields.includes(promised)) return [];
    const annotation = object.signature.returns;
    const givesNoIterator =
      annotation === undefined
        ? results.every((result) => isNoIterator(result, statements))
        : alternativesIn(annotation).every((type) => type === "None" || NO_ITERATOR.test(type));
    return givesNoIterator ? fault("describes what it yields, but is no generator and returns no iterator") : [];
  },
};

/** A function that hands on another's iterator may well say what that yields. */
function isNoIterator(value: Expression, statements: readonly Statement[]): boolean {
  if (value.kind === "comprehension") return value.bracket !== "(";
  if (value.kind === "call") return value.callee.text === "sorted" || NO_ITERATOR.test(value.callee.text);
  if (value.kind === "binary") return value.operator !== "or" && value.operator !== "and";
  if (value.kind !== "name") return /^(?:constant|template|list|tuple|set|dict)$/.test(value.kind);
  const assigned = statements.flatMap((each) =>
    each.kind === "assign" && each.targets.some(({ text }) => text === value.name) ? [each.value] : [],
  );
  return assigned.length > 0 && assigned.every((each) => isNoIterator(each, []));
}
