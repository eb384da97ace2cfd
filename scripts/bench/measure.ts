/** Times whole commands, as a user waits for them. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installed, type Packages } from "../support/pythons.ts";

export const PYGLASS = [process.execPath, fileURLToPath(new URL("../../bin/pyglass.js", import.meta.url))];

export interface Measurement {
  seconds: number;
  /** Peak resident memory. */
  megabytes?: number;
}

/** One line of the benchmark's table. */
export interface Row {
  work: string;
  ours: Measurement;
  peer?: Measurement & { name: string };
  note?: string;
}

/** A file of `scripts/bench/parts/` exports one of these as `measure`. `scratch` is an empty folder. */
export type Part = (corpus: Packages, scratch: string) => Iterable<Row> | Promise<Row[]>;

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Untimed, before each run. */
  prepare?: () => void;
  /** Exit statuses that mean the work was done. Default: 0. */
  statuses?: readonly number[];
}

/** Python reports a child's peak memory on every Unix; Node cannot. */
const STOPWATCH = `
import json, os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
unit = 2**20 if sys.platform == "darwin" else 2**10
print(json.dumps([os.waitstatus_to_exitcode(status), time.perf_counter() - start, usage.ru_maxrss / unit]))
`;

/** Runs a command once. */
export type Job = () => Measurement;

export function job(command: readonly string[], { cwd, env, prepare, statuses = [0] }: RunOptions = {}): Job {
  // The first adds a fixed cost to every start of Node; the second would deny Python its own cache.
  const { NODE_EXTRA_CA_CERTS: _certificates, PYTHONDONTWRITEBYTECODE: _noBytecode, ...inherited } = process.env;
  return () => {
    prepare?.();
    const run = spawnSync(required("corpus").python, ["-I", "-c", STOPWATCH, ...command], {
      cwd,
      env: { ...inherited, ...env },
      encoding: "utf8",
    });
    const [status, seconds, megabytes]: [number, number, number] =
      run.status === 0 ? JSON.parse(run.stdout) : [-1, 0, 0];
    if (!statuses.includes(status)) throw new Error(`${command.join(" ")} ended with status ${status}. ${run.stderr}`);
    return { seconds, megabytes };
  };
}

/** The median of each job. They take turns, in their order, so that a slow spell of the machine falls on all alike. */
export function inTurns<Name extends string>(rounds: number, jobs: Record<Name, Job>): Record<Name, Measurement> {
  const named = Object.entries<Job>(jobs);
  const results = Array.from({ length: rounds }, () => named.map(([, run]) => run()));
  const medians = named.map(([name], index) => [name, median(results.flatMap((round) => round[index] ?? []))]);
  return Object.fromEntries(medians);
}

/** For a job that is too long to repeat: the short one runs both before and after it. */
export function around(long: Job, short: Job): { long: Measurement; short: Measurement } {
  const before = [short(), short()];
  return { long: long(), short: median([...before, short(), short(), short()]) };
}

export function median<Result extends Measurement>(results: readonly Result[]): Result {
  const middle = results.toSorted((a, b) => a.seconds - b.seconds)[results.length >> 1];
  if (middle === undefined) throw new Error("nothing was measured");
  return middle;
}

export function required(name: Parameters<typeof installed>[0]): Packages {
  const packages = installed(name);
  if (packages === undefined) throw new Error(`the benchmark needs a Python that can install '${name}'`);
  return packages;
}

export async function inScratchFolder<Result>(work: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "pyglass-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
