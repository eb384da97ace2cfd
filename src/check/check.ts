/** Finds the faults in a project's documentation, and measures how much of it is documented. */

import { resolve } from "node:path";
import type { Docs, DocsOptions } from "../documents/docs.ts";
import { subjectObjects } from "../dump/dump.ts";
import { isPublicApi } from "../link/names/documented.ts";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import { type ApiObject, isWithin, moduleOf } from "../model/objects.ts";
import { pathBelow } from "../pages/routers/documents.ts";
import { type LoadOptions, openProject, type Project } from "../project/project.ts";
import { shortPath } from "../project/reporter.ts";
import { type BaselineEntry, entriesFor, readBaseline, subtract, writeBaseline } from "./baseline.ts";
import { type CodeSelection, codesIn, isCode, selectedCodes } from "./codes.ts";
import { type DoctestOptions, runDoctests } from "./doctest.ts";
import type { Fault, Finding, RuleContext } from "./finding.ts";
import { RULES } from "./rules/index.ts";
import { hasDocumentation, isVariable, needsDocumentation } from "./rules/undocumented.ts";
import { Silences } from "./silence.ts";
import { SourceTexts } from "./sources.ts";
import { unplacedObjects } from "./unplaced.ts";

export interface CheckOptions extends LoadOptions, CodeSelection, DoctestOptions {
  /** Expects documentation of private objects too. */
  private?: boolean;
  /** Packages that are not installed, into which references are not checked. */
  external?: readonly string[];
  /** The least coverage that passes, in percent. With it, undocumented objects fail only by their share. */
  failUnder?: number;
  /** A file of findings that are accepted. */
  baseline?: string;
  /** Writes this run's findings into the baseline. */
  updateBaseline?: boolean;
}

export interface CheckResult {
  passed: boolean;
  /** By file and line. */
  findings: Finding[];
  /** `percent` is rounded down to a tenth. */
  coverage: { documented: number; total: number; percent: number; required: number | null };
  /** How many findings the baseline accepts, and how many of its own no longer occur. */
  baseline: { accepted: number; gone: number } | null;
  /** How many examples ran. */
  examples: number | null;
}

/** A finding in a document has its path after this, in place of an object's name. */
const DOCUMENT_PREFIX = "doc:";

type Candidate = Finding & Pick<Fault, "advice">;

/** The opened code, with the faults that are met as it is read. */
interface Subject {
  project: Project;
  docs?: Docs;
  whileReading: Diagnostic[];
}

export function check(targets: readonly string[], options: CheckOptions = {}): CheckResult {
  const whileReading: Diagnostic[] = [];
  const onDiagnostic = (fault: Diagnostic): number => whileReading.push(fault);
  return judge(() => ({ project: openProject(targets, { ...options, onDiagnostic }), whileReading }), options);
}

/** As `check`, for a Sphinx or MkDocs tree and its code. It waits for the inventories that the tree names. */
export async function checkDocs(
  targets: readonly string[],
  options: CheckOptions & Pick<DocsOptions, "offline"> & { docs: string },
): Promise<CheckResult> {
  const [{ openWithDocs }, { gatherMaterials }] = [
    await import("../build/docs.ts"),
    await import("../build/materials.ts"),
  ];
  const whileReading: Diagnostic[] = [];
  const reading = {
    ...options,
    isCheck: true,
    onDiagnostic: (fault: Diagnostic) => whileReading.push(fault),
  };
  const project = openWithDocs(targets, reading);
  const { docs } = await gatherMaterials(project, reading);
  return judge(() => ({ project, docs, whileReading }), options);
}

/** The options are checked before anything is opened. */
function judge(open: () => Subject, options: CheckOptions): CheckResult {
  const { baseline, updateBaseline = false, failUnder, cwd = process.cwd() } = options;
  const codes: ReadonlySet<string> = selectedCodes(options);
  if (failUnder !== undefined && !(failUnder >= 0 && failUnder <= 100))
    throw new PyglassError("usage", "--fail-under needs a percentage from 0 to 100.");
  if (updateBaseline && baseline === undefined)
    throw new PyglassError("usage", "--update-baseline needs --baseline FILE to say which file.");
  const entries = baseline === undefined ? [] : readBaseline(baseline, cwd, updateBaseline);

  const subject = open();
  const { project, docs } = subject;
  const { candidates, coverage, examples } = examine(subject, options, codes);
  // A run over one module, or for some codes, says nothing about the baseline's other entries.
  const isInScope = ({ object, code }: BaselineEntry): boolean =>
    codes.has(code) &&
    (object.startsWith(DOCUMENT_PREFIX)
      ? docs !== undefined
      : project.subjects.some(({ name }) => isWithin(object, name)) && !isExcluded(project, object));
  if (baseline !== undefined && updateBaseline)
    writeBaseline(baseline, cwd, entriesFor([...entries.filter((entry) => !isInScope(entry)), ...candidates]));
  const { fresh, gone } = updateBaseline ? { fresh: [], gone: 0 } : subtract(candidates, entries.filter(isInScope));
  const findings = fresh.map(({ advice, ...finding }) => ({
    ...finding,
    message: finding.message + (advice?.() ?? ""),
  }));
  return {
    passed: !isUnderRequired(coverage) && !findings.some((finding) => isFailing(finding, coverage)),
    findings,
    coverage,
    baseline: baseline === undefined ? null : { accepted: candidates.length - fresh.length, gone },
    examples,
  };
}

