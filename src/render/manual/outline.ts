/** Which names a module or class lists in a manual, and which of them it describes in full. */
import { documentationOf } from "../../link/documentation.ts";
import { unaliased } from "../../link/names.ts";
import { homeOf } from "../../link/public-names.ts";
import { type Class, type Container, firstPart, isContainer, type Target } from "../../model/objects.ts";
import type { Site } from "../html/site.ts";
import { isHiddenAsPrivate, placeOnPage, stemOf } from "../pages/addresses.ts";
import type { Entry } from "../pages/entry.ts";
import { type Page, pageOf } from "../pages/page.ts";
import { anchorOf, type Destination, outside } from "./phrases.ts";

/** What is documented, and how. */
export type Scope = Pick<Site, "linker" | "options" | "shows" | "addressOf">;

export interface PageOutline {
  groups: { title: string; listed: Entry[]; detailed: Entry[] }[];
  inherited: Page["inherited"];
  /** The names that have an anchor on the page. */
  anchored: ReadonlySet<string>;
}

export class Outlines {
  private readonly scope: Scope;
  private readonly known = new Map<Container, PageOutline>();

  constructor(scope: Scope) {
    this.scope = scope;
  }

  of(subject: Container): PageOutline {
    const outline = this.known.get(subject) ?? outlineOf(this.scope, subject);
    this.known.set(subject, outline);
    return outline;
  }

  /** A member that its page leaves out leads to the page. */
  destinationOf(target: Target): Destination | undefined {
    const { linker } = this.scope;
    for (const one of new Set([unaliased(linker, target), target])) {
      const place = one.kind !== "external" && this.scope.shows(one) ? placeOnPage(linker, one) : undefined;
      if (place === undefined) continue;
      const [stem, anchor = ""] = [stemOf(linker, place.page), place.anchor];
      return { id: this.of(place.page).anchored.has(anchor) ? `${stem}#${anchorOf(anchor)}` : stem };
    }
    const address = this.scope.addressOf(target);
    return address !== undefined && /^https?:/.test(address) ? outside(address) : undefined;
  }
}

function outlineOf(scope: Scope, subject: Container): PageOutline {
  const page = pageOf(scope.linker, subject, (origin) => includesMembersOf(scope, subject, origin));
  const groups = [{ title: "Modules", entries: page.submodules }, ...page.groups].flatMap(({ title, entries }) => {
    const shown = entries.filter(
      (entry) => (!entry.isPrivate || scope.options.private) && !isBareConstructor(scope, entry),
    );
    const detailed = new Set(shown.filter((entry) => isDetailedHere(scope, subject, entry)));
    return shown.length === 0
      ? []
      : [{ title, listed: shown.filter((entry) => !detailed.has(entry)), detailed: [...detailed] }];
  });
  const anchored = new Set(groups.flatMap(({ detailed }) => detailed.map(({ name }) => name)));
  return { groups, inherited: page.inherited, anchored };
}

/** The class's own declaration shows how it is called. */
function isBareConstructor({ linker }: Scope, { name, target }: Entry): boolean {
  return (
    name === "__init__" &&
    target.kind === "function" &&
    documentationOf(linker, target) === undefined &&
    !/^(?:epytext|javadoc)$/.test(documentationOf(linker, target.parent)?.markup ?? "")
  );
}

function includesMembersOf({ linker, options }: Scope, subject: Container, origin: Class): boolean {
  if (options.inheritance === "included") return true;
  const isPrivateKin = firstPart(origin.name) === firstPart(subject.name) && origin.simpleName.startsWith("_");
  return isPrivateKin && isHiddenAsPrivate(linker, origin) && !isHiddenAsPrivate(linker, subject);
}

function isDetailedHere(scope: Scope, subject: Container, { name, target, isAlias }: Entry): boolean {
  if (isAlias || target.kind === "external" || target.kind === "module") return false;
  if (!scope.shows(target)) return true;
  if (isContainer(target)) return false;
  const home = homeOf(scope.linker, target);
  return subject.kind === "class" || (home?.container === subject && home.name === name);
}
