/** An `--exclude` that matches nothing is a mistake that would publish what was meant to stay out. */
import { findEnvironment } from "../discover/environment/environment.ts";
import { resolveTargets } from "../discover/targets.ts";
import { modulesWithin } from "../epydoc/module-patterns.ts";
import { nearestName } from "../model/nearest.ts";
import type { LoadOptions } from "../project/project.ts";
import { isAmong } from "../project/workspace.ts";

/** Whole top-level packages count, so that one pattern serves whichever part of them is the target. */
export function reportUnmatchedExcludes(targets: string[], options: LoadOptions): void {
  const { exclude = [], python, cache: useCache = true, onDiagnostic } = options;
  const cwd = process.cwd();
  const { finder, names } = resolveTargets(
    targets,
    findEnvironment({ cwd, env: process.env, python, useCache }),
    cwd,
    options.allowPath,
  );
  const modules = modulesWithin(finder, [...new Set(names.map((name) => name.split(".")[0] ?? name))]);
  for (const pattern of exclude.filter((each) => !matchesAny(each, modules))) {
    const meant = likelyMeant(pattern, modules);
    const advice = meant ? `Did you mean '${meant}'?` : "It takes dotted names, in which * stands for any text.";
    const message = `'${pattern}' matches no module. ${advice}`;
    onDiagnostic?.({ file: "--exclude", line: 0, message, code: "no-effect" });
  }
}

function matchesAny(pattern: string, modules: readonly string[]): boolean {
  return modules.some((name) => isAmong([pattern], name));
}

/** Corrects the usual mistakes: a path instead of a name, a missing package prefix, or a typo. */
function likelyMeant(pattern: string, modules: readonly string[]): string | undefined {
  const dotted = pattern.replace(/^(\.[/\\])?(src[/\\])?|(\.py|[/\\]\**)$/g, "").replace(/[/\\]/g, ".");
  return [dotted, `*.${dotted}`].find((each) => matchesAny(each, modules)) ?? nearestName(dotted, modules);
}
