/** The Markdown dialect of a project's pages and docstrings. */
import { resolve } from "node:path";
import type { MarkdownOptions } from "../../markup/markdown/options.ts";
import { pythonMarkdownOptions } from "../../markup/markdown/python-markdown.ts";
import { type MkDocsProject, warnOfSetting } from "./project.ts";

/** What Zensical turns on for a project that names no extensions. */
const ZENSICAL_DEFAULTS = [
  ...["abbr", "admonition", "attr_list", "def_list", "md_in_html"],
  ..."arithmatex caret details emoji inlinehilite keys magiclink mark smartsymbols superfences tabbed tasklist tilde"
    .split(" ")
    .map((name) => `pymdownx.${name}`),
];

export function markdownOptionsOf(project: MkDocsProject): MarkdownOptions {
  const configured = project.values.markdown_extensions ?? (project.isZensical ? ZENSICAL_DEFAULTS : []);
  const { options, unknownNames, unknownFences } = pythonMarkdownOptions(configured, (folder) =>
    resolve(project.folder, folder),
  );
  for (const name of unknownNames)
    warnOfSetting(
      project,
      ["markdown_extensions", name],
      `the Markdown extension '${name}' is not run`,
      "unknown-extension",
    );
  for (const name of unknownFences)
    warnOfSetting(
      project,
      ["custom_fences", name],
      `the formatter of '${name}' fences is not run`,
      "unknown-extension",
    );
  return options;
}
