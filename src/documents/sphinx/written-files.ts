/** The documents and redirects that conf.py would write, and the pages that it makes from templates. */
import { basename, join, posix, relative, sep } from "node:path";
import { isInside } from "../../storage/boundary.ts";
import { isTable } from "../../storage/config-files.ts";
import { isFile, isFolder } from "../../storage/disk.ts";
import { textOfFile } from "../collect.ts";
import { addRedirect, redirectTarget } from "./built-in/site.ts";
import { OUTPUT_FOLDER } from "./configuration/evaluate.ts";
import type { SphinxExtension } from "./extension.ts";
import { filesBelow } from "./folder.ts";
import type { SphinxProject } from "./project.ts";

function pathIn(folder: string, file: string): string | undefined {
  return isInside(file, folder) ? relative(folder, file).replaceAll(sep, "/") : undefined;
}

/** Gives the text of each file, by its path below the folder of the documents. */
export function writtenDocuments(project: SphinxProject): Map<string, () => string | undefined> {
  const { access, configuration, host } = project;
  const found = new Map<string, () => string | undefined>();
  const add = (file: string, text: () => string | undefined): void => {
    const path = pathIn(access.folder, file);
    if (path !== undefined && !path.startsWith(OUTPUT_FOLDER)) found.set(path, text);
  };
  const isHidden = (path: string): boolean => basename(path).startsWith(".");
  for (const [to, from] of configuration.written?.copies ?? []) {
    const isTree = access.boundary.refusalOf(from) === undefined && isFolder(from);
    for (const path of isHidden(from) ? [] : isTree ? filesBelow(project, from, isHidden) : [""])
      add(join(to, path), () => textOfFile(join(from, path), access, host.project.report));
  }
  for (const [file, text] of configuration.written?.texts ?? [])
    add(file, () => {
      if (text === undefined && !isFile(file))
        project.warnOfSetting(
          `cannot work out the text that is written to '${pathIn(access.folder, file)}'; --inspect always runs conf.py`,
          "computed-setting",
        );
      return text;
    });
  return found;
}

const REFRESH = /<meta\s[^<>]{0,200}?content=["']\d+; *url=([^"'<>]+)/i;

/** No such page is published as it is written. Its address leads on, so that links to it keep working. */
export const writtenPages: SphinxExtension = (project) => ({
  afterReading() {
    const { access, configuration, documents, settings } = project;
    for (const [file, text] of configuration.written?.texts ?? []) {
      const [, name] = /^(.+)\.html$/.exec(pathIn(join(access.folder, OUTPUT_FOLDER), file) ?? "") ?? [];
      const [, address] = REFRESH.exec(text ?? "") ?? [];
      if (name !== undefined && address !== undefined && !documents.has(name))
        addRedirect(project, name, redirectTarget(project, posix.dirname(name), address));
    }
    const { html_additional_pages: pages } = configuration.raw;
    for (const [name, template] of Object.entries(isTable(pages) ? pages : {})) {
      const isDocument = documents.has(name);
      const outcome = isDocument ? "shows the document of that name" : "leads to the first page";
      project.warnOfSetting(`the template '${template}' of html_additional_pages is not used, so '${name}' ${outcome}`);
      const root = redirectTarget(project, ".", documents.has(settings.root_doc) ? settings.root_doc : "contents");
      if (!isDocument) addRedirect(project, name, root);
    }
  },
});
