/**
 * `npx tsx scripts/compare/tree-rebuilds.ts [EDITS] [PROJECT...]`: after each random edit of a real Sphinx or MkDocs tree,
 * `build --watch` must have the files and warnings of a build from nothing. `SEED` repeats a run.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import { pick, seeded } from "../fuzz/mutate.ts";
import { differences, outcomeOf, WatchedBuild } from "../support/watched-build.ts";
import { barePython, unpack } from "./trees/oracle.ts";
import { projectsNamed } from "./trees/projects.ts";

const [edits = "30", ...chosen] = process.argv.slice(2);
const seed = Number(process.env.SEED ?? Date.now() % 1e9);
const random = seeded(seed);

/** Paragraphs to add. `N` stands for a small number, so that some names are defined twice and some links lead somewhere. */
const RST = [
  "New words, with *stress* and ``code``.",
  "See :ref:`label-N`, :doc:`/index`, :class:`dict` and :func:`missing`.",
  ".. code-block:: python\n\n    print(N)",
  ".. note:: Take `care.",
  ".. _label-N:\n\n.. rubric:: Label N",
  "Title N\n^^^^^^^",
  ".. toctree::\n\n    /added-N",
  ".. py:function:: added_N(x)\n\n    Does N things.",
  "As :pep:`N` and :envvar:`HOME` say.",
  ".. todo:: Thing N.",
  ".. math::\n    :label: sum-N\n\n    x + N",
  ".. unknown:: N",
  ".. image:: /missing-N.png",
  "A note [#]_.\n\n.. [#] Number N.",
];
const MARKDOWN = [
  "New words, with *stress* and `code`.",
  "See [this](#label-N), [that](added-N.md) and [a name][label-N].",
  "```python\nprint(N)\n```",
  "## Title N",
  "(label-N)=\n## Label N {#label-N}",
  "::: json.JSONDecoder",
  "![a picture](missing-N.png)",
  "A note[^N].\n\n[^N]: Number N.",
];

interface Tree {
  configuration: string;
  documents: string[];
  modules: string[];
}

function change(file: string, edit: (text: string) => string): string {
  writeFileSync(file, edit(readFileSync(file, "utf8")));
  return file;
}

function withParagraphs(text: string, edit: (paragraphs: string[], at: number) => void): string {
  const paragraphs = text.split(/\n\n(?=\S)/);
  edit(paragraphs, random(paragraphs.length));
  return paragraphs.join("\n\n");
}

function replaceOne(text: string, pattern: RegExp, replacement: (found: string) => string): string {
  const matches = [...text.matchAll(pattern)];
  const match = matches[random(matches.length)];
  if (match === undefined) return `${text}\n`;
  return text.slice(0, match.index) + replacement(match[0]) + text.slice(match.index + match[0].length);
}

/** Each gives the file that it changed. */
const EDITS: Record<string, (tree: Tree, document: string) => string> = {
  word: (_, document) => change(document, (text) => replaceOne(text, /\b[a-z]{4,}\b/g, () => "altered")),
  addition(_, document) {
    const added = pick(random, extname(document) === ".md" ? MARKDOWN : RST).replaceAll(
      /\bN\b|(?<=_)N/g,
      `${random(3)}`,
    );
    return change(document, (text) => withParagraphs(text, (paragraphs, at) => paragraphs.splice(at + 1, 0, added)));
  },
  deletion: (_, document) =>
    change(document, (text) => withParagraphs(text, (paragraphs, at) => paragraphs.splice(at, 1))),
  title: (_, document) =>
    change(document, (text) => replaceOne(text, /(?<=^#+ )\w|^\w(?=.*\n[=~-]{3})/gm, () => pick(random, [..."XYZ"]))),
  "new document"({ documents }, neighbour) {
    const file = join(dirname(neighbour), `added-${random(3)}${extname(neighbour)}`);
    writeFileSync(file, extname(file) === ".md" ? "# Added\n\nWords.\n" : "Added\n=====\n\nWords.\n");
    if (!documents.includes(file)) documents.push(file);
    return file;
  },
  "removed document"({ documents }, document) {
    if (/index\.\w+$/.test(document)) return document;
    rmSync(document);
    documents.splice(documents.indexOf(document), 1);
    return document;
  },
  docstring: ({ modules }) =>
    change(pick(random, modules), (text) => replaceOne(text, /(?<=:\n\s*""")\w/g, (first) => `Edited. ${first}`)),
  configuration: ({ configuration }) =>
    change(configuration, (text) =>
      configuration.endsWith(".py")
        ? `${text}\nproject = "Name ${random(100)}"\n`
        : text.replace(/^site_name(?:: | = ")/m, "$&New "),
    ),
};
const KINDS = [
  ...Object.keys(EDITS),
  "word",
  "word",
  "word",
  "addition",
  "addition",
  "addition",
  "addition",
  "deletion",
];

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

console.log(`SEED=${seed}`);
for (const project of projectsNamed(chosen)) {
  const scratch = mkdtempSync(join(tmpdir(), "pyglass-tree-rebuilds-"));
  const cwd = join(scratch, "source");
  unpack(project, cwd);
  const configuration = join(cwd, project.config);
  const tree: Tree = {
    configuration,
    documents: filesIn(project.tool === "sphinx" ? dirname(configuration) : join(cwd, "docs"), /\.(?:rst|md)$/),
    modules: filesIn(cwd, /^(?!tests?\b|docs?\b|examples\b).*\.py$/),
  };
  const env = { ...process.env, PYGLASS_CACHE_DIR: join(scratch, "cache") };
  const options = { cwd, env, docs: project.config, offline: true, python: barePython() };
  const watched = new WatchedBuild([], { ...options, output: join(scratch, "watched") });
  await watched.settled();
  let [partial, wrong, document] = [0, 0, pick(random, tree.documents)];
  for (let edit = 0; edit < Number(edits) && wrong === 0; edit++) {
    // People edit one document several times over.
    if (random(3) === 0 || !tree.documents.includes(document)) document = pick(random, tree.documents);
    const kind = pick(random, KINDS);
    const file = EDITS[kind]?.(tree, document);
    const buildsBefore = watched.builds;
    const again = await watched.settled();
    const cold = await outcomeOf([], { ...options, output: join(scratch, "cold") });
    const differing = differences(again, cold);
    if (differing.length > 0)
      console.log(`after edit ${edit} (${kind}) of ${file}, these differ: ${differing.join(", ")}`);
    if (differing.includes("warnings"))
      console.log(`${again.content.get("warnings")}\n---\n${cold.content.get("warnings")}`);
    partial += Number(watched.builds > buildsBefore && again.made < cold.made);
    wrong += Number(differing.length > 0);
  }
  await watched.stop();
  console.log(`${project.name}: ${partial} of ${edits} rebuilds in part, ${wrong} wrong`);
  if (wrong === 0) rmSync(scratch, { recursive: true });
  else process.exitCode = 1;
}
