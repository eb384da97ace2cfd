/** Modules by name, and their scopes. */

import type { Class } from "../../model/objects.ts";
import { type Container, type External, lastPart, type Module, parentName } from "../../model/objects.ts";
import type { Outline, Statement } from "../../model/outline.ts";
import { truthOf } from "../../python/evaluate/values.ts";
import { madeNamesOf } from "../import-time/module-names.ts";
import { mergeLive } from "../live/merge.ts";
import { withProvidedPages } from "../live/provided.ts";
import { classBodyOf } from "../objects/definitions.ts";
import { inputOf, moduleFact } from "../query/facts.ts";
import { trackOutline } from "../query/inputs.ts";
import type { Inspected, Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import type { Input } from "../query/reads.ts";
import { inputNamed, recordRead, unrecorded } from "../query/reads.ts";
import { TrackedNames } from "../query/tracked-names.ts";
import { evaluateText } from "../values/evaluate.ts";
import { certaintyOf } from "./conditions.ts";
import type { Step } from "./scope.ts";
import { buildScope, type Scope, stepsOf } from "./scope.ts";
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
export function outlineOf(linker: Linker, module: Module): Outline | undefined {
  return trackedOutlineOf(linker, module)?.outline;
}

/** With the docstrings and signatures that are inputs. Whoever asks depends on the whole module. */
export const trackedOutlineOf = memo((linker: Linker, module: Module) => {
  const inspected = liveFactsOf(linker, module);
  const written = inspected?.standsAlone ? undefined : writtenOutlineOf(linker, module);
  const outline = inspected === undefined ? written : mergeLive(written, inspected, module.location);
  const isTracked = inputOf(linker, module) !== undefined;
  return outline && { outline, inputs: isTracked ? unrecorded(() => trackOutline(module.name, outline)) : [] };
});

/** As `outlineOf`, for those who need no statement, and so do not depend on any. */
export const headOf = moduleFact(
  "head",
  memo((linker: Linker, module: Module): Pick<Outline, "docstring"> | undefined => {
    const outline = outlineOf(linker, module);
    return outline && { docstring: outline.docstring };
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
    const input = inputOf(linker, container);
    const statements = (): readonly Statement[] => moduleBodyOf(linker, container);
    return tracked(buildScope(linker, container, input === undefined ? statements() : unrecorded(statements)), input);
  }
  const { body, step } = classBodyOf(linker, container);
  return tracked(buildScope(linker, container, body, step), inputOfClass(step, container));
});

/** What is written, and what its import-time code adds. */
export function moduleBodyOf(linker: Linker, module: Module): readonly Statement[] {
  const written = outlineOf(linker, module)?.body ?? [];
  const made = madeNamesOf(linker, module);
  return made ? [...made.imports, ...written, ...made.definitions] : written;
}

/** Undefined for a class that a call makes: the call's statement holds all of it. */
function inputOfClass(step: Step, { simpleName }: Class): Input | undefined {
  const { scope } = step;
  if (scope.input === undefined) return undefined;
  const position = stepsOf(scope, simpleName).indexOf(step);
  return position < 0 ? undefined : inputNamed(`#class ${position}`, inputNamed(simpleName, scope.input));
}

function tracked(scope: Scope, input: Input | undefined): Scope {
  if (input === undefined) return scope;
  recordRead(input);
  scope.input = input;
  scope.names = new TrackedNames(scope.names, input);
  return scope;
}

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

/** Those that a dotted name starts with, the outermost first. */
export function modulesOnPath(linker: Linker, name: string): Module[] {
  const parts = name.split(".");
  return parts.flatMap((_, index) => findModule(linker, parts.slice(0, index + 1).join(".")) ?? []);
}
