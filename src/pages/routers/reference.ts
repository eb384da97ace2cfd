/** The generated reference: a page for each module and class, side by side in one folder. */

import { objectsIn } from "../../link/classes/hierarchy.ts";
import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { membersOf } from "../../link/names/members.ts";
import { findModule, scopeOf } from "../../link/names/modules.ts";
import { homeOf, isDocumented } from "../../link/names/public-names.ts";
import { containerFact, moduleFact } from "../../link/query/facts.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { unrecorded } from "../../link/query/reads.ts";
import type { ApiObject, Container, Module } from "../../model/objects.ts";
import { isContainer, moduleOf } from "../../model/objects.ts";
import { addressPart } from "../data/site-files.ts";
import { stemOf } from "./file-names.ts";
import { Router } from "./router.ts";

export interface ReferenceLayout {
  /** False leaves out private names. */
  private?: boolean;
  /** False leaves out the source pages. */
  source?: boolean;
  /** Links to a forge instead of source pages: the address of the repository's top, or one with `{path}` and `{line}`. */
  sourceUrl?: string;
}

export interface SourceAccess {
  textOf(file: string): string | undefined;
  /** A module's file as its repository names it. */
  repositoryPathOf(module: Module): string | undefined;
}

export const NO_SOURCES: SourceAccess = { textOf: () => undefined, repositoryPathOf: () => undefined };

/** Past these sizes a page takes a browser many seconds, so it is split. */
const MEMBERS_PER_PART = 2000;
const SOURCE_CHARACTERS_PER_PART = 1_500_000;

export interface RouterLayout extends ReferenceLayout {
  /** The documents of a tree place the objects, and there is no reference. */
  isOmitted?: boolean;
  /** The pages of those documents, in lower case. A page of the reference gives way to them. */
  takenFiles?: ReadonlySet<string>;
}

export class ReferenceRouter extends Router {
  readonly layout: RouterLayout;
  readonly sources: SourceAccess;

  constructor(linker: Linker, layout: RouterLayout, sources: SourceAccess, inventory?: ReadonlyMap<string, string>) {
    super(linker, inventory);
    this.layout = layout;
    this.sources = sources;
  }

  override shows(object: ApiObject): boolean {
    const isHidden = this.layout.private === false && isHiddenAsPrivate(this.linker, object);
    return !isHidden && !this.layout.isOmitted && isDocumented(this.linker, object);
  }

  override addressOf(object: ApiObject): string | undefined {
    if (!this.shows(object)) return undefined;
    if (isContainer(object)) return pageAddress(this, object);
    const home = homeOf(this.linker, object);
    return home && this.memberAddress(home.container, home.name);
  }

  override sourceAddressOf(object: ApiObject): string | undefined {
    const module = moduleOf(object);
    if (object.file !== module.file || object.line <= 0) return undefined;
    if (this.layout.sourceUrl !== undefined) return forgeAddress(this, this.layout.sourceUrl, object);
    return this.lineAddress(module, object.kind === "module" ? undefined : object.line);
  }

  /** Parts count from 0. */
  fileOf(container: Container, part = 0): string {
    const stem = stemOf(this.linker, container) + partSuffix(part);
    return this.layout.takenFiles?.has(`${stem.toLowerCase()}.html`) ? `${stem}-reference.html` : `${stem}.html`;
  }

  sourceFileOf(module: Module, part: number): string {
    return `${stemOf(this.linker, module)}-source${partSuffix(part)}.html`;
  }

  memberAddress(container: Container, name: string): string {
    const part = this.partOf(container, name);
    return `${part === 0 ? pageAddress(this, container) : addressPart(this.fileOf(container, part))}#${addressPart(name)}`;
  }

  partCountOf(container: Container): number {
    return Math.ceil((memberPositions(this.linker, container)?.size ?? 1) / MEMBERS_PER_PART);
  }

  partOf(container: Container, name: string): number {
    return Math.floor((memberPositions(this.linker, container)?.get(name) ?? 0) / MEMBERS_PER_PART);
  }

  /** Empty for a module that gets no source page. */
  sourcePartsOf(module: Module): readonly SourcePart[] {
    return sourceParts(this, module);
  }

  lineAddress(module: Module, line: number | undefined): string | undefined {
    const parts = this.sourcePartsOf(module);
    if (line === undefined) return parts[0]?.address;
    const part = parts.findLast(({ firstLine }) => firstLine <= line);
    return part && `${part.address}#L${line}`;
  }

  hasSourcePage(module: Module): boolean {
    return !this.layout.isOmitted && isDocumented(this.linker, module);
  }

