/** The boundary for a command's source files, which may lie in several checkouts and among installed packages. */
import { createRequire } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { lazily } from "../model/lazily.ts";
import {
  ANYWHERE,
  type Boundary,
  type BoundaryOptions,
  checkoutAround,
  checkoutBoundary,
  gitTopAround,
  isInside,
  isSiteFolder,
  projectAround,
} from "../storage/boundary.ts";
import { realPathOf, statOf, upFrom } from "../storage/disk.ts";
import type { Environment, SearchEntry } from "./environment/environment.ts";
import { programFor } from "./environment/executables.ts";
import { findProjectVenv } from "./environment/project-venv.ts";

/** A file is judged by the nearest folder above it that is a checkout's top, a target or a search path entry. */
export function sourceBoundary(
  targets: readonly string[],
  environment: Environment,
  options: BoundaryOptions & { cwd: string },
): Boundary {
  const { cwd } = options;
  // Where two rules are for one folder, the later holds. Each is worked out on first use.
  const rules = new Map<string, () => Boundary>();
  const addCheckout = (folder: string): void => {
    for (const each of [checkoutAround(folder), folder])
      rules.set(
        each,
        lazily(() => (liesInInstallation(each, cwd) ? ANYWHERE : checkoutBoundary(each, options))),
      );
  };
  addCheckout(cwd);
  for (const path of targets.map((target) => resolve(cwd, target))) {
    const stats = statOf(path);
    if (stats === undefined) continue;
    const folder = stats.isDirectory() ? path : dirname(path);
    if (!rules.has(folder)) addCheckout(folder);
    if (!stats.isDirectory()) rules.set(path, () => ANYWHERE);
  }

  const inProjectVenv = lazily(() => projectVenvBoundary(options));
  for (const { path, origin } of installedEntries(environment)) {
    if (origin !== "local")
      rules.set(
        path,
        lazily(() => (origin === "stdlib" ? ANYWHERE : searchEntryBoundary(path, options))),
      );
    // An editable install of the project itself keeps the rule of the project.
    else if (isSiteFolder(path) || !isInside(path, checkoutAround(cwd))) rules.set(path, inProjectVenv);
  }
  return {
    refusalOf(path) {
      const nearest = upFrom(path).find((each) => rules.has(each));
      return nearest === undefined ? undefined : rules.get(nearest)?.().refusalOf(path);
    },
  };
}

function installedEntries({ editablePackages, localEditables, searchPath }: Environment): SearchEntry[] {
  const editables = [...editablePackages].map(
    ([name, path]): SearchEntry => ({ path, origin: localEditables?.has(name) ? "local" : "installed" }),
  );
  return [...editables, ...searchPath];
}

/** `PYTHONPATH=src` and an editable install put a checkout on the search path, and it stays a checkout there. */
function searchEntryBoundary(path: string, options: BoundaryOptions): Boundary {
  const isCheckout = !isSiteFolder(path) && (gitTopAround(path) ?? projectAround(path)) !== undefined;
  return isCheckout ? checkoutBoundary(path, options) : ANYWHERE;
}

/** Installed packages may be trees of links. Within the project, though, anybody could name a folder `site-packages`. */
function liesInInstallation(folder: string, cwd: string): boolean {
  const site = upFrom(folder).find(isSiteFolder);
  return site !== undefined && (projectAround(cwd) === undefined || !isInside(site, checkoutAround(cwd)));
}

/**
 * The project's `.venv`, when it is not the chosen environment. Its links and `.pth` files may lead out of the checkout,
 * unless it came with the checkout. An installer's link also keeps the name of its file.
 */
function projectVenvBoundary(options: BoundaryOptions & { cwd: string }): Boundary {
  const checkout = checkoutBoundary(options.cwd, options);
  const venv = lazily(() => ({ cameWithCheckout: isTrackedByGit(findProjectVenv(options.cwd)?.folder) }));
  return {
    refusalOf(path) {
      const refusal = checkout.refusalOf(path);
      const isInstalled =
        refusal !== undefined && basename(realPathOf(path)) === basename(path) && !venv().cameWithCheckout;
      return isInstalled ? undefined : refusal;
    },
  };
}

function isTrackedByGit(path: string | undefined): boolean {
  const git = path && gitTopAround(dirname(path)) && programFor("git", process.env);
  if (!path || !git) return false;
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const words = ["-c", "core.fsmonitor=false", "ls-files", "--error-unmatch", "--", basename(path)];
  // 1 means that it is not tracked. Any other failure leaves the question open.
  return spawnSync(git, words, { cwd: dirname(path), stdio: "ignore", windowsHide: true }).status !== 1;
}
