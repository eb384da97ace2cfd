/** What is installed, by location and distribution. Listing it reads no module. */

import { installedDistributions } from "../discover/distributions.ts";
import { type Environment, findEnvironment } from "../discover/environment/environment.ts";
import { matchesPattern } from "../link/names/members.ts";
import type { ModuleLocation } from "../model/location.ts";
import type { InstalledDistribution } from "../model/metadata.ts";
import type { LoadOptions } from "../project/project.ts";
import { topLevelModules } from "../search/catalogue.ts";
import { stampOf } from "../storage/stamp.ts";
import { FollowedReads } from "./followed-reads.ts";

export class InstalledModules {
  readonly reads = new FollowedReads();
  readonly id: string;
  readonly environment: Environment;
  /** The top-level modules, sorted by name. */
  readonly modules: ReadonlyMap<string, ModuleLocation>;
  private listed: InstalledDistribution[] | undefined;

  constructor(id: string, options: LoadOptions) {
    const { cwd = process.cwd(), env = process.env, python, cache: useCache = true } = options;
    this.id = id;
    this.environment = findEnvironment({ cwd, env, python, useCache });
    this.follow([cwd, ...this.environment.searchPath.map(({ path }) => path)]);
    const tops = topLevelModules(options).filter(
      ({ name }) => !options.exclude?.some((pattern) => matchesPattern(pattern, name)),
    );
    this.follow(tops.flatMap(({ root }) => root || []));
    this.modules = new Map(tops.map((top) => [top.name, top]));
  }

  get distributions(): InstalledDistribution[] {
    this.listed ??= installedDistributions(this.environment);
    return this.listed;
  }

  private follow(paths: readonly string[]): void {
    this.reads.record(() => new Set(paths).forEach(stampOf));
  }
}
