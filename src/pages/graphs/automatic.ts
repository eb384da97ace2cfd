/** The graphs that `--graph` adds to an object's documentation. */

import { basesOf } from "../../link/classes/bases.ts";
import { subclassesOf } from "../../link/classes/hierarchy.ts";
import { documentedSubmodules } from "../../link/names/project-modules.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Graph } from "../../markup/tree.ts";
import type { Diagram } from "../../model/diagram.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import { diagramAt } from "./diagrams.ts";

export const GRAPH_CHOICES = ["classtree", "umlclasstree", "packagetree", "importgraph", "callgraph", "all"] as const;
export type GraphChoice = (typeof GRAPH_CHOICES)[number];

export function automaticDiagrams(context: PageContext, object: ApiObject): Diagram[] {
  const choices = context.inputs.graphs?.automatic;
  if (!choices?.length) return [];
  return automaticGraphs(context.linker, object, choices).flatMap((graph) => diagramAt(context, object, graph) ?? []);
}

function automaticGraphs(linker: Linker, object: ApiObject, choices: readonly GraphChoice[]): Graph[] {
  const wants = (choice: GraphChoice): boolean => choices.includes(choice) || choices.includes("all");
  const graph = (kind: Graph["kind"], options: Graph["options"] = {}): Graph[] => [
    { tag: "graph", kind, names: [], options },
  ];
  if (object.kind === "function") return wants("callgraph") ? graph("callgraph") : [];
  if (object.kind === "class") {
    if (wants("umlclasstree")) return graph("classtree", { style: "uml" });
    const hasRelatives =
      basesOf(linker, object).some(({ name }) => name !== "builtins.object") || subclassesOf(linker, object).length > 0;
    return wants("classtree") && hasRelatives ? graph("classtree") : [];
  }
  if (object.kind !== "module" || documentedSubmodules(linker, object).length === 0) return [];
  return [
    ...(wants("packagetree") ? graph("packagetree", { style: "tree" }) : []),
    ...(wants("importgraph") ? graph("importgraph", { scope: "package" }) : []),
  ];
}
