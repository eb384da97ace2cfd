/**
 * Compares `pyglass diff` with `griffe check` on two releases each of real packages, which it downloads.
 * It fails if griffe reports a break that pyglass does not, and that none of the reasons below explains.
 * Usage: npx tsx scripts/compare/diff.ts [NAME==OLD..NEW]...
 */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Api } from "../../src/diff/api.ts";
import type { Change } from "../../src/diff/change.ts";
import { diffAgainst } from "../../src/diff/diff.ts";
import { versionOf } from "../../src/diff/versions.ts";
import { inScratchFolder, required } from "../bench/measure.ts";

const RELEASES = ["click==7.1.2..8.1.7", "rich==10.16.2..13.9.4", "httpx==0.23.0..0.28.1"];

/** One line of `griffe check`. */
interface Break {
  name: string;
  parameter: string | undefined;
  says: string;
}

/** What griffe may call each kind of break. It has no word for a renaming. */
const GRIFFE_SAYS: Partial<Record<Change["kind"], RegExp>> = {
  removed: /^Public object was removed/,
  "kind-changed": /different kind/,
  "base-removed": /^Base class/,
  "parameter-removed": /^Parameter was removed/,
  "parameter-renamed": /^Parameter was (?:removed|added)/,
  "parameter-moved": /was moved/,
  "parameter-required": /is now required/,
  "parameter-narrowed": /^Parameter kind/,
  "parameter-added": /added as required/,
  "default-changed": /^Parameter default/,
  "value-changed": /^Attribute value/,
};

const { python } = required("peers");

const REFEREE = fileURLToPath(new URL("live_api.py", import.meta.url));

interface Release {
  api: Api;
  /** What Python finds on importing each name; null for nothing. */
  live(name: string): { kind: string; bases: string[] } | null;
}

/** Installs a release and commits it, since `griffe check` compares only git revisions. */
function commitRelease(repository: string, name: string, version: string): Release {
  const folder = join(repository, "..", `${name}-${version}`);
  const install = ["install", "--quiet", "--no-compile", "--only-binary=:all:", "--target", folder];
  execFileSync(python, ["-m", "pip", ...install, `${name}==${version}`], { stdio: "pipe" });
  rmSync(join(repository, name), { recursive: true, force: true });
  cpSync(join(folder, name), join(repository, name), { recursive: true });
  const identity = ["-c", "user.name=pyglass", "-c", "user.email=pyglass@example.invalid"];
  for (const words of [
    ["init", "--quiet"],
    ["add", "--all"],
    ["commit", "--quiet", "-m", version],
    ["tag", version],
  ])
    execFileSync("git", [...identity, ...words], { cwd: repository, stdio: "pipe" });
  const env = { ...process.env, PYTHONPATH: folder };
  return {
    api: new Api(versionOf([name], { cwd: repository, python }).objects),
    live: (dotted) => JSON.parse(execFileSync(python, ["-P", REFEREE, dotted], { env, encoding: "utf8" })),
  };
}

function griffeBreaks(repository: string, name: string, against: string): Break[] {
  const words = ["-m", "griffe", "check", name, "--against", against, "--format", "oneline", "--no-color"];
  // -P: the package under comparison must not stand in for one that griffe itself imports.
  const { stdout, stderr } = spawnSync(python, ["-P", ...words], { cwd: repository, encoding: "utf8" });
  if (stderr.includes("Traceback (most recent")) throw new Error(`griffe failed on ${name}:\n${stderr}`);
  const lines = (stdout + stderr).matchAll(
    /^(\S+?)(?:\/__init__)?\.pyi?:\d+: ([\w.]+|<module>)(?:\(\**(\w+)\))?: (.*)$/gm,
  );
  return Array.from(lines, ([, path = "", member = "", parameter, says = ""]) => ({
    name: path.replaceAll("/", ".") + (member === "<module>" ? "" : `.${member}`),
    parameter,
    says,
  }));
}

