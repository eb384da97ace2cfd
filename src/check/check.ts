/** Finds the faults in a project's documentation, and measures how much of it is documented. */

import { resolve } from "node:path";
import type { Docs, DocsOptions } from "../documents/docs.ts";
import { folderOfGuides } from "../documents/guides/folder.ts";
import type { DocumentTree } from "../documents/model.ts";
import { readTree } from "../documents/tree.ts";
import { subjectObjects } from "../dump/dump.ts";
import { isPublicApi } from "../link/names/documented.ts";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import { type ApiObject, isWithin, moduleOf } from "../model/objects.ts";
import { pathBelow } from "../pages/routers/documents.ts";
import { type LoadOptions, openProject, type Project } from "../project/project.ts";
import { shortPath } from "../project/reporter.ts";
import { checkoutBoundary } from "../storage/boundary.ts";
import { type BaselineOptions, type Identity, openBaseline } from "./baseline.ts";
import { type CodeSelection, codesIn, isCode, selectedCodes } from "./codes.ts";
import { type DoctestOptions, runDoctests } from "./doctest.ts";
import type { Fault, Finding, RuleContext } from "./finding.ts";
import { runGuideDoctests } from "./guide-doctests.ts";
import { RULES } from "./rules/index.ts";
import { hasDocumentation, isVariable, needsDocumentation } from "./rules/undocumented.ts";
import { Silences } from "./silence.ts";
import { SourceTexts } from "./sources.ts";
import { unplacedObjects } from "./unplaced.ts";

export interface CheckOptions extends LoadOptions, CodeSelection, DoctestOptions, BaselineOptions {
  /** Expects documentation of private objects too. */
  private?: boolean;
  /** Packages that are not installed, into which references are not checked. */
  external?: readonly string[];
  /** The least coverage that passes, in percent. With it, undocumented objects fail only by their share. */
  failUnder?: number;
  /** A folder of guides, whose examples `doctest` runs too. */
  pages?: string;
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
  const { failUnder } = options;
  const codes: ReadonlySet<string> = selectedCodes(options);
  if (failUnder !== undefined && !(failUnder >= 0 && failUnder <= 100))
    throw new PyglassError("usage", "--fail-under needs a percentage from 0 to 100.");
  const applyBaseline = openBaseline(options);

  const subject = open();
  const { project, docs } = subject;
  const { candidates, coverage, examples } = examine(subject, options, codes);
  // A run over one module, or for some codes, says nothing about the baseline's other entries.
  const isInScope = ({ object, code }: Identity): boolean =>
    codes.has(code) &&
    (object.startsWith(DOCUMENT_PREFIX)
      ? docs !== undefined || (options.pages !== undefined && code.startsWith("doctest-"))
      : project.subjects.some(({ name }) => isWithin(object, name)) && !isExcluded(project, object));
  const { fresh, counts } = applyBaseline(candidates, isInScope);
  const findings = fresh.map(({ advice, ...finding }) => ({
    ...finding,
    message: finding.message + (advice?.() ?? ""),
  }));
  return {
    passed: !isUnderRequired(coverage) && !findings.some((finding) => isFailing(finding, coverage)),
    findings,
    coverage,
    baseline: counts,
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
  const addToDocument = (tree: DocumentTree, { file, line, message, code, subject }: Fault): void => {
    const object = DOCUMENT_PREFIX + pathBelow(tree.folder, file);
    const finding = {
      file: shortPath(file, cwd),
      line,
      message,
      code,
      object,
      subject: subject ?? /'(.*?)'/.exec(message)?.[1] ?? "",
    };
    if (codes.has(code)) candidates.set(`${file}:${line}:${message}`, finding);
  };
  const tree = options.doctest ? (docs ?? guidesOf(project, options)) : undefined;
  const guideTests = tree && runGuideDoctests(project, tree, options);
  if (tree) for (const fault of guideTests?.faults ?? []) addToDocument(tree, fault);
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
  return { candidates: sorted, coverage, examples: doctests ? doctests.examples + (guideTests?.examples ?? 0) : null };
}

/** Only their examples are checked, so faults in their markup and links are left to `build`. */
function guidesOf({ cwd, report }: Project, { pages, allowPath }: CheckOptions): DocumentTree | undefined {
  if (pages === undefined) return undefined;
  const folder = resolve(cwd, pages);
  const access = { folder, boundary: checkoutBoundary(folder, { cwd, allowPath }) };
  return readTree(folderOfGuides(access, pages), {
    report: (fault) => (fault.line === 0 ? report(fault) : undefined),
    isObject: () => true,
  });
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
