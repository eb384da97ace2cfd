/** The addresses that epydoc would have given the same objects, as pages that lead to ours. */

import { inheritedMembersOf } from "../link/classes/inheritance.ts";
import { documentedObjects } from "../link/names/documented.ts";
import { type Member, membersOf } from "../link/names/members.ts";
import { publicNameOf } from "../link/names/public-names.ts";
import {
  type ApiObject,
  type Container,
  isContainer,
  isPrivateName,
  lastPart,
  type Module,
  moduleOf,
} from "../model/objects.ts";
import type { Site } from "../pages/site/site.ts";
import { type AnchorRedirects, nameRedirectPage, redirectPage } from "./redirects.ts";
import { bindingLines, classStatements } from "./unlisted-names.ts";

type Files = Map<string, () => string>;

const MAX_FILE_NAME_BYTES = 255;

export function oldAddressFiles(site: Site, hasFrames: boolean): Files {
  const { linker } = site;
  const objects = documentedObjects(linker).filter((object) => site.shows(object));
  const files: Files = new Map();
  const pages = new Map<string, string>();
  const listed = new Map<string, string>();
  for (const container of objects.filter(isContainer)) {
    const address = site.router.addressOf(container) ?? "";
    const members = [...membersOf(linker, container).values()].filter((member) => addressOf(site, member));
    // epydoc names a class by where it is defined, or when it imports it, by its `__module__`.
    for (const name of new Set([container.name, publicNameOf(linker, container)])) {
      const file = `${name}-${container.kind}.html`;
      if (Buffer.byteLength(`toc-${file}`) > MAX_FILE_NAME_BYTES) continue;
      const url = encodeURIComponent(file);
      files.set(file, () => redirectPage(address, movedMembers(site, container, address)));
      if (hasFrames && container.kind === "module") files.set(`toc-${file}`, () => redirectPage(address));
      pages.set(name, url);
      listed.set(name, url);
      for (const member of members) {
        const dotted = `${name}.${member.name}`;
        if (!listed.has(dotted)) listed.set(dotted, `${url}#${encodeURIComponent(member.name)}`);
      }
    }
  }
  for (const container of objects.filter(isContainer)) {
    for (const { name, address, members } of classStatements(site, container, site.router.addressOf(container) ?? "")) {
      const file = `${name}-class.html`;
      const isHidden = !site.options.private && isPrivateName(lastPart(name));
      if (pages.has(name) || isHidden || Buffer.byteLength(file) > MAX_FILE_NAME_BYTES) continue;
      files.set(file, () => redirectPage(address, members));
      pages.set(name, encodeURIComponent(file));
    }
  }
  for (const [module, moves] of sourceAnchors(site, objects)) {
    const source = site.router.sourceAddressOf(module);
    if (source && pages.has(module.name)) files.set(`${module.name}-pysrc.html`, () => redirectPage(source, moves));
  }
  files.set("api-objects.txt", () => [...listed].map(([name, url]) => `${name}\t${url}\n`).join(""));
  return files.set("redirect.html", () => nameRedirectPage(pages));
}

function addressOf(site: Site, { object, target }: Member): string | undefined {
  return [object, target]
    .map((each) => (each.kind === "external" ? undefined : site.router.addressOf(each)))
    .find(Boolean);
}

/** Redirects for members that are not where epydoc had them: inherited, re-exported, or on their own page. */
function movedMembers(site: Site, container: Container, page: string): AnchorRedirects {
  const inherited = container.kind === "class" ? inheritedMembersOf(site.linker, container) : [];
  const members = [...membersOf(site.linker, container).values(), ...inherited.flatMap((each) => each.members)];
  const moves = bindingLines(site, container);
  for (const member of members) {
    const address = addressOf(site, member);
    if (address === `${page}#${encodeURIComponent(member.name)}`) moves.delete(member.name);
    else if (address !== undefined) moves.set(member.name, address);
  }
  return moves;
}

/** In epydoc's source pages a class or function is an anchor, such as `#Cls.method`. In ours only lines are. */
function sourceAnchors(site: Site, objects: readonly ApiObject[]): Map<Module, AnchorRedirects> {
  const anchors = new Map<Module, AnchorRedirects>();
  for (const object of objects) {
    const module = moduleOf(object);
    const moves: AnchorRedirects = anchors.get(module) ?? new Map();
    anchors.set(module, moves);
    const address = ["class", "function", "property"].includes(object.kind) && site.router.sourceAddressOf(object);
    if (address) moves.set(object.name.slice(module.name.length + 1), address);
  }
  return anchors;
}
