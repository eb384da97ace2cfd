import { PyglassError } from "../model/diagnostic.ts";
import type { PackagingJob } from "./job.ts";
import { runPython } from "./programs.ts";

export interface InstallTarget {
  prefix?: string;
  user?: boolean;
}

/** Hands the wheel to the interpreter's pip. */
export function installWheel(job: PackagingJob, wheel: string, { prefix, user }: InstallTarget): void {
  const pip = (...words: string[]): void => {
    runPython(
      job,
      ["-m", "pip", "install", "--disable-pip-version-check", "--no-input", ...words, wheel],
      "install the wheel",
    );
  };
  try {
    if (prefix !== undefined) {
      // pip would otherwise uninstall the interpreter's own copy, which is not under the prefix.
      pip("--prefix", prefix, "--ignore-installed");
      return;
    }
    const where = user ? ["--user"] : [];
    pip(...where);
    // The first run skips a version that is already installed, even if its code has changed.
    pip(...where, "--force-reinstall", "--no-deps");
  } catch (error) {
    if (!(error instanceof PyglassError)) throw error;
    const cause = error.message.includes("No module named pip")
      ? `${job.environment.description} has no pip. Add it with 'python -m ensurepip'.`
      : error.message;
    throw new PyglassError("failed", `${cause}\nThe wheel is ${wheel}.`);
  }
}
