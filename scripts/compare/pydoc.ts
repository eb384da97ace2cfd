/**
 * For every public name that pydoc documents, does `pyglass NAME` show that documentation too?
 * Usage: npx tsx scripts/compare/pydoc.ts [--list] [stdlib | PACKAGE]...   (default: stdlib numpy)
 */
import { execFileSync } from "node:child_process";
import { documentationOf } from "../../src/link/docs/documentation.ts";
import { unaliased } from "../../src/link/names/resolve.ts";
import { PyglassError } from "../../src/model/diagnostic.ts";
import { findObject } from "../../src/project/find-object.ts";
import { openForLookup, type Project } from "../../src/project/project.ts";
import { pageToText } from "../../src/render/text/page.ts";
import { installed } from "../support/pythons.ts";

const GOAL = 0.99;
/** The docstring must be pydoc's. The page may lose more words, since markup such as `:param` is not shown. */
const [SHARE_IN_DOCSTRING, SHARE_ON_PAGE] = [0.9, 0.7];
const EXAMPLES = 6;

function wordsIn(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/[a-z]{3,}/g));
}

function shareOf(expected: ReadonlySet<string>, text: string): number {
  const present = wordsIn(text);
  return expected.size === 0 ? 1 : [...expected].filter((word) => present.has(word)).length / expected.size;
}

/** Undefined if it is shown. */
function causeOfMiss(opened: Project, name: string, text: string, isComment: boolean): string | undefined {
  const project = opened.forName(name);
  const { linker } = project;
  try {
    const object = findObject(project, name);
    const expected = wordsIn(text);
    const page = pageToText(linker, object, name, { width: 100, colour: false });
    const docstrings = [object, unaliased(linker, object)].flatMap((target) =>
      target.kind === "external" ? [] : (documentationOf(linker, target)?.docstring.text ?? []),
    );
    // A named tuple's or dataclass's docstring is its signature, and the page shows that by itself.
    const isSignature = object.kind === "class" && /^\w+\(.*\)$/.test(text);
    if (isSignature || docstrings.some((docstring) => shareOf(expected, docstring) >= SHARE_IN_DOCSTRING))
      return shareOf(expected, page) >= SHARE_ON_PAGE ? undefined : "the page shows the docstring in other words";
    if (text === "An enumeration.") return "Python's placeholder for an enumeration is left out";
    if (isComment) return "pydoc shows a comment that pyglass takes for a banner, a licence or code";
    return docstrings.length > 0 ? "pyglass shows another docstring" : "pyglass shows no docstring";
  } catch (error) {
    if (error instanceof PyglassError) return "pyglass does not find the name";
    throw error;
  }
}

const python = installed("corpus")?.python;
if (python === undefined) throw new Error("This needs Python 3.12 or later.");
const args = process.argv.slice(2);
const subjects = args.filter((arg) => arg !== "--list");

for (const subject of subjects.length > 0 ? subjects : ["stdlib", "numpy"]) {
  const lines = execFileSync(python, ["-B", "test/oracles/pydoc_names.py", subject], {
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  const documented = lines
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as [string, string, boolean]);
  // From a folder that holds no Python.
  const project = openForLookup(["builtins"], { python, cwd: "scripts/environments" });
  const misses = new Map<string, string[]>();
  for (const [name, text, isComment] of documented) {
    const cause = causeOfMiss(project, name, text, isComment);
    if (cause !== undefined) misses.set(cause, [...(misses.get(cause) ?? []), name]);
  }
  const shown = documented.length - [...misses.values()].flat().length;
  console.log(`${subject}: ${shown} of ${documented.length} names, ${((100 * shown) / documented.length).toFixed(2)}%`);
  for (const [cause, names] of [...misses].sort(([, a], [, b]) => b.length - a.length))
    console.log(
      `  ${names.length}: ${cause}\n    ${(args.includes("--list") ? names : names.slice(0, EXAMPLES)).join(" ")}`,
    );
  if (shown < GOAL * documented.length) process.exitCode = 1;
}
