/** What a manual says, in whichever format. */

import { projectModules } from "../../link/names/project-modules.ts";
import { publicNameOf } from "../../link/names/public-names.ts";
import { gathered } from "../../model/lists.ts";
import { isContainer } from "../../model/objects.ts";
import type { ManualPages } from "../data/pages.ts";
import { subjectEntry } from "../entries/entry.ts";
import { projectFacts } from "./front-page.ts";
import { type DocumentSite, guidePage, inReadingOrder } from "./guide-pages.ts";
import { type Site, shownObjectsOf } from "./site.ts";

export function manualPages(site: Site, documents: DocumentSite | undefined): ManualPages {
  const containers = gathered(projectModules(site.linker), (module) => shownObjectsOf(site, module)).filter(
    isContainer,
  );
  return {
    project: projectFacts(site),
    guides: documents ? inReadingOrder(documents).map((document) => guidePage(documents, document)) : [],
    objects: containers.map((container) => ({
      address: site.router.addressOf(container) ?? "",
      entry: subjectEntry(site, container, publicNameOf(site.linker, container)),
    })),
  };
}
