/** What each kind of graph shows. */

import { basesOf } from "../../link/classes/bases.ts";
import { subclassesOf } from "../../link/classes/hierarchy.ts";
import { importedModule } from "../../link/names/imports.ts";
import { membersOf } from "../../link/names/members.ts";
import { findModule, outlineOf } from "../../link/names/modules.ts";
import { documentedSubmodules, projectModules } from "../../link/names/project-modules.ts";
import { displayNameOf, publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import type { Linker } from "../../link/query/linker.ts";
import { objectNamed } from "../../link/references/document-names.ts";
import { resolveReference } from "../../link/references/references.ts";
import type { Graph } from "../../markup/tree.ts";
import type { Diagram } from "../../model/diagram.ts";
import {
  type ApiObject,
  type Class,
  type Container,
  isWithin,
  lastPart,
  type Module,
  moduleOf,
  type Routine,
  type Target,
} from "../../model/objects.ts";
import { flattened } from "../../model/outline.ts";
import type { PageContext } from "../context.ts";
import { starred } from "../entries/code.ts";
import { authoredDiagram } from "./authored.ts";
import type { DotGraph } from "./builder.ts";
import { DiagramBuilder } from "./builder.ts";
import type { Calls } from "./calls.ts";

interface GraphContext {
  linker: Linker;
  /** The documented object, which a graph that names none is about. */
  subject: ApiObject;
  calls?: Calls;
  /** Which objects may be drawn. */
  shows: (object: ApiObject) => boolean;
}

const MAX_UML_LINES = 12;

/** Undefined when there is nothing to draw, as for a call graph without a profile. */
export function diagramAt(page: PageContext, subject: ApiObject, graph: Graph): Diagram | undefined {
  const { linker, router, inputs } = page;
  const origin = { name: subject.name, file: subject.file ?? subject.name, line: subject.line };
  if (graph.kind === "digraph") return inputs.graphs && authoredDiagram(graph, origin);
  const shows = (object: ApiObject): boolean => page.shows(object);
  const found = inputs.graphs && dotGraphOf(graph, { linker, subject, calls: inputs.graphs.calls, shows });
  if (found === undefined) return undefined;
  const { title, dot, omitted, targets } = found;
  const links = new Map<string, string>();
  for (const [node, target] of targets) {
    const address = router?.linkTo(target);
    if (address !== undefined) links.set(node, address);
  }
  return {
    title,
    caption: graph.options.caption ?? (graph.options.scope === "ancestors" ? "" : undefined),
    dot,
    omitted,
    links,
    origin,
  };
}

function dotGraphOf(graph: Graph, context: GraphContext): DotGraph | undefined {
  const { linker, subject } = context;
  const { kind, names, options } = graph;
  const named = names.flatMap(
    (target) =>
      resolveReference(linker, subject, { target }) ??
      objectNamed(linker, { tag: "cross_reference", target, children: [], module: options.module }) ??
      [],
  );
  const chosen = names.length === 0 ? [subject] : named.map((target) => unaliased(linker, target));
  const subjects = chosen.filter((target) => target.kind !== "external");
  const modules = [...new Set(subjects.map(moduleOf))];
  const builder = new DiagramBuilder();
  const of = subjects.map((object) => publicNameOf(linker, object)).join(", ");
  switch (kind) {
    case "digraph":
      return undefined;
    case "classtree": {
      const classes = subjects.flatMap((object) => classesAt(linker, object));
      if (options.scope === "ancestors") {
        addAncestors(builder, classes, options, context);
        return builder.finish(`Inheritance of ${of}`, "right");
      }
      addClasses(builder, classes, options.style === "uml", context);
      const isWide = classes.length > 4 || classes.some((cls) => subclassesOf(linker, cls).length > 4);
      return builder.finish(`Class tree of ${of}`, options.dir ?? (isWide ? "right" : "down"));
    }
    case "packagetree":
      addPackages(builder, modules, options.style !== "tree", context);
      return builder.finish(`Package tree of ${of}`, options.dir ?? "right");
    case "importgraph": {
      const isWhole = names.length === 0 && options.scope !== "package" && linker.host.roots.length > 0;
      addImports(builder, isWhole ? projectModules(linker) : withSubmodules(linker, modules), context);
      return builder.finish(isWhole ? "Imports" : `Imports within ${of}`, options.dir ?? "right");
    }
    case "callgraph": {
      const isChosen = "add_callers" in options || "add_callees" in options;
      const sides = { callers: !isChosen || "add_callers" in options, callees: !isChosen || "add_callees" in options };
      const routines = subjects.flatMap((object) => routinesAt(linker, object));
      addCalls(builder, routines, sides, context);
      return builder.finish(`Calls of ${of}`, options.dir ?? "right");
    }
  }
}

function classesAt(linker: Linker, object: ApiObject): Class[] {
  if (object.kind === "class") return [object];
  if (object.kind !== "module") return object.parent.kind === "class" ? [object.parent] : [];
  return [...membersOf(linker, object).values()].flatMap(({ target }) => (target.kind === "class" ? [target] : []));
}

function routinesAt(linker: Linker, object: ApiObject): Routine[] {
  if (object.kind !== "module" && object.kind !== "class") return object.kind === "function" ? [object] : [];
  return [...membersOf(linker, object).values()].flatMap(({ target }) => (target.kind === "function" ? [target] : []));
}

/** The classes, all their ancestors, and their descendants, nearest first. */
function addClasses(builder: DiagramBuilder, classes: Class[], isUml: boolean, context: GraphContext): void {
  const { linker, shows } = context;
  const bases = (target: Target): Target[] =>
    target.kind === "class" ? basesOf(linker, target).filter(({ name }) => name !== "builtins.object") : [];
  const subjects = new Set(classes.filter(shows));
  const [above, below] = [new Set<Target>(subjects), new Set(subjects)];
  for (const target of above) for (const base of bases(target)) above.add(base);
  for (const cls of below) for (const subclass of subclassesOf(linker, cls).filter(shows)) below.add(subclass);
  const all = new Set([...above, ...below]);
  for (const target of all) {
    const name = displayNameOf(linker, target);
    const isOwn = target.kind === "class" && shows(target);
    builder.addNode(target, isOwn ? lastPart(name) : name, {
      isSubject: target === context.subject,
      compartments: isUml ? (isOwn && above.has(target) ? compartmentsOf(linker, target) : []) : undefined,
    });
  }
  for (const target of all) for (const base of bases(target)) builder.addEdge(base, target, "dir=back,arrowtail=empty");
}

/** Sphinx's inheritance diagram, which leaves out built-in classes and, unless asked, private ones. */
function addAncestors(
  builder: DiagramBuilder,
  classes: Class[],
  options: Graph["options"],
  { linker }: GraphContext,
): void {
  const tops = options["top-classes"]?.split(/[\s,]+/) ?? [];
  const isDrawn = ({ name }: Target): boolean =>
    !name.startsWith("builtins.") && ("private-bases" in options || !lastPart(name).startsWith("_"));
  const bases = (target: Target): Target[] =>
    target.kind === "class" && !tops.includes(target.name) && !tops.includes(displayNameOf(linker, target))
      ? basesOf(linker, target).filter(isDrawn)
      : [];
  const chosen = new Set(classes);
  if ("include-subclasses" in options)
    for (const cls of chosen) for (const subclass of subclassesOf(linker, cls)) chosen.add(subclass);
  const all = new Set<Target>([...chosen].filter(isDrawn));
  for (const target of all) for (const base of bases(target)) all.add(base);
  // The last so many parts of each name are shown; a negative number drops that many from its start.
  const parts = Number(options.parts ?? 0);
  for (const target of all)
    builder.addNode(target, displayNameOf(linker, target).split(".").slice(-parts).join(".") || lastPart(target.name));
  for (const target of all) for (const base of bases(target)) builder.addEdge(base, target, "dir=back,arrowtail=empty");
}

/** Its public data, then its public functions. */
function compartmentsOf(linker: Linker, container: Container): string[][] {
  const [data, functions]: [string[], string[]] = [[], []];
  for (const { name, target, isPublic } of membersOf(linker, container).values()) {
    if (!isPublic) continue;
    if (target.kind === "function") {
      const skipped = target.role === "method" || target.role === "class-method" ? 1 : 0;
      const list = target.signature.parameters.slice(skipped).map(starred).join(", ");
      functions.push(`${name}(${list.length > 32 ? "..." : list})`);
    } else {
      const type = "annotation" in target ? target.annotation : undefined;
      data.push(type !== undefined && type.length <= 32 ? `${name}: ${type}` : name);
    }
  }
  return [data, functions].map((lines) =>
    lines.length > MAX_UML_LINES + 1
      ? [...lines.slice(0, MAX_UML_LINES), `and ${lines.length - MAX_UML_LINES} more`]
      : lines,
  );
}

function withSubmodules(linker: Linker, modules: readonly Module[]): Module[] {
  const all = new Set(modules);
  for (const module of all) for (const submodule of documentedSubmodules(linker, module)) all.add(submodule);
  return [...all];
}

function addPackages(builder: DiagramBuilder, tops: Module[], isUml: boolean, context: GraphContext): void {
  const { linker, shows } = context;
  const modules = withSubmodules(linker, tops).filter(shows);
  for (const module of modules) {
    builder.addNode(module, tops.includes(module) ? module.name : module.simpleName, {
      isSubject: module === context.subject,
      compartments: isUml ? compartmentsOf(linker, module) : undefined,
    });
  }
  for (const module of modules)
    for (const submodule of documentedSubmodules(linker, module)) builder.addEdge(module, submodule, "dir=none");
}

/** Beyond this, imports cross so often that the layout takes seconds and shows nothing. */
const MAX_IMPORTS = 300;

function addImports(builder: DiagramBuilder, all: readonly Module[], context: GraphContext): void {
  const { linker, subject, shows } = context;
  const modules = new Set(all.filter(shows));
  const edges = [...modules].flatMap((module) =>
    importsOf(linker, module)
      .filter((other) => modules.has(other))
      .map((other): [Module, Module] => [module, other]),
  );
  const [top] = modules;
  const label = ({ name }: Module): string =>
    top && name !== top.name && isWithin(name, top.name) ? name.slice(top.name.length + 1) : name;
  for (const edge of edges.slice(0, MAX_IMPORTS)) {
    for (const module of edge) builder.addNode(module, label(module), { isSubject: module === subject });
    builder.addEdge(...edge);
  }
  for (const module of edges.slice(MAX_IMPORTS).flat()) builder.leaveOut(module);
}

/** The modules that its top level imports. */
function importsOf(linker: Linker, module: Module): Module[] {
  const imported = flattened(outlineOf(linker, module)?.body ?? []).flatMap((statement) => {
    if (statement.kind !== "import" && statement.kind !== "from") return [];
    const source = importedModule(linker, module, statement.module);
    const submodule = source && statement.kind === "from" && findModule(linker, `${source.name}.${statement.name}`);
    return submodule || source || [];
  });
  return [...new Set(imported)].filter((other) => other !== module);
}

function addCalls(
  builder: DiagramBuilder,
  routines: readonly Routine[],
  sides: { callers: boolean; callees: boolean },
  { calls, subject, shows }: GraphContext,
): void {
  const edges = routines
    .flatMap((routine) => calls?.get(routine) ?? [])
    .filter(
      ({ caller, callee }) =>
        (routines.includes(caller) || sides.callers) && (routines.includes(callee) || sides.callees),
    )
    .filter(({ caller, callee }) => shows(caller) && shows(callee));
  for (const { caller, callee, count } of edges) {
    for (const routine of [caller, callee]) {
      const owner = routine.parent.kind === "class" ? `${routine.parent.simpleName}.` : "";
      builder.addNode(routine, `${owner}${routine.simpleName}()`, { isSubject: routine === subject });
    }
    builder.addEdge(caller, callee, `label=" ${count} "`);
  }
}
