/** Copies a revision's Python and project files out of git's objects. The work tree and the index are never touched. */

import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { programFor } from "../discover/environment/executables.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { causeOf } from "../storage/disk.ts";
import { makeScratch, removeScratch } from "../storage/scratch.ts";

/** Code, project files, and what those name. */
const WANTED = /(?:\.(?:py[iw]?|toml|cfg|txt|md|rst|in)|(?:^|\/)[^./]+)$/;
const MAX_FILE_BYTES = 64 * 2 ** 20;
const MAX_LINK_STEPS = 8;
const LINK_MODE = "120000";

export interface Repository {
  /** The top of the work tree. */
  top: string;
  env: NodeJS.ProcessEnv;
}

interface Blob {
  id: string;
  isLink: boolean;
}

function git(
  { top, env }: Repository,
  words: readonly string[],
  input?: string,
): { output?: Buffer; complaint: string } {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const program = programFor("git", env);
  if (program === undefined)
    throw new PyglassError("failed", "comparing with a revision needs git, which is not on PATH.");
  const result = spawnSync(program, words, { cwd: top, env, input, maxBuffer: 2 ** 31, windowsHide: true });
  if (result.error)
    throw new PyglassError(
      "failed",
      `comparing with a revision needs git, which cannot be run: ${causeOf(result.error)}.`,
    );
  const complaint =
    String(result.stderr)
      .trim()
      .split(/\r?\n/)[0]
      ?.replace(/^fatal: /, "") ?? "";
  return { output: result.status === 0 ? result.stdout : undefined, complaint };
}

function gitOutput(repository: Repository, words: readonly string[], input?: string): Buffer {
  const { output, complaint } = git(repository, words, input);
  if (output === undefined)
    throw new PyglassError("failed", `git ${words[0]} failed in ${repository.top}: ${complaint}`);
  return output;
}

export function repositoryAround(folder: string, env: NodeJS.ProcessEnv): Repository {
  const { output, complaint } = git({ top: folder, env }, ["rev-parse", "--show-toplevel"]);
  if (output === undefined)
    throw new PyglassError("usage", `without two versions, diff needs a git repository at ${folder}: ${complaint}`);
  return { top: realpathSync(String(output).replace(/\r?\n$/, "")), env };
}

/** The tags in HEAD's history, or at HEAD. A repository without a commit has none. */
export function tagsOf(repository: Repository, relation: "--merged" | "--points-at"): string[] {
  const { output = "" } = git(repository, [
    "for-each-ref",
    `${relation}=HEAD`,
    "--format=%(refname:strip=2)",
    "refs/tags",
  ]);
  return String(output).split(/\r?\n/).filter(Boolean);
}

/** Whether a tracked file differs from HEAD, or there is a new Python file. */
export function hasChanges(repository: Repository): boolean {
  const status = gitOutput(repository, ["--no-optional-locks", "status", "--porcelain", "--untracked-files=normal"]);
  return /^(?!\?\?).|\.pyi?"?$/m.test(String(status));
}

/** The folder that `work` is given stands for the top of the work tree, and is gone afterwards. */
export function inRevision<Result>(repository: Repository, revision: string, work: (top: string) => Result): Result {
  const { output } = git(repository, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{tree}`]);
  if (output === undefined) {
    const advice = "In a shallow clone, fetch it first: 'git fetch --tags --unshallow'.";
    throw new PyglassError("not-found", `there is no revision '${revision}' in ${repository.top}. ${advice}`);
  }
  const scratch = realpathSync(makeScratch("revision"));
  try {
    // The folder keeps its name, since a repository may itself be a package.
    const top = join(scratch, repository.top.split(/[\\/]/).at(-1) || "top");
    // It marks where the search for a project ends.
    mkdirSync(join(top, ".git"), { recursive: true });
    for (const [path, content] of filesOf(repository, String(output).trim())) {
      mkdirSync(dirname(join(top, path)), { recursive: true });
      writeFileSync(join(top, path), content);
    }
    return work(top);
  } finally {
    removeScratch(scratch);
  }
}

/** Unlike `git archive`, this heeds no `export-ignore` and runs no filter. A link becomes a copy of its target. */
function filesOf(repository: Repository, tree: string): Map<string, Buffer> {
  const blobs = new Map<string, Blob>();
  for (const record of String(gitOutput(repository, ["ls-tree", "-r", "-z", "--long", tree])).split("\0")) {
    const [, mode, id = "", size, path = ""] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(record) ?? [];
    const isSafe = path.split(/[\\/]/).every((part) => part !== "" && part !== "." && part !== ".." && part !== ".git");
    if (isSafe && WANTED.test(path) && Number(size) <= MAX_FILE_BYTES)
      blobs.set(path, { id, isLink: mode === LINK_MODE });
  }
  const contents = contentsOf(repository, [...blobs.values()]);
  const files = new Map<string, Buffer>();
  const links = new Map<string, string>();
  for (const [index, [path, { isLink }]] of [...blobs].entries()) {
    const content = contents[index] ?? Buffer.alloc(0);
    if (!isLink) files.set(path, content);
    else if (!String(content).startsWith("/")) links.set(path, posix.join(posix.dirname(path), String(content), "."));
  }
  for (let step = 0; step < MAX_LINK_STEPS && links.size > 0; step++) {
    for (const [path, target] of links) {
      const reached = path.startsWith(`${target}/`)
        ? []
        : [...files].filter(([other]) => `${other}/`.startsWith(`${target}/`));
      for (const [other, content] of reached) files.set(path + other.slice(target.length), content);
      if (reached.length > 0) links.delete(path);
    }
  }
  return files;
}

function contentsOf(repository: Repository, blobs: readonly Blob[]): Buffer[] {
  const output = gitOutput(repository, ["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
  let at = 0;
  return blobs.map(({ id }) => {
    const start = output.indexOf("\n", at) + 1;
    const size = Number(output.toString("latin1", at, start - 1).split(" ")[2]);
    if (Number.isNaN(size)) throw new PyglassError("failed", `git lacks the object ${id} in ${repository.top}.`);
    at = start + size + 1;
    return output.subarray(start, start + size);
  });
}
