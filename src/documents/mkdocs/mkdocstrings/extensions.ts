/** An object's docstring, with what the common extensions of Griffe would make of it. */
import { derivesFrom } from "../../../link/classes/mro.ts";
import { lookup } from "../../../link/names/bindings.ts";
import { outlineOf, scopeOf } from "../../../link/names/modules.ts";
import { END, stepsOf } from "../../../link/names/scope.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { evaluateText } from "../../../link/values/evaluate.ts";
import type { ApiObject, Definition, Variable } from "../../../model/objects.ts";
import type { Docstring } from "../../../model/outline.ts";
import { withDocApart } from "../../../python/annotated.ts";
import { parseExpression } from "../../../python/expression.ts";
import { cleandoc } from "../../../python/string-value.ts";
import { type Code, searchOrder } from "./members.ts";
import type { Options } from "./options.ts";

export const KNOWN_EXTENSIONS = [
  ...["dataclasses", "griffe_fieldz", "griffe_inherited_docstrings", "griffe_modernized_annotations"],
  ...["griffe_pydantic", "griffe_sphinx", "griffe_typingdoc", "griffe_warnings_deprecated"],
];

export interface OwnedDocstring extends Pick<Docstring, "text" | "line"> {
  /** Where it was written. */
  owner: ApiObject;
}

export function docstringOf(code: Code, object: ApiObject, options: Options): OwnedDocstring | undefined {
  const { linker } = code;
  const { extensions } = options;
  const own = object.kind === "module" ? outlineOf(linker, object)?.docstring : writtenDocstring(linker, object);
  if (own?.source === "docstring" || (own?.source === "doc-comment" && extensions.has("griffe_sphinx")))
    return { text: own.text, line: own.line, owner: object };
  if (object.kind === "module") return undefined;
  const text = object.kind === "variable" ? declaredDescription(linker, object, options) : undefined;
  if (text !== undefined) return { text, line: object.line, owner: object };
  if (!extensions.has("griffe_inherited_docstrings")) return undefined;
  for (const base of searchOrder(code, object.parent).slice(1)) {
    const overridden = lookup(linker, scopeOf(linker, base), object.simpleName)?.target;
    if (overridden !== undefined && "docstring" in overridden && overridden.docstring?.source === "docstring")
      return { ...overridden.docstring, owner: overridden };
  }
  return undefined;
}

/** Our own docstring of a variable may come from a call such as `Field(description=…)`, which needs an extension here. */
function writtenDocstring(linker: Linker, object: Definition): Docstring | undefined {
  if (object.kind !== "variable" || object.isOnInstance) return object.docstring;
  const statements = stepsOf(scopeOf(linker, object.parent), object.simpleName).map(({ statement }) => statement);
  return statements.flatMap((statement) => ("docstring" in statement && statement.docstring) || []).at(-1);
}

function declaredDescription(linker: Linker, variable: Variable, { extensions }: Options): string | undefined {
  if (extensions.has("griffe_pydantic") && isPydanticModel(linker, variable.parent))
    return fieldDescription(linker, variable);
  return extensions.has("griffe_typingdoc") ? withDocApart(variable.annotation ?? "").doc : undefined;
}

export function isPydanticModel(linker: Linker, object: ApiObject): boolean {
  return object.kind === "class" && derivesFrom(linker, object, /^pydantic\w*\.(?:\w+\.)*Base(?:Model|Settings)$/);
}

/** The `description` of `name = Field(…)`. */
export function fieldDescription(linker: Linker, { value, parent }: Variable): string | undefined {
  const call = value?.includes("description") ? parseExpression(value) : undefined;
  const written = call?.kind === "call" ? call.keywords.get("description")?.text : undefined;
  const text = written && evaluateText(linker, { scope: scopeOf(linker, parent), at: END }, written);
  return typeof text === "string" ? cleandoc(text) : undefined;
}
