import { PyglassError } from "../model/diagnostic.ts";
import type { Job } from "./job.ts";
import { runPython } from "./programs.ts";

export interface Destination {
  prefix?: string;
  user?: boolean;
}

/** Hands the wheel to the interpreter's pip. */
export function installWheel(job: Job, wheel: string, { prefix, user }: Destination): void {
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
    // The first run passes over a version that is installed already, though its code may have changed since.
    pip(...where, "--force-reinstall", "--no-deps");
  } catch (error) {
    if (!(error instanceof PyglassError)) throw error;
    const cause = error.message.includes("No module named pip")
      ? `${job.environment.description} has no pip. Add it with 'python -m ensurepip'.`
      : error.message;
    throw new PyglassError("failed", `${cause}\nThe wheel is ${wheel}.`);
  }
}
