/** What Poetry, Flit, Hatch and PDM keep in their own tables. It is only displayed: pyglass does not build such projects. */
import { join } from "node:path";
import { at, entriesOf, strings } from "../storage/config-files.ts";
import type { SettingsContext } from "./directives.ts";
import { type Pyproject, setProjectKey } from "./pyproject.ts";
import { normalVersion } from "./requirements.ts";
import { readAttribute, readDocstring } from "./setup-py.ts";

export function readOtherBackEnds(context: SettingsContext, { toml, placeOf }: Pyproject): void {
  const { project, settings, runtime } = context;
  const tool = at(toml, "tool");
  const flit = at(tool, "flit", "metadata");
  const older = flit === undefined ? poetryAsProject(at(tool, "poetry")) : flitAsProject(flit);
  for (const [key, value] of Object.entries(older)) {
    if (value === undefined || at(toml, "project", key) !== undefined) continue;
    settings.attempt(key, () => setProjectKey(context, key, value, placeOf(key)));
  }

  const isFlit = strings(at(toml, "build-system", "build-backend"))[0]?.startsWith("flit") || flit !== undefined;
  const [name = ""] = strings(at(tool, "flit", "module", "name") ?? at(flit, "module") ?? settings.get("name"));
  const module = name.replaceAll("-", "_").replaceAll(".", "/");
  const files = isFlit
    ? [".", "src"].flatMap((root) => [join(root, `${module}.py`), join(root, module, "__init__.py")])
    : strings(at(tool, "hatch", "version", "path") ?? at(tool, "pdm", "version", "path"));
  const file = files.find((path) => project.kind(path) === "file");
  if (file === undefined) return;
  if (!settings.has("version")) {
    const root = file.startsWith("src") ? "src" : ".";
    const found = ["__version__", "VERSION"].map((each) => readAttribute(project, runtime, root, file, each));
    settings.set("version", strings(found)[0], placeOf("version"));
  }
  if (isFlit && !settings.has("description"))
    settings.set("description", readDocstring(project, file), placeOf("dynamic"));
}

function poetryAsProject(poetry: unknown): Record<string, unknown> {
  if (poetry === undefined) return {};
  const people = (key: string): unknown =>
    strings(at(poetry, key)).map((entry) => {
      const [name = "", email] = entry.split(/[<>]/);
      return { name: name.trim(), email };
    });
  const dependencies = entriesOf(at(poetry, "dependencies")).filter(([name]) => name !== "python");
  const written = (isWanted: (name: string, wanted: unknown) => boolean): string[] =>
    dependencies
      .filter(([name, wanted]) => isWanted(name, wanted))
      .map(([name, wanted]) => poetryRequirement(name, wanted));
  const links = ["Homepage", "Repository", "Documentation"].map((label) => [label, at(poetry, label.toLowerCase())]);
  return {
    ...Object.fromEntries(
      ["name", "version", "description", "license", "keywords", "classifiers"].map((key) => [key, at(poetry, key)]),
    ),
    readme: strings(at(poetry, "readme"))[0],
    authors: people("authors"),
    maintainers: people("maintainers"),
    urls: Object.fromEntries([...links.filter(([, url]) => url), ...entriesOf(at(poetry, "urls"))]),
    "requires-python": strings(at(poetry, "dependencies", "python")).map(poetryRange)[0],
    dependencies: written((_, wanted) => at(wanted, "optional") !== true),
    "optional-dependencies": Object.fromEntries(
      entriesOf(at(poetry, "extras")).map(([extra, names]) => [
        extra,
        written((name) => strings(names).includes(name)),
      ]),
    ),
  };
}

function poetryRequirement(name: string, wanted: unknown): string {
  const extras = strings(at(wanted, "extras")).join(",");
  const [range = ""] = strings(at(wanted, "version") ?? wanted);
  const pythons = strings(at(wanted, "python")).flatMap((each) => poetryRange(each).match(/[^,]+/g) ?? []);
  const markers = [
    ...pythons.map((clause) => clause.replace(/^(\D+)(.*)/, 'python_version $1 "$2"')),
    ...strings(at(wanted, "markers")),
  ].join(" and ");
  return `${name}${extras && `[${extras}]`}${poetryRange(range)}${markers && `; ${markers}`}`;
}

/** Poetry's `^1.2` and `~1.2` in the standard notation, which has no way to say "or". */
function poetryRange(range: string): string {
  if (range.includes("|")) return "";
  const clauses = range.match(/[<>=!~^]{0,3} ?[\d*][^\s,]*/g) ?? [];
  return clauses
    .filter((clause) => clause.trim() !== "*")
    .map((clause) => {
      const [, operator = "", version = ""] = /^([^\d ]*) ?(.*)$/.exec(clause.trim()) ?? [];
      if (operator !== "^" && operator !== "~")
        return (operator.length < 2 && !/[<>]/.test(operator) ? "==" : operator) + version;
      const release = (/^[\d.]*\d/.exec(normalVersion(version) ?? "")?.[0] ?? "0").split(".").map(Number);
      const significant = operator === "~" ? 1 : release.findIndex((part) => part > 0);
      const index = significant < 0 ? release.length - 1 : Math.min(significant, release.length - 1);
      return `>=${version},<${[...release.slice(0, index), (release[index] ?? 0) + 1].join(".")}`;
    })
    .join(",");
}

function flitAsProject(flit: unknown): Record<string, unknown> {
  const person = (role: string): unknown => [{ name: at(flit, role), email: at(flit, `${role}-email`) }];
  const home = strings(at(flit, "home-page")).map((url) => ["Homepage", url]);
  return {
    name: at(flit, "dist-name") ?? at(flit, "module"),
    readme: at(flit, "description-file"),
    license: at(flit, "license"),
    keywords: at(flit, "keywords"),
    classifiers: at(flit, "classifiers"),
    authors: person("author"),
    maintainers: person("maintainer"),
    urls: Object.fromEntries([...home, ...entriesOf(at(flit, "urls"))]),
    "requires-python": at(flit, "requires-python"),
    dependencies: at(flit, "requires"),
    "optional-dependencies": at(flit, "requires-extra"),
  };
}
