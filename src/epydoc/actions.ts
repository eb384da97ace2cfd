/** Carries out epydoc's actions with pyglass's features. */
import { resolve } from "node:path";
import type { Progress } from "../build/build.ts";
import { FORMATS, type Output } from "../build/formats.ts";
import { writeOutput } from "../build/output-folder.ts";
import { reportDocstringFaults } from "../link/docs/docstring-faults.ts";
import type { GraphChoice } from "../pages/graphs/automatic.ts";
import { openProject } from "../project/project.ts";
import { outputFolderOf } from "../storage/write-file.ts";
import { dropOutsidePaths } from "./config-boundary.ts";
import type { ProcessContext } from "./config-file.ts";
import { type Addresses, addApiRoles, readExternalApis } from "./external-apis.ts";
import { DOCSTRING_FAULTS, type Log } from "./log.ts";
import { reportIneffectiveSettings } from "./notices.ts";
import { type EpydocSettings, isAmong, usageError } from "./settings.ts";
import { type SelectedTargets, select } from "./targets.ts";

export interface ActionContext extends ProcessContext {
  log: Log;
  /** For `--text`. */
  layout: { width: number; colour: boolean };
  onProgress(progress: Progress): void;
}

/** What to print, or the file to open first. */
export type ActionResult = { text: string } | { entry: string };

const GRAPHS = ["classtree", "umlclasstree", "callgraph"] as const;
/** What epydoc's checker looks for when it is run from the command line. */
const COMPLETENESS = ["undocumented", "undocumented-variable", "missing-description"];

export async function runAction(settings: EpydocSettings, context: ActionContext): Promise<ActionResult> {
  const { cwd, log } = context;
  dropOutsidePaths(settings, cwd, log.report);
  const graph = graphsOf(settings);
  const apis = readExternalApis(settings, cwd, log.report);
  addApiRoles(apis);
  reportIneffectiveSettings(settings, log.report);
  const selection = select(settings, context, log.report);
  if (settings.values.output === "check") return { text: await checkReport(selection, log) };
  if (settings.values.output === "text") {
    const { show } = await import("../help/show.ts");
    return {
      text: selection.targets.map((name) => show(name, { ...selection.options, ...context.layout })).join("\n"),
    };
  }
  const externalNames = new Map([...apis.values()].flatMap((addresses) => [...addresses]));
  return { entry: await write(selection, settings, { ...context, graph, externalNames }) };
}

function graphsOf(settings: EpydocSettings): GraphChoice[] {
  const { graph = [], pstat = [] } = settings.values;
  return graph.flatMap((written) => {
    const [kind, origin] = [written.toLowerCase(), settings.originOf("graph", written)];
    if (kind === "all") return GRAPHS.filter((each) => each !== "callgraph" || pstat.length > 0);
    if (!isAmong(GRAPHS, kind)) throw usageError(origin, `expected ${GRAPHS.join(", ")} or all, not '${written}'.`);
    if (kind === "callgraph" && pstat.length === 0) throw usageError(origin, "callgraph needs --pstat FILE.");
    return kind;
  });
}

/** Its findings are warnings, which fail a run only under `--fail-on-warning`. */
async function checkReport({ targets, options }: SelectedTargets, log: Log): Promise<string> {
  const [{ check }, { CHECK_FORMATS }] = [await import("../check/check.ts"), await import("../check/formats.ts")];
  const faults = [
    ...DOCSTRING_FAULTS,
    "unknown-markup",
    "syntax-error",
    "encoding",
    "unreadable",
    "too-large",
    "outside-checkout",
  ];
  const result = check(targets, { ...options, select: [...COMPLETENESS, ...faults] });
  const findings = result.findings.filter(({ code }) => COMPLETENESS.includes(code));
  for (const finding of result.findings) if (!COMPLETENESS.includes(finding.code)) log.report(finding);
  for (const finding of findings) log.diagnostics.push(finding);
  return log.shows("warning") ? CHECK_FORMATS.text({ ...result, findings }) : "";
}

async function write(
  { targets, options: loading }: SelectedTargets,
  settings: EpydocSettings,
  { log, env, graph, externalNames, onProgress }: ActionContext & { graph: GraphChoice[]; externalNames: Addresses },
): Promise<string> {
  const { values } = settings;
  const { output: action = "html", target: output = action, name, url, inheritance, pstat } = values;
  const shown = { private: values.private, source: values.sourcecode, separateClasses: values["separate-classes"] };
  const options = { ...loading, ...shown, output, name, url, inheritance, graph, pstat };
  const project = openProject(targets, options);
  // Report these before writing, since --include-log puts them on a page.
  reportDocstringFaults(project.linker, externalNames);
  let result: Output;
  if (action === "html") {
    const { epydocSiteFiles } = await import("./site.ts");
    result = { files: await epydocSiteFiles(project, options, { settings, log, externalNames }), entry: "index.html" };
  } else {
    result = await FORMATS[action === "pdf" ? "pdf" : "latex"](project, options);
    if (action === "dvi" || action === "ps")
      result = (await import("./tex.ts")).typeset(result, action, env, log.report);
  }
  const { files, entry } = result;
  const folder = outputFolderOf(values.target, action, loading);
  const format = action === "html" || action === "pdf" ? action : "latex";
  await writeOutput(folder, format, files, project.report, (done) =>
    onProgress({ stage: "writing", done, total: files.size }),
  );
  return resolve(folder, entry);
}
