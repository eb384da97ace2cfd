/** A site: a linked project, the choices made for it, and the address of everything on it. */

import { findModule } from "../../link/names/modules.ts";
import { homeOf, isDocumented, publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import { Answers } from "../../link/query/answers.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import type { ProjectMetadata } from "../../model/metadata.ts";
import { type ApiObject, type Container, firstPart, type Module, moduleOf, type Target } from "../../model/objects.ts";
import { documentedIn, isHiddenAsPrivate, placeOnPage, stemOf } from "../../pages/addresses.ts";
import type { Guides } from "../../pages/guide.ts";
import type { GraphChoice } from "../graphs/automatic.ts";
import type { Calls } from "../graphs/calls.ts";
import type { Graphviz } from "../graphs/svg.ts";
import { standardLibraryAddress } from "../inventory/standard-library.ts";
import { addressPart, type Content } from "./html.ts";
import type { Progeny } from "./progeny.ts";

export interface SiteOptions {
  /** The project's name. Default: that of its metadata, or of the documented package. */
  name?: string;
  /** The project's home page. */
  url?: string;
  /** An image file for the bar at the top, and the icon. */
  logo?: string;
  /** A style sheet that is loaded after pyglass's own. */
  css?: string;
  /** What `index.html` shows: a documented name, a page of the site, or a web address. */
  top?: string;
  /** How inherited members are shown: in a table for each base, by name only, or among the class's own. */
  inheritance?: "grouped" | "listed" | "included";
  /** False leaves out private names. */
  private?: boolean;
  /** False leaves out the source pages. */
  source?: boolean;
  /** Links to a forge instead of source pages: the address of the repository's top, or one with `{path}` and `{line}`. */
  sourceUrl?: string;
  /** Tables of other projects' pages: `objects.inv` or `api-objects.txt`, as `LOCATION[=ROOT]` or in two parts. */
  inventory?: readonly (string | { location: string; root?: string })[];
  /** The graphs to add to every object that they suit. */
  graph?: readonly GraphChoice[];
  /** Profiles, for call graphs. */
  pstat?: readonly string[];
  /** A folder of hand-written guides. */
  pages?: string;
}

/** What was read from outside for the site. */
export interface SiteInputs {
  metadata?: ProjectMetadata;
  /** The text of a source file. */
  textOf(file: string): string | undefined;
  /** A module's file as its repository names it. */
  repositoryPathOf(module: Module): string | undefined;
  /** Name → address, from the inventories. */
  externalNames?: ReadonlyMap<string, string>;
  /** Without it, a graph is told in words. */
  graphviz?: Graphviz;
  calls?: Calls;
  guides?: Guides;
  /** The logo's name on the site. */
  logoFile?: string;
  /** From an earlier build of the same classes, by their pages. */
  progeny?: ReadonlyMap<string, Progeny>;
}

/** What a server, or a build with more than a reference, changes in every page. */
export interface SiteAdditions {
  /** Goes at the end of `<head>`. */
  head?: Content;
  /** Answers `?q=…` with a JSON list of `ResultRow` (web/search/result.ts), in place of the index files. */
  searchAddress?: string;
  /** Where the page of this object gets its `navigationScript`. */
  navigationAddress?(subject: ApiObject | undefined): string;
  /** The links above the module tree, in place of `INDEX_LINKS`. */
  links?: readonly { label: string; address: string }[];
  /** Goes below an object's description. */
  remarksOn?(object: ApiObject): Content;
}

/** The names of more would not fit the top bar. */
const MAX_NAMED_ROOTS = 3;

export class Site {
  readonly linker: Linker;
  readonly options: SiteOptions;
  readonly inputs: SiteInputs;
  additions: SiteAdditions = {};
  readonly answers = new Answers();

  constructor(linker: Linker, options: SiteOptions, inputs: SiteInputs) {
    this.linker = linker;
    this.options = options;
    this.inputs = inputs;
  }

  get metadata(): ProjectMetadata | undefined {
    return this.inputs.metadata;
  }

  get name(): string {
    const { roots } = this.linker.host;
    const own = this.options.name ?? this.metadata?.name;
    return own ?? (roots.length > 0 && roots.length <= MAX_NAMED_ROOTS ? roots.join(", ") : "API reference");
  }

  shows(object: ApiObject): boolean {
    const isHidden = this.options.private === false && isHiddenAsPrivate(this.linker, object);
    return !isHidden && isDocumented(this.linker, object);
  }

  fileOf(container: Container): string {
    return `${stemOf(this.linker, container)}.html`;
  }

  /** Where a link to it should lead, on this site or another; undefined if nowhere. */
  addressOf(target: Target): string | undefined {
    // A method's is made as soon as it is found, and there are many to keep.
    return (target.kind === "function" && this.ownAddressOf(target)) || linkAddress(this, target);
  }

  /** Where this site documents it, even if only as another name for something. It holds nothing to escape. */
  ownAddressOf(target: Target): string | undefined {
    return ownAddress(this, target);
  }

  /** Where another site documents a full name. */
  externalAddressOf(name: string): string | undefined {
    const listed = this.inputs.externalNames?.get(name.replace(/^builtins\./, ""));
    if (listed !== undefined) return listed;
    const standard = standardLibraryAddress(name);
    // A project may have a module with the name of a standard one.
    const origin = standard && findModule(this.linker, firstPart(name))?.location.origin;
    return origin === "local" || origin === "installed" ? undefined : standard;
  }

  /** Undefined for a module that gets no source page. */
  sourceFileOf(module: Module): string | undefined {
    return sourceFile(this, module);
  }

  sourceAddressOf(object: ApiObject): string | undefined {
    const module = moduleOf(object);
    if (object.file !== module.file || object.line <= 0) return undefined;
    if (this.options.sourceUrl !== undefined) return forgeAddress(this, this.options.sourceUrl, object);
    const page = sourcePageAddress(this, module);
    return page && (object.kind === "module" ? page : `${page}#L${object.line}`);
  }
}

/** The module and what its pages document, each container before its members. */
export const shownObjectsOf = memo((site: Site, module: Module): readonly ApiObject[] =>
  documentedIn(site.linker, module).filter((object) => site.shows(object)),
);

function ownAddress(site: Site, target: Target): string | undefined {
  if (target.kind === "external" || !site.shows(target)) return undefined;
  if (target.kind === "module" || target.kind === "class") return pageAddress(site, target);
  const home = homeOf(site.linker, target);
  return home && anchorPrefix(site, home.container) + addressPart(home.name);
}

const pageAddress = memo((site: Site, container: Container) => addressPart(site.fileOf(container)));
const anchorPrefix = memo((site: Site, container: Container) => `${pageAddress(site, container)}#`);

const linkAddress = memo((site: Site, target: Target): string | undefined => {
  const actual = unaliased(site.linker, target);
  return (
    site.ownAddressOf(actual) ??
    site.ownAddressOf(target) ??
    site.externalAddressOf(publicNameOf(site.linker, actual)) ??
    site.inputs.externalNames?.get(actual.name)
  );
});

const sourceFile = memo((site: Site, module: Module): string | undefined => {
  const { source, sourceUrl } = site.options;
  const file = module.location.source ?? module.location.stub;
  const isShown = source !== false && sourceUrl === undefined && placeOnPage(site.linker, module) !== undefined;
  return isShown && file !== undefined && site.inputs.textOf(file)
    ? `${stemOf(site.linker, module)}-source.html`
    : undefined;
});

const sourcePageAddress = memo((site: Site, module: Module): string | undefined => {
  const file = site.sourceFileOf(module);
  return file && addressPart(file);
});

const repositoryPath = memo((site: Site, module: Module): string | undefined =>
  placeOnPage(site.linker, module) === undefined
    ? undefined
    : site.inputs.repositoryPathOf(module)?.split("/").map(addressPart).join("/"),
);

function forgeAddress(site: Site, pattern: string, object: ApiObject): string | undefined {
  const path = repositoryPath(site, moduleOf(object));
  if (path === undefined) return undefined;
  const whole = pattern.includes("{path}") ? pattern : `${pattern.replace(/\/$/, "")}/{path}#L{line}`;
  return (object.kind === "module" ? whole.replace(/#.*/, "") : whole)
    .replaceAll("{line}", String(object.line))
    .replaceAll("{last-line}", String(object.kind === "module" ? object.line : object.lastLine))
    .replaceAll("{path}", path);
}
