/**
 * For every public name that pydoc documents, does `pyglass NAME` show that documentation too?
 * Usage: npx tsx scripts/compare/pydoc.ts [--list] [--python PATH]... [stdlib | PACKAGE]...   (default: stdlib numpy)
 * Without `--python`, the standard library is compared on every version from 3.8 that pyenv or `PATH` has.
 */

import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { documentationOf } from "../../src/link/docs/documentation.ts";
import { unaliased } from "../../src/link/names/resolve.ts";
import { PyglassError } from "../../src/model/diagnostic.ts";
import { addTo } from "../../src/model/lists.ts";
import { terminalEntry } from "../../src/pages/alone.ts";
import { findObject } from "../../src/project/find-object.ts";
import { openForLookup, type Project, projectForName } from "../../src/project/project.ts";
import { pageToText } from "../../src/render/text/page.ts";
import { findPython, installed } from "../support/pythons.ts";

const VERSIONS = ["3.8", "3.9", "3.10", "3.11", "3.12", "3.13", "3.14", "3.15"];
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
  const project = projectForName(opened, name);
  const { linker } = project;
  try {
    const object = findObject(project, name);
    const expected = wordsIn(text);
    const page = pageToText(terminalEntry(linker, object, name), { width: 100, colour: false });
    const docstrings = [object, unaliased(linker, object)].flatMap((target) =>
      target.kind === "external" ? [] : (documentationOf(linker, target)?.docstring.text ?? []),
    );
    // A named tuple's or dataclass's docstring is its signature, and the page shows that by itself.
    const isSignature = object.kind === "class" && /^\w+\(.*\)$/.test(text);
    if (isSignature || docstrings.some((docstring) => shareOf(expected, docstring) >= SHARE_IN_DOCSTRING))
      return shareOf(expected, page) >= SHARE_ON_PAGE ? undefined : "the page shows the docstring in other words";
    if (isComment) return "pydoc shows a comment that pyglass takes for a banner, a licence or code";
    return docstrings.length > 0 ? "pyglass shows another docstring" : "pyglass shows no docstring";
  } catch (error) {
    if (error instanceof PyglassError) return "pyglass does not find the name";
    throw error;
  }
}

/** Prints the share of names that are shown and the causes of the misses. Returns whether it meets the goal. */
function compare(python: string, subject: string, listsAll: boolean): boolean {
  const output = execFileSync(python, ["-B", "test/oracles/pydoc_names.py", subject], {
    encoding: "utf8",
    // Or setuptools puts its own distutils in place of the standard one.
    env: { ...process.env, SETUPTOOLS_USE_DISTUTILS: "stdlib" },
    maxBuffer: 2 ** 29,
  });
  const documented = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as [string, string, boolean])
    // Python's placeholder for an enumeration without a docstring.
    .filter(([, text]) => text !== "An enumeration.");
  // From a folder that holds no Python.
  const project = openForLookup(["builtins"], { python, cwd: "scripts/environments" });
  const misses = new Map<string, string[]>();
  for (const [name, text, isComment] of documented) {
    const cause = causeOfMiss(project, name, text, isComment);
    if (cause !== undefined) addTo(misses, cause, name);
  }
  const shown = documented.length - [...misses.values()].flat().length;
  const version = execFileSync(python, ["--version"], { encoding: "utf8" }).trim();
  const share = shown / documented.length;
  console.log(`${subject} on ${version}: ${shown} of ${documented.length} names, ${(100 * share).toFixed(2)}%`);
  for (const [cause, names] of misses)
    console.log(`  ${names.length}: ${cause}: ${(listsAll ? names : names.slice(0, EXAMPLES)).join(" ")}`);
  return share >= GOAL;
}

function everyPython(): string[] {
  return VERSIONS.flatMap((version) => {
    const found = findPython(version);
    if (found === undefined) console.log(`Python ${version} is not installed.`);
    return found ?? [];
  });
}

function corpusPython(): string {
  const python = installed("corpus")?.python;
  if (python === undefined) throw new Error("This needs Python 3.12 or later.");
  return python;
}

const { values, positionals } = parseArgs({
  options: { list: { type: "boolean", default: false }, python: { type: "string", multiple: true } },
  allowPositionals: true,
});
for (const subject of positionals.length > 0 ? positionals : ["stdlib", "numpy"]) {
  for (const python of values.python ?? (subject === "stdlib" ? everyPython() : [corpusPython()]))
    if (!compare(python, subject, values.list)) process.exitCode = 1;
}
