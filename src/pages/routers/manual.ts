/** A manual has the pages of the reference, but each format names its own files: an address is `PAGE` or `PAGE#ANCHOR`. */

import type { Linker } from "../../link/query/linker.ts";
import type { ApiObject, Container } from "../../model/objects.ts";
import { isContainer } from "../../model/objects.ts";
import { stemOf } from "./file-names.ts";
import type { RouterLayout } from "./reference.ts";
import { NO_SOURCES, ReferenceRouter } from "./reference.ts";

/** A link on every `str` and `Optional` would swamp the links that matter. */
export const TOO_FAMILIAR = /^(?:builtins|typing)\./;

export class ManualRouter extends ReferenceRouter {
  private readonly linksOutside: boolean;

  /** Without an inventory, even an empty one, nothing links to other sites: some formats would print each address. */
  constructor(linker: Linker, layout: RouterLayout, inventory: ReadonlyMap<string, string> | undefined) {
    super(linker, { ...layout, source: false }, NO_SOURCES, inventory);
    this.linksOutside = inventory !== undefined;
  }

  override addressOf(object: ApiObject): string | undefined {
    return isContainer(object) && this.shows(object) ? stemOf(this.linker, object) : super.addressOf(object);
  }

  override memberAddress(container: Container, name: string): string {
    return `${stemOf(this.linker, container)}#${name}`;
  }

  override externalAddressOf(name: string): string | undefined {
    return this.linksOutside && !TOO_FAMILIAR.test(name) ? super.externalAddressOf(name) : undefined;
  }

  override inventoryAddressOf(name: string): string | undefined {
    const address = TOO_FAMILIAR.test(name) ? undefined : super.inventoryAddressOf(name);
    return address !== undefined && /^https?:/.test(address) ? address : undefined;
  }
}
