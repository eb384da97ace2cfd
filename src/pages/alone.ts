/** The entry of one object with nothing around it: in the terminal, a notebook, an editor, or a file of its own. */

import { documentationOf } from "../link/docs/documentation.ts";
import { unaliased } from "../link/names/resolve.ts";
import type { Linker } from "../link/query/linker.ts";
import { addTo } from "../model/lists.ts";
import type { ApiObject, Container, Target } from "../model/objects.ts";
import type { PageOptions } from "./context.ts";
import { PageContext } from "./context.ts";
import type { Entry } from "./data/entry.ts";
import { memberAnchor, showsMembers, subjectEntry } from "./entries/entry.ts";
import { isDescribedIn, layOutMembers } from "./entries/members.ts";
import { Router } from "./routers/router.ts";
import type { Placements } from "./routers/single-pages.ts";
import { SinglePageRouter } from "./routers/single-pages.ts";

const ALONE: PageOptions = { private: false, inheritance: "listed", isAlone: true, nesting: 3, alwaysShowsCall: true };

export type Detail = "full" | "brief" | "summary";

const DETAILS: Record<Detail, Partial<PageOptions>> = {
  full: { inheritance: "described" },
  brief: { brief: true, nesting: 0 },
  summary: { namesOnly: true, nesting: 0 },
};

/** `name` is the name by which it was asked for. */
export function terminalEntry(linker: Linker, asked: ApiObject, name: string, detail: Detail = "full"): Entry {
  const context = new PageContext(linker, undefined, { ...ALONE, ...DETAILS[detail], listsAllSubmodules: true });
  return subjectEntry(context, meantBy(linker, asked), name);
}

/** It links only to Python's own documentation. */
export function notebookEntry(linker: Linker, asked: ApiObject, name: string): Entry {
  const options = { ...ALONE, nesting: 0, subjectIdPrefix: `pyglass-${name}--` };
  return subjectEntry(new PageContext(linker, new Router(linker), options), meantBy(linker, asked), name);
}

class NoAddresses extends Router {
  override externalAddressOf(): undefined {
    return undefined;
  }
}

/** It links only within its own texts. */
export function editorEntry(linker: Linker, asked: ApiObject, name: string): Entry {
  const options = { ...ALONE, alwaysShowsCall: false, isTerse: true };
  return subjectEntry(new PageContext(linker, new NoAddresses(linker), options), meantBy(linker, asked), name);
}

/** By file. The pages link to each other and to Python's own documentation. */
export function singlePageEntries(linker: Linker, asked: ReadonlyMap<string, ApiObject>): Map<string, () => Entry> {
  const options = { ...ALONE, subjectIdPrefix: "page--" };
  const unlinked = new PageContext(linker, undefined, options);
  const placements: Placements = new Map();
  const place = (target: Target, file: string, anchor: string, within: readonly Container[]): void => {
    addTo(placements, target, { file, anchor });
    if (!showsMembers(unlinked, target, within)) return;
    for (const member of layOutMembers(unlinked, target).groups.flatMap(({ members }) => members)) {
      if (isDescribedIn(unlinked, target, member))
        place(member.target, file, memberAnchor(anchor, member.name), [...within, target]);
    }
  };
  const pages = new Map<string, () => Entry>();
  for (const [name, object] of asked) {
    const [file, subject] = [`${name}.html`, meantBy(linker, object)];
    place(subject, file, "", []);
    const context = (): PageContext => new PageContext(linker, new SinglePageRouter(linker, placements, file), options);
    pages.set(file, () => subjectEntry(context(), subject, name));
  }
  return pages;
}

/** A second name stands for what it names, unless it has a docstring of its own and names no class. */
function meantBy(linker: Linker, asked: ApiObject): ApiObject {
  const actual = unaliased(linker, asked);
  const isDescribed =
    documentationOf(linker, asked)?.via === "own" && asked.kind !== "module" && asked.docstring?.source !== "comment";
  return actual.kind === "external" || (isDescribed && actual.kind !== "class") ? asked : actual;
}
