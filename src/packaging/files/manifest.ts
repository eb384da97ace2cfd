/** The commands of MANIFEST.in. */
import { join } from "node:path";
import { nearestName } from "../../model/nearest.ts";
import { ProjectFileError } from "../../storage/config-files.ts";
import { glob, pathMatches } from "../../storage/glob.ts";
import type { PackagingJob } from "../job.ts";

interface Command {
  adds: boolean;
  usage: "PATTERN…" | "FOLDER PATTERN…" | "FOLDER";
  /** Its words, as patterns for whole paths. */
  patterns(words: string[]): string[];
}

/** Where setuptools looks for the files of `include` and `graft`, it takes `**` for `*`. Elsewhere it spans folders. */
const oneLevel = (words: string[]): string[] => words.map((word) => word.replace(/\*{2,}/g, "*"));
const asWritten = (words: string[]): string[] => words;
const anywhere = (words: string[]): string[] => words.map((word) => `**/${word}`);
const below = ([folder, ...words]: string[]): string[] => words.map((word) => `${folder}/**/${word}`);
const whole = ([folder]: string[]): string[] => [`${folder}/**/*`];

const COMMANDS = new Map<string, Command>([
  ["include", { adds: true, usage: "PATTERN…", patterns: oneLevel }],
  ["exclude", { adds: false, usage: "PATTERN…", patterns: asWritten }],
  ["global-include", { adds: true, usage: "PATTERN…", patterns: anywhere }],
  ["global-exclude", { adds: false, usage: "PATTERN…", patterns: anywhere }],
  ["recursive-include", { adds: true, usage: "FOLDER PATTERN…", patterns: below }],
  ["recursive-exclude", { adds: false, usage: "FOLDER PATTERN…", patterns: below }],
  ["graft", { adds: true, usage: "FOLDER", patterns: (words) => whole(oneLevel(words)) }],
  ["prune", { adds: false, usage: "FOLDER", patterns: whole }],
]);

/** Adds files to the set and removes them from it, line by line. */
export function applyManifest({ project, warn }: PackagingJob, files: Set<string>): void {
  const file = join(project.path, "MANIFEST.in");
  // setuptools keeps `./` before the files of `recursive-include .`, so excluding from the folder `.` finds only those.
  const addedFromDot = new Set<string>();
  for (const { line, words } of logicalLines(project.text("MANIFEST.in"))) {
    const [name = "", ...rest] = words;
    const place = { file, line };
    const command = COMMANDS.get(name);
    if (command === undefined) {
      const nearest = nearestName(name, COMMANDS.keys());
      throw new ProjectFileError(place, `unknown command '${name}'.${nearest ? ` Did you mean '${nearest}'?` : ""}`);
    }
    const isWellFormed =
      command.usage === "FOLDER" ? rest.length === 1 : rest.length >= command.usage.split(" ").length;
    if (!isWellFormed) throw new ProjectFileError(place, `expected '${name} ${command.usage}'`);
    const isFromDot = command.usage !== "PATTERN…" && /^\.\/*$/.test(rest[0] ?? "");
    for (const pattern of command.patterns(rest)) {
      if (!command.adds) {
        for (const path of isFromDot ? addedFromDot : files) if (pathMatches(pattern, path)) files.delete(path);
        continue;
      }
      const inside = project.relative(pattern);
      if (inside === undefined) throw new ProjectFileError(place, `'${pattern}' is outside the project`);
      const found = glob(project.tree, project.path, inside, { hidden: true });
      if (found.length === 0) warn(place, `no file matches '${pattern}'`, "unmatched-pattern");
      for (const path of found) files.add(path);
      if (isFromDot && name === "recursive-include") for (const path of found) addedFromDot.add(path);
    }
  }
}

/** `#` opens a comment unless it is escaped, and a backslash at the end joins the next line. */
function logicalLines(text: string): { line: number; words: string[] }[] {
  const lines: { line: number; words: string[] }[] = [];
  let isContinued = false;
  for (const [index, written] of text.split("\n").entries()) {
    if (written.trimStart().startsWith("#")) continue;
    const code = written
      .replace(/(?<!\\)#.*/, "")
      .replaceAll("\\#", "#")
      .trimEnd();
    const words = code.replace(/\\$/, "").match(/\S+/g) ?? [];
    if (isContinued) lines.at(-1)?.words.push(...words);
    else lines.push({ line: index + 1, words });
    isContinued = code.endsWith("\\");
  }
  return lines.filter(({ words }) => words.length > 0);
}
