/** From the names in a stand-alone document to the objects of a project. */
import type { CrossReference } from "../../markup/tree.ts";
import type { Target } from "../../model/objects.ts";
import { findModule } from "../names/modules.ts";
import type { Linker } from "../query/linker.ts";
import { resolveReference } from "./references.ts";

/** As if the name stood in the docstring of the module that the text is about, or else of a documented package. */
export function objectNamed(linker: Linker, reference: CrossReference): Target | undefined {
  for (const name of [...(reference.module === undefined ? [] : [reference.module]), ...linker.host.roots]) {
    const module = findModule(linker, name);
    const target = module && resolveReference(linker, module, reference);
    // In prose, `list` or `id` is as likely to be a plain word, or one of the project's own, as Python's.
    if (target !== undefined && !(reference.isGuess && /^builtins\.[a-z]+$/.test(target.name))) return target;
  }
  return undefined;
}
