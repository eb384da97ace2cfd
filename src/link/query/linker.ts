/** A linker holds what has been worked out about a project. Questions are functions that take it: see `memo.ts`. */

import type { FileReader } from "../../markup/doctree/state.ts";
import type { Report } from "../../model/diagnostic.ts";
import type { LiveModule } from "../../model/live.ts";
import type { ModuleLocation, Runtime } from "../../model/location.ts";
import type { Module } from "../../model/objects.ts";
import type { Outline } from "../../model/outline.ts";
import { Answers, Ids } from "./answers.ts";
import { cutChainWarning } from "./cut-chain.ts";
import { Cycles } from "./cycles.ts";
import type { IndexHints } from "./project-index.ts";

/** All that linking needs from the outside world. */
export interface Host {
  runtime: Runtime;
  /** Without an interpreter to ask, a module that is not found may still exist. */
  knowsInstalledModules: boolean;
  /** The packages and modules that are documented as a whole; none for a single look-up. */
  roots: readonly string[];
  /** The markup of modules that name none. */
  docformat: string | undefined;
  isExcluded(module: string): boolean;
  /** The patterns of `--exclude`, which may name classes and members too. */
  excluded?: readonly string[];
  sourceText?(file: string): string | undefined;
  /** For the `include` directives of a docstring. */
  includeReader?(location: ModuleLocation, docstring: string): FileReader | undefined;
  /** Whether a module's import-time code is left unfollowed, as when the module would be imported if it had any. */
  skipsImportTime?(location: ModuleLocation): boolean;
  locate(module: string): ModuleLocation | undefined;
  submodules(module: string): string[];
  /** Undefined for a file that cannot be read. */
  outline(file: string): Outline | undefined;
  /** Undefined for a module that is not to be imported, or that cannot be. */
  inspect(location: ModuleLocation): Inspected | undefined;
  report: Report;
}

export interface Inspected {
  facts: LiveModule;
  /** Its source and stub are to be left out. */
  standsAlone: boolean;
  /** The paths within it that were looked up because its source left them in doubt. */
  asked: readonly string[];
}

export class Linker {
  readonly host: Host;
  readonly answers = new Answers();
  readonly cycles = new Cycles((key) => this.host.report(cutChainWarning(this.host, key)));
  /** Objects and names count apart, to keep the tables dense. */
  readonly objectIds = new Ids();
  readonly nameIds = new Ids();
  /**
   * The modules whose names, docstrings and signatures are inputs of their own. Undefined unless a rebuild is to
   * follow, since recording so finely takes time and memory.
   */
  readonly trackedModules: Set<Module> | undefined;
  /** From an earlier linking of the same project. */
  hints: IndexHints | undefined = undefined;

  constructor(host: Host, { isTracked = false } = {}) {
    this.host = host;
    this.trackedModules = isTracked ? new Set() : undefined;
  }
}
