import type { SourceFiles } from "../project/source-files.ts";
import { type LogicalLine, logicalLines } from "../python/logical-lines.ts";

/** The text of files, for what outlines leave out: function bodies and comments. */
export class Sources {
  private readonly files: SourceFiles;
  /** Objects come file by file, so one is enough to keep. */
  private last: { file: string; lines: LogicalLine[] } | undefined;

  constructor(files: SourceFiles) {
    this.files = files;
  }

  /** Empty for what is not Python source. */
  text(file: string | undefined): string {
    return file === undefined ? "" : (this.files.read(file).text ?? "");
  }

  logicalLines(file: string): LogicalLine[] {
    if (this.last?.file !== file) this.last = { file, lines: logicalLines(this.text(file)) };
    return this.last.lines;
  }
}
