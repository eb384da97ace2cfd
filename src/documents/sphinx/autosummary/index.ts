/** `sphinx.ext.autosummary`: tables of objects, and a page for each. The pages are made in memory. */
import { posix } from "node:path";
import { findModule } from "../../../link/names/modules.ts";
import type { DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { lastPart, parentName } from "../../../model/objects.ts";
import { fromPlainData } from "../../../python/evaluate/values.ts";
import { findSubject, fullNameOf, type Subject } from "../autodoc/subject.ts";
import type { SphinxExtension } from "../extension.ts";
import { pendingReference } from "../links.ts";
import { matchesAny } from "../patterns.ts";
import type { SphinxProject } from "../project.ts";
import { CLASS, MODULE } from "../python/context.ts";
import { dotted } from "../python/objects.ts";
import { Templates } from "../templates/index.ts";
import { reportTemplateError, templateLoader } from "../templates/loader.ts";
import { DEFAULT_TEMPLATES } from "./default-templates.ts";
import { type SummaryRow, summaryTable } from "./table.ts";
import { templateVariables } from "./variables.ts";

/** A template may ask for more pages on each page that it makes. */
const MAX_PAGES = 50_000;
const MAX_PAGE_DEPTH = 12;

interface Generator {
  project: SphinxProject;
  templates: Templates;
  /** For each generated page, how many such pages lead to it. */
  depths: Map<string, number>;
  isExcluded(path: string): boolean;
}

export const autosummary: SphinxExtension = (project) => {
  const { templates_path, exclude_patterns } = project.settings;
  const templates = new Templates(templateLoader(project, templates_path, DEFAULT_TEMPLATES));
  const generator = { project, templates, depths: new Map(), isExcluded: matchesAny(exclude_patterns) };
  readStoredPagesLast(project);
  return {
    directives: { autosummary: { acceptsAnyOption: true, content: "optional", run: (call) => run(generator, call) } },
    roles: {
      autolink: ({ text, line }) => [
        pendingReference(
          [text],
          { ...project.current.context, refdomain: "py", reftype: "obj", reftarget: text, isGuess: true },
          line,
        ),
      ],
    },
  };
};

/** A page that an earlier build left in the tree is made anew, so the table that lists it must be read first. */
function readStoredPagesLast({ sources }: SphinxProject): void {
  for (const [name, source] of [...sources]) {
    if (!/(?:^|\/)\w+(?:\.[A-Za-z_]\w*)+$/.test(name)) continue;
    sources.delete(name);
    sources.set(name, source);
  }
}

function run(generator: Generator, call: DirectiveCall): Element[] {
  const { project } = generator;
  const { options, content, scope, line } = call;
  const signatures =
    (["none", "short"] as const).find((each) => each === options.signatures) ??
    ("nosignatures" in options ? "none" : "long");
  const rows: SummaryRow[] = [];
  const entries: string[] = [];
  for (const { text, number } of content) {
    const [, tilde, name] = /^(~?)([\p{L}_]\S*)/u.exec(text) ?? [];
    if (name === undefined) continue;
    const subject = subjectNamed(project, name);
    if (subject === undefined)
      project.warn({
        line: number,
        message: `cannot find '${name}' in the code`,
        code: "unresolved-reference",
        type: "autosummary",
      });
    const missing: Subject = { type: "data", module: "", qualifiedName: name, target: undefined };
    rows.push({ label: tilde ? lastPart(name) : name, subject: subject ?? missing, signatures });
    const page = subject && "toctree" in options ? pageFor(generator, subject, call) : undefined;
    if (page !== undefined) entries.push(`/${page}`);
  }
  const toctree = element("toctree", [], { entries, hidden: true, caption: options.caption }, line);
  return [...summaryTable(project, rows, scope, line), ...(entries.length > 0 ? [toctree] : [])];
}

/** The name is tried in the current class, in the current module, and alone. */
function subjectNamed({ host, current }: SphinxProject, name: string): Subject | undefined {
  const { linker } = host.project;
  const { [MODULE]: module, [CLASS]: cls } = current.context;
  const lookUp = (fullName: string): Subject | undefined => {
    let outer = parentName(fullName);
    while (outer !== "" && findSubject(linker, outer)?.target?.kind !== "module") outer = parentName(outer);
    const member = outer === "" ? undefined : findSubject(linker, outer, fullName.slice(outer.length + 1));
    if (member !== undefined && member.type !== "module" && member.target?.kind !== "external") return member;
    const isModule = member?.type === "module" || findModule(linker, fullName) !== undefined;
    if (isModule) return findSubject(linker, fullName);
    // Every class has a constructor, even if its source shows none.
    const owner =
      outer === "" || member ? undefined : findSubject(linker, outer, parentName(fullName.slice(outer.length + 1)));
    const isConstructor = owner?.target?.kind === "class" && lastPart(fullName) === "__init__";
    return isConstructor
      ? { type: "method", module: outer, qualifiedName: `${owner.qualifiedName}.__init__`, target: undefined }
      : member;
  };
  for (const prefix of new Set([dotted(module, cls), dotted(module), ""])) {
    const found = lookUp(dotted(prefix, name));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The name of the object's page, which is generated unless the settings want the stored one. */
function pageFor(generator: Generator, subject: Subject, call: DirectiveCall): string | undefined {
  const { project, depths, isExcluded } = generator;
  const { settings, sources, current, documents } = project;
  const { autosummary_filename_map: fileNames, autosummary_generate: generates } = settings;
  const fullName = fullNameOf(subject);
  const fileName = (Object.hasOwn(fileNames, fullName) && fileNames[fullName]) || fullName;
  const name = posix.join(posix.dirname(current.name), String(call.options.toctree), fileName);
  const refuse = (problem: string): undefined => {
    project.warn({
      line: call.line,
      message: `'${fullName}' gets no page: ${problem}`,
      code: "bad-markup",
      type: "autosummary",
    });
  };
  if (name.startsWith("../")) return refuse("it would lie outside the documents' folder");
  if (isExcluded(`${name}.rst`)) return undefined;
  const isWanted = Array.isArray(generates)
    ? depths.has(current.name) || generates.includes(current.name) || generates.includes(current.path)
    : generates;
  const stored = sources.get(name);
  const isSettled = depths.has(name) || documents.has(name) || name === current.name;
  if (stored && (isSettled || !isWanted || !settings.autosummary_generate_overwrite || !stored.path.endsWith(".rst")))
    return name;
  if (!isWanted) return refuse(`there is no ${name}.rst, and autosummary_generate is off`);
  const depth = (depths.get(current.name) ?? 0) + 1;
  if (depth > MAX_PAGE_DEPTH || depths.size >= MAX_PAGES) return refuse("the templates ask for pages without end");
  depths.set(name, depth);
  sources.set(name, { path: `${name}.rst`, text: pageText(generator, subject, call) });
  return name;
}

function pageText({ project, templates }: Generator, subject: Subject, { options }: DirectiveCall): string {
  const plain = Object.entries(templateVariables(project, subject, "recursive" in options));
  const render = (...names: string[]) =>
    templates.render(names, Object.fromEntries(plain.map(([name, value]) => [name, fromPlainData(value)])));
  const wanted = String(options.template || subject.type);
  const text = render(wanted, `autosummary/${wanted}.rst`, "autosummary/base.rst");
  if (typeof text === "string") return text;
  reportTemplateError(project, text, fullNameOf(subject));
  return String(render(`!autosummary/${subject.type}.rst`, "!autosummary/base.rst"));
}
