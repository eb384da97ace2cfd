/** Tells the author which hooks and plugins have no effect, since none of a project's code is run. */
import { strings } from "../../../storage/config-files.ts";
import { type MkDocsProject, warnOfSetting } from "../project.ts";

const BUILT_IN = [
  ...["api-autonav", "autorefs", "awesome-nav", "awesome-pages", "gen-files", "include-markdown", "literate-nav"],
  ...["exclude", "macros", "markdownextradata", "mkdocs-jupyter", "mkdocstrings", "redirects", "section-index"],
];

/** They change the theme, the search or the way of publishing, and no page's words. */
const WITHOUT_EFFECT = [
  ...["search", "social", "offline", "optimize", "privacy", "typeset", "info", "minify", "minify-html", "mike"],
  ...["glightbox", "llmstxt", "open-in-new-tab", "exclude-search", "git-authors", "git-committers", "mermaid2"],
  ...["git-revision-date", "git-revision-date-localized", "htmlproofer", "spellcheck", "panzoom", "material-plausible"],
];

export function warnOfUnknownPlugins(project: MkDocsProject): void {
  for (const hook of strings(project.values.hooks))
    warnOfSetting(project, ["hooks", hook], `the hook '${hook}' is not run`, "unknown-extension");
  for (const name of project.plugins.keys())
    if (!BUILT_IN.includes(name) && !WITHOUT_EFFECT.includes(name))
      warnOfSetting(project, ["plugins", name], `the plugin '${name}' is not run`, "unknown-extension");
}
