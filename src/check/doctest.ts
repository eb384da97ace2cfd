/** Has the interpreter's own doctest run the examples, and places each failure at its line of source. */

import { ownDocstring } from "../link/docs/doc-assignments.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { addTo } from "../model/lists.ts";
import { type ApiObject, firstPart, type Module, moduleOf } from "../model/objects.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import {
  type DoctestEvent,
  type DoctestJob,
  type DoctestUnit,
  type ExampleEvent,
  runDoctestJob,
} from "./doctest-process.ts";
import type { Fault } from "./finding.ts";

export interface DoctestOptions {
  /** doctest's option flags, such as `ELLIPSIS`. */
  doctestOption?: readonly string[];
  /** The seconds that one example or import may take. Default: 60. */
  doctestTimeout?: number;
}

interface BodyOutcome {
  examples: number;
  faults: { object: ApiObject; fault: Fault }[];
}

const MAX_OUTPUT = 200;
const MAX_TIMEOUT = 1_000_000;

export function runDoctests(
  project: Project,
  objects: readonly ApiObject[],
  options: DoctestOptions & LoadOptions,
): BodyOutcome {
  const byModule = new Map<Module, ApiObject[]>();
  for (const object of objects) addTo(byModule, moduleOf(object), object);
  const modules = [...byModule.keys()].filter((module) => /(?:^|["'])[ \t]*>>>/m.test(sourceOf(project, module)));
  const units = modules.map((module) => jobFor(project, module, byModule.get(module) ?? []));
  const events = runUnits(project, modules, units, options);
  const outcome: BodyOutcome = { examples: 0, faults: [] };
  for (const [index, module] of modules.entries())
    record(project, module, byModule.get(module) ?? [], events[index] ?? [], outcome);
  return outcome;
}

/** The events of each unit. `modules` are those that must come from the project, and not from an installed copy. */
export function runUnits(
  project: Project,
  modules: readonly Module[],
  units: readonly DoctestUnit[],
  { doctestOption = [], doctestTimeout = 60, env = process.env }: DoctestOptions & LoadOptions,
): DoctestEvent[][] {
  const { executable, version, description, searchPath } = project.environment;
  if (!(doctestTimeout > 0 && doctestTimeout <= MAX_TIMEOUT))
    throw new PyglassError("usage", `--doctest-timeout needs a number of seconds above 0, up to ${MAX_TIMEOUT}.`);
  if (executable === undefined || version[0] < 3) {
    const found = executable === undefined ? "none was found" : `this is ${description}`;
    throw new PyglassError("failed", `--doctest needs Python 3, and ${found}. Name one with --python.`);
  }
  const local = modules.filter(({ location }) => location.origin === "local");
  const job: Omit<DoctestJob, "units"> = {
    path: [...new Set(local.map(({ location }) => location.root))],
    fallbackPath: searchPath.filter(({ origin }) => origin === "local").map(({ path }) => path),
    ownNames: local.map(({ name }) => firstPart(name)),
    options: doctestOption,
    timeout: doctestTimeout,
  };
  const groups: DoctestEvent[][] = [];
  // A crash or a hang costs the rest of its unit. A new process takes the units after it.
  while (groups.length < units.length) {
    const events = runDoctestJob(executable, { ...job, units: units.slice(groups.length) }, { cwd: project.cwd, env });
    groups.push(...byUnit(events));
  }
  return groups;
}

/** The message, if the event is an example's failure. */
export function failureIn(event: DoctestEvent): string | undefined {
  if (event.event === "mismatch") return `the example gives ${quoted(event.got)}, not ${quoted(event.want)}`;
  return event.event === "raised" ? `the example raises ${shortened(event.error)}` : undefined;
}

function sourceOf({ files }: Project, { location }: Module): string {
  return (location.source && files.textOf(location.source)) || "";
}

function jobFor({ linker }: Project, module: Module, objects: readonly ApiObject[]): DoctestUnit {
  const extras = objects.flatMap((object) => {
    const docstring = object.kind === "variable" ? ownDocstring(linker, object) : undefined;
    const isHidden = docstring?.source === "docstring" || docstring?.source === "doc-comment";
    return isHidden && docstring.text.includes(">>>") ? [[object.name, docstring.text]] : [];
  });
  const only = objects.includes(module) ? null : objects.map(({ name }) => name);
  return { name: module.name, extras: Object.fromEntries(extras), only };
}

function byUnit(events: readonly DoctestEvent[]): DoctestEvent[][] {
  const groups: DoctestEvent[][] = [];
  for (const event of events) {
    if (event.event === "refused")
      throw new PyglassError("usage", `doctest has no option '${event.option}'. It has ${event.known.join(", ")}.`);
    if (event.event === "unit") groups.push([]);
    else groups.at(-1)?.push(event);
  }
  return groups;
}

function record(
  project: Project,
  module: Module,
  objects: readonly ApiObject[],
  events: readonly DoctestEvent[],
  outcome: BodyOutcome,
): void {
  const file = module.location.source ?? module.name;
  const lines = sourceOf(project, module).split("\n");
  const named = (name: string): ApiObject => objects.find((object) => object.name === name) ?? module;
  const startOf = (object: ApiObject): number => ownDocstring(project.linker, object)?.line || object.line;
  let running: ExampleEvent | undefined;
  const add = (code: "doctest-failure" | "doctest-error", message: string): void => {
    const object = running ? named(running.name) : module;
    const line = running ? lineOf(running, lines, object.name === running.name ? startOf(object) : 1) : 1;
    outcome.faults.push({ object, fault: { file, line, message, code, subject: running?.source } });
  };
  for (const event of events) {
    const failure = failureIn(event);
    if (event.event === "example") {
      running = event;
      outcome.examples++;
    } else if (failure !== undefined) {
      add("doctest-failure", failure);
    } else if (event.event === "unloadable") {
      add("doctest-error", `cannot load ${module.name} to run its examples: ${shortened(event.error)}`);
    } else if (event.event === "stopped") {
      add("doctest-error", `${running ? "the example" : `importing ${module.name}`} did not finish: ${event.cause}`);
    } else if (event.event === "malformed") {
      const object = named(event.name);
      const [, within = "1", cause = event.error] = /^line (\d+) of the doc\w+ for \S+ (.*)/s.exec(event.error) ?? [];
      const line = lineWithin(lines, startOf(object), Number(within), object);
      outcome.faults.push({ object, fault: { file, line, message: `the example ${cause}`, code: "doctest-error" } });
    }
  }
}

/** Found by its text, since escapes and decorators put doctest's own count off. */
function lineOf({ source, repeats, line }: ExampleEvent, lines: readonly string[], start: number): number {
  // In the source, a backslash may be doubled or stand for another character.
  const [plain = ""] = `>>> ${source}`.trim().split(/[\\\t]/, 1);
  const isWhole = plain === `>>> ${source}`.trim();
  let left = repeats;
  for (let index = start - 1; index < lines.length; index++) {
    const text = lines[index] ?? "";
    const at = text.indexOf(plain);
    if (at >= 0 && (!isWhole || /^\s*(?:["']|$)/.test(text.slice(at + plain.length))) && left-- === 0) return index + 1;
  }
  return line ?? start;
}

/** doctest counts from the opening quotes, and our docstrings from their first words. */
function lineWithin(lines: readonly string[], start: number, within: number, { kind }: ApiObject): number {
  const opensAbove = kind !== "variable" && /["']\s*$/.test(lines[start - 2] ?? "");
  return start + within - (opensAbove ? 2 : 1);
}

/** Of a traceback, only the exception. */
function quoted(output: string): string {
  if (output === "") return "nothing";
  const exception = /^Traceback \(.*\n(?:[ .].*\n)*([\s\S]+)/.exec(output)?.[1];
  return `${exception === undefined ? "" : "the exception "}'${shortened((exception ?? output).trimEnd())}'`;
}

function shortened(text: string): string {
  return text.length > MAX_OUTPUT ? `${text.slice(0, MAX_OUTPUT)}…` : text;
}
