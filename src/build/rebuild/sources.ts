/** Names for the docstrings that a file rests on, by which a later build tells whether they have changed. */

import { crc32 } from "node:zlib";
import { documentationOf } from "../../link/docs/documentation.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { membersOf } from "../../link/names/members.ts";
import type { DocsRead } from "../../link/query/docs-read.ts";
import type { Linker } from "../../link/query/linker.ts";
import { addTo } from "../../model/lists.ts";
import { type ApiObject, isContainer, type Module, moduleOf, type Target } from "../../model/objects.ts";

/** `pkg.mod` stands for all the docs and lines of a module, `pkg.mod:` for its own docstring, `pkg.mod:A.f` for a member's. */
export type Sources = string[];

/** The checksum of each single docstring that is among any sources. */
export type SingleDocs = Map<string, number>;

/** What reads more of one module than this is taken to rest on all of it. */
const MAX_SINGLE = 8;

/** Adds to `single`. */
export function sourcesOf(linker: Linker, { objects, modules }: DocsRead, single: SingleDocs): Sources {
  const byModule = new Map<Module, ApiObject[]>();
  for (const object of objects) {
    const module = moduleOf(object);
    if (!modules.has(module)) addTo(byModule, module, object);
  }
  const sources = [...modules].map(({ name }) => name);
  for (const [module, read] of byModule) {
    if (read.length > MAX_SINGLE || read.some((object) => objectAt(linker, module, pathOf(object)) !== object)) {
      sources.push(module.name);
      continue;
    }
    for (const object of read) {
      const source = `${module.name}:${pathOf(object).join(".")}`;
      if (!single.has(source)) single.set(source, checksumOf(linker, object));
      sources.push(source);
    }
  }
  return sources;
}

/** Those that the edits of these modules have changed. It brings `single` up to date. */
export function changedSources(linker: Linker, edited: readonly Module[], single: SingleDocs): Set<string> {
  const changed = new Set<string>();
  for (const module of edited) {
    changed.add(module.name);
    for (const [source, earlier] of single) {
      if (!source.startsWith(`${module.name}:`)) continue;
      const path = source.slice(module.name.length + 1);
      const object = objectAt(linker, module, path === "" ? [] : path.split("."));
      const checksum = object === undefined || object.kind === "external" ? -1 : checksumOf(linker, object);
      if (checksum !== earlier) changed.add(source);
      single.set(source, checksum);
    }
  }
  return changed;
}

function pathOf(object: ApiObject): string[] {
  return object.kind === "module" ? [] : [...pathOf(object.parent), object.simpleName];
}

function objectAt(linker: Linker, module: Module, path: readonly string[]): Target | undefined {
  let found: Target | undefined = module;
  for (const name of path) found = found && isContainer(found) ? membersOf(linker, found).get(name)?.object : undefined;
  return found;
}

/** What it borrows from another object is a source of its own. */
function checksumOf(linker: Linker, object: ApiObject): number {
  const shown = documentationOf(linker, object);
  const texts = [parsedDocstringOf(linker, object), shown?.owner === object ? shown : undefined].map(
    (parsed) => `${parsed?.markup}\0${parsed?.docstring.text}`,
  );
  return crc32(`${texts.join("\0")}\0${object.kind === "property" && object.setterDocstring?.text}`);
}
