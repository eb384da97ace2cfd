import { metadataOfTargets } from "../discover/metadata/index.ts";
import type { Project } from "../project/project.ts";
import { SCRIPT_FILE, STYLE_FILE } from "../render/html/layout.ts";
import { Site, type SiteOptions } from "../render/html/site.ts";
import { sitePages } from "../render/html/site-files.ts";
import { webAsset } from "./assets.ts";
import type { OutputFiles } from "./output-folder.ts";

export function siteOf(project: Project, options: SiteOptions): Site {
  const metadata = metadataOfTargets(project, project.environment, { report: project.report });
  return new Site(project.linker, options, metadata, (file) => project.files.read(file).text);
}

export function htmlFiles(project: Project, options: SiteOptions): OutputFiles {
  const assets = [STYLE_FILE, SCRIPT_FILE].map((name): [string, () => string] => [name, () => webAsset(name)]);
  return new Map([...assets, ...sitePages(siteOf(project, options))]);
}
