import { followName } from "../link/references/paths.ts";
import type { LoadOptions } from "../project/project.ts";
import { recordOf } from "./describe.ts";
import { encodePart, IndexPart } from "./index-part.ts";
import { SearchLinkers } from "./linker.ts";

/** An index of the one object that a dotted name leads to, for paths that no index lists: `Series.str.split`. */
export function partForName(name: string, options: LoadOptions): IndexPart[] {
  const linker = new SearchLinkers(options).forOtherPackage();
  const { found, rest } = followName(linker, name);
  const target = found.at(-1);
  if (target === undefined || target.kind === "external" || rest.length > 0) return [];
  const record = recordOf(linker, target, name, !/(?:^|\.)_(?!_)/.test(name));
  return [new IndexPart("installed", encodePart([record], new Map()))];
}
