/** The awesome-nav plugin and its forerunner awesome-pages: each folder's menu is set by a YAML file in it. */
import { join, posix } from "node:path";
import { strings } from "../../../storage/config-files.ts";
import { isFile } from "../../../storage/disk.ts";
import { pathMatches } from "../../../storage/glob.ts";
import type { NavigationEntry } from "../../model.ts";
import { isIndexPage, titleFromName } from "../folder.ts";
import { contentsOf, type ListContext, listedEntries, listedTitles } from "../navigation.ts";
import type { MkDocsProject } from "../project.ts";
import { readSettingsFile, type SettingsFile, tableOf, textIn } from "../settings-file.ts";

export function awesomeNavigation(project: MkDocsProject): NavigationEntry[] {
  return entriesIn(project, ".", settingsIn(project, "."));
}

function settingsIn({ plugins, access }: MkDocsProject, folder: string): SettingsFile {
  const current = plugins.get("awesome-nav");
  const name = textIn((current ?? plugins.get("awesome-pages"))?.filename) ?? (current ? ".nav.yml" : ".pages");
  const file = join(access.folder, folder, name);
  return isFile(file) ? readSettingsFile(file, access) : { values: {}, locate: () => ({ file, line: 0 }) };
}

function section(project: MkDocsProject, folder: string, title: string | undefined): NavigationEntry[] {
  const settings = settingsIn(project, folder);
  const { values } = settings;
  const children = values.hide === true ? [] : entriesIn(project, folder, settings);
  if (children.length === 0 || (children.length === 1 && values.collapse === true)) return children;
  return [{ title: title ?? textIn(values.title) ?? titleFromName(posix.basename(folder)), children }];
}

function entriesIn(project: MkDocsProject, folder: string, { values, locate }: SettingsFile): NavigationEntry[] {
  const { pages, folders } = contentsOf(project, folder);
  const isDescending = (values.order ?? tableOf(values.sort).direction) === "desc";
  const { compare } = new Intl.Collator("en", { numeric: true });
  const sorted = (paths: string[]): string[] =>
    paths.toSorted((a, b) => (isDescending ? compare(b, a) : compare(a, b)));
  const others = pages.filter((path) => !isIndexPage(path));
  const isIgnored = (path: string): boolean =>
    strings(values.ignore).some((pattern) => pathMatches(pattern, posix.basename(path)));
  const unlisted = new Set([...pages.filter(isIndexPage), ...sorted(others), ...sorted(folders)]);

  const written = values.nav ?? values.arrange ?? ["*"];
  const listed = [written].flat().map((item) => textIn(tableOf(item).glob) ?? item);
  if (values.append_unmatched === true) listed.push("*");
  const context: ListContext = { folder, locate: (target) => locate("nav", target) };
  const isFolder = (path: string): boolean => [...project.pages.keys()].some((page) => page.startsWith(`${path}/`));
  const noteFolder = (path: string): NavigationEntry[] => {
    unlisted.delete(path.replace(/\/$/, ""));
    return [];
  };
  for (const path of listedTitles(listedEntries(project, listed, { ...context, expand: noteFolder })).keys())
    unlisted.delete(path);

  const expand: ListContext["expand"] = (target, title) => {
    const path = target.replace(/\/$/, "");
    const isBelow = folder === "." || path.startsWith(`${folder}/`);
    if (isBelow && isFolder(path)) return section(project, path, title);
    // `...` and `... | *.md` are the forms of awesome-pages.
    const pattern = path.replace(/\.\.\.(?: *\| *(?:flat *\| *)?(?:glob=)?(.+))?$/, (_, glob) => glob ?? "*");
    if (!/[*?[]/.test(pattern)) return undefined;
    const matching = [...unlisted].filter((each) => pathMatches(pattern, each) && !isIgnored(each));
    for (const each of matching) unlisted.delete(each);
    const children = matching.flatMap((each) =>
      project.pages.has(each) ? [{ path: each, children: [] }] : section(project, each, undefined),
    );
    return title === undefined ? children : [{ title, children }];
  };
  return listedEntries(project, listed, { ...context, expand });
}
