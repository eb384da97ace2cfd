/** Reads the files that one document takes in. */

import { basename, dirname, extname, relative, resolve, sep } from "node:path";
import type { Refusal } from "../markup/doctree/dialect.ts";
import type { FileReader } from "../markup/doctree/state.ts";
import { buildElements } from "../markup/html/elements.ts";
import { checkoutAround, isInside, projectAround } from "../storage/boundary.ts";
import { realPathOf } from "../storage/disk.ts";
import { readBytes, UnreadableFile } from "../storage/read-file.ts";
import { excerptOf, unifiedDiff } from "./excerpt.ts";
import { decodeDocument, type FileAccess, markupOfFile } from "./files.ts";
import { splitFrontMatter } from "./front-matter.ts";
import { addSource, type Source, sourceAt } from "./sources.ts";

/** Files that include each other twice over would otherwise double without end. */
const MAX_FILES = 1000;
const MAX_BYTES = 8 * 2 ** 20;

const CHARACTER_SETS = /^<(?:iso|mml|xhtml1-)[\w-]+\.txt>$/;

const MISSING: Refusal = { refusal: "there is no such file" };

/** `sources` starts with the document's own text, and gets each part that is included. */
export function includeReader(
  sources: Source[],
  { folder, boundary, willRead }: FileAccess & { willRead?: (file: string) => void },
  pathsStartAt: "includer" | "document" = "includer",
): FileReader {
  const includers = new Map<Source, Source | undefined>();
  let size = 0;

  const textOf = (file: string, mayBeHiddenPage = false): string | Refusal => {
    const refusal =
      isHidden(file, checkoutAround(folder)) && !(mayBeHiddenPage && isHiddenPage(file, folder))
        ? "it is hidden"
        : boundary.refusalOf(file);
    if (refusal !== undefined) return { refusal };
    const tooMuch = {
      refusal: `one document may include only ${MAX_FILES} files, of ${MAX_BYTES / 2 ** 20} MB in all`,
    };
    if (sources.length > MAX_FILES || size > MAX_BYTES) return tooMuch;
    willRead?.(file);
    try {
      const bytes = readBytes(file, "document", boundary);
      size += bytes.length;
      return size > MAX_BYTES ? tooMuch : decodeDocument(bytes, file);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      return error.isMissing ? MISSING : { refusal: error.message };
    }
  };

  return (path, options, number) => {
    if (CHARACTER_SETS.test(path)) {
      const text = characterDefinitions(sources);
      const { firstNumber } = addSource(sources, { file: path, text, line: 1, options });
      return { text, firstNumber, line: 1, language: "rst" };
    }
    if (/^<.*>$/.test(path)) return { refusal: "of Docutils' own include files, pyglass has only the character sets" };
    const includer = sourceAt(sources, number);
    // Unlike Sphinx's, MyST's `include` starts at the file in which it stands.
    const isMystInclude = !("code" in options) && markupOfFile(includer?.file ?? "") === "markdown";
    const base = dirname((pathsStartAt === "document" && !isMystInclude ? sources[0] : includer)?.file ?? folder);
    const locate = (name: string) => (name.startsWith("/") ? resolve(folder, `.${name}`) : resolve(base, name));
    const { searchPath } = options;
    const candidates = Array.isArray(searchPath)
      ? // A search path may also list single files.
        searchPath.map((each) => resolve(projectAround(folder) ?? folder, each, basename(each) === path ? "" : path))
      : [locate(path)];
    let file = "";
    let text: string | Refusal = MISSING;
    for (file of candidates) {
      text = textOf(file, options.mayBeHiddenPage === true);
      if (text !== MISSING) break;
    }
    if (typeof text !== "string") return text;
    if (typeof options.diff === "string") {
      const old = textOf(locate(options.diff));
      if (typeof old !== "string") return { refusal: `its ':diff:' file cannot be read: ${old.refusal}` };
      const patch = unifiedDiff({ name: options.diff, text: old }, { name: path, text });
      return typeof patch === "string" ? { text: patch, firstNumber: number, line: 1, language: "diff" } : patch;
    }
    const isCode = "code" in options;
    const excerpt = excerptOf(
      !isCode && markupOfFile(file) === "markdown" ? splitFrontMatter(text).prose : text,
      options,
    );
    if ("refusal" in excerpt) return excerpt;
    for (let outer = includer; outer !== undefined && !isCode; outer = includers.get(outer)) {
      if (resolve(outer.file) === file && outer.text === excerpt.text) return { refusal: "it includes itself" };
    }
    const source = addSource(sources, { file, ...excerpt, options });
    includers.set(source, includer);
    const language = String(options.language || extname(file).slice(1) || "text");
    return { text: excerpt.text, firstNumber: source.firstNumber, line: excerpt.line, language };
  };
}

/** Docutils' character sets give the names that HTML has too. This defines those that are used and not yet defined. */
function characterDefinitions(sources: readonly Source[]): string {
  const text = sources.map((source) => source.text).join("\n");
  const namesIn = (pattern: RegExp): Set<string> =>
    new Set(Array.from(text.matchAll(pattern), ([, name = ""]) => name));
  const defined = namesIn(/\.\. \|(\w+)\|/g);
  const used = [...namesIn(/\|(\w+)(?=\|)/g)].filter((name) => !defined.has(name));
  return used
    .flatMap((name) => {
      const [characters] = buildElements([{ kind: "text", source: `&${name};` }]);
      if (typeof characters !== "string" || (name !== "semi" && characters.endsWith(";"))) return [];
      const codes = Array.from(characters, (character) => `U+${character.codePointAt(0)?.toString(16)}`);
      return `.. |${name}| unicode:: ${codes.join(" ")}`;
    })
    .join("\n");
}

/** MkDocs projects hide Markdown among their documents, as `.glossary.md` or in `.snippets`, only so that it is no page. */
function isHiddenPage(file: string, folder: string): boolean {
  const isPageIn = (path: string, root: string): boolean => extname(path) === ".md" && isInside(path, root);
  return folder !== checkoutAround(folder) && isPageIn(file, folder) && isPageIn(realPathOf(file), realPathOf(folder));
}

/** Hidden files often hold secrets, and what is included gets published. */
function isHidden(file: string, top: string): boolean {
  const isHiddenIn = (path: string, root: string): boolean =>
    isInside(path, root) &&
    relative(root, path)
      .split(sep)
      .some((step) => step.startsWith(".") && step !== ".github");
  return isHiddenIn(file, top) || isHiddenIn(realPathOf(file), realPathOf(top));
}
