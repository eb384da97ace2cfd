/** How pyglass is run on a project: on the sdist as published, by default with nothing installed, and with no downloads. */
import { join } from "node:path";
import { barePython } from "./oracle.ts";
import type { Project } from "./projects.ts";

/** To be run in the unpacked sdist. */
export function pyglassCommand(checkout: string, project: Project, site: string, python = barePython()): string[] {
  const pyglass = [process.execPath, join(checkout, "bin", "pyglass.js")];
  return [...pyglass, "build", "--docs", project.config, "-o", site, "--offline", "--no-cache", "--python", python];
}
