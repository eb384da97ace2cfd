/** The menu of a MkDocs site: from `nav`, from a plugin's files, or from the folders. */
import { join, posix } from "node:path";
import { isLocal } from "../../includes/files.ts";
import { lowerHtml } from "../../markup/html/index.ts";
import { wordsOf } from "../../markup/walk.ts";
import { entriesOf } from "../../storage/config-files.ts";
import type { NavigationEntry } from "../model.ts";
import { ignoreRules, isIndexPage, titleFromName } from "./folder.ts";
import { awesomeNavigation } from "./plugins/awesome-nav.ts";
import { literateNavigation } from "./plugins/literate-nav.ts";
import { hasFeature, type MkDocsProject } from "./project.ts";

/** A page's entry has a title only if the navigation gives it one. */
export function navigationOf(project: MkDocsProject): NavigationEntry[] {
  const { plugins, values } = project;
  if (plugins.has("awesome-nav") || (plugins.has("awesome-pages") && !values.nav)) return awesomeNavigation(project);
  if (plugins.has("literate-nav")) return literateNavigation(project);
  if (!values.nav) return folderEntries(project, ".");
  const locate = (target: string) => project.locate("nav", target);
  return listedEntries(project, values.nav, { folder: ".", locate });
}

export interface ListContext {
  /** Paths are taken from it. */
  folder: string;
  locate(target: string): { file: string; line: number };
  /** The entries for a target that is no page, such as a folder or a pattern, if a plugin gives it a meaning. */
  expand?(path: string, title: string | undefined): NavigationEntry[] | undefined;
}

/** From a list in the format of `nav`. */
export function listedEntries(project: MkDocsProject, listed: unknown, context: ListContext): NavigationEntry[] {
  const entriesFor = (value: unknown, title?: string): NavigationEntry[] => {
    if (typeof value === "string") return targetEntries(project, value, title, context);
    const children = Array.isArray(value)
      ? value.flatMap((item) => entriesFor(item))
      : entriesOf(value).flatMap(([key, item]) => entriesFor(item, plainTitle(key)));
    return title === undefined ? children : [{ title, children }];
  };
  return entriesFor(listed);
}

function targetEntries(
  project: MkDocsProject,
  target: string,
  title: string | undefined,
  { folder, locate, expand }: ListContext,
): NavigationEntry[] {
  const link = [{ title, url: target, children: [] }];
  if (!isLocal(target)) return /^(?:https?:|mailto:|\/\/)/i.test(target) ? link : [];
  const [, written = "", id] = /^([^#]*)(?:#(.*))?$/s.exec(target) ?? [];
  const path = posix.join(written.startsWith("/") ? "." : folder, written);
  if (project.pages.has(path)) return [{ path, id, title, children: [] }];
  // api-autonav fills a section that `nav` only names.
  const autonav = project.plugins.get("api-autonav");
  if (autonav !== undefined && (title ?? target) === (autonav.nav_section_title ?? "API Reference"))
    return [{ title: title ?? target, children: [] }];
  if (project.files.has(path)) return [{ title, url: path, children: [] }];
  const expanded = expand?.(path, title) ?? (target.startsWith("/") ? link : undefined);
  if (expanded === undefined)
    project.report({
      ...locate(target),
      message: `the navigation names '${target}', which is no page`,
      code: "broken-link",
    });
  return expanded ?? [];
}

/** Themes show a title as HTML. We keep its words. */
export function plainTitle(html: string): string {
  return /[<&]/.test(html) ? wordsOf(lowerHtml(html)).trim() : html;
}

/** The paths of the pages directly in a folder, its index first, and of its folders that hold pages. */
export function contentsOf(project: MkDocsProject, folder: string): { pages: string[]; folders: string[] } {
  const isUnlisted = ignoreRules(project.values.not_in_nav);
  const prefix = folder === "." ? "" : `${folder}/`;
  const paths = [...project.pages.keys()].filter((path) => path.startsWith(prefix) && !isUnlisted(path)).sort();
  const pages = paths.filter((path) => !path.includes("/", prefix.length));
  const folders = paths.flatMap((path) => path.slice(0, Math.max(0, path.indexOf("/", prefix.length))) || []);
  return {
    pages: [...pages.filter(isIndexPage), ...pages.filter((path) => !isIndexPage(path))],
    folders: [...new Set(folders)].sort(),
  };
}

/** What MkDocs lists without `nav`. */
export function folderEntries(
  project: MkDocsProject,
  folder: string,
  entriesIn = (inner: string): NavigationEntry[] => folderEntries(project, inner),
): NavigationEntry[] {
  const { pages, folders } = contentsOf(project, folder);
  return [
    ...pages.map((path) => ({ path, children: [] })),
    ...folders.map((inner) => ({ title: titleFromName(posix.basename(inner)), children: entriesIn(inner) })),
  ];
}

/** With section-index or Material's `navigation.indexes`, a section leads to its first page. */
export function withSectionIndexes(project: MkDocsProject, entries: readonly NavigationEntry[]): NavigationEntry[] {
  const hasPlugin = project.plugins.has("section-index");
  if (!hasPlugin && !hasFeature(project, "navigation.indexes")) return [...entries];
  return entries.map((entry) => {
    const [first] = entry.children;
    const children = withSectionIndexes(project, entry.children);
    const isIndex = first?.path !== undefined && (isIndexPage(first.path) || (hasPlugin && first.title === undefined));
    return isIndex ? { title: entry.title, path: first.path, children: children.slice(1) } : { ...entry, children };
  });
}

/** The title that the navigation gives each page that it lists. The first mention counts. */
export function listedTitles(entries: readonly NavigationEntry[]): Map<string, string | undefined> {
  const titles = new Map<string, string | undefined>();
  const add = ({ path, id, title, children }: NavigationEntry): void => {
    if (path !== undefined && id === undefined && !titles.has(path)) titles.set(path, title);
    children.forEach(add);
  };
  entries.forEach(add);
  return titles;
}

export function reportUnlistedPages(
  project: MkDocsProject,
  listed: ReadonlyMap<string, unknown>,
  rootPath: string,
): void {
  const isExcused = ignoreRules(project.values.not_in_nav);
  const message = "it is not in the navigation; list it in 'nav', or name it in 'not_in_nav'";
  for (const path of project.pages.keys()) {
    if (listed.has(path) || path === rootPath || isExcused(path)) continue;
    project.report({ file: join(project.access.folder, path), line: 1, message, code: "unlisted-document" });
  }
}
