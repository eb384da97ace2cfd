/** Tells what autodoc could not read. */

import { mroOf } from "../../../link/classes/mro.ts";
import { findModule } from "../../../link/names/modules.ts";
import { instanceAttributesOf } from "../../../link/objects/attributes.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { memo } from "../../../link/query/memo.ts";
import { standardLibraryAddress } from "../../../link/references/standard-library.ts";
import { type Class, firstPart, isWithin, lastPart, parentName } from "../../../model/objects.ts";
import type { SphinxProject } from "../project.ts";
import { isReadable } from "./attributes.ts";
import type { AutodocOptions } from "./options.ts";
import { findSubject, fullNameOf, type Subject } from "./subject.ts";

const KIND = { code: "unresolved-reference", type: "autodoc.import_object" };

const reportedPackages = memo((_project: SphinxProject) => new Set<string>());

export function reportMissing(project: SphinxProject, subject: Subject, line: number): void {
  const name = fullNameOf(subject);
  if (isPlainMember(project.host.project.linker, name)) return;
  const source = subject.target?.name ?? name;
  if (isAbsent(project, source)) reportAbsent(project, source, `only the name of '${name}' is shown`, line);
  else {
    const message = `cannot find '${name}' in the source, so only its name is shown. If it is compiled or made at run time, try --inspect always`;
    project.warn({ line, message, ...KIND });
  }
}

/** Sphinx accepts these though they have nothing to show: any constructor, and what is assigned to `self`. */
function isPlainMember(linker: Linker, name: string): boolean {
  const owner = findSubject(linker, parentName(name))?.target;
  if (owner?.kind !== "class") return false;
  const isOnInstances = (cls: Class): boolean => instanceAttributesOf(linker, cls).has(lastPart(name));
  return lastPart(name) === "__init__" || mroOf(linker, owner).filter(isReadable).some(isOnInstances);
}

export function reportUnreadableBases(project: SphinxProject, cls: Class, options: AutodocOptions, line: number): void {
  for (const { kind, name } of mroOf(project.host.project.linker, cls)) {
    if (options.inheritedUpTo?.includes(lastPart(name))) return;
    const isMocked = project.settings.autodoc_mock_imports.some((mocked) => isWithin(name, mocked));
    if (kind === "external" && !isMocked && isAbsent(project, name) && standardLibraryAddress(name) === undefined)
      reportAbsent(project, name, `what '${cls.simpleName}' inherits from '${name}' is left out`, line);
  }
}

function isAbsent({ host }: SphinxProject, name: string): boolean {
  return findModule(host.project.linker, firstPart(name)) === undefined;
}

/** Once for each package, since one cure serves all its objects. */
function reportAbsent(project: SphinxProject, name: string, loss: string, line: number): void {
  const top = firstPart(name);
  if (reportedPackages(project).has(top)) return;
  reportedPackages(project).add(top);
  const message = `cannot find the package '${top}', so ${loss}, and likewise for its other objects. Install it, or name an environment that has it with --python`;
  project.warn({ line, message, ...KIND });
}
