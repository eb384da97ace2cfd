/** Documentation that is written as an argument: `Field(description="…")`, `property(doc="…")`. */

import type { Docstring } from "../../model/outline.ts";
import { callsInAnnotated } from "../../python/annotated.ts";
import type { Call, Expression } from "../../python/expression.ts";
import { cleandoc } from "../../python/string-value.ts";
import { askFrameworks, FRAMEWORKS } from "../frameworks/index.ts";
import type { Step } from "../names/scope.ts";
import { importedName } from "../names/scope.ts";

const FIELD_KEYWORDS = ["doc", "description", "help", "help_text"];
/** A `description` is too often that of something else, such as a parser or an error. */
const ATTRIBUTE_KEYWORDS = ["doc", "help", "help_text"];

/** The docs in the call that makes a field, a column, a trait or a parameter. */
export function describedBy(step: Step, callee: string, call: Call, line: number): Docstring | undefined {
  const argument = askFrameworks(({ docArgumentOf }) => docArgumentOf?.(callee, call));
  if (argument !== undefined) return textArgument(argument, line);
  const isField = /field$/i.test(callee) || FRAMEWORKS.some(({ makesField }) => makesField?.(callee));
  if (!isField && step.scope.owner.kind !== "class") return undefined;
  // `Unicode(help="…").tag(config=True)`
  const calls = call.callee.kind === "attribute" && call.callee.of.kind === "call" ? [call.callee.of, call] : [call];
  for (const { keywords } of calls) {
    for (const key of isField ? FIELD_KEYWORDS : ATTRIBUTE_KEYWORDS) {
      const docstring = textArgument(keywords.get(key), line);
      if (docstring !== undefined && docstring.text !== "") return docstring;
    }
  }
  return undefined;
}

/** `Annotated[int, Field(description="…")]` */
export function describedInAnnotation(step: Step, annotation: string, line: number): Docstring | undefined {
  for (const call of callsInAnnotated(annotation).toReversed()) {
    const docstring = describedBy(step, importedName(step, call.callee.text), call, line);
    if (docstring !== undefined) return docstring;
  }
  return undefined;
}

export function textArgument(argument: Expression | undefined, line: number): Docstring | undefined {
  const text = argument && textIn(argument);
  return text === undefined ? undefined : { text: cleandoc(text), line, source: "docstring" };
}

/** They translate a text or tidy its margins. */
const KEEPS_TEXT = /^(?:_|u?gettext(?:_lazy)?|(?:\w+\.)?(?:dedent|cleandoc))$/;

function textIn(expression: Expression): string | undefined {
  if (expression.kind === "constant") return typeof expression.value === "string" ? expression.value : undefined;
  if (expression.kind !== "call") return undefined;
  const { callee, positional } = expression;
  if (KEEPS_TEXT.test(callee.text)) return positional[0] && textIn(positional[0]);
  const isStripped = callee.kind === "attribute" && /^[lr]?strip$/.test(callee.name) && positional.length === 0;
  return isStripped ? textIn(callee.of) : undefined;
}