export function isUnderRequired({ documented, total, required }: CheckResult["coverage"]): boolean {
  return required !== null && total > 0 && (100 * documented) / total < required;
}

export function isFailing({ code }: Finding, { required }: CheckResult["coverage"]): boolean {
  return required === null || (code !== "undocumented" && code !== "undocumented-variable");
}

function isExcluded({ linker }: Project, name: string): boolean {
  return linker.host.isExcluded(name);
}

function examine(
  { project, docs, whileReading }: Subject,
  options: CheckOptions,
  codes: ReadonlySet<string>,
): Pick<CheckResult, "coverage" | "examples"> & { candidates: Candidate[] } {
  const { linker, cwd } = project;
  const sources = new SourceTexts(project.files);
  const isExpected = (object: ApiObject): boolean => options.private === true || isPublicApi(linker, object);
  const context: RuleContext = { linker, sources, external: options.external ?? [], isExpected };
  const silences = new Silences(sources, project.report);
  const objects = subjectObjects(project);
  // No error, since a commit may touch only excluded files.
  if (objects.length === 0 && docs === undefined)
    project.report({
      file: project.targets[0] ?? cwd,
      line: 0,
      message: "--exclude leaves nothing to check",
      code: "nothing-checked",
    });
  const candidates = new Map<string, Candidate>();
  const add = (object: ApiObject, { file, line, message, code, subject = "", advice }: Fault): void => {
    const lines = object.kind === "module" ? [line] : [line, object.line];
    if (!codes.has(code) || lines.some((at) => silences.covers(file, at, code))) return;
    // `a = b = 1` gives two variables one docstring.
    const key = `${file}:${line}:${message}`;
    const finding = { file: shortPath(file, cwd), line, message, code, object: object.name, subject, advice };
    if (!candidates.has(key)) candidates.set(key, finding);
  };

  const rules = RULES.filter((rule) => rule.codes.some((code) => codes.has(code)));
  for (const object of objects)
    for (const rule of rules) for (const fault of rule.find(context, object)) add(object, fault);
  const doctests = options.doctest ? runDoctests(project, objects, options) : undefined;
  for (const { object, fault } of doctests?.faults ?? []) add(object, fault);
  const coverage = coverageOf(context, objects, options);

  for (const [object, fault] of docs ? unplacedObjects(linker, docs, objects) : []) add(object, fault);
  const modules = [...new Set(objects.map(moduleOf))];
  const addToDocument = (tree: Docs, { file, line, message, code }: Diagnostic): void => {
    const object = DOCUMENT_PREFIX + pathBelow(tree.folder, file);
    const finding = {
      file: shortPath(file, cwd),
      line,
      message,
      code,
      object,
      subject: /'(.*?)'/.exec(message)?.[1] ?? "",
    };
    if (codes.has(code)) candidates.set(`${file}:${line}:${message}`, finding);
  };
  for (const fault of whileReading) {
    const file = resolve(cwd, fault.file);
    const module = modules.find(({ location }) => location.source === file || location.stub === file);
    if (module !== undefined && isCode(fault.code)) add(module, { ...fault, file });
    else if (docs !== undefined && isCode(fault.code)) addToDocument(docs, { ...fault, file });
    else options.onDiagnostic?.(fault);
  }
  const sorted = [...candidates.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
  );
  return { candidates: sorted, coverage, examples: doctests?.examples ?? null };
}

function coverageOf(
  context: RuleContext,
  objects: readonly ApiObject[],
  options: CheckOptions,
): CheckResult["coverage"] {
  const countsVariables = !codesIn(options.ignore ?? []).includes("undocumented-variable");
  const counted = objects.filter(
    (object) => (countsVariables || !isVariable(object)) && needsDocumentation(context, object),
  );
  const [documented, total] = [
    counted.filter((object) => hasDocumentation(context.linker, object)).length,
    counted.length,
  ];
  const percent = total === 0 ? 100 : Math.floor((1000 * documented) / total) / 10;
  return { documented, total, percent, required: options.failUnder ?? null };
}