  /** The containers that a file of this name may be about, found without listing the site. */
  containersFor(file: string): Container[] {
    const stem = file.replace(/(?:-source)?(?:-part-\d+)?(?:-reference)?\.html$/, "");
    // A number after a hyphen tells like names apart, unless it is part of a file's odd name.
    const names = new Set([stem.replace(/-\d+(?=\.|$)/g, ""), stem]);
    return [...names].flatMap((name) => containersNamed(this.linker, name.split(".")));
  }
}

export interface SourcePart {
  file: string;
  address: string;
  firstLine: number;
  /** Where it starts in the module's text. */
  offset: number;
}

export function partSuffix(part: number): string {
  return part === 0 ? "" : `-part-${part + 1}`;
}

const pageAddress = memo((router: ReferenceRouter, container: Container) => addressPart(router.fileOf(container)));

/** Only of a container that is split. Its scope tells the names without following any import. */
const memberPositions = containerFact(
  "member positions",
  memo((linker: Linker, container: Container) => {
    const { names } = scopeOf(linker, container);
    if (names.size <= MEMBERS_PER_PART) return undefined;
    const bound = [...names.values()].filter(({ steps }) => steps.length > 0);
    return bound.length <= MEMBERS_PER_PART ? undefined : new Map(bound.map(({ name }, position) => [name, position]));
  }),
);

const sourceParts = memo((router: ReferenceRouter, module: Module): SourcePart[] => {
  const { linker, layout, sources } = router;
  const path = module.location.source ?? module.location.stub;
  const isShown = layout.source !== false && layout.sourceUrl === undefined && router.hasSourcePage(module);
  if (!isShown || path === undefined) return [];
  // Links into a file of one part need not depend on its whole text.
  const text = sourceSize(linker, module) === "long" ? sources.textOf(path) : unrecorded(() => sources.textOf(path));
  if (!text) return [];
  return partStarts(linker, module, text).map(({ firstLine, offset }, part) => {
    const file = router.sourceFileOf(module, part);
    return { file, address: file.split("/").map(addressPart).join("/"), firstLine, offset };
  });
});

const sourceSize = moduleFact(
  "source size",
  memo(({ host }: Linker, { location: { source, stub } }: Module) => {
    const path = source ?? stub;
    const length = (path && host.sourceText?.(path)?.length) || 0;
    return length === 0 ? "empty" : length > SOURCE_CHARACTERS_PER_PART ? "long" : "short";
  }),
);

/** A part starts at a definition, since only there is it certain that no string is open. */
function partStarts(linker: Linker, module: Module, text: string): Pick<SourcePart, "firstLine" | "offset">[] {
  const starts = [{ firstLine: 1, offset: 0 }];
  if (text.length <= SOURCE_CHARACTERS_PER_PART) return starts;
  const definitions = new Set(
    objectsIn(linker, module).map((object) => ("firstLine" in object ? object.firstLine : 1)),
  );
  let partStart = 0;
  for (let line = 2, offset = text.indexOf("\n") + 1; offset > 0; line++, offset = text.indexOf("\n", offset) + 1) {
    if (offset - partStart < SOURCE_CHARACTERS_PER_PART || !definitions.has(line)) continue;
    starts.push({ firstLine: line, offset });
    partStart = offset;
  }
  return starts;
}

const repositoryPath = memo(({ linker, sources }: ReferenceRouter, module: Module): string | undefined =>
  isDocumented(linker, module) ? sources.repositoryPathOf(module)?.split("/").map(addressPart).join("/") : undefined,
);

function forgeAddress(router: ReferenceRouter, pattern: string, object: ApiObject): string | undefined {
  const path = repositoryPath(router, moduleOf(object));
  if (path === undefined) return undefined;
  const whole = pattern.includes("{path}") ? pattern : `${pattern.replace(/\/$/, "")}/{path}#L{line}`;
  return (object.kind === "module" ? whole.replace(/#.*/, "") : whole)
    .replaceAll("{line}", String(object.line))
    .replaceAll("{last-line}", String(object.kind === "module" ? object.line : object.lastLine))
    .replaceAll("{path}", path);
}

/** A class may share its name with a submodule. */
function containersNamed(linker: Linker, parts: readonly string[]): Container[] {
  if (parts.length === 0) return [];
  const module = findModule(linker, parts.join("."));
  const classes = containersNamed(linker, parts.slice(0, -1)).flatMap((outer) => {
    const target = membersOf(linker, outer).get(parts.at(-1) ?? "")?.target;
    return target?.kind === "class" ? [target] : [];
  });
  return module === undefined ? classes : [module, ...classes];
}
