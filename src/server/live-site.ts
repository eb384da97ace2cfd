/** A site as the server shows it. */

import { HtmlSite, layoutOf } from "../build/html.ts";
import type { Materials } from "../build/materials.ts";
import type { SiteOptions } from "../build/site-options.ts";
import { markupFaults, unresolvedReferences } from "../link/docs/docstring-faults.ts";
import { containersOf } from "../link/names/documented.ts";
import { homeOf } from "../link/names/public-names.ts";
import type { Linker } from "../link/query/linker.ts";
import { followName } from "../link/references/paths.ts";
import { type Diagnostic, formatDiagnostic } from "../model/diagnostic.ts";
import { type ApiObject, isContainer, isWithin, type Module, moduleOf, parentName } from "../model/objects.ts";
import type { RouterLayout, SourcePart } from "../pages/routers/reference.ts";
import { ReferenceRouter } from "../pages/routers/reference.ts";
import { lookUpAddress } from "./addresses.ts";

export interface Coverage {
  /** The documented modules. They equal the linker's roots, except in a draft, whose linker has none. */
  roots: readonly string[];
  /** Whether the server has pages for every other installed package. */
  servesAllPackages: boolean;
}

export class LiveSite extends HtmlSite {
  readonly coverage: Coverage;
  /** Changes whenever one of its pages may. */
  revision = "";

  constructor(linker: Linker, settings: SiteOptions, materials: Materials, coverage: Coverage) {
    super(linker, settings, materials, new ServerRouter(linker, layoutOf(materials, settings), materials, coverage));
    this.coverage = coverage;
    // A picture's name does not tell the server whose it is.
    if (coverage.servesAllPackages) this.inputs.pictures = undefined;
  }
}

class ServerRouter extends ReferenceRouter {
  private readonly coverage: Coverage;

  constructor(linker: Linker, layout: RouterLayout, { sources, inventory }: Materials, coverage: Coverage) {
    super(linker, layout, sources, inventory);
    this.coverage = coverage;
  }

  override shows(object: ApiObject): boolean {
    if (!super.shows(object)) return false;
    const [outermost = object, ...inner] = [...containersOf(this.linker, object), object];
    const home = inner.findLast(({ kind }) => kind === "module") ?? outermost;
    return this.covers(home.name);
  }

  override sourcePartsOf(module: Module): readonly SourcePart[] {
    return this.covers(module.name) ? super.sourcePartsOf(module) : [];
  }

  override externalAddressOf(name: string): string | undefined {
    const isServed = this.coverage.servesAllPackages && this.canLookUp(name);
    return isServed ? lookUpAddress(name) : super.externalAddressOf(name);
  }

  /** A name that its module deletes, or only a type checker sees, has no page. One in compiled code has, after import. */
  private canLookUp(name: string): boolean {
    const { found, rest } = followName(this.linker, name);
    const last = found.at(-1);
    if (rest.length === 0 && last !== undefined && last.kind !== "external")
      return last.kind === "module" || homeOf(this.linker, last) !== undefined;
    const known = last?.kind === "external" ? followName(this.linker, parentName(last.name)).found.at(-1) : last;
    return known?.kind === "module" && known.location.origin !== "stdlib" && known.location.compiled !== undefined;
  }

  private covers(module: string): boolean {
    return this.coverage.roots.some((root) => isWithin(module, root)) && !this.linker.host.isExcluded(module);
  }
}

export interface FaultFinder {
  /** Whether faults in it are the user's to mend. */
  isOwn(object: ApiObject): boolean;
  /** Those of the file as a whole, such as syntax errors. */
  faultsIn(file: string): Diagnostic[];
  shortPath(file: string): string;
}

/** What is wrong with an object's docstring; for a module or class, with its file too. */
export function faultsOf(linker: Linker, object: ApiObject, finder: FaultFinder): string[] {
  if (!finder.isOwn(object)) return [];
  const { source, stub } = moduleOf(object).location;
  const faults = [
    ...(isContainer(object) ? [source, stub].flatMap((file) => (file ? finder.faultsIn(file) : [])) : []),
    ...markupFaults(linker, object),
    // A draft has not read the whole package, where the name may well be.
    ...(linker.host.roots.length > 0 ? unresolvedReferences(linker, object).map(({ fault }) => fault) : []),
  ].sort((a, b) => a.line - b.line);
  return faults.map((fault) => formatDiagnostic({ ...fault, file: finder.shortPath(fault.file) }));
}
