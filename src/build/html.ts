/** Gathers from the disk and the network what a site is made of. */

import { extname, join, relative, resolve, sep } from "node:path";
import { memo } from "../link/query/memo.ts";
import { metadataOfTargets } from "../metadata/index.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { Module } from "../model/objects.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import { type Digest, digestOf } from "../render/html/digest.ts";
import { CUSTOM_STYLE_FILE, isSafeAddress, SCRIPT_FILE, STYLE_FILE } from "../render/html/layout.ts";
import { Site, type SiteOptions } from "../render/html/site.ts";
import { sitePages } from "../render/html/site-files.ts";
import { ANYWHERE, isSiteFolder, projectAround } from "../storage/boundary.ts";
import { causeOf, statOf, upFrom } from "../storage/disk.ts";
import { readBytes } from "../storage/read-file.ts";
import { webAsset } from "./assets.ts";
import type { Output } from "./formats.ts";
import { graphInputs } from "./graph-inputs.ts";
import { readGuides } from "./guides.ts";
import { loadInventories } from "./inventories.ts";
import { moduleByModule } from "./module-by-module.ts";
import type { OutputFiles } from "./output-folder.ts";

type Options = SiteOptions & Pick<LoadOptions, "env" | "cache" | "inspect"> & { output?: string };

const BARE_HOST = /^(?:[\w-]+\.)+(?!html?\b)[a-z]{2,}(?:\/|$)/;
const IMAGE = /^\.(?:svg|png|jpe?g|gif|webp|avif|ico)$/;

/** Without inventories or graphs, which take waiting for. */
export function siteOf(project: Project, options: Options): Site {
  for (const [flag, address] of Object.entries({ "--url": options.url, "--source-url": options.sourceUrl })) {
    if (address !== undefined && !isSafeAddress(address))
      throw new PyglassError("usage", `${flag} must start with https:// or http://, or be relative: '${address}'.`);
    if (address !== undefined && BARE_HOST.test(address))
      throw new PyglassError("usage", `${flag} would lead to a folder of the site. Write 'https://${address}'.`);
  }
  return new Site(project.linker, options, {
    metadata: metadataOfTargets(project, project.environment, {
      report: project.report,
      mayRunSetup: runsLocalCode(options.inspect ?? "auto"),
    }),
    textOf: (file) => project.files.textOf(file),
    repositoryPathOf,
    logoFile: options.logo && logoFileOf(options.logo),
  });
}

export async function openSite(project: Project, options: Options): Promise<Site> {
  const { cwd, report } = project;
  const site = siteOf(project, options);
  const { inventory = [], output = "site", env = process.env, cache: useCache = true } = options;
  const externalNames = await loadInventories(inventory, { cwd, output: resolve(cwd, output), env, useCache, report });
  Object.assign(site.inputs, { externalNames }, await graphInputs(project, options));
  return site;
}

export async function siteWithGuides(project: Project, options: Options): Promise<Site> {
  const site = await openSite(project, options);
  site.inputs.guides = readGuides(project, options);
  return site;
}

export async function htmlOutput(project: Project, options: Options): Promise<Output> {
  const assets = assetFiles(options, project.cwd);
  const site = await siteWithGuides(project, options);
  const digest = (module: Module): Digest => digestOnce(site, module);
  return {
    ...moduleByModule(site, digest),
    files: new Map([...assets, ...siteFiles(site, digest)]),
    entry: "index.html",
  };
}

const digestOnce = memo(digestOf);

/** Its pages and indexes, and the pictures of its guides. */
export function siteFiles(site: Site, digestFor?: (module: Module) => Digest): OutputFiles {
  const files = sitePages(site, digestFor);
  for (const [name, path] of site.inputs.guides?.pictures ?? [])
    files.set(name, () => readBytes(path, "binary", ANYWHERE));
  return files;
}

/** The style sheets, the script and the logo. The user's are read at once, so that a wrong name stops a build early. */
export function assetFiles({ css, logo }: SiteOptions, cwd: string): OutputFiles {
  const files = new Map<string, () => string | Uint8Array>(
    [STYLE_FILE, SCRIPT_FILE].map((name) => [name, () => webAsset(name)]),
  );
  const copy = (what: "logo" | "style sheet", file: string, name: string): void => {
    try {
      const content = readBytes(resolve(cwd, file), what === "logo" ? "picture" : what, ANYWHERE);
      files.set(name, () => content);
    } catch (error) {
      throw new PyglassError("usage", `cannot read the ${what} ${file}: ${causeOf(error)}.`);
    }
  };
  // A checkout's settings must not be able to publish just any file.
  if (css !== undefined && extname(css).toLowerCase() !== ".css")
    throw new PyglassError("usage", `the style sheet ${css} must be a .css file.`);
  if (css !== undefined) copy("style sheet", css, CUSTOM_STYLE_FILE);
  if (logo !== undefined) copy("logo", logo, logoFileOf(logo));
  return files;
}

function logoFileOf(logo: string): string {
  const extension = extname(logo).toLowerCase();
  if (IMAGE.test(extension)) return `pyglass-logo${extension}`;
  throw new PyglassError("usage", `the logo ${logo} must be an SVG, PNG, JPEG, GIF, WebP, AVIF or ICO file.`);
}

/** From the top of its checkout, else of its project, else of the search path entry that holds it. */
function repositoryPathOf({ location: { source, stub, root, origin } }: Module): string | undefined {
  const file = source ?? stub;
  if (file === undefined) return undefined;
  const isInstalled = origin === "stdlib" || isSiteFolder(root);
  const checkout = isInstalled ? root : upFrom(root).find((folder) => statOf(join(folder, ".git")));
  return relative(checkout ?? projectAround(root) ?? root, file)
    .split(sep)
    .join("/");
}
