/** An `--exclude` that matches nothing is a mistake that would publish what was meant to stay out. */
import { findEnvironment } from "../discover/environment/environment.ts";
import { resolveTargets } from "../discover/targets.ts";
import { modulesWithin } from "../epydoc/module-patterns.ts";
import { inheritedMembersOf } from "../link/classes/inheritance.ts";
import { definedMembersOf } from "../link/names/members.ts";
import { findModule } from "../link/names/modules.ts";
import type { Linker } from "../link/query/linker.ts";
import { nearestName } from "../model/nearest.ts";
import { type Container, firstPart } from "../model/objects.ts";
import { type LoadOptions, openProject } from "../project/project.ts";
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
  const modules = modulesWithin(finder, [...new Set(names.map(firstPart))]);
  const unmatched = new Set(exclude.filter((each) => !matchesAny(each, modules)));
  if (unmatched.size === 0) return;
  const { linker } = openProject(targets, { ...options, exclude: [], onDiagnostic: undefined });
  const members: string[] = [];
  // The module that a pattern names comes first, so that usually no other is read.
  const isNamed = (module: string): number => Number([...unmatched].some((each) => each.startsWith(`${module}.`)));
  for (const name of modules.toSorted((a, b) => isNamed(b) - isNamed(a))) {
    const module = findModule(linker, name);
    const found = module === undefined ? [] : [...memberNames(linker, name, module)];
    for (const pattern of unmatched) if (matchesAny(pattern, found)) unmatched.delete(pattern);
    if (unmatched.size === 0) return;
    for (const each of found) members.push(each);
  }
  for (const pattern of unmatched) {
    const meant = likelyMeant(pattern, modules) ?? likelyMeant(pattern, members);
    const advice = meant ? `Did you mean '${meant}'?` : "It takes dotted names, in which * stands for any text.";
    const message = `'${pattern}' matches no module, class or member. ${advice}`;
    onDiagnostic?.({ file: "--exclude", line: 0, message, code: "no-effect" });
  }
}

function* memberNames(linker: Linker, prefix: string, container: Container): Iterable<string> {
  for (const { name, target } of definedMembersOf(linker, container).values()) {
    yield `${prefix}.${name}`;
    if (target.kind === "class" && (container.kind === "module" || target.parent === container))
      yield* memberNames(linker, `${prefix}.${name}`, target);
  }
  for (const { members } of container.kind === "class" ? inheritedMembersOf(linker, container) : [])
    for (const { name } of members) yield `${prefix}.${name}`;
}

function matchesAny(pattern: string, names: readonly string[]): boolean {
  return names.some((name) => isAmong([pattern], name));
}

/** Corrects the usual mistakes: a path instead of a name, a missing package prefix, or a typo. */
function likelyMeant(pattern: string, names: readonly string[]): string | undefined {
  const dotted = pattern.replace(/^(\.[/\\])?(src[/\\])?|(\.py|[/\\]\**)$/g, "").replace(/[/\\]/g, ".");
  return [dotted, `*.${dotted}`].find((each) => matchesAny(each, names)) ?? nearestName(dotted, names);
}
