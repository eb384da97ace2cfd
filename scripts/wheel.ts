/** Packs the Python package and the built program into a wheel. Usage: npm run wheel [FOLDER] (default: dist) */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { zipSync } from "fflate";
import { parse } from "smol-toml";
import manifest from "../package.json" with { type: "json" };

interface Pyproject {
  "build-system": { requires: string[] };
  project: {
    readme: string;
    "requires-python": string;
    "optional-dependencies": Record<string, string[]>;
    scripts: Record<string, string>;
  };
}

const { "build-system": buildSystem, project } = parse(readFileSync("pyproject.toml", "utf8")) as unknown as Pyproject;
const PROGRAM = "pyglass/_node";
/** Types, source maps and manuals, which nothing reads at run time. Licences stay. */
const UNUSED = /\.(?:map|[cm]?ts|tsx|tsbuildinfo)$|(?:^|\/)(?:readme|changelog|history|changes)[^/]*$/i;

/** Paths below a folder, with forward slashes, in a fixed order. */
function filesIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.flatMap((name) => (statSync(join(folder, name)).isFile() ? name.split(sep).join("/") : [])).sort();
}

/** The folders of a package's dependencies and of theirs, found as Node finds them. Optional ones are native code. */
function dependencyFolders(folder: string, found = new Set<string>()): Set<string> {
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
    dependencies?: object;
  };
  for (const name of Object.keys(dependencies)) {
    let holder = folder;
    while (!existsSync(join(holder, "node_modules", name))) {
      if (holder === ".") throw new Error(`${name} is not installed. Run 'npm ci'.`);
      holder = dirname(holder);
    }
    const place = join(holder, "node_modules", name);
    if (found.has(place)) continue;
    found.add(place);
    dependencyFolders(place, found);
  }
  return found;
}

const files = new Map<string, Uint8Array>();
const add = (from: string, to: string, isWanted: (name: string) => boolean): void => {
  for (const name of filesIn(from).filter(isWanted)) files.set(`${to}/${name}`, readFileSync(join(from, name)));
};
const isPython = (name: string): boolean => /\.py$|^py\.typed$/.test(name);

add("python/pyglass", "pyglass", isPython);
// The program looks for its Python scripts where an npm package has them.
add("python/pyglass", `${PROGRAM}/python/pyglass`, isPython);
add("bin", `${PROGRAM}/bin`, () => true);
add("schema", `${PROGRAM}/schema`, () => true);
add("dist", `${PROGRAM}/dist`, (name) => !/^types\/|^index\.js$|\.whl$|\.\d+$/.test(name));
files.set(`${PROGRAM}/package.json`, readFileSync("package.json"));
for (const folder of dependencyFolders(".")) {
  const place = relative(".", folder).split(sep).join("/");
  add(folder, `${PROGRAM}/${place}`, (name) => !UNUSED.test(name) && !name.startsWith("node_modules/"));
}

const stem = `${manifest.name}-${manifest.version}`;
const addInfo = (name: string, lines: readonly string[]): void => {
  files.set(`${stem}.dist-info/${name}`, Buffer.from(`${lines.join("\n")}\n`));
};
addInfo("METADATA", [
  "Metadata-Version: 2.4",
  `Name: ${manifest.name}`,
  `Version: ${manifest.version}`,
  `Summary: ${manifest.description}`,
  `License-Expression: ${manifest.license}`,
  "License-File: LICENSE",
  `Requires-Python: ${project["requires-python"]}`,
  ...buildSystem.requires.map((requirement) => `Requires-Dist: ${requirement}`),
  ...Object.entries(project["optional-dependencies"]).flatMap(([extra, requirements]) => [
    `Provides-Extra: ${extra}`,
    ...requirements.map((requirement) => `Requires-Dist: ${requirement}; extra == "${extra}"`),
  ]),
  "Description-Content-Type: text/markdown",
  "",
  readFileSync(project.readme, "utf8"),
]);
files.set(`${stem}.dist-info/licenses/LICENSE`, readFileSync("LICENSE"));
addInfo("WHEEL", ["Wheel-Version: 1.0", `Generator: ${stem}`, "Root-Is-Purelib: true", "Tag: py3-none-any"]);
addInfo("entry_points.txt", [
  "[console_scripts]",
  ...Object.entries(project.scripts).map((entry) => entry.join(" = ")),
]);
const records = [...files].map(
  ([name, bytes]) => `"${name}",sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}`,
);
addInfo("RECORD", [...records, `${stem}.dist-info/RECORD,,`]);

const output = process.argv[2] ?? "dist";
const wheel = join(output, `${stem}-py3-none-any.whl`);
mkdirSync(output, { recursive: true });
// A zip holds local times, so this gives the same bytes in every time zone.
writeFileSync(wheel, zipSync(Object.fromEntries(files), { mtime: new Date(2020, 0, 1), os: 3, attrs: 0o100644 << 16 }));
console.log(wheel);
