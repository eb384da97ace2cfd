/** sphinxcontrib-towncrier: the news fragments that await a release. A project's own template is not used. */
import { join, relative, resolve } from "node:path";
import type { DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { projectAround } from "../../../storage/boundary.ts";
import { at, entriesOf, ProjectFileError, parseToml } from "../../../storage/config-files.ts";
import { isFile, namesIn } from "../../../storage/disk.ts";
import { readTextOrEmpty } from "../../../storage/read-file.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";

const USUAL_TYPES: [type: string, title: string][] = [
  ["feature", "Features"],
  ["bugfix", "Bugfixes"],
  ["doc", "Improved Documentation"],
  ["removal", "Deprecations and Removals"],
  ["misc", "Misc"],
];

function settingsIn({ access, configuration }: SphinxProject, top: string): unknown {
  const names = [configuration.raw.towncrier_draft_config_path ?? [], "towncrier.toml", "pyproject.toml"].flat();
  const file = names.map((name) => resolve(top, String(name))).find((path) => isFile(path));
  if (file === undefined) return undefined;
  return at(parseToml(readTextOrEmpty(file, "document", access.boundary), file), "tool", "towncrier");
}

function typesIn(settings: unknown): [type: string, title: string][] {
  const listed = at(settings, "type");
  const types = Array.isArray(listed)
    ? listed.map((each) => [at(each, "directory") ?? String(at(each, "name")).toLowerCase(), each])
    : entriesOf(at(settings, "fragment"));
  return types.length === 0
    ? USUAL_TYPES
    : types.map(([type, each]) => [String(type), String(at(each, "name") ?? type)]);
}

function draft(project: SphinxProject, { scope, line }: DirectiveCall): Element[] {
  const { access } = project;
  const top = projectAround(access.folder) ?? access.folder;
  const settings = settingsIn(project, top);
  const setting = (name: string): string => String(at(settings, name) ?? "");
  const folder = join(top, setting("directory") || join(setting("package_dir"), setting("package"), "newsfragments"));
  const names = namesIn(folder).sort();
  const item = (name: string): Element[] => {
    const read = scope.document.host.readFile?.(`/${relative(access.folder, join(folder, name))}`, {}, line);
    if (read === undefined || "refusal" in read) return [];
    const [issue] = /^\d+/.exec(name) ?? [];
    const mention = issue && ` (${(setting("issue_format") || "#{issue}").replaceAll("{issue}", issue)})`;
    const lines = scope.dialect.splitLines(read.text.trim() + (mention ?? ""), read.firstNumber);
    return [parseInto(element("list_item"), lines, scope)];
  };
  return typesIn(settings).flatMap(([type, title]) => {
    const items = names.filter((name) => name.split(".").slice(1).includes(type)).flatMap(item);
    return items.length === 0 ? [] : [element("rubric", [title]), element("bullet_list", items)];
  });
}

export const towncrier: SphinxExtension = (project) => ({
  directives: {
    "towncrier-draft-entries": {
      content: "optional",
      run(call) {
        try {
          const changes = draft(project, call);
          return changes.length === 0 ? [] : [element("rubric", ["Unreleased changes"]), ...changes];
        } catch (error) {
          if (!(error instanceof ProjectFileError)) throw error;
          return { refusal: `cannot read towncrier's settings: ${error.problem}` };
        }
      },
    },
  },
});
