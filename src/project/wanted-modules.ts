/** Which modules with source a look-up has to import. */

import { mroOf } from "../link/classes/mro.ts";
import { isDoubtful, isUndecidedAlias } from "../link/live/doubts.ts";
import { isWorthImporting } from "../link/live/worth-importing.ts";
import { isOpenEnded } from "../link/names/imports.ts";
import { membersOf } from "../link/names/members.ts";
import { findModule } from "../link/names/modules.ts";
import { unaliased } from "../link/names/resolve.ts";
import type { Linker } from "../link/query/linker.ts";
import { followName } from "../link/references/paths.ts";
import { classesOfValue } from "../link/references/value-types.ts";
import {
  type ApiObject,
  firstPart,
  lastPart,
  type Module,
  moduleOf,
  parentName,
  type Target,
} from "../model/objects.ts";
import { type InspectMode, runsLocalCode } from "./inspector.ts";
import { isInstalledCopy } from "./installed-code.ts";

/** A module, and perhaps the path in it that was asked for. */
export type Want = [module: string, path?: string];

/** Under `auto`, only where source cannot tell. Otherwise all of the package's modules that the page draws on. */
export function modulesWantedFor(linker: Linker, name: string, mode: InspectMode): Want[] {
  const { found, rest } = followName(linker, name);
  const last = found.at(-1);
  if (last === undefined || mode === "never") return [];
  const target = unaliased(linker, last);
  const isSameProject = (object: Target): object is ApiObject =>
    object.kind !== "external" &&
    (firstPart(moduleOf(object).name) === firstPart(name) || moduleOf(object).location.origin === "local");
  const sources = (objects: readonly Target[]): Want[] =>
    objects.filter(isSameProject).map((object) => [moduleOf(object).name]);

  const at = found.findLastIndex(({ kind }) => kind === "module");
  const holder = found[at];
  const asked: Want[] = holder
    ? [
        [
          holder.name,
          name
            .split(".")
            .slice(at + 1)
            .join("."),
        ],
      ]
    : [];
  if (rest.length > 0 || target.kind === "external") {
    return [
      ...asked,
      ...sources(found.slice(at + 1).flatMap((step) => withAncestors(linker, step))),
      ...(target.kind === "variable" ? homeIfDoubtful(linker, target) : holderOfExternal(linker, target)),
    ];
  }
  if (!runsLocalCode(mode)) {
    const isPassedOn =
      holder?.kind === "module" &&
      at === found.length - 2 &&
      (mayDifferAtRunTime(linker, holder, target) || isUndecidedAlias(linker, holder, lastPart(name)));
    return [...(isPassedOn ? asked : []), ...homeIfDoubtful(linker, target), ...installedHomes(linker, target)];
  }
  const members =
    target.kind === "module" ? [...membersOf(linker, target).values()].map((member) => member.target) : [];
  const shown = [last, target, ...members.filter(({ kind }) => kind !== "module")];
  return [
    [moduleOf(target).name],
    ...sources([...found.slice(-2), ...shown.flatMap((object) => withAncestors(linker, object))]),
  ];
}

/** What a build would import for the page of an installed object: its own module, and those of its members and bases. */
function installedHomes(linker: Linker, target: ApiObject): Want[] {
  if (!isInstalledCopy(moduleOf(target).location)) return [];
  const members = target.kind === "module" ? [...membersOf(linker, target).values()] : [];
  const offered = members.flatMap((member) =>
    member.isPublic && member.target.kind !== "module" ? member.target : [],
  );
  return [...withAncestors(linker, target), ...offered].flatMap((object): Want[] => {
    if (object.kind === "external" || firstPart(moduleOf(object).name) !== firstPart(moduleOf(target).name)) return [];
    const { name, location } = moduleOf(object);
    if (location.source === undefined || !isWorthImporting(linker, object)) return [];
    return [object.kind === "module" ? [name, "*"] : [name]];
  });
}

function homeIfDoubtful(linker: Linker, object: ApiObject): Want[] {
  const module = moduleOf(object);
  return module.location.source && isDoubtful(linker, object) ? [[module.name, pathOf(object)]] : [];
}

function pathOf(object: ApiObject): string | undefined {
  return object.kind === "module" ? undefined : [pathOf(object.parent) ?? [], object.simpleName].flat().join(".");
}

/** A module that makes names at run time may have another object than the bare one to which its stub leads. */
function mayDifferAtRunTime(linker: Linker, holder: Module, target: ApiObject): boolean {
  if ((target.kind !== "variable" && target.kind !== "type-alias") || target.module === holder) return false;
  const isBare = (target.docstring?.source ?? "comment") === "comment";
  return isBare && holder.location.stub !== undefined && isOpenEnded(linker, holder);
}

function withAncestors(linker: Linker, named: Target): Target[] {
  const target = unaliased(linker, named);
  const cls = classesOfValue(linker, target)[0] ?? target;
  return [target, ...(cls?.kind === "class" ? mroOf(linker, cls) : [])];
}

/** The module in which an import of the name ended without finding it. */
function holderOfExternal(linker: Linker, target: Target): Want[] {
  let module = target.kind === "external" ? parentName(target.name) : "";
  while (module !== "" && findModule(linker, module) === undefined) module = parentName(module);
  return module === "" ? [] : [[module, target.name.slice(module.length + 1)]];
}
