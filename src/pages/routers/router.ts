/** A router says where things live. This one has no pages of its own, and links only to other projects' sites. */

import { findModule } from "../../link/names/modules.ts";
import { publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import { Answers } from "../../link/query/answers.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { standardLibraryAddress } from "../../link/references/standard-library.ts";
import type { ApiObject, Target } from "../../model/objects.ts";
import { firstPart } from "../../model/objects.ts";

export class Router {
  readonly answers = new Answers();
  readonly linker: Linker;
  /** Name → address, from the inventories of other sites. */
  readonly inventory: ReadonlyMap<string, string>;

  constructor(linker: Linker, inventory: ReadonlyMap<string, string> = new Map()) {
    this.linker = linker;
    this.inventory = inventory;
  }

  /** Whether the object has a place of its own here. */
  shows(_object: ApiObject): boolean {
    return false;
  }

  /** Where it is documented here, even if only as another name for something. */
  addressOf(_object: ApiObject): string | undefined {
    return undefined;
  }

  sourceAddressOf(_object: ApiObject): string | undefined {
    return undefined;
  }

  /** Where another site documents a full name. */
  externalAddressOf(name: string): string | undefined {
    const listed = this.inventoryAddressOf(name.replace(/^builtins\./, ""));
    if (listed !== undefined) return listed;
    const standard = standardLibraryAddress(name);
    // A project may have a module with the name of a standard one.
    const origin = standard && findModule(this.linker, firstPart(name))?.location.origin;
    return origin === "local" || origin === "installed" ? undefined : standard;
  }

  inventoryAddressOf(name: string): string | undefined {
    return this.inventory.get(name);
  }

  /** Where a link to it should lead, here or on another site; undefined if nowhere. */
  linkTo(target: Target): string | undefined {
    // There are too many methods to keep the address of each, and it is quickly made.
    return (target.kind === "function" && this.addressOf(target)) || linkAddress(this, target);
  }
}

const linkAddress = memo((router: Router, target: Target): string | undefined => {
  const actual = unaliased(router.linker, target);
  return (
    (actual.kind === "external" ? undefined : router.addressOf(actual)) ??
    (target.kind === "external" ? undefined : router.addressOf(target)) ??
    router.externalAddressOf(publicNameOf(router.linker, actual)) ??
    router.inventoryAddressOf(actual.name)
  );
});
