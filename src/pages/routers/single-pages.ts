/** The self-contained pages that `-w` writes. One object may be described on several, and a link prefers its own page. */

import type { Linker } from "../../link/query/linker.ts";
import type { ApiObject, Target } from "../../model/objects.ts";
import { addressPart } from "../data/site-files.ts";
import { Router } from "./router.ts";

export type Placements = Map<Target, { file: string; anchor: string }[]>;

export class SinglePageRouter extends Router {
  private readonly placements: Placements;
  private readonly file: string;

  constructor(linker: Linker, placements: Placements, file: string) {
    super(linker);
    this.placements = placements;
    this.file = file;
  }

  override addressOf(object: ApiObject): string | undefined {
    const placements = this.placements.get(object) ?? [];
    const here = placements.find(({ file }) => file === this.file);
    const chosen = here ?? placements[0];
    return chosen && `${here ? "" : addressPart(chosen.file)}#${addressPart(chosen.anchor)}`;
  }
}
