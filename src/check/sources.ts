import type { Module } from "../model/objects.ts";
import type { SourceFiles } from "../project/source-files.ts";
import { type LogicalLine, logicalLines } from "../python/logical-lines.ts";

const IMPORT = /^[ \t]*(?:>>> )?(?:import (\w+)|from (\w+)(?:\.[\w.]*)? import\b)/gm;

/** The text of files, for what outlines leave out: function bodies and comments. */
export class Sources {
  private readonly files: SourceFiles;
  /** Objects come file by file, so one is enough to keep. */
  private last: { file: string; lines: LogicalLine[] } | undefined;
  private imported: Set<string> | undefined;

  constructor(files: SourceFiles) {
    this.files = files;
  }

  /** Empty for what is not Python source. */
  text(file: string | undefined): string {
    return file === undefined ? "" : (this.files.textOf(file) ?? "");
  }

  /** The top-level packages that the project's modules import anywhere, in function bodies and examples too. */
  importedPackages(modules: readonly Module[]): ReadonlySet<string> {
    this.imported ??= new Set(
      modules.flatMap(({ location }) =>
        Array.from(this.text(location.source).matchAll(IMPORT), ([, plain, from]) => plain ?? from ?? ""),
      ),
    );
    return this.imported;
  }

  logicalLines(file: string): LogicalLine[] {
    if (this.last?.file !== file) this.last = { file, lines: logicalLines(this.text(file)) };
    return this.last.lines;
  }
}
