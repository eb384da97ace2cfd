/** Whether source, a stub, the interpreter or a provider told each fact about an object. */

import { liveFactsOf } from "../link/names/modules.ts";
import { statementOf } from "../link/objects/definitions.ts";
import type { Linker } from "../link/query/linker.ts";
import type { DumpedCommon, DumpedOrigin } from "../model/dump.ts";
import type { ApiObject } from "../model/objects.ts";
import type { Docstring } from "../model/outline.ts";

export function originsOf(
  linker: Linker,
  object: ApiObject,
  docstring: Docstring | undefined,
): DumpedCommon["origins"] {
  const origins = ownOrigins(linker, object);
  if (docstring !== undefined) origins.docstring = docstring.origin ?? "source";
  return origins;
}

function ownOrigins(linker: Linker, object: ApiObject): DumpedCommon["origins"] {
  if (object.kind === "module") {
    const { source, stub } = object.location;
    const inspected = liveFactsOf(linker, object);
    const isLive = inspected !== undefined && (inspected.standsAlone || source === undefined);
    const definition = isLive ? "interpreter" : source === undefined && stub !== undefined ? "stub" : "source";
    return { definition, exports: inspected === undefined ? definition : "interpreter" };
  }
  const definition: DumpedOrigin = object.origin ?? "source";
  if (object.kind === "property") return { definition };
  if (object.kind === "variable" || object.kind === "type-alias")
    return object.value === undefined ? { definition } : { definition, value: definition };
  const statement = statementOf(linker, object);
  if (object.kind === "class") return { definition, mro: "live" in statement ? "interpreter" : definition };
  return { definition, parameters: (statement.kind === "def" && statement.signatureOrigin) || definition };
}
