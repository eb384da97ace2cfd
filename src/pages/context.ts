/** All that composing a page needs: the linked code, a router for addresses, and the choice of what to show. */

import { displayNameOf, publicNameOf } from "../link/names/public-names.ts";
import { Answers } from "../link/query/answers.ts";
import type { Linker } from "../link/query/linker.ts";
import type { ApiObject, Target } from "../model/objects.ts";
import type { Mention } from "./data/entry.ts";
import type { Descendants } from "./entries/relations.ts";
import type { GraphChoice } from "./graphs/automatic.ts";
import type { Calls } from "./graphs/calls.ts";
import type { Router } from "./routers/router.ts";
import type { PictureSource } from "./site/pictures.ts";

export interface PageOptions {
  /** Whether private members are on the page. */
  private: boolean;
  /** Inherited members go by name, with a summary or in full under their base, or among the class's own. */
  inheritance: "listed" | "grouped" | "described" | "included";
  /** There is no other page, so members are described wherever they are defined, and no subclass is looked for. */
  isAlone?: boolean;
  /** On a page that is alone, how many levels of classes show their members. */
  nesting?: number;
  /** Summaries stand for descriptions. */
  brief?: boolean;
  /** Members are rows that hold only a name. */
  namesOnly?: boolean;
  /** A class shows how it is called even if its constructor has an entry. */
  alwaysShowsCall?: boolean;
  /** Lists private submodules even if `private` is false, as pydoc does. */
  listsAllSubmodules?: boolean;
  /**
   * For paper: leaves out what is inherited from Python's own classes, and other projects' special methods.
   * Long overload lists are folded in guides too.
   */
  isTerse?: boolean;
  /** Put before the ids in the docstring of a page's subject. */
  subjectIdPrefix?: string;
}

export interface PageInputs {
  /** Without it, a graph is told in words. */
  graphs?: { automatic: readonly GraphChoice[]; calls: Calls | undefined };
  pictures?: PictureSource;
  /** Default: `html`. Each format has pictures of its own, since several may share an output folder. */
  format?: string;
  faultsOf?(object: ApiObject): string[];
  /** Gives what an earlier build found for the class at an address, if that still holds. */
  descendants?(address: string, find: () => Descendants | undefined): Descendants | undefined;
}

export class PageContext {
  readonly answers = new Answers();
  readonly linker: Linker;
  /** Undefined for an output without links, which spares reading the modules that names lead to. */
  readonly router: Router | undefined;
  readonly options: PageOptions;
  readonly inputs: PageInputs;

  constructor(linker: Linker, router: Router | undefined, options: PageOptions, inputs: PageInputs = {}) {
    this.linker = linker;
    this.router = router;
    this.options = options;
    this.inputs = inputs;
  }

  /** Whether the object has a place of its own in this output. */
  shows(object: ApiObject): boolean {
    return this.router?.shows(object) === true;
  }

  mention(target: Target, label = displayNameOf(this.linker, target)): Mention {
    return { label, name: publicNameOf(this.linker, target), address: this.router?.linkTo(target) };
  }
}
