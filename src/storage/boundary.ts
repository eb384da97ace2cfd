/**
 * The checkout boundary. A checkout may be a stranger's, so its links and the paths in its own files must not lead out
 * of it. Paths that the user gives, on the command line or to the library, may lead anywhere.
 */
import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isFile, statOf, upFrom } from "./disk.ts";

export interface BoundaryOptions {
  /** What relative paths in `allowPath` start from. */
  cwd?: string | undefined;
  /** Files and folders outside the checkout that its links and settings may lead to. */
  allowPath?: readonly string[] | undefined;
}

export interface Boundary {
  /** Why the path is off limits and how to allow it, as a clause without a full stop. The path need not exist. */
  refusalOf(path: string): string | undefined;
}

/** The code of the warning about a refused path. */
export const OUTSIDE_CHECKOUT = "outside-checkout";

/** For a path that the user gave, for installed packages, and for pyglass's own files. */
export const ANYWHERE: Boundary = { refusalOf: () => undefined };

/** The limit of Linux. */
const MAX_LINKS = 40;

/**
 * The boundary of the checkout that holds `folder`. The caller vouches for the folder itself, so what lies in it is
 * allowed even if it is a link that leads elsewhere.
 */
export function checkoutBoundary(folder: string, { cwd = ".", allowPath = [] }: BoundaryOptions = {}): Boundary {
  const start = resolve(cwd, folder);
  const top = checkoutAround(start);
  const roots = [top, start].map((path) => destinationOf(path));
  const allowed = allowPath.map((path) => destinationOf(resolve(cwd, path)));
  return {
    refusalOf(path) {
      const destination = destinationOf(path);
      if (allowed.some((each) => isInside(destination, each))) return undefined;
      const holders = roots.filter((root) => isInside(destination, root));
      if (holders.some((root) => !holdsSecrets(relative(root, destination)))) return undefined;
      const problem = holders.length > 0 ? "may hold secrets" : `is outside the checkout ${top}`;
      const subject = destination === resolve(path) ? "it" : `it leads to ${destination}, which`;
      return `${subject} ${problem}. To allow it, pass --allow-path ${shellWord(destination)}`;
    },
  };
}

/** The top of the git checkout, else the project's folder, else the folder from which this one would be imported. */
export function checkoutAround(folder: string): string {
  return gitTopAround(folder) ?? projectAround(folder) ?? upFrom(folder).find(isNoPackage) ?? folder;
}

function isNoPackage(folder: string): boolean {
  return !isFile(join(folder, "__init__.py"));
}

export function gitTopAround(folder: string): string | undefined {
  return upFrom(folder).find((each) => statOf(join(each, ".git")));
}

/** The nearest project at or above a folder. The search ends at a checkout's top and at installed code. */
export function projectAround(start: string): string | undefined {
  for (const folder of upFrom(start)) {
    if (isSiteFolder(folder)) return undefined;
    const has = (name: string): boolean => isFile(join(folder, name));
    // A package may have a module called `setup`.
    if (has("pyproject.toml") || has("setup.cfg") || (has("setup.py") && !has("__init__.py"))) return folder;
    if (statOf(join(folder, ".git"))) return undefined;
  }
  return undefined;
}

export function isSiteFolder(folder: string): boolean {
  const name = basename(folder);
  return name === "site-packages" || name === "dist-packages";
}

/** Whether the path is the folder or lies below it, by their spelling alone. */
export function isInside(path: string, folder: string): boolean {
  const below = relative(folder, path);
  return below !== ".." && !below.startsWith(`..${sep}`) && !isAbsolute(below);
}

/** CI systems keep their token in `.git/config`, and people keep theirs in `.env`. Neither comes with a checkout. */
function holdsSecrets(pathInCheckout: string): boolean {
  const steps = pathInCheckout.toLowerCase().split(sep);
  return steps.includes(".git") || /^\.env(\.(?!example$|sample$|template$).+)?$/.test(steps.at(-1) ?? "");
}

/** The real path. Where that does not exist yet, the place where writing to the path would make a file. */
function destinationOf(path: string, budget = { links: MAX_LINKS }): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return resolve(path);
    const folder = destinationOf(dirname(path), budget);
    const entry = join(folder, basename(path));
    const target = linkTargetOf(entry);
    if (target === undefined || budget.links-- <= 0) return entry;
    // Not `join`, which would cancel `link/..` without following the link.
    return destinationOf(isAbsolute(target) ? target : `${folder}${sep}${target}`, budget);
  }
}

function linkTargetOf(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** The advice gets pasted into a shell, and the checkout chose the path. */
function shellWord(path: string): string {
  if (process.platform === "win32") return /^[\w\\:.-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w/.+@-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
