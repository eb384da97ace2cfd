import { execFileSync } from "node:child_process";
import { findPython } from "../../scripts/support/pythons.ts";

const VERSIONS = Array.from({ length: 9 }, (_, index) => `3.${8 + index}`);

function firstOf(versions: string[]) {
  for (const version of versions) {
    const found = findPython(version);
    if (found) return execFileSync(found, ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
  }
  throw new Error("The probe's tests need Python 3.8 or later.");
}

export const OLDEST = firstOf(VERSIONS);
export const NEWEST = firstOf(VERSIONS.toReversed());
export const BOTH = [...new Set([OLDEST, NEWEST])];

/** Python that leaves a line in a file, to show that it has run. */
export const mark = (file: string) => `open(${JSON.stringify(file)}, "a").write("ran\\n")\n`;

export const minorOf = (python: string) =>
  Number(execFileSync(python, ["-c", "import sys; print(sys.version_info[1])"], { encoding: "utf8" }));
