import type { Class } from "../../model/objects.ts";
import { c3 } from "../../python/c3.ts";
import { liveAncestors, liveClassOf } from "../live/types.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { type Ancestor, basesOf, classNamed } from "./bases.ts";
import { isTypedDict } from "./records.ts";

/** The method resolution order, itself first. */
export const mroOf = cyclicMemo(
  (linker: Linker, ancestor: Ancestor): Ancestor[] => {
    const live = ancestor.kind === "class" ? liveClassOf(linker, ancestor) : undefined;
    if (live === undefined || ancestor.kind !== "class") return linearised(linker, ancestor);
    return [ancestor, ...liveAncestors(linker, ancestor, live.ancestors, () => linearised(linker, ancestor))];
  },
  (ancestor) => [ancestor],
);

function linearised(linker: Linker, ancestor: Ancestor): Ancestor[] {
  const bases = basesOf(linker, ancestor);
  const orders = bases.map((base) => mroOf(linker, base).filter((other) => other !== ancestor));
  if (ancestor.kind === "class" && bases.length > 0 && isTypedDict(linker, ancestor)) {
    // At run time a TypedDict has no bases but these, whatever it inherits its keys from.
    const generic = bases.filter(({ name }) => name === "typing.Generic");
    return [ancestor, ...generic, ...mroOf(linker, classNamed(linker, "builtins.dict"))];
  }
  const merged = orders.length === 1 ? orders[0] : c3([...orders, bases]);
  // Python would refuse such a class. Listing each base before its own bases is the nearest thing.
  return [ancestor].concat(merged ?? [...new Set(orders.flat().reverse())].reverse());
}

export function derivesFrom(linker: Linker, ancestor: Ancestor, name: RegExp): boolean {
  return mroOf(linker, ancestor).some((other) => name.test(other.name));
}

/** The classes after it in its MRO, but for those that cannot be read. */
export function readableAncestorsOf(linker: Linker, cls: Class): Class[] {
  return mroOf(linker, cls).filter((ancestor): ancestor is Class => ancestor !== cls && ancestor.kind === "class");
}
