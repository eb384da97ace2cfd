/** A module's source page, and where the names on it lead. */

import { objectsIn } from "../../link/classes/hierarchy.ts";
import { scopeOf } from "../../link/names/modules.ts";
import { unaliased } from "../../link/names/resolve.ts";
import { memo } from "../../link/query/memo.ts";
import { CODE_ROLE, resolveReference } from "../../link/references/references.ts";
import type { Module } from "../../model/objects.ts";
import { parentName } from "../../model/objects.ts";
import type { Site } from "../../pages/site/site.ts";
import type { SourcePage } from "../data/pages.ts";
import { definitionKey } from "../data/pages.ts";
import { TreeRouter } from "../routers/trees.ts";
import { subjectOf } from "./site.ts";

/** From the dot on, since dots are quicker to find than names: the name before it, and the rest of the chain. */
const DOTTED = /\.(?<!self\.)(?<=([\w\x80-\uffff]{1,100})\.)([\w\x80-\uffff.]+)/g;

export function sourcePage(site: Site, module: Module, part = 0): SourcePage {
  const { router } = site;
  const parts = router.sourcePartsOf(module);
  const whole = router.sources.textOf(module.file ?? "") ?? "";
  const text = whole.slice(parts[part]?.offset, parts[part + 1]?.offset).replace(/\n$/, "");
  const firstLine = parts[part]?.firstLine ?? 1;
  const links = parts.length > 1 ? linksOfPart(site, module, text, firstLine) : linksIn(site, module, text);
  return {
    address: parts[part]?.address ?? "",
    subject: subjectOf(site, module),
    listing: {
      text,
      firstLine,
      links,
      anchors: router instanceof TreeRouter ? definitionAnchors(site, module) : new Map(),
    },
    parts: (parts.length > 1 ? parts : []).map(({ address, firstLine }, index) => ({
      label: String(firstLine),
      address,
      firstLine,
      isCurrent: index === part,
    })),
  };
}

/** Sphinx's source pages have an anchor for each definition, such as `#Class.method`. */
function definitionAnchors({ linker }: Site, module: Module): Map<number, string> {
  const definitions = objectsIn(linker, module).flatMap((object) =>
    object.kind === "module" || object.kind === "variable" ? [] : [object],
  );
  return new Map(definitions.reverse().map(({ firstLine, name }) => [firstLine, name.slice(module.name.length + 1)]));
}

/** A long file's links are found once, and each part takes only those that it can use. */
function linksOfPart(site: Site, module: Module, text: string, firstLine: number): Map<string, string> {
  const all = linksOfLongFile(site, module);
  const links = new Map<string, string>();
  const take = (key: string): void => {
    const address = all.get(key);
    if (address !== undefined) links.set(key, address);
  };
  for (const [index, line] of text.split("\n").entries()) {
    for (const [dotted] of line.matchAll(/[\w\x80-\uffff.]+/g)) {
      take(definitionKey(firstLine + index, dotted));
      for (let name = dotted.slice(0, MAX_LINKED_NAME); name !== ""; name = parentName(name)) take(name);
    }
  }
  return links;
}

const MAX_LINKED_NAME = 300;

const linksOfLongFile = memo((site: Site, module: Module) =>
  linksIn(site, module, site.router.sources.textOf(module.file ?? "") ?? ""),
);

function linksIn(site: Site, module: Module, text: string): Map<string, string> {
  const { linker, router } = site;
  const links = new Map<string, string>();
  const containers = new Set<string>();
  const link = (dotted: string): void => {
    const found = resolveReference(linker, module, { target: dotted, role: CODE_ROLE });
    // A local variable often has the name of a global one, and seldom that of a class or function.
    if (found === undefined || found.kind === "external" || (found.kind === "variable" && /^[a-z_]+$/.test(dotted)))
      return;
    const target = unaliased(linker, found);
    const address = target.kind === "external" ? undefined : router.addressOf(target);
    if (address !== undefined) links.set(dotted, address);
    if (address !== undefined && (target.kind === "module" || target.kind === "class")) containers.add(dotted);
  };
  for (const { name, steps } of [...scopeOf(linker, module).names.values()]) if (steps.length > 0) link(name);
  for (let match = DOTTED.exec(text); match !== null; match = DOTTED.exec(text)) {
    let dotted = match[1] ?? "";
    if (!containers.has(dotted)) continue;
    for (const part of (match[2] ?? "").split(".")) {
      if (part === "" || !containers.has(dotted)) break;
      dotted += `.${part}`;
      if (!links.has(dotted)) link(dotted);
    }
  }
  for (const object of objectsIn(linker, module)) {
    const address = object.kind === "variable" ? undefined : router.addressOf(object);
    if (address !== undefined) links.set(definitionKey(object.line, object.simpleName), address);
  }
  return links;
}
