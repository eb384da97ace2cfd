/** A site: a linked project, the choices made for it, and the address of everything on it. */
import type { Linker } from "../../link/linker.ts";
import { unaliased } from "../../link/names.ts";
import type { ProjectMetadata } from "../../model/metadata.ts";
import { type ApiObject, type Container, type Module, moduleOf, type Target } from "../../model/objects.ts";
import { isHiddenAsPrivate, placeOnPage, stemOf } from "../pages/addresses.ts";

export interface SiteOptions {
  /** The project's name. Default: that of its metadata, or of the documented package. */
  name?: string;
  /** The project's home page. */
  url?: string;
  /** How inherited members are shown: in a table for each base, by name only, or among the class's own. */
  inheritance?: "grouped" | "listed" | "included";
  /** False leaves out private names. */
  private?: boolean;
  /** False leaves out the source pages. */
  source?: boolean;
}

export class Site {
  readonly linker: Linker;
  readonly options: SiteOptions;
  readonly metadata: ProjectMetadata | undefined;
  /** The text of a source file. */
  readonly textOf: (file: string) => string | undefined;
  private readonly addresses = new Map<Target, string | undefined>();

  constructor(linker: Linker, options: SiteOptions, metadata: ProjectMetadata | undefined, textOf: Site["textOf"]) {
    this.linker = linker;
    this.options = options;
    this.metadata = metadata;
    this.textOf = textOf;
  }

  get name(): string {
    const { roots } = this.linker.host;
    return this.options.name ?? this.metadata?.name ?? (roots.length === 1 ? roots[0] : undefined) ?? "API reference";
  }

  shows(object: ApiObject): boolean {
    const isHidden = this.options.private === false && isHiddenAsPrivate(this.linker, object);
    return !isHidden && placeOnPage(this.linker, object) !== undefined;
  }

  fileOf(container: Container): string {
    return `${stemOf(this.linker, container)}.html`;
  }

  /** Where a link to it should lead; undefined if nowhere. */
  addressOf(target: Target): string | undefined {
    const known = this.addresses.get(target);
    if (known !== undefined || this.addresses.has(target)) return known;
    const actual = unaliased(this.linker, target);
    const address = (actual === target ? undefined : this.addressOf(actual)) ?? this.ownAddressOf(target);
    this.addresses.set(target, address);
    return address;
  }

  private ownAddressOf(target: Target): string | undefined {
    const place = target.kind !== "external" && this.shows(target) ? placeOnPage(this.linker, target) : undefined;
    return (
      place &&
      encodeURIComponent(this.fileOf(place.page)) + (place.anchor ? `#${encodeURIComponent(place.anchor)}` : "")
    );
  }

  /** Undefined for a module that gets no source page. */
  sourceFileOf(module: Module): string | undefined {
    const file = module.location.source ?? module.location.stub;
    const isShown = this.options.source !== false && placeOnPage(this.linker, module) !== undefined;
    return isShown && file !== undefined && this.textOf(file)
      ? `${stemOf(this.linker, module)}-source.html`
      : undefined;
  }

  sourceAddressOf(object: ApiObject): string | undefined {
    const module = moduleOf(object);
    const file = object.file === module.file && object.line > 0 ? this.sourceFileOf(module) : undefined;
    return file && encodeURIComponent(file) + (object.kind === "module" ? "" : `#L${object.line}`);
  }
}
