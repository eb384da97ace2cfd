import { modulesOfDistribution } from "../discover/distributions.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { CUSTOMARY_ALIASES } from "./aliases.ts";
import type { Catalogue } from "./catalogue.ts";

/** The modules that `--in` means by the name of a module, an alias or a distribution. Throws if there is none. */
export function modulesMeantBy(name: string, { environment, packages }: Catalogue): string[] {
  const known = new Set(packages.flatMap(({ modules }) => modules.names));
  if (known.has(name)) return [name];
  const meant = [CUSTOMARY_ALIASES.get(name) ?? [], modulesOfDistribution(name, environment)].flat();
  const modules = meant.filter((module) => known.has(module));
  if (modules.length > 0) return modules;
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
  throw new PyglassError("not-found", `no package named '${name}' in ${environment.description}.${hint}`);
}
