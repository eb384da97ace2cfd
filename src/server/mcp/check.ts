/** The tool `check` runs the command, so that it goes by the project's settings and baseline as they are now. */
import { execFile } from "node:child_process";
import { join, resolve } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import type { LoadOptions } from "../../project/project.ts";
import { fenced } from "../../render/markdown/blocks.ts";
import { projectAround } from "../../storage/boundary.ts";
import { statOf } from "../../storage/disk.ts";
import { packageFolder } from "../../storage/own-files.ts";
import { requireInProject } from "./look-ups.ts";

export interface CheckQuestion {
  path?: string | undefined;
  select?: readonly string[] | undefined;
}

/** It takes no module's name: checking an installed package could import more of it than a look-up does. */
export function checkForAssistant(
  { path = projectAround(process.cwd()) ? undefined : ".", select = [] }: CheckQuestion,
  options: LoadOptions & { flags: readonly string[] },
  signal: AbortSignal,
): Promise<string> {
  if (path !== undefined) {
    requireInProject(path, options);
    if (!statOf(resolve(path)))
      throw new PyglassError("not-found", `there is no file or folder '${path}' in ${process.cwd()}.`);
  }
  const args = [
    ...[join(packageFolder(), "bin", "pyglass.js"), "check", ...options.flags, "--format=text", "--offline", "--quiet"],
    ...select.map((code) => `--select=${code}`),
    ...(path === undefined ? [] : [resolve(path)]),
  ];
  return new Promise((done, fail) =>
    execFile(process.execPath, args, { signal, maxBuffer: Number.POSITIVE_INFINITY }, (error, report, problem) => {
      // Findings make the command fail too, but then it has a report.
      if (report !== "") done(fenced(report.trimEnd(), "text"));
      else fail(new PyglassError("failed", problem.replace(/^pyglass: /, "").trim() || String(error?.message)));
    }),
  );
}
