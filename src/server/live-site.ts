/** The site's renderer, as the server uses it. */
import { markupFaults, unresolvedReferences } from "../link/docs/docstring-faults.ts";
import { findModule } from "../link/names/modules.ts";
import { type Diagnostic, formatDiagnostic } from "../model/diagnostic.ts";
import { type ApiObject, firstPart, isContainer, isWithin, type Module, moduleOf } from "../model/objects.ts";
import { containersOf } from "../pages/addresses.ts";
import { type Content, html } from "../render/html/html.ts";
import { Site } from "../render/html/site.ts";
import { lookUpAddress } from "./addresses.ts";

export class LiveSite extends Site {
  /** The documented modules. They equal the linker's roots, except in a draft, whose linker has none. */
  roots: readonly string[] = [];
  /** Whether the server has pages for every other installed package. */
  servesAllPackages = false;
  /** Changes whenever one of its pages may. */
  revision = "";

  override shows(object: ApiObject): boolean {
    if (!super.shows(object)) return false;
    const [outermost = object, ...inner] = [...containersOf(this.linker, object), object];
    const home = inner.findLast(({ kind }) => kind === "module") ?? outermost;
    return this.covers(home.name);
  }

  override sourceFileOf(module: Module): string | undefined {
    return this.covers(module.name) ? super.sourceFileOf(module) : undefined;
  }

  override externalAddressOf(name: string): string | undefined {
    const isInstalled = this.servesAllPackages && findModule(this.linker, firstPart(name)) !== undefined;
    return isInstalled ? lookUpAddress(name) : super.externalAddressOf(name);
  }

  private covers(module: string): boolean {
    return this.roots.some((root) => isWithin(module, root)) && !this.linker.host.isExcluded(module);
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
export function faultsToHtml({ linker }: Site, object: ApiObject, finder: FaultFinder): Content {
  if (!finder.isOwn(object)) return false;
  const { source, stub } = moduleOf(object).location;
  const faults = [
    ...(isContainer(object) ? [source, stub].flatMap((file) => (file ? finder.faultsIn(file) : [])) : []),
    ...markupFaults(linker, object),
    // A draft has not read the whole package, where the name may well be.
    ...(linker.host.roots.length > 0 ? unresolvedReferences(linker, object).map(({ fault }) => fault) : []),
  ].sort((a, b) => a.line - b.line);
  const lines = faults.map(
    (fault) => html`<li>${formatDiagnostic({ ...fault, file: finder.shortPath(fault.file) })}</li>`,
  );
  return lines.length > 0 && html`<ul class="faults" aria-label="Warnings">${lines}</ul>`;
}
