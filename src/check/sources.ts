import type { Module } from "../model/objects.ts";
import type { SourceFiles } from "../project/source-files.ts";
import { type LogicalLine, logicalLines } from "../python/logical-lines.ts";

const IMPORT = /^[ \t]*(?:>>> )?(?:import (\w+)|from (\w+)(?:\.[\w.]*)? import\b)/gm;
const WRITES_NAMESPACE = /\b(?:globals|locals|vars)\(\)|\bexec\b|\bsys\.modules\[|global_enum\b/;
const HIDDEN_BINDING = /^[ \t]*global[ \t]+(.*)|^with\b.*?\bas\b(.*)|\((\w+) *:=/gm;
const SET_FROM_OUTSIDE = /(?<!\bself)\.(\w+) *=(?!=)|\bsetattr\([^,\n]+, *["'](\w+)/g;

/** The text of files, for what outlines leave out: function bodies and comments. */
export class SourceTexts {
  private readonly files: SourceFiles;
  /** Objects come file by file, so one is enough to keep. */
  private last: { file: string; lines: LogicalLine[] } | undefined;
  private readonly hidden = new Map<string | undefined, ReadonlySet<string> | "any">();
  private imported: Set<string> | undefined;
  private setFromOutside: Set<string> | undefined;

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

  /** The attributes that the project's modules assign anywhere to something other than `self`. */
  attributesSetFromOutside(modules: readonly Module[]): ReadonlySet<string> {
    this.setFromOutside ??= new Set(
      modules.flatMap(({ location }) =>
        Array.from(this.text(location.source).matchAll(SET_FROM_OUTSIDE), ([, plain, quoted]) => plain ?? quoted ?? ""),
      ),
    );
    return this.setFromOutside;
  }

  /** What `global`, `with … as` and `:=` bind, which outlines leave out; "any" if code writes to the namespace. */
  hiddenBindings(file: string | undefined): ReadonlySet<string> | "any" {
    let names = this.hidden.get(file);
    if (names === undefined) {
      const text = this.text(file);
      const targets = Array.from(text.matchAll(HIDDEN_BINDING), (match) => match[1] ?? match[2] ?? match[3] ?? "");
      names = WRITES_NAMESPACE.test(text) ? "any" : new Set(targets.flatMap((target) => target.split(/\W+/)));
      this.hidden.set(file, names);
    }
    return names;
  }

  logicalLines(file: string): LogicalLine[] {
    if (this.last?.file !== file) this.last = { file, lines: logicalLines(this.text(file)) };
    return this.last.lines;
  }
}
