import { type Host, Linker } from "../link/query/linker.ts";
import { hostFor } from "../project/host.ts";
import type { LoadOptions } from "../project/project.ts";
import { SILENT } from "../project/reporter.ts";
import { SourceFiles } from "../project/source-files.ts";
import { openWorkspace, type Workspace } from "../project/workspace.ts";

/** Searching may import compiled modules of the standard library, and nothing else. It reports no faults. */
export class SearchLinkers {
  private readonly workspace: Workspace;
  private readonly standardHost: Host;
  /** One for the whole standard library. */
  readonly standard: Linker;

  constructor(options: LoadOptions) {
    const inspect = options.inspect === "never" ? "never" : "auto";
    this.workspace = openWorkspace(["builtins"], { ...options, inspect, exclude: [] }, undefined, "path");
    const host = this.hostWith(this.workspace.files);
    this.standardHost = host;
    this.standard = new Linker({
      ...host,
      locate(name) {
        const location = host.locate(name);
        return location?.origin === "stdlib" ? location : undefined;
      },
    });
  }

  /** Asks the interpreter in the background for what `standard` will need. */
  inspectAhead(): Promise<void> {
    return this.workspace.inspector.fetchAllStandardModules();
  }

  /** What it reads is freed with it, except for the standard library, which would be parsed again for each package. */
  forOtherPackage(): Linker {
    const own = this.hostWith(new SourceFiles(this.workspace.finder, undefined));
    const standardFiles = new Set<string | undefined>();
    return new Linker({
      ...own,
      locate(name) {
        const location = own.locate(name);
        if (location?.origin === "stdlib") standardFiles.add(location.source);
        return location;
      },
      outline: (file) => (standardFiles.has(file) ? this.standardHost : own).outline(file),
      inspect: () => undefined,
    });
  }

  private hostWith(files: SourceFiles): Host {
    // Following import-time code in a whole environment would take minutes.
    return { ...hostFor({ ...this.workspace, files }, [], new Map(), SILENT.report), skipsImportTime: () => true };
  }
}