/** Whether both speak of one object, under whichever of its names, and of one parameter. */
function isSame(theirs: Break, ours: Change, apis: readonly Api[]): boolean {
  const isSameObject =
    theirs.name === ours.name ||
    apis.some((api) => api.find(theirs.name) && api.find(theirs.name) === api.find(ours.name));
  const parameters = [ours.parameter?.replace(/^\*+/, ""), ...(ours.kind === "parameter-renamed" ? [ours.new] : [])];
  return isSameObject && parameters.includes(theirs.parameter) && GRIFFE_SAYS[ours.kind]?.test(theirs.says) === true;
}

/** Why what griffe reports breaks no caller. Whether a name exists is asked of Python, and not of pyglass. */
function reasonFor({ name, parameter, says }: Break, before: Release, after: Release): string | undefined {
  if (says.startsWith("Attribute value was changed")) return "a variable has another value, and is still there";
  if (parameter !== undefined) {
    const [old = [], now = []] = [before, after].map(({ api }) => {
      const found = api.find(name);
      return found?.kind === "function" ? found.parameters : [];
    });
    const starred = old.find((other) => other.name === parameter && other.kind.startsWith("var-"));
    if (now.some(({ kind }) => kind === starred?.kind)) return "*args or **kwargs is renamed, and no caller names it";
    if (/^__[a-z]/.test(parameter) && old[0]?.kind === "var-positional") return "it was taken from *args before";
    const wasPrivate = parameter.startsWith("_") || old.some((other) => other.name === `_${parameter}`);
    return wasPrivate ? "the parameter is private" : undefined;
  }
  const [old, now] = [before.live(name), after.live(name)];
  if (old === null) return "importing the old release does not define it";
  if (now === null) return name.endsWith(".__slots__") ? "__slots__ is no part of an interface" : undefined;
  if (says.startsWith("Public object was removed")) return "importing the new release still finds it";
  if (says.startsWith("Base class") && old.bases.every((base) => now.bases.includes(base)))
    return "imported, the class still has all its bases";
  return says.includes("different kind") && old.kind === now.kind ? "imported, it is of the same kind" : undefined;
}

function compare(scratch: string, releases: string): number {
  const [, name = "", from = "", to = ""] = /^(\w+)==(.+?)\.\.(.+)$/.exec(releases) ?? [];
  if (name === "") throw new Error(`'${releases}' is not NAME==OLD..NEW`);
  const repository = join(scratch, name);
  mkdirSync(repository);
  const [before, after] = [commitRelease(repository, name, from), commitRelease(repository, name, to)];
  const apis = [before.api, after.api];
  const theirs = griffeBreaks(repository, name, from);
  const ours = diffAgainst(from, [name], { cwd: repository, python }).changes.filter(({ isBreaking }) => isBreaking);
  const onlyTheirs = theirs.filter((found) => !ours.some((change) => isSame(found, change, apis)));
  const onlyOurs = ours.filter((change) => !theirs.some((found) => isSame(found, change, apis)));
  console.log(
    `\n${releases}: griffe ${theirs.length}, pyglass ${ours.length}; ${theirs.length - onlyTheirs.length} of griffe's are pyglass's too`,
  );
  const reasons = onlyTheirs.map((found) => reasonFor(found, before, after));
  for (const [index, found] of onlyTheirs.entries()) {
    const what = `${found.name}${found.parameter ? `(${found.parameter})` : ""}: ${found.says.slice(0, 100)}`;
    console.log(`  only griffe: ${what}\n    ${reasons[index] ?? "UNEXPLAINED"}`);
  }
  for (const { name, message } of onlyOurs) console.log(`  only pyglass: ${name}: ${message}`);
  return reasons.filter((reason) => reason === undefined).length;
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : RELEASES;
const unexplained = await inScratchFolder((scratch) =>
  chosen.reduce((sum, releases) => sum + compare(scratch, releases), 0),
);
console.log(`\n${unexplained} unexplained`);
process.exitCode = unexplained > 0 ? 1 : 0;
