/** The literate-nav plugin: a folder's menu is a Markdown list in one of its files. */
import { join, posix } from "node:path";
import { decodedPath, isLocal } from "../../../includes/files.ts";
import { parseMarkdown } from "../../../markup/markdown/index.ts";
import { type Block, textOf } from "../../../markup/tree.ts";
import { forEachBlock, inlinesTagged, wordsOf } from "../../../markup/walk.ts";
import { pathMatches } from "../../../storage/glob.ts";
import { textOfFile } from "../../collect.ts";
import type { NavigationEntry } from "../../model.ts";
import { isIndexPage, titleFromName } from "../folder.ts";
import { contentsOf, folderEntries, type ListContext, listedEntries, listedTitles } from "../navigation.ts";
import type { MkDocsProject } from "../project.ts";
import { textIn } from "../settings-file.ts";

export function literateNavigation(project: MkDocsProject): NavigationEntry[] {
  const { nav_file, implicit_index } = project.plugins.get("literate-nav") ?? {};
  const navFile = textIn(nav_file) ?? "SUMMARY.md";
  const seenFolders = new Set<string>();

  const entriesIn = (folder: string): NavigationEntry[] => {
    if (seenFolders.has(folder)) return [];
    seenFolders.add(folder);
    const path = posix.join(folder, navFile);
    const text = navigationText(project, path);
    if (text === undefined) {
      const { nav } = project.values;
      if (folder !== "." || !nav) return folderEntries(project, folder, entriesIn);
      return entriesOfList(nav, { folder, locate: (target) => project.locate("nav", target) });
    }
    const file = join(project.access.folder, path);
    const locate = (target: string) => ({
      file,
      line: text.split("\n").findIndex((line) => line.includes(target)) + 1,
    });
    const index = implicit_index === true ? contentsOf(project, folder).pages.filter(isIndexPage) : [];
    return entriesOfList([...index.map((page) => `/${page}`), ...lastListIn(text)], { folder, locate });
  };

  const entriesOfList = (listed: unknown, context: ListContext): NavigationEntry[] => {
    // A pattern leaves out the pages that the list names.
    const named = listedTitles(listedEntries(project, listed, { ...context, expand: () => [] }));
    const section = (folder: string, title = titleFromName(posix.basename(folder))): NavigationEntry[] => {
      const children = entriesIn(folder);
      return children.length > 0 ? [{ title, children }] : [];
    };
    const expand: ListContext["expand"] = (path, title) => {
      const bare = path.replace(/\/$/, "");
      if (!path.includes("*")) return path === bare ? undefined : section(bare, title);
      const { pages, folders } = contentsOf(project, posix.dirname(bare));
      const unnamed = pages.filter((page) => !named.has(page) && posix.basename(page) !== navFile);
      const matching = path === bare ? unnamed.filter((page) => pathMatches(bare, page)) : [];
      for (const page of matching) named.set(page, undefined);
      const children = [
        ...matching.map((page) => ({ path: page, children: [] })),
        ...folders.filter((folder) => pathMatches(bare, folder)).flatMap((folder) => section(folder)),
      ];
      return title === undefined ? children : [{ title, children }];
    };
    return listedEntries(project, listed, { ...context, expand });
  };

  return entriesIn(".");
}

function navigationText({ generatedTexts, pages, files, access, report }: MkDocsProject, path: string) {
  const generated = generatedTexts.get(path) ?? pages.get(path)?.text;
  if (generated !== undefined || !(pages.has(path) || files.has(path))) return generated;
  return textOfFile(join(access.folder, path), access, report);
}

/** In the format of `nav`. */
function lastListIn(text: string): unknown[] {
  const nested = new Set<Block>();
  let items: Block[][] = [];
  forEachBlock(parseMarkdown(text).body, (block) => {
    if (block.tag !== "bullet_list" && block.tag !== "enumerated_list") return;
    if (!nested.has(block)) items = block.items;
    for (const inner of block.items.flat()) nested.add(inner);
  });
  return items.map(navItem);
}

function navItem([first, ...rest]: Block[]): unknown {
  const head = first === undefined ? [] : [first];
  const [link] = inlinesTagged(head, "reference");
  const target = link && (isLocal(link.uri) ? decodedPath(link.uri) : link.uri);
  const title = (link ? textOf(link.children) : wordsOf(head)).trim();
  const children = rest.flatMap((block) => ("items" in block && block.tag !== "definition_list" ? block.items : []));
  if (children.length > 0) return { [title]: [...(target === undefined ? [] : [target]), ...children.map(navItem)] };
  return target === undefined ? title : { [title]: target };
}
