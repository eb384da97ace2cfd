/** Extensions that add files or pages to the site. */
import { posix, resolve } from "node:path";
import { isLocal, isWebAddress } from "../../../includes/files.ts";
import { isTable } from "../../../storage/config-files.ts";
import { nameMatches } from "../../../storage/glob.ts";
import { readTextOrEmpty } from "../../../storage/read-file.ts";
import type { LinkTarget } from "../../model.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";

/** `viewcode` and `linkcode` */
export const sourcePages: SphinxExtension = (project) => {
  project.showsSource = true;
  return {};
};

/** Without `.nojekyll`, GitHub leaves out the folders whose names start with an underscore. */
export const githubPages: SphinxExtension = ({ settings, textFiles }) => {
  const [, domain] = /^https?:\/\/([^/:]+)/.exec(settings.html_baseurl) ?? [];
  textFiles.set(".nojekyll", "");
  if (domain !== undefined && !domain.endsWith(".github.io")) textFiles.set("CNAME", domain);
  return {};
};

export function addRedirect(project: SphinxProject, from: string, to: LinkTarget | string | undefined): void {
  const isFolder = project.host.options.dirUrls && posix.basename(from) !== "index";
  if (to === undefined || from.split("/").includes(".."))
    project.warnOfSetting(`the redirect from '${from}' leads to no document`, "broken-link");
  else project.redirects.set(isFolder ? `${from}/index.html` : `${from}.html`, to);
}

function documentAt({ documents }: SphinxProject, name: string, id?: string): LinkTarget | undefined {
  const document = documents.get(name) ?? documents.get(posix.join(name, "index"));
  return document && { kind: "document", path: document.path, id };
}

/** The document or web address to which an address leads from a folder of the site. */
export function redirectTarget(
  project: SphinxProject,
  folder: string,
  address: string,
): LinkTarget | string | undefined {
  if (!isLocal(address)) return isWebAddress(address) ? address : undefined;
  const [path = "", id] = address.split("#");
  return documentAt(project, posix.join(path.startsWith("/") ? "." : folder, path).replace(/\.html$|\/$/, ""), id);
}

/** sphinx-reredirects: each target is an address, relative to the old page. */
export const reredirects: SphinxExtension = (project) => ({
  afterReading() {
    const { redirects } = project.configuration.raw;
    for (const [pattern, template] of Object.entries(isTable(redirects) ? redirects : {})) {
      const isPattern = /[*?[]/.test(pattern);
      for (const from of isPattern
        ? [...project.documents.keys()].filter((name) => nameMatches(pattern, name))
        : [pattern]) {
        const address = String(template).replace(/\$\{?source\}?/g, () => from);
        addRedirect(
          project,
          from,
          redirectTarget(project, project.host.options.dirUrls ? from : posix.dirname(from), address),
        );
      }
    }
  },
});

/** sphinxext-rediraffe: pairs of source files, in a dictionary or on the lines of a file. One may lead on to another. */
export const rediraffe: SphinxExtension = (project) => ({
  afterReading() {
    const { access, configuration, settings } = project;
    const given = configuration.raw.rediraffe_redirects;
    const file = typeof given === "string" ? resolve(access.folder, given) : undefined;
    const rows = file === undefined ? [] : readTextOrEmpty(file, "document", access.boundary).split("\n");
    const pairs = isTable(given)
      ? Object.entries(given)
      : rows.filter((row) => /^\s*[^#\s]/.test(row)).map((row) => row.match(/"[^"]*"|'[^']*'|\S+/g) ?? []);
    const nameOf = (written: unknown): string => {
      const path = String(written).replace(/^["']|["']$/g, "");
      return posix.extname(path) in settings.source_suffix ? path.slice(0, -posix.extname(path).length) : path;
    };
    const next = new Map(pairs.map(([from, to]) => [nameOf(from), nameOf(to)]));
    for (const from of next.keys()) {
      let name = from;
      for (let steps = 0; steps < next.size; steps++) name = next.get(name) ?? name;
      addRedirect(project, from, documentAt(project, name));
    }
  },
});
