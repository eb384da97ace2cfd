/** A result that is described although there is none. */
import { overridersOf } from "../../link/classes/hierarchy.ts";
import { faultAt, parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import type { Item } from "../../markup/fields/interpret.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { Routine } from "../../model/objects.ts";
import { labelOf, type Rule, type RuleContext } from "../finding.ts";
import { outcomeOf } from "../function-body.ts";

const SAYS_NOTHING =
  /^\W*(?:(?:always |returns? |this \w+ (?:always )?(?:returns )?)?(?:None(?:Type)?|nothing|never|NoReturn|void|n\/a|no (?:return|result|value))|(?:this \w+ )?(?:does not|doesn't) return)\b/i;
/** Any other decorator may give the caller something that the body does not. */
const PASSES_RESULT = /^(?:\w+\.)?(?:staticmethod|classmethod|final|override|deprecated\w*)(?:\(|$)/;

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
  const { signature, overloads, decorators, parent, simpleName, isAsync } = routine;
  // Calling a coroutine function does give something, which is often what its docstring describes.
  if (isAsync || overloads.length > 0 || !decorators.every((text) => PASSES_RESULT.test(text))) return false;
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
