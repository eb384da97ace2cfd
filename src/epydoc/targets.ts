/** From epydoc's names and its choice of parsing or introspection to pyglass's targets and load options. */
import { type Environment, findEnvironment } from "../discover/environment/environment.ts";
import { resolveTargets } from "../discover/targets.ts";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { isWithin } from "../model/objects.ts";
import { findObject } from "../project/find-object.ts";
import { runsLocalCode } from "../project/inspector.ts";
import { type LoadOptions, openForLookup, type Project, projectForName } from "../project/project.ts";
import { expandWildcards } from "../storage/wildcards.ts";
import type { ProcessContext } from "./config-file.ts";
import { matcherOf, modulesWithin } from "./module-patterns.ts";
import type { EpydocSettings, Values } from "./settings.ts";

export interface SelectedTargets {
  targets: string[];
  options: LoadOptions & ProcessContext;
}

/** epydoc imports unless it is told not to. pyglass imports the user's code only when it is told to. */
function inspectModeOf({ inspect, parse, introspect }: Partial<Values>): Values["inspect"] {
  if (inspect !== undefined) return inspect;
  if (parse === false) return "only";
  return introspect === undefined ? "auto" : introspect ? "always" : "never";
}

/** A name that is not found is reported as an error, and the others are still documented. */
export function select(settings: EpydocSettings, { cwd, env }: ProcessContext, report: Report): SelectedTargets {
  const { modules = [], python, docformat = "epytext", "allow-path": allowPath } = settings.values;
  const inspect = inspectModeOf(settings.values);
  const environment = findEnvironment({ cwd, env, python, useCache: true });
  const namesOf = nameFinder(environment, {
    cwd,
    env,
    python,
    allowPath,
    inspect: inspect === "never" ? "never" : "auto",
  });
  const found = [...new Set(modules.flatMap((name) => expandWildcards(name, cwd)))].flatMap((target) => {
    try {
      return { target, names: namesOf(target) };
    } catch (error) {
      if (!(error instanceof PyglassError)) throw error;
      report({ file: target, line: 0, message: error.message.replace(/\.$/, ""), code: "not-found" });
      return [];
    }
  });
  const all = found.map(({ target }) => target);
  const resolved = all.length > 0 ? resolveTargets(all, environment, cwd, allowPath) : undefined;
  const candidates = resolved ? modulesWithin(resolved.finder, resolved.names) : [];
  const { exclude, excludeInspect } = exclusionsAmong(candidates, settings, inspect, report);
  const isLeftOut = (name: string): boolean => exclude.some((excluded) => isWithin(name, excluded));
  const targets = found.filter(({ names }) => !names.every(isLeftOut)).map(({ target }) => target);
  if (targets.length === 0) throw new PyglassError("not-found", "nothing is left to document.");
  return {
    targets,
    options: { cwd, env, python, allowPath, inspect, docformat, exclude, excludeInspect, onDiagnostic: report },
  };
}

/** Gives a target's dotted names, or throws. A file may list hundreds of classes, so they share one look-up. */
function nameFinder(environment: Environment, options: SelectedTargets["options"]): (target: string) => string[] {
  let project: Project | undefined;
  return (target) => {
    const { names, finder } = resolveTargets([target], environment, options.cwd, options.allowPath);
    for (const name of names.filter((each) => finder.find(each) === undefined)) {
      project ??= openForLookup([target], { ...options, isForBuild: true });
      findObject(projectForName(project, name), name);
    }
    return names;
  };
}

function exclusionsAmong(
  names: readonly string[],
  settings: EpydocSettings,
  mode: Values["inspect"],
  report: Report,
): { exclude: string[]; excludeInspect: string[] } {
  const isExcluded = matcherOf(settings, "exclude");
  const isUnparsed = matcherOf(settings, "exclude-parse");
  const isUnimported = matcherOf(settings, "exclude-introspect");
  const isParsed = (name: string): boolean => mode !== "only" && !isUnparsed(name);
  const isImported = (name: string): boolean => runsLocalCode(mode) && !isUnimported(name);
  // epydoc would show these by introspection alone.
  const [changed] = names.filter((name) => isUnparsed(name) && !isUnimported(name) && !isExcluded(name));
  if (changed !== undefined && (mode === "auto" || mode === "always")) {
    const message =
      mode === "auto"
        ? `what this matches, such as ${changed}, is left out, since it is not imported either. Add --inspect always`
        : `no effect: ${changed} is parsed too, which runs nothing. To parse no module, give --introspect-only`;
    report({ ...settings.originOf("exclude-parse"), message, code: "no-effect" });
  }
  return {
    exclude: names.filter((name) => isExcluded(name) || (!isParsed(name) && !isImported(name))),
    excludeInspect: names.filter(isUnimported),
  };
}
