/** Which names a module or class lists in a manual, and which of them it describes in full. */
import { documentationOf } from "../../link/docs/documentation.ts";
import type { Member } from "../../link/names/members.ts";
import { unaliased } from "../../link/names/resolve.ts";
import type { Container, Target } from "../../model/objects.ts";
import { placeOnPage, stemOf } from "../../pages/addresses.ts";
import type { Entry } from "../../pages/entry.ts";
import { type Page, pageOf } from "../../pages/page.ts";
import { absorbedBasesOf, isDetailedHere } from "../../pages/placement.ts";
import type { Site } from "../html/site.ts";
import { anchorOf, type Destination, outside } from "./phrases.ts";

/** What is documented, and how. */
export type Scope = Pick<Site, "linker" | "options" | "shows" | "addressOf">;

export interface PageOutline {
  groups: { title: string; listed: Entry[]; detailed: Entry[] }[];
  inherited: Page["inherited"];
  /** The names that have an anchor on the page. */
  anchored: ReadonlySet<string>;
}

/** A link on every `str` and `Optional` would swamp the links that matter. */
const TOO_FAMILIAR = /^(?:builtins|typing)\./;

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
    const address = TOO_FAMILIAR.test(target.name) ? undefined : this.scope.addressOf(target);
    return address !== undefined && /^https?:/.test(address) ? outside(address) : undefined;
  }
}

function outlineOf(scope: Scope, subject: Container): PageOutline {
  const absorbed = absorbedBasesOf(scope.linker, subject);
  const page = pageOf(
    scope.linker,
    subject,
    (origin) => scope.options.inheritance === "included" || absorbed.has(origin),
  );
  const groups = [{ title: "Modules", entries: page.submodules }, ...page.groups].flatMap(({ title, entries }) => {
    const shown = entries.filter(
      (entry) => (!entry.isPrivate || scope.options.private) && !isBareConstructor(scope, entry),
    );
    const detailed = new Set<Entry>(shown.filter((entry) => isDetailedHere(scope, subject, entry)));
    return shown.length === 0
      ? []
      : [{ title, listed: shown.filter((entry) => !detailed.has(entry)), detailed: [...detailed] }];
  });
  const anchored = new Set(groups.flatMap(({ detailed }) => detailed.map(({ name }) => name)));
  const inherited = page.inherited.flatMap(({ origin, members }) => {
    // Of what comes from elsewhere, Python's own members and special names tell a reader nothing.
    const isWanted = ({ name, isPublic }: Member): boolean =>
      scope.shows(origin) ? isPublic || scope.options.private === true : !name.startsWith("_");
    const wanted = TOO_FAMILIAR.test(origin.name) ? [] : members.filter(isWanted);
    return wanted.length > 0 ? [{ origin, members: wanted }] : [];
  });
  return { groups, inherited, anchored };
}

/** The class's own declaration shows how it is called. */
function isBareConstructor({ linker }: Scope, { name, target }: Entry): boolean {
  if (target.kind !== "function" || (name !== "__init__" && !target.isGenerated)) return false;
  // In these markups, a class's docstring describes the parameters under its constructor.
  const isDescribedByClass = /^(?:epytext|javadoc)$/.test(documentationOf(linker, target.parent)?.markup ?? "");
  return documentationOf(linker, target) === undefined && !isDescribedByClass;
}
