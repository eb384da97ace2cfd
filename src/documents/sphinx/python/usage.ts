/** sphinxcontrib-trio shows how a function is used: `await f()`, `async with f() as x`, `for x in f()`. */

import type { Attributes } from "../../../markup/doctree/node.ts";
import type { ObjectSignature } from "../../../markup/object-block.ts";
import { type ApiObject, lastPart } from "../../../model/objects.ts";
import type { SphinxProject } from "../project.ts";

const STATEMENTS_OF_DECORATORS = new Map([
  ["contextmanager", "with"],
  ["asynccontextmanager", "async with"],
]);

export function usageOf(
  { settings }: SphinxProject,
  options: Attributes,
  object: ApiObject | undefined,
): Pick<ObjectSignature, "keyword" | "suffix"> {
  if (!settings.extensions.includes("sphinxcontrib_trio")) return {};
  const option = ["async-with", "with", "async-for", "for"].find((name) => name in options);
  if (option !== undefined) {
    const [keyword, variable] = [option.replace("-", " "), String(options[option])];
    if (keyword.endsWith("for")) return { keyword: `${keyword} ${variable || "..."} in` };
    return variable === "" ? { keyword } : { keyword, suffix: [` as ${variable}`] };
  }
  const routine = object?.kind === "function" ? object : undefined;
  const [statement] = routine?.decorators.flatMap((name) => STATEMENTS_OF_DECORATORS.get(lastPart(name)) ?? []) ?? [];
  if (statement !== undefined) return { keyword: statement };
  return "async" in options || routine?.isAsync ? { keyword: "await" } : {};
}
