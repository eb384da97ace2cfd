/** Modules by name, and their scopes. */

import { type Container, type External, isWithin, lastPart, type Module, parentName } from "../../model/objects.ts";
import type { Outline } from "../../model/outline.ts";
import { truthOf } from "../../python/evaluate/values.ts";
import { madeNamesOf } from "../import-time/module-names.ts";
import { mergeLive } from "../live/merge.ts";
import { withProvidedPages } from "../live/provided.ts";
import { classBodyOf } from "../objects/definitions.ts";
import { trackDocstrings } from "../query/inputs.ts";
import type { Inspected, Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { unrecorded } from "../query/reads.ts";
import { evaluateText } from "../values/evaluate.ts";
import { certaintyOf } from "./conditions.ts";
import { buildScope, type Scope } from "./scope.ts";
import { mergeStub } from "./stubs.ts";

/** The module of exactly this name. Finding it reads no file. */
export const findModule = memo((linker: Linker, name: string): Module | undefined => {
  const location = name === "" ? undefined : linker.host.locate(name);
  if (location === undefined) return undefined;
  const file = location.source ?? location.stub ?? location.compiled ?? location.folders[0];
  return {
    kind: "module",
    id: linker.objectIds.forContainer(),
    name,
    simpleName: lastPart(name),
    file,
    line: 1,
    location,
  };
});

/** One object for each name, so that externals can be compared by identity. */
export const externalNamed = memo(
  (linker: Linker, name: string): External => ({ kind: "external", id: linker.objectIds.forContainer(), name }),
);

export const liveFactsOf = memo((linker: Linker, module: Module): Inspected | undefined => {
  const inspected = linker.host.inspect(module.location);
  return inspected && { ...inspected, facts: withProvidedPages(inspected.facts, module.name) };
});

/** Undefined for a module whose content is unknown, such as a compiled one that has no stub and may not be imported. */
export const outlineOf = memo((linker: Linker, module: Module): Outline | undefined =>
  unrecorded(() => {
    const inspected = liveFactsOf(linker, module);
    const written = inspected?.standsAlone ? undefined : writtenOutlineOf(linker, module);
    const outline = inspected === undefined ? written : mergeLive(written, inspected, module.location);
    // An edit outside the documented packages rebuilds everything.
    if (outline && linker.host.roots.some((root) => isWithin(module.name, root))) trackDocstrings(module, outline);
    return outline;
  }),
);

function writtenOutlineOf(linker: Linker, module: Module): Outline | undefined {
  const { location } = module;
  const [source, stub] = [location.source, location.stub].map((file) => (file ? linker.host.outline(file) : undefined));
  if (stub === undefined) {
    const isNamespace = location.isPackage && location.source === undefined && location.compiled === undefined;
    return isNamespace ? { body: [], errors: [] } : source;
  }
  const place = {
    scope: buildScope(
      linker,
      module,
      stub.body.filter(({ kind }) => kind === "import" || kind === "from"),
    ),
    at: Number.MAX_SAFE_INTEGER,
  };
  return mergeStub(source, stub, (test) => truthOf(evaluateText(linker, place, test, { isChecker: true })));
}

export const scopeOf = memo((linker: Linker, container: Container): Scope => {
  if (container.kind === "module") {
    const written = outlineOf(linker, container)?.body ?? [];
    const made = unrecorded(() => madeNamesOf(linker, container));
    return buildScope(linker, container, made ? [...made.imports, ...written, ...made.definitions] : written);
  }
  const { body, step } = classBodyOf(linker, container);
  return buildScope(linker, container, body, step);
});

export function submodulesOf(linker: Linker, module: Module): Module[] {
  if (!module.location.isPackage) return [];
  const names = linker.host.submodules(module.name).map((name) => `${module.name}.${name}`);
  return names.flatMap((name) => (linker.host.isExcluded(name) ? [] : (findModule(linker, name) ?? [])));
}

export const packageOf = memo((linker: Linker, module: Module) => findModule(linker, parentName(module.name)));

/** The name under which a module's definitions call themselves: `_collections_abc` sets `__name__` for them. */
export const definingNameOf = memo((linker: Linker, module: Module): string => {
  const step = scopeOf(linker, module).names.get("__name__")?.steps[0];
  if (step?.statement.kind !== "assign" || certaintyOf(linker, step) !== "certain") return module.name;
  return /^["']([\w.]+)["']$/.exec(step.statement.value ?? "")?.[1] ?? module.name;
});
