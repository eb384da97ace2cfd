/** A site or manual: a linked project with its router, and what the project says of itself. */

import { containersOf, documentedIn } from "../../link/names/documented.ts";
import { packageOf } from "../../link/names/modules.ts";
import { projectModules } from "../../link/names/project-modules.ts";
import { ownPartOf } from "../../link/names/public-names.ts";
import { memo } from "../../link/query/memo.ts";
import type { ProjectMetadata } from "../../model/metadata.ts";
import type { ApiObject, Container, Module } from "../../model/objects.ts";
import { moduleOf } from "../../model/objects.ts";
import type { PageInputs, PageOptions } from "../context.ts";
import { PageContext } from "../context.ts";
import type { Mention } from "../data/entry.ts";
import type { Subject } from "../data/pages.ts";
import { listedSubmodules } from "../entries/members.ts";
import type { ReferenceRouter } from "../routers/reference.ts";

export interface SiteInputs extends PageInputs {
  /** Default: that of the metadata, or of the documented package. */
  name?: string;
  metadata?: ProjectMetadata;
  /** The folder from which the README names other files. */
  projectFolder?: string;
  /** Where a document can be edited, by its `path`. */
  editUrls?: ReadonlyMap<string, string>;
}

/** The names of more would not fit the top bar. */
const MAX_NAMED_ROOTS = 3;

export class Site extends PageContext {
  declare readonly router: ReferenceRouter;
  declare readonly inputs: SiteInputs;

  constructor(router: ReferenceRouter, options: PageOptions, inputs: SiteInputs) {
    super(router.linker, router, options, inputs);
  }

  get name(): string {
    const { roots } = this.linker.host;
    const own = this.inputs.name ?? this.inputs.metadata?.name;
    return own ?? (roots.length > 0 && roots.length <= MAX_NAMED_ROOTS ? roots.join(", ") : "API reference");
  }
}

/** The module and what its pages document, each container before its members. */
export const shownObjectsOf = memo((site: Site, module: Module): readonly ApiObject[] =>
  documentedIn(site.linker, module).filter((object) => site.shows(object)),
);

export function shownSubmodules(site: Site, module: Module): Module[] {
  return listedSubmodules(site.linker, module).filter((submodule) => site.shows(submodule));
}

export function topModules(site: Site): Module[] {
  return projectModules(site.linker).filter((module) => {
    const outer = packageOf(site.linker, module);
    return site.shows(module) && (outer === undefined || !site.shows(outer));
  });
}

export function subjectOf(site: Site, container: Container): Subject {
  const crumb = (each: Container): Mention => site.mention(each, ownPartOf(site.linker, each));
  const { label, name, address } = crumb(container);
  return {
    label,
    name,
    address,
    module: moduleOf(container).name,
    outer: containersOf(site.linker, container).map(crumb),
  };
}
