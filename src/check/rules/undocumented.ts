/** Which objects should have documentation, and which of those have none. */

import { documentationOf } from "../../link/docs/documentation.ts";
import { inheritedMember } from "../../link/names/members.ts";
import { outlineOf, scopeOf } from "../../link/names/modules.ts";
import { aliasedBy } from "../../link/names/resolve.ts";
import { stepsOf } from "../../link/names/scope.ts";
import { instanceAttributesOf } from "../../link/objects/attributes.ts";
import { variableRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type ApiObject, isContainer, moduleOf, type Routine, type Variable } from "../../model/objects.ts";
import { faultOf, labelOf, type Rule, type RuleContext } from "../finding.ts";
import { describedForConstructor } from "./parameters.ts";

/** The name and the value say all there is to say. */
const SELF_EVIDENT = /^(?:[\w.]*\.)?_?(?:TypeVar|TypeVarTuple|ParamSpec|getLogger|get_logger|Logger)\(/;

const WRITES_DOCSTRING = /^(?:\w+\.)*(?:(?:\w*_)?doc(?:s|string)?(?:_\w*)?|\w+Doc(?:s|string)?|Appender|wraps)(?:\(|$)/;

export const undocumented: Rule = {
  codes: ["undocumented", "undocumented-variable"],
  find(context, object) {
    if (!needsDocumentation(context, object) || hasDocumentation(context.linker, object)) return [];
    const message = `${kindOf(object)} '${labelOf(object)}' is not documented`;
    return [faultOf(object, isVariable(object) ? "undocumented-variable" : "undocumented", message)];
  },
};

export function isVariable({ kind }: ApiObject): boolean {
  return kind === "variable" || kind === "type-alias";
}

export function kindOf(object: ApiObject): string {
  if (object.kind === "module") return object.location.isPackage ? "package" : "module";
  return object.kind === "function" && object.role !== "function" ? "method" : object.kind.replace("-", " ");
}

export function needsDocumentation(context: RuleContext, object: ApiObject): boolean {
  const { linker } = context;
  // A program is run, not imported.
  if (!context.isExpected(object) || moduleOf(object).simpleName === "__main__") return false;
  if (documentationOf(linker, object) === undefined && isDocumentedAtRunTime(linker, object)) return false;
  if (object.kind === "module") {
    const { source, stub } = object.location;
    return (source ?? stub) !== undefined && outlineOf(linker, object) !== undefined;
  }
  // The language or a protocol says what a special name means, and a constructor is documented by its class.
  if (/^_\w+_$/.test(object.simpleName) || object.line === 0 || object.origin === "interpreter") return false;
  if (object.kind === "variable") return !isIncidental(linker, object);
  return object.kind !== "function" || !isMarkedOverride(object);
}

/** Source cannot tell what docstring it has: compiled code supplies one, or code that runs as the module loads. */
function isDocumentedAtRunTime(linker: Linker, object: ApiObject): boolean {
  const module = moduleOf(object);
  const { source, compiled } = module.location;
  if (source === undefined ? compiled !== undefined : object.kind !== "module" && object.origin === "stub") return true;
  if (isContainer(object) && stepsOf(scopeOf(linker, object), "__doc__").length > 0) return true;
  if (object.kind === "module") return false;
  if ("decorators" in object && object.decorators.some((text) => WRITES_DOCSTRING.test(text))) return true;
  const target = `${labelOf(object)}.__doc__`;
  return [object.parent, module].some((container) =>
    scopeOf(linker, container).effects.some(
      ({ statement }) =>
        statement.kind === "assign" &&
        (statement.target === target || statement.target === `${object.simpleName}.__doc__`),
    ),
  );
}

function isIncidental(linker: Linker, variable: Variable): boolean {
  const { parent, simpleName, value, isOnInstance } = variable;
  if (isOnInstance || SELF_EVIDENT.test(value ?? "") || aliasedBy(linker, variable) !== undefined) return true;
  // It stands in for an import that may fail.
  if (parent.kind === "module")
    return stepsOf(scopeOf(linker, parent), simpleName).some(
      ({ statement: { kind } }) => kind === "import" || kind === "from",
    );
  if (variableRoleOf(linker, variable) === "field") return false;
  // It only gives a type to what methods set, or a value to what a base class declares.
  return (
    (value === undefined && instanceAttributesOf(linker, parent).has(simpleName)) ||
    inheritedMember(linker, parent, simpleName) !== undefined
  );
}

/** Its documentation is its base's, even where the base cannot be read. */
function isMarkedOverride({ decorators }: Routine): boolean {
  return decorators.some((text) => /^(?:\w+\.)?overrides?$/.test(text));
}

export function hasDocumentation(linker: Linker, object: ApiObject): boolean {
  const documentation = documentationOf(linker, object);
  if (documentation !== undefined && documentation.via !== "class") return true;
  // A dataclass's fields are often described as the parameters that they become.
  return (
    object.kind === "variable" &&
    object.parent.kind === "class" &&
    describedForConstructor(linker, object.parent).has(object.simpleName)
  );
}
