/** What a manual says, in whichever format. */

import { projectModules } from "../../link/names/members.ts";
import { publicNameOf } from "../../link/names/public-names.ts";
import { gathered } from "../../model/lists.ts";
import { isContainer } from "../../model/objects.ts";
import type { ManualPages } from "../data/pages.ts";
import { subjectEntry } from "../entries/entry.ts";
import { projectFacts } from "./front-page.ts";
import { guidePage } from "./guide-pages.ts";
import { type Site, shownObjectsOf } from "./site.ts";

export function manualPages(site: Site): ManualPages {
  const containers = gathered(projectModules(site.linker), (module) => shownObjectsOf(site, module)).filter(
    isContainer,
  );
  return {
    project: projectFacts(site),
    guides: (site.inputs.guides?.pages ?? []).map((guide) => guidePage(site, guide)),
    objects: containers.map((container) => ({
      address: site.router.addressOf(container) ?? "",
      entry: subjectEntry(site, container, publicNameOf(site.linker, container)),
    })),
  };
}
