/** Keeps two builds from writing into one folder at once. */
import { lstatSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import { ANYWHERE } from "../../storage/boundary.ts";
import { readTextOrEmpty } from "../../storage/read-file.ts";

const LOCK = ".pyglass-lock";
/** An older lock is stale. Its process id cannot tell for sure: ids are reused, and may be another machine's. */
const MAX_AGE_MS = { sameHost: 3_600_000, otherHost: 120_000 };

const heldByThisProcess = new Set<string>();

export interface Lock {
  touch(): void;
  release(): void;
}

export function lockFolder(folder: string): Lock {
  const file = join(folder, LOCK);
  if (!create(file)) {
    const holder = describeHolder(file);
    if (holder === undefined) rmSync(file, { force: true });
    if (holder !== undefined || !create(file)) {
      const advice = `Wait for it, or choose another folder with -o. If it has ended, remove ${file}.`;
      throw new PyglassError("failed", `another build${holder ?? ""} is writing into ${folder}. ${advice}`);
    }
  }
  heldByThisProcess.add(file);
  return {
    touch: () => utimesSync(file, new Date(), new Date()),
    release() {
      heldByThisProcess.delete(file);
      rmSync(file, { force: true });
    },
  };
}

function create(file: string): boolean {
  try {
    writeFileSync(file, `${process.pid} ${hostname()}`, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    // A full disk leaves an empty file.
    rmSync(file, { force: true });
    throw error;
  }
}

/** Describes the build that holds the lock, for the error message. Undefined if that build has ended. */
function describeHolder(file: string): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  // No build makes a link.
  if (!stats?.isFile()) return undefined;
  const age = Date.now() - stats.mtimeMs;
  const [, pid, host] = /^(\d+) (.*)$/.exec(readTextOrEmpty(file, "config", ANYWHERE)) ?? [];
  // The lock is empty: its build is about to fill it, or was killed before it could.
  if (pid === undefined) return age < 1000 ? "" : undefined;
  if (host !== hostname()) return age < MAX_AGE_MS.otherHost ? `, on ${host},` : undefined;
  const isAlive = Number(pid) === process.pid ? heldByThisProcess.has(file) : isRunning(Number(pid));
  return isAlive && age < MAX_AGE_MS.sameHost ? `, process ${pid},` : undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
