/** The name, logo, colours and other facts that a MkDocs project gives its site. */
import { posix, resolve } from "node:path";
import { decodedPath, isLocal, isPictureIn } from "../../includes/files.ts";
import { realPathOf } from "../../storage/disk.ts";
import { whyUnreadable } from "../../storage/read-file.ts";
import type { AboutDocs, DocsHost } from "../docs.ts";
import { plainTitle } from "./navigation.ts";
import { type MkDocsProject, warnOfSetting } from "./project.ts";
import { tableOf, textIn } from "./settings-file.ts";

/** Material Design's colours, by the names that a palette uses. */
const COLOURS = new Map(
  Object.entries({
    ...{ red: "#f44336", pink: "#e91e63", purple: "#9c27b0", "deep purple": "#673ab7", indigo: "#3f51b5" },
    ...{ blue: "#2196f3", "light blue": "#03a9f4", cyan: "#00bcd4", teal: "#009688", green: "#4caf50" },
    ...{ "light green": "#8bc34a", lime: "#cddc39", yellow: "#ffeb3b", amber: "#ffc107", orange: "#ff9800" },
    ...{ "deep orange": "#ff5722", brown: "#795548", grey: "#757575", "blue grey": "#607d8b" },
  }),
);

export function aboutProject(project: MkDocsProject, { metadata, options }: DocsHost): AboutDocs {
  const { values, theme } = project;
  const assets = (key: string): string[] =>
    [values[key]].flat().flatMap((item) => asset(project, key, tableOf(item).path ?? item) ?? []);
  const palettes = [theme.palette].flat().map(tableOf);
  const colours = [...palettes.map(({ primary }) => primary), ...palettes.map(({ accent }) => accent)];
  const copyright = textIn(values.copyright);
  return {
    name: textIn(values.site_name) ?? metadata?.name,
    version: metadata?.version,
    description: textIn(values.site_description) ?? metadata?.summary,
    copyright: copyright && plainTitle(copyright),
    language: textIn(theme.language ?? theme.locale)?.replace("_", "-"),
    siteUrl: webAddress(values.site_url),
    repositoryUrl: webAddress(values.repo_url),
    logo: asset(project, "logo", theme.logo),
    logoGround: headerColour(palettes.find(({ primary }) => primary !== undefined)?.primary),
    icon: asset(project, "favicon", theme.favicon),
    styleSheets: assets("extra_css"),
    scripts: options.allowHtml ? assets("extra_javascript") : undefined,
    accent: colours.flatMap((name) => COLOURS.get(String(name).replace("-", " ")) ?? [])[0],
  };
}

/** Material shows the logo on its primary colour. That is indigo, unless the palette names one. */
function headerColour(primary: unknown = "indigo"): string | undefined {
  return primary === "black" ? "#14151a" : COLOURS.get(String(primary).replace("-", " "));
}

function webAddress(value: unknown): string | undefined {
  return typeof value === "string" && /^https?:\/\//i.test(value) ? value : undefined;
}

/** A file's name on the site, or a web address. A picture may also lie in the theme's `custom_dir`. */
function asset(project: MkDocsProject, key: string, value: unknown): string | undefined {
  const written = textIn(value);
  if (written === undefined || !isLocal(written)) return webAddress(written);
  const name = posix.join(".", decodedPath(written));
  if (project.files.has(name)) return name;
  const themeFolder = resolve(project.folder, textIn(project.theme.custom_dir) ?? project.access.folder);
  const file = realPathOf(resolve(themeFolder, name));
  const isAsset = !name.startsWith("../") && (isPictureIn(file, themeFolder) || /\.(?:css|m?js|ico)$/.test(file));
  if (isAsset && whyUnreadable(file, "binary", project.access.boundary) === undefined) {
    project.files.set(name, file);
    return name;
  }
  warnOfSetting(project, [key, written], `there is no file '${written}' in the docs_dir`);
  return undefined;
}

/** Where a page can be edited. GitHub, GitLab and Bitbucket need no `edit_uri`. */
export function editUrlOf({ values }: MkDocsProject, path: string): string | undefined {
  const repository = webAddress(values.repo_url)?.replace(/\/?$/, "/");
  const host = repository?.split("/")[2];
  const usual =
    host === "bitbucket.org" ? "src/default/docs/" : /^git(?:hub|lab)\.com$/.test(host ?? "") && "edit/master/docs/";
  const folder = textIn(values.edit_uri === undefined ? usual : values.edit_uri);
  const template = textIn(values.edit_uri_template) ?? folder?.replace(/\/?$/, "/{path}");
  const quoted = path.split("/").map(encodeURIComponent).join("/");
  const address = template?.replace(/\{path(_noext)?(?:!q)?\}/g, (_, isBare) =>
    isBare ? quoted.replace(/\.\w+$/, "") : quoted,
  );
  return address && URL.canParse(address, repository) ? webAddress(new URL(address, repository).href) : undefined;
}
