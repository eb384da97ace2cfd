/** `# pyglass: ignore` and `# pyglass: ignore[code, code]`. */
import type { Report } from "../model/diagnostic.ts";
import { addTo } from "../model/lists.ts";
import { countLineEnds } from "../python/characters.ts";
import { Scanner } from "../python/scanner.ts";
import { isCode, unknownCode } from "./codes.ts";
import type { SourceTexts } from "./sources.ts";

const COMMENT = /#\s*pyglass:\s*ignore(?![\w-])(?:\s*\[([^\]]*)\]?)?/;

/** For each line, the codes that each comment on it silences; undefined for all. */
type SilencesByLine = Map<number, (string[] | undefined)[]>;

export class Silences {
  private readonly sources: SourceTexts;
  private readonly report: Report;
  private readonly byFile = new Map<string, SilencesByLine>();

  constructor(sources: SourceTexts, report: Report) {
    this.sources = sources;
    this.report = report;
  }

  covers(file: string, line: number, code: string): boolean {
    const silences = this.byFile.get(file) ?? this.read(file);
    this.byFile.set(file, silences);
    return (silences.get(line) ?? []).some((codes) => codes?.includes(code) ?? true);
  }

  /** At the end of a statement a comment covers all its lines, since none can stand inside a docstring. */
  private read(file: string): SilencesByLine {
    const text = this.sources.text(file);
    if (!COMMENT.test(text)) return new Map();
    const statements = new Map(this.sources.logicalLines(file).map(({ line, lastLine }) => [lastLine, line]));
    const silences: SilencesByLine = new Map();
    const scanner = new Scanner(text);
    let [line, counted] = [1, 0];
    for (let kind = scanner.next(); kind !== "end"; kind = scanner.next()) {
      const match = kind === "comment" ? COMMENT.exec(text.slice(scanner.start, scanner.end)) : null;
      if (match === null) continue;
      line += countLineEnds(text, counted, scanner.start);
      counted = scanner.start;
      const codes = match[1]?.split(",").map((word) => word.trim());
      for (const word of codes ?? [])
        if (!isCode(word)) this.report({ file, line, message: unknownCode(word), code: "bad-comment" });
      for (let covered = statements.get(line) ?? line; covered <= line; covered++) addTo(silences, covered, codes);
    }
    return silences;
  }
}
