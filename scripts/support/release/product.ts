/** Runs one built checkout of pyglass on a copy of the sample project, from outside, as a user would. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const RELEASE_TESTS = fileURLToPath(new URL("../../../test/release/", import.meta.url));

export class Product {
  readonly checkout: string;
  readonly command: string;
  readonly sample: string;
  readonly env: NodeJS.ProcessEnv;
  private readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), "pyglass-release-")));

  constructor(checkout: string) {
    this.checkout = checkout;
    this.command = join(checkout, "bin/pyglass.js");
    this.sample = join(this.scratch, "sample");
    this.env = { ...process.env, PYGLASS_CACHE_DIR: join(this.scratch, "cache"), PYTHONDONTWRITEBYTECODE: "1" };
    cpSync(join(RELEASE_TESTS, "sample"), this.sample, { recursive: true });
  }

  /** Gives the standard output. Throws unless the exit status is 0. */
  run(...args: string[]): string {
    return this.runProgram(process.execPath, this.command, ...args);
  }

  runProgram(program: string, ...args: string[]): string {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: this.sample, env: this.env, encoding: "utf8" });
    if (status !== 0) throw new Error(`${args.join(" ")} ended with status ${status}:\n${stderr}${stdout}`);
    return stdout;
  }

  remove(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
