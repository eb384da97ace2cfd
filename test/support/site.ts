import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll } from "vitest";
import { type BuildOptions, build, type Diagnostic } from "../../src/index.ts";
import { folderWith } from "./folder.ts";
import { ENV, targetsOf } from "./project.ts";

type Files = Record<string, string | Uint8Array>;

async function builtIn(cwd: string, targets: string[], options: BuildOptions) {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => diagnostics.push(diagnostic);
  await build(targets, { cwd, env: ENV, inspect: "never", onDiagnostic, ...options });
  const folder = join(cwd, "site");
  return {
    folder,
    diagnostics,
    files: readdirSync(folder),
    read: (file: string) => readFileSync(join(folder, file), "utf8"),
    urlOf: (address: string) => `${pathToFileURL(folder).href}/${address}`,
  };
}

/** The site of these files. */
export function siteFrom(files: Files, options: BuildOptions = {}, targets = targetsOf(files)) {
  return builtIn(folderWith(files), targets, options);
}

/** The same, built once for all the tests of a `describe`. */
export function sharedSite(files: Files, options: BuildOptions = {}, targets = targetsOf(files)) {
  const site = {} as Awaited<ReturnType<typeof builtIn>>;
  let cwd = "";
  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), "pyglass-test-"));
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), content);
    }
    Object.assign(site, await builtIn(cwd, targets, options));
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  return site;
}

/** The words of a page's main part. */
export function wordsOn(page: string) {
  const entities = { amp: "&", lt: "<", gt: ">", quot: '"', middot: "·", rsaquo: "›" };
  return page
    .slice(page.indexOf("<main"))
    .replace(/<\/(?:p|dt|dd|h\d|div|summary|li|header)>/g, " ")
    .replace(/<[^>]*>/g, "")
    .replace(/&(\w+);/g, (_, name) => entities[name])
    .replace(/\s+/g, " ");
}
