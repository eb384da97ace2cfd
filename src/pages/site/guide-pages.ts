/** Hand-written guides: their pages, and their list. */

import { findModule } from "../../link/names/modules.ts";
import { objectNamed } from "../../link/references/document-names.ts";
import type { GuideLink, GuidePage } from "../data/pages.ts";
import { diagramAt } from "../graphs/diagrams.ts";
import type { Guide } from "../guide.ts";
import type { TextLinks } from "../text.ts";
import { TextResolver } from "../text.ts";
import type { Site } from "./site.ts";

export function guideLinks({ inputs, router }: Site): GuideLink[] {
  return (inputs.guides?.pages ?? []).map(({ title, stem, depth }) => ({
    title,
    address: router.guideAddress(stem),
    depth,
  }));
}

/** `hasFile` tells whether the output has a file of that name, since a guide may link to any. */
export function guidePage(site: Site, guide: Guide, hasFile: (file: string) => boolean = () => false): GuidePage {
  const { linker, router, inputs } = site;
  const { stem, title, id, blocks } = guide;
  // A graph's names are read as if in the docstring of the first package.
  const subject = findModule(linker, linker.host.roots[0] ?? "");
  const links: TextLinks = {
    crossReference(reference) {
      const target = objectNamed(linker, reference);
      return target ? router.linkTo(target) : router.inventoryAddressOf(reference.target);
    },
    relative(uri) {
      if (uri.startsWith("#")) return uri === `#${id}` ? uri : undefined;
      const [, otherStem, otherId] = /^(.*?)\.html(?:#(.*))?$/s.exec(uri) ?? [];
      const other = inputs.guides?.pages.find((each) => each.stem === otherStem);
      if (other !== undefined) return router.guideAddress(other.stem, otherId);
      return hasFile(uri.replace(/[?#].*/s, "")) ? uri : undefined;
    },
    picture: (uri) => (inputs.guides?.pictures.has(uri) ? uri : undefined),
    diagram: (graph) => subject && diagramAt(site, subject, graph),
  };
  const all = guideLinks(site);
  const index = inputs.guides?.pages.indexOf(guide) ?? 0;
  return {
    title,
    address: router.guideAddress(stem),
    titleId: id,
    blocks: new TextResolver(links, "", () => blocks).blocks(blocks),
    previous: all[index - 1],
    next: all[index + 1],
  };
}
