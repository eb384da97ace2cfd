/** `--doc-version`: one version in a folder of its own, and the files around it that all versions share. */

import { lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PyglassError, type Report } from "../../model/diagnostic.ts";
import type { VersionEntry } from "../../pages/data/publishing.ts";
import {
  LATEST,
  NOT_FOUND_FILE,
  VERSIONS_FILE,
  VERSIONS_PAGE,
  VERSIONS_SCRIPT,
  VERSIONS_STYLE,
} from "../../pages/data/publishing.ts";
import { FRONT_FILE, STYLE_FILE } from "../../pages/data/site-files.ts";
import { selfContainedPage } from "../../render/html/layout.ts";
import { versionList, versionsStyle } from "../../render/html/publishing.ts";
import { forwardingPage } from "../../render/html/site-pages.ts";
import { ANYWHERE } from "../../storage/boundary.ts";
import { unnoted } from "../../storage/disk-reads.ts";
import { readBytes } from "../../storage/read-file.ts";
import { outputFolderOf, replaceFile } from "../../storage/write-file.ts";
import { webAsset } from "../assets.ts";
import type { BuildOptions, BuildResult } from "../build.ts";
import { noteOwnOutput } from "../output/known-files.ts";
import { lockFolder } from "../output/lock.ts";
import { isUnedited, manifestOf } from "../output/manifest.ts";
import { explained, type FileContent, Writer } from "../output/writer.ts";
import { writeOutput, writtenFiles } from "../output-folder.ts";
import { checkVersionName, latestAmong, readVersions, withVersion } from "./version-list.ts";

/** The shared files have a list of their own, like a format. */
const FORMAT = "versions";

export async function buildVersion(
  version: string,
  options: BuildOptions,
  buildInto: (folder: string) => Promise<BuildResult>,
): Promise<BuildResult> {
  checkVersionName(version);
  const top = outputFolderOf(options.output, "site", options);
  const folder = join(top, version);
  if (statOfEntry(folder)?.isSymbolicLink())
    throw new PyglassError("failed", `cannot write ${folder}: it is a link, perhaps to another version.`);
  if ((options.format ?? "html") !== "html") return buildInto(folder);
  const isNew = explained(top, () => mkdirSync(top, { recursive: true })) !== undefined;
  const lock = explained(top, () => lockFolder(top));
  try {
    const report: Report = (diagnostic) => options.onDiagnostic?.(diagnostic);
    const listed = withVersion(
      unnoted(() => readVersions(join(top, VERSIONS_FILE))),
      version,
    );
    const result = await buildInto(folder);
    const takesAlias =
      latestAmong(listed, version) === version && (await unnoted(() => aliasAsLatest(top, version, listed, report)));
    const entries = listed.map((entry) => {
      const others = entry.aliases.filter((alias) => alias !== LATEST);
      return takesAlias ? { ...entry, aliases: entry.version === version ? [...others, LATEST] : others } : entry;
    });
    unnoted(() => explained(top, () => writeSharedFiles(top, entries, version, report)));
    return result;
  } finally {
    lock.release();
    if (isNew && readdirSync(top).length === 0) rmdirSync(top);
  }
}

function statOfEntry(path: string): ReturnType<typeof lstatSync> {
  return explained(path, () => lstatSync(path, { throwIfNoEntry: false }));
}

/** A copy, since not every host follows links. Where mike made a link, it stays one. False if the name is taken. */
async function aliasAsLatest(
  top: string,
  version: string,
  entries: readonly VersionEntry[],
  report: Report,
): Promise<boolean> {
  const alias = join(top, LATEST);
  const present = statOfEntry(alias);
  if (present?.isSymbolicLink() && entries.some(({ aliases }) => aliases.includes(LATEST))) {
    explained(alias, () => {
      rmSync(alias);
      symlinkSync(version, alias, "dir");
    });
    return true;
  }
  if (present !== undefined && !(present.isDirectory() && statOfEntry(join(alias, manifestOf("html"))))) {
    const message = `pyglass did not write it, so it is left as it is. Remove it, and the next build makes it version ${version}`;
    report({ file: alias, line: 0, message, code: "no-effect" });
    return false;
  }
  const folder = join(top, version);
  const copies = writtenFiles(folder, "html").map(
    (name) => [name, () => readBytes(join(folder, name), "binary", ANYWHERE)] as const,
  );
  await writeOutput(alias, "html", new Map(copies), report, () => {});
  return true;
}

function writeSharedFiles(top: string, entries: readonly VersionEntry[], built: string, report: Report): void {
  const holder = entries.find(({ aliases }) => aliases.includes(LATEST))?.version;
  const latest = holder ?? latestAmong(entries, built);
  const home = holder !== undefined && statOfEntry(join(top, LATEST)) ? LATEST : encodeURIComponent(latest);
  const files = new Map<string, FileContent>([
    [FRONT_FILE, forwardingPage("Documentation", `${home}/${FRONT_FILE}`)],
    [VERSIONS_PAGE, selfContainedPage("Versions", webAsset(STYLE_FILE), versionList(entries))],
    [VERSIONS_SCRIPT, `pyglassVersions(${JSON.stringify(entries)});\n`],
    [VERSIONS_STYLE, versionsStyle(latest)],
    // GitHub Pages would otherwise drop the folders that begin with an underscore.
    [".nojekyll", ""],
  ]);
  // Hosts look for this page only at the top.
  const lender = [latest, built].find((version) => isUnedited(join(top, version), "html", NOT_FOUND_FILE));
  if (lender !== undefined) files.set(NOT_FOUND_FILE, readBytes(join(top, lender, NOT_FOUND_FILE), "binary", ANYWHERE));
  // These may be mike's or the user's.
  for (const name of [FRONT_FILE, NOT_FOUND_FILE, ".nojekyll"])
    if (statOfEntry(join(top, name)) && !isUnedited(top, FORMAT, name)) files.delete(name);
  if (isUnedited(top, "html", FRONT_FILE)) {
    const message =
      "it belongs to a site without versions, so it does not forward to the latest. Build into a folder of its own";
    report({ file: join(top, FRONT_FILE), line: 0, message, code: "no-effect" });
  }
  noteOwnOutput(top, [...files.keys(), VERSIONS_FILE, LATEST]);
  const writer = new Writer({ folder: top, format: FORMAT, names: [...files.keys()], kept: new Map() });
  for (const [name, content] of files) writer.put(name, content);
  writer.finish().warnings.forEach(report);
  replaceFile(join(top, VERSIONS_FILE), `${JSON.stringify(entries, null, 2)}\n`);
}
