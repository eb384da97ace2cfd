/** `npx tsx scripts/compare/rebuilds.ts [EDITS] [PACKAGE...]`: after random edits, a rebuild must equal a build with no cache. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type BuildOptions, build } from "../../src/index.ts";
import { pick, seeded } from "../fuzz/mutate.ts";
import { installed } from "../support/pythons.ts";

const OPTIONS: BuildOptions[] = [
  {},
  { inheritance: "grouped" },
  { inheritance: "included", private: false },
  { sourceUrl: "https://example.org/tree" },
];
const INSERTIONS = [
  "New words. ",
  "One line.\n\n    And more.\n    ",
  "See `Session`, L{Console} and :class:`Response`. ",
  "X{A term} ",
  "@private ",
  "\n\n    .. deprecated:: 1.0 Gone.\n\n    ",
  "\n\n    :ivar extra: Something.\n    ",
  "\n\n    :meta private:\n    ",
  "\n\n    Args:\n        nothing (int): Is no parameter.\n\n    ",
];

const [edits = "40", ...chosen] = process.argv.slice(2);
const corpus = installed("corpus");
if (corpus === undefined) throw new Error("this needs Python 3.12 or later, to fetch its samples");
const random = seeded(Date.now());

/** Mostly within a docstring; else a new line, which moves all below it, or a docstring removed. */
function edited(text: string): string {
  const docstrings = [...text.matchAll(/(?<=(?:^|:\n)\s*r?""")[^"]*(?=""")/g)];
  const docstring = docstrings[random(docstrings.length)];
  if (docstring === undefined || random(10) === 0) return `# Moved.\n${text}`;
  const [start, end] = [docstring.index, docstring.index + docstring[0].length];
  if (random(10) === 0) return text.slice(0, start) + text.slice(end);
  const at = random(2) === 0 ? start : end;
  return text.slice(0, at) + pick(random, INSERTIONS) + text.slice(at);
}

async function built(
  cwd: string,
  name: string,
  options: BuildOptions,
): Promise<{ content: Map<string, string>; isPartial: boolean }> {
  const warnings: string[] = [];
  let made = 0;
  const { files } = await build([name], {
    ...options,
    cwd,
    python: corpus?.python,
    env: { ...process.env, PYGLASS_CACHE_DIR: join(cwd, "cache") },
    onDiagnostic: (diagnostic) => warnings.push(JSON.stringify(diagnostic)),
    onProgress: ({ total }) => {
      made = total;
    },
  });
  const folder = join(cwd, options.output ?? "");
  const content = new Map(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "latin1")]));
  return { content: content.set("the warnings", warnings.sort().join("\n")), isPartial: made < files };
}

for (const [number, name] of (chosen.length > 0
  ? chosen
  : ["requests", "rich", "automat", "urllib3", "attr"]
).entries()) {
  const cwd = mkdtempSync(join(tmpdir(), "pyglass-rebuilds-"));
  cpSync(join(corpus.sitePackages, name), join(cwd, name), { recursive: true });
  const sources = readdirSync(join(cwd, name), { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".py"),
  );
  const options = OPTIONS[number % OPTIONS.length];
  let [partial, wrong] = [0, 0];
  await built(cwd, name, { ...options, output: "site" });
  for (let edit = 0; edit < Number(edits) && wrong === 0; edit++) {
    const file = join(cwd, name, pick(random, sources));
    writeFileSync(file, edited(readFileSync(file, "utf8")));
    const again = await built(cwd, name, { ...options, output: "site" });
    const { content } = await built(cwd, name, { ...options, output: "cold", cache: false });
    const names = new Set([...content.keys(), ...again.content.keys()]);
    const differing = [...names].filter((each) => content.get(each) !== again.content.get(each));
    if (differing.length > 0) console.log(`after an edit of ${file}, these differ: ${differing.join(", ")}`);
    partial += Number(again.isPartial);
    wrong += Number(differing.length > 0);
  }
  console.log(`${name}: ${partial} rebuilds in part, ${wrong} wrong`);
  if (wrong === 0) rmSync(cwd, { recursive: true });
  else process.exitCode = 1;
}
