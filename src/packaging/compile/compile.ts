/** Compiles a project's extensions. Nothing is written into the project. */
import { mkdtempSync } from "node:fs";
import { basename, join } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import { isFile, realPathOf } from "../../storage/disk.ts";
import { existing, readPackagedFile } from "../files/disk-files.ts";
import type { PackagedFile, PackagingJob } from "../job.ts";
import { MissingProgram, runProgram } from "../programs.ts";
import type { Extension } from "../project/extensions.ts";
import { type BuildFacts, buildFactsOf } from "./build-facts.ts";
import { toolchainOf } from "./commands.ts";

export function compileExtensions(
  job: PackagingJob,
  extensions: readonly Extension[],
): { members: PackagedFile[]; facts?: BuildFacts } {
  if (extensions.length === 0) return { members: [] };
  const facts = buildFactsOf(job);
  const members = extensions.flatMap((extension) => {
    try {
      return [compileExtension(job, facts, extension)];
    } catch (error) {
      if (!(error instanceof PyglassError) || !extension.isOptional) throw error;
      const message = `the optional extension '${extension.name}' is left out: ${error.message}`;
      job.warn(job.settings.placeOf("ext_modules"), message, "extension-skipped");
      return [];
    }
  });
  return { members, facts };
}

function compileExtension(job: PackagingJob, facts: BuildFacts, extension: Extension): PackagedFile {
  const purpose = `compile '${extension.name}'`;
  if (!facts.includes.some((folder) => isFile(join(folder, "Python.h")))) {
    const advice = "Install Python's development files (python3-dev or python3-devel)";
    throw new PyglassError("failed", `could not ${purpose}: there is no Python.h in ${facts.includes[0]}. ${advice}.`);
  }
  const cwd = realPathOf(job.project.path);
  const target = facts.variables.MACOSX_DEPLOYMENT_TARGET;
  const env: NodeJS.ProcessEnv = {
    ...(target && { MACOSX_DEPLOYMENT_TARGET: target }),
    ...job.env,
    ...job.settings.variables,
    // For reproducible output: SOURCE_DATE_EPOCH fixes `__DATE__`, and the compiler records PWD as its folder.
    SOURCE_DATE_EPOCH: String(job.timestamp),
    PWD: cwd,
  };
  const toolchain = toolchainOf(facts, env, cwd);
  const folder = mkdtempSync(join(job.scratch, "extension-"));
  const limited = extension.usesLimitedApi
    ? facts.suffixes.find((suffix) => /^\.(abi3\.|pyd$)/.test(suffix))
    : undefined;
  const path = extension.name.replaceAll(".", "/") + (limited ?? facts.suffixes[0]);
  try {
    const objects = extension.sources.map((source, index) => {
      const object = join(folder, `${index}.${facts.platform.startsWith("win") ? "obj" : "o"}`);
      runProgram(toolchain.compile(extension, existing(job, "ext_modules", source), object), purpose, { cwd, env });
      return object;
    });
    runProgram(toolchain.link(extension, objects, join(folder, basename(path))), purpose, { cwd, env });
  } catch (error) {
    if (!(error instanceof MissingProgram)) throw error;
    throw new PyglassError("failed", `${error.message} ${compilerAdvice(facts.platform)}`);
  }
  return readPackagedFile(folder, basename(path), path);
}

function compilerAdvice(platform: string): string {
  if (platform.startsWith("win"))
    return "Install Visual Studio's C++ Build Tools, and run pyglass in their Developer Command Prompt.";
  if (platform.startsWith("macosx")) return "Install a C compiler with 'xcode-select --install'.";
  return "Install a C compiler (build-essential or gcc), or name one in the variable CC or CXX.";
}
