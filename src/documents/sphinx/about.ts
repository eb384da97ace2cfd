/** The name, logo and other facts that a Sphinx project gives its site. */

import { basename, dirname, resolve } from "node:path";
import { isWebAddress } from "../../includes/files.ts";
import { at, strings } from "../../storage/config-files.ts";
import { isFile } from "../../storage/disk.ts";
import type { AboutDocs } from "../docs.ts";
import type { SphinxConfiguration } from "./configuration/index.ts";
import { SETTINGS } from "./configuration/settings.ts";
import { publish } from "./folder.ts";
import type { SphinxProject } from "./project.ts";
import { repositoryLinks } from "./repository.ts";

/** Call it when the static files are published. */
export function aboutProject(project: SphinxProject): AboutDocs {
  const { settings, configuration, host, files } = project;
  const staticFile = (written: string | undefined): string | undefined =>
    written && !isWebAddress(written) ? [`_static/${written}`, written].find((name) => files.has(name)) : written;
  const picture = (written: string | null): string | undefined => {
    if (!written || isWebAddress(written)) return written || undefined;
    const file = resolve(dirname(configuration.file), written);
    if (isFile(file)) return publish(project, file, `_static/${basename(file)}`);
    project.warnOfSetting(`there is no picture '${written}'`);
    return undefined;
  };
  const styleSheets = [...settings.html_css_files, ...configuration.declarations.cssFiles];
  return {
    name: settings.project === SETTINGS.project.fallback ? host.metadata?.name : settings.project,
    version: settings.release || settings.version || undefined,
    description: host.metadata?.summary,
    copyright: settings.copyright.join("\n") || undefined,
    language: settings.language.replace("_", "-"),
    siteUrl: settings.html_baseurl || undefined,
    ...repositoryLinks(configuration),
    notFoundRoot: notFoundRootOf(configuration),
    accent: strings(at(configuration.raw, "html_theme_options", "light_css_variables", "color-brand-content"))[0],
    logo: picture(settings.html_logo) ?? staticFile(configuration.themeLogos.light),
    darkLogo: staticFile(configuration.themeLogos.dark),
    icon: picture(settings.html_favicon),
    styleSheets: styleSheets.flatMap((sheet) => staticFile(sheet) ?? []),
  };
}

/** The setting of sphinx-notfound-page. */
function notFoundRootOf({ raw: { notfound_urls_prefix: prefix } }: SphinxConfiguration): string | undefined {
  return typeof prefix === "string" && /^\/(?:[\w.~-]+\/)*$/.test(prefix) ? prefix : undefined;
}
