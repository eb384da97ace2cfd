/** What is asked for only on request: a description of every part, types, authors and versions. */
import { describedTypeOf, documentationOf, metadataOf } from "../../link/docs/documentation.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { packageOf, scopeOf } from "../../link/names/modules.ts";
import { stepsOf } from "../../link/names/scope.ts";
import { annotationOf, variableRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { ApiObject, Module, Routine } from "../../model/objects.ts";
import { type Fault, faultOf, labelOf, type Rule, type RuleContext } from "../finding.ts";
import { outcomeOf } from "../function-body.ts";
import {
  callersParameters,
  constructedBy,
  fieldsAbout,
  leftOutParameters,
  undescribedParameters,
} from "./parameters.ts";
import { kindOf, needsDocumentation } from "./undocumented.ts";

export const missingDescription: Rule = {
  codes: ["missing-description"],
  find(context, object) {
    const parsed = needsDocumentation(context, object) ? parsedDocstringOf(context.linker, object) : undefined;
    if (parsed === undefined) return [];
    const { body, fields } = parsed;
    const ownText = fields.variables.flatMap((item) => (item.names.length === 0 ? item.body : []));
    if (wordsOf([...body, ...(fields.summary ?? []), ...ownText]) !== "") return [];
    return [
      faultOf(object, "missing-description", `${kindOf(object)} '${labelOf(object)}' has fields, but no description`),
    ];
  },
};

export const undocumentedParameter: Rule = {
  codes: ["undocumented-parameter"],
  find(context, object) {
    if (!isCalledByUsers(context, object)) return [];
    // Those are `missing-parameter`.
    const leftOut = leftOutParameters(context.linker, object);
    return undescribedParameters(context.linker, object)
      .filter((parameter) => !leftOut.includes(parameter))
      .map(({ name }) =>
        faultOf(object, "undocumented-parameter", `${labelOf(object)} does not describe its parameter '${name}'`, name),
      );
  },
};

export const undocumentedReturn: Rule = {
  codes: ["undocumented-return"],
  find(context, object) {
    if (!isCalledByUsers(context, object) || !hasResult(context, object)) return [];
    const results = fieldsAbout(context.linker, object).flatMap(({ returns, yields }) => [...returns, ...yields]);
    if (results.some(({ body }) => body.length > 0)) return [];
    return [faultOf(object, "undocumented-return", `${labelOf(object)} does not describe its result`)];
  },
};

export const missingType: Rule = {
  codes: ["missing-type"],
  find(context, object) {
    if (isCalledByUsers(context, object)) return untypedParts(context, object);
    if (!needsDocumentation(context, object) || isTyped(context.linker, object)) return [];
    return [faultOf(object, "missing-type", `${kindOf(object)} '${labelOf(object)}' has no type`)];
  },
};

export const missingAuthor = missingNote("author");
export const missingVersion = missingNote("version");

/** A package's author or version covers its modules, so only the targets need one. */
function missingNote(tag: "author" | "version"): Rule {
  const code = `missing-${tag}` as const;
  const hasNote = (linker: Linker, module: Module | undefined): boolean => {
    if (module === undefined) return false;
    const { notes } = metadataOf(linker, module);
    const written = parsedDocstringOf(linker, module)?.fields.notes ?? [];
    return (
      [...written, ...notes].some(({ kind }) => kind.tags[0] === tag) ||
      stepsOf(scopeOf(linker, module), `__${tag}__`).length > 0 ||
      hasNote(linker, packageOf(linker, module))
    );
  };
  return {
    codes: [code],
    find(context, object) {
      const { linker } = context;
      if (object.kind !== "module" || !linker.host.roots.includes(object.name) || hasNote(linker, object)) return [];
      return [faultOf(object, code, `${kindOf(object)} '${object.name}' names no ${tag}`)];
    },
  };
}

function isCalledByUsers(context: RuleContext, object: ApiObject): object is Routine {
  if (object.kind !== "function") return false;
  const isCall = constructedBy(object) !== undefined || object.simpleName === "__call__";
  return isCall ? context.isExpected(object) : needsDocumentation(context, object);
}

function hasResult({ sources }: RuleContext, routine: Routine): boolean {
  const { returns } = routine.signature;
  if (constructedBy(routine)) return false;
  if (returns !== undefined) return !/^(?:\w+\.)?(?:None|NoReturn|Never)$/.test(returns);
  return ["returns", "yields"].includes(outcomeOf(sources, routine));
}

function untypedParts(context: RuleContext, routine: Routine): Fault[] {
  const fields = fieldsAbout(context.linker, routine);
  const label = labelOf(routine);
  if (routine.overloads.length > 0) return [];
  const faults = callersParameters(context.linker, routine)
    .filter(({ name, annotation }) => annotation === undefined && !fields.some(({ types }) => types.has(name)))
    .map(({ name }) => faultOf(routine, "missing-type", `the parameter '${name}' of ${label} has no type`, name));
  const isResultTyped =
    routine.signature.returns !== undefined ||
    fields.some(({ returns, yields }) => [...returns, ...yields].some(({ type }) => type !== undefined));
  if (isResultTyped || !hasResult(context, routine)) return faults;
  return [...faults, faultOf(routine, "missing-type", `the result of ${label} has no type`)];
}

function isTyped(linker: Linker, object: ApiObject): boolean {
  if (object.kind !== "variable" && object.kind !== "property") return true;
  if (describedTypeOf(linker, object) !== undefined) return true;
  if (object.kind === "variable")
    return annotationOf(linker, object) !== undefined || variableRoleOf(linker, object) === "enum-member";
  const results = documentationOf(linker, object)?.fields.returns ?? [];
  return object.annotation !== undefined || results.some(({ type }) => type !== undefined);
}
