/** Gathers a project's settings from its three files, in setuptools' order of precedence. */
import { join } from "node:path";
import type { Runtime } from "../model/location.ts";
import { parseToml } from "../storage/config-files.ts";
import type { SettingsContext } from "./directives.ts";
import { readOtherBackEnds } from "./other-back-ends.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { type Pyproject, readPyproject } from "./pyproject.ts";
import { type Runner, runSetupPy } from "./run-setup.ts";
import { lineOfKey, Settings } from "./settings.ts";
import { readSetupCfg, setCommandOptions } from "./setup-cfg.ts";
import { readSetupPy } from "./setup-py.ts";

/** Throws if it is not valid TOML. A missing file is an empty one. */
export function openPyproject(project: ProjectFolder): Pyproject {
  const file = join(project.path, "pyproject.toml");
  const text = project.kind("pyproject.toml") === "file" ? project.text("pyproject.toml") : "";
  const start = Math.max(0, text.search(/^\[project\]/m));
  return { toml: parseToml(text, file), placeOf: (key) => ({ file, line: lineOfKey(text, key, start) }) };
}

/** What is wrong or unknown is left out, and listed in the result's `problems`. Nothing is run without a `runner`. */
export function readSettings(project: ProjectFolder, runtime: Runtime, runner?: Runner): Settings {
  const has = (name: string): boolean => project.kind(name) === "file";
  const main = ["setup.py", "pyproject.toml", "setup.cfg"].find(has) ?? "";
  const settings = new Settings({ file: join(project.path, main), line: 0 });
  const context: SettingsContext = { project, settings, runtime, runner };
  if (has("setup.py")) {
    let hasRun = false;
    settings.attempt(undefined, () => {
      if (runner) runSetupPy(runner, project, settings);
      hasRun = runner !== undefined;
    });
    if (!hasRun) settings.attempt(undefined, () => readSetupPy(project, runtime, settings));
  }
  if (has("setup.cfg")) settings.attempt(undefined, () => readSetupCfg(context));
  setCommandOptions(context, settings.get("options"), settings.placeOf("options"));
  settings.attempt(undefined, () => {
    const pyproject = openPyproject(project);
    readPyproject(context, pyproject);
    readOtherBackEnds(context, pyproject);
  });
  return settings;
}
