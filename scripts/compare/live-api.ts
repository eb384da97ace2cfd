/**
 * Counts the public names of real packages whose docstring and parameters in a dump are the interpreter's.
 * Usage: npx tsx scripts/compare/live-api.ts [--only installed|path] [--details] [--python EXE] [PACKAGE...]
 *
 * A package is named as it is imported. Without `--python`, it must be in `environments/live-api.txt`.
 */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Api } from "../../src/diff/api.ts";
import { dump } from "../../src/index.ts";
import type { DumpedObject } from "../../src/model/dump.ts";
import { addTo } from "../../src/model/lists.ts";
import { parentName } from "../../src/model/objects.ts";
import { inScratchFolder, required } from "../bench/measure.ts";
import { DOWNLOADS } from "../support/pythons.ts";

const PACKAGES = ["scipy", "matplotlib", "sklearn", "seaborn", "pandas", "sqlalchemy"];
const REFEREE = fileURLToPath(new URL("public_api.py", import.meta.url));
const MODES = ["installed", "path"] as const;
type Mode = (typeof MODES)[number];

/** What the interpreter says of one name. Null where it has no answer, and then any of ours passes. */
interface Facts {
  docstring: string | null;
  parameters: string[] | null;
  isCompiled: boolean;
}

interface Miss {
  name: string;
  isCompiled: boolean;
  cause: string;
  difference: string;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, details: { type: "boolean" }, python: { type: "string" } },
});
const python = flags.python ?? required("live-api").python;

/** The package's folder, or the module's file. */
function pathOf(name: string): string {
  const program = `import importlib.util, sys
spec = importlib.util.find_spec(sys.argv[1])
print(list(spec.submodule_search_locations or [spec.origin])[0])`;
  return execFileSync(python, ["-I", "-c", program, name], { encoding: "utf8" }).trim();
}

/** Importing a whole package is slow, so the answers are kept until it or the referee changes. */
function interpreterFacts(name: string, path: string): Map<string, Facts> {
  const key = createHash("sha256")
    .update(`${path} ${statSync(path).mtimeMs}`)
    .update(readFileSync(REFEREE));
  const folder = join(DOWNLOADS, "live-api-answers");
  const file = join(folder, `${name}-${key.digest("hex").slice(0, 12)}.json`);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(file)) execFileSync(python, ["-I", REFEREE, name, file], { stdio: "pipe" });
  return new Map(Object.entries<Facts>(JSON.parse(readFileSync(file, "utf8"))));
}

function dumped(name: string, path: string, mode: Mode): Promise<Api> {
  // A package's own tests are a third of its code, and hold no name that is counted.
  const options = { python, exclude: ["*.tests"] };
  return inScratchFolder((cwd) => {
    const { objects } =
      mode === "path" ? dump([path], { ...options, cwd, inspect: "never" }) : dump([name], { ...options, cwd });
    return new Api(objects);
  });
}

const words = (text: string | null): string => (text ?? "").trim().split(/\s+/).join(" ");

/** The two texts from a little before the place where they part. */
function firstDifference(ours: string, theirs: string): string {
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  const excerpt = (text: string): string => JSON.stringify(text.slice(Math.max(0, at - 15), at + 45));
  return `${excerpt(ours)}, not ${excerpt(theirs)}`;
}

/** How the source makes the object, which is the best hint at why it differs. */
function makingOf(object: DumpedObject): string {
  const calleeOf = (text: string): string => /^[\w.]*/.exec(text)?.[0] ?? "";
  if (object.kind === "variable") return `assigned from ${calleeOf(object.value ?? "") || "an expression"}`;
  const decorators = "decorators" in object ? object.decorators.map((text) => `@${calleeOf(text)}`) : [];
  return decorators.join(" ") || `a plain ${object.kind}`;
}

function missOf(api: Api, name: string, { docstring, parameters, isCompiled }: Facts): Miss | undefined {
  const miss = (cause: string, difference: string): Miss => ({ name, isCompiled, cause, difference });
  const object = api.find(name);
  if (object === undefined) return miss(`no such name in a ${api.find(parentName(name))?.kind ?? "missing class"}`, "");
  if (words(docstring) !== "" && words(object.docstring) !== words(docstring))
    return miss(`docstring: ${makingOf(object)}`, firstDifference(words(object.docstring), words(docstring)));
  const ours = object.kind === "function" ? object.parameters.map((each) => each.name).join(", ") : `a ${object.kind}`;
  if (parameters !== null && ours !== parameters.join(", "))
    return miss(`parameters: ${makingOf(object)}`, firstDifference(ours, parameters.join(", ")));
  return undefined;
}

function printByCause(title: string, misses: readonly Miss[]): void {
  const groups = new Map<string, Miss[]>();
  for (const miss of misses) addTo(groups, miss.isCompiled ? "compiled code" : miss.cause, miss);
  for (const [cause, group] of [...groups].sort(([, a], [, b]) => b.length - a.length)) {
    console.log(`## ${title}: ${group.length} × ${cause}`);
    for (const { name, difference } of group) console.log(`    ${name}  ${difference}`.trimEnd());
  }
}

const modes = MODES.filter((mode) => (flags.only ?? mode) === mode);
if (modes.length === 0) throw new Error(`--only takes ${MODES.join(" or ")}, not '${flags.only}'`);
const titles = { installed: "Installed, default flags", path: "By path, `--inspect never`" };
const rows = [["Package", "Public names", ...modes.flatMap((mode) => [titles[mode], "Misses in Python", "Compiled"])]];
rows.push(rows[0]?.map(() => "---") ?? []);
for (const name of positionals.length > 0 ? positionals : PACKAGES) {
  const path = pathOf(name);
  const facts = interpreterFacts(name, path);
  const row = [name, String(facts.size)];
  for (const mode of modes) {
    const api = await dumped(name, path, mode);
    const misses = [...facts].flatMap(([dotted, expected]) => missOf(api, dotted, expected) ?? []);
    if (flags.details) printByCause(`${name}, ${mode}`, misses);
    const compiled = misses.filter(({ isCompiled }) => isCompiled).length;
    const share = Math.floor(1000 * (1 - misses.length / facts.size)) / 10;
    row.push(`${share.toFixed(1)}%`, String(misses.length - compiled), String(compiled));
  }
  rows.push(row);
}
for (const row of rows) console.log(`| ${row.join(" | ")} |`);
