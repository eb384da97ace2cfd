import { relative } from "node:path";
import type { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import type { EpydocSettings } from "../../epydoc/settings.ts";
import { formatDiagnostic, PyglassError } from "../../model/diagnostic.ts";
import { printReport } from "../print-report.ts";
import { ProgressBar } from "../progress.ts";
import { BrokenPipeError, print, tell, textOptions } from "../terminal.ts";

const THRESHOLD_REACHED = 2;
const INTERNAL_ERROR = 3;

export function addEpydoc(program: Command): void {
  program
    .command("epydoc")
    .description("run an epydoc command line")
    .argument("[word...]")
    // Every word is left for the epydoc feature, which reads them as optparse does.
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[]) => {
      const { readArguments } = await import("../../epydoc/arguments.ts");
      const request = readArguments(words, { cwd: process.cwd(), env: process.env });
      if (request.kind === "help") print((await import("../../epydoc/help.ts")).helpText(request.topic));
      else if (request.kind === "version") print(`pyglass ${manifest.version}, in place of Epydoc, version 3.0.1\n`);
      else process.exitCode = await statusOf(request.settings);
    });
}

async function statusOf(settings: EpydocSettings): Promise<number> {
  const progress = new ProgressBar();
  try {
    return await document(settings, progress);
  } catch (error) {
    progress.clear();
    if (error instanceof PyglassError || error instanceof BrokenPipeError || !(error instanceof Error)) throw error;
    const isTraced = settings.values.debug || process.env.PYGLASS_DEBUG;
    tell(`pyglass: internal error: ${isTraced ? error.stack : `${error.message}. Give --debug for the details.`}`);
    return INTERNAL_ERROR;
  }
}

async function document(settings: EpydocSettings, progress: ProgressBar): Promise<number> {
  const [{ runAction }, { Log }] = [await import("../../epydoc/actions.ts"), await import("../../epydoc/log.ts")];
  const { verbosity = 0, "simple-term": isSimple = false } = settings.values;
  const log = new Log(settings, (diagnostic) => {
    progress.clear();
    tell(formatDiagnostic(diagnostic));
  });
  const { width, colour } = textOptions();
  const outcome = await runAction(settings, {
    cwd: process.cwd(),
    env: process.env,
    log,
    layout: { width, colour: colour && !isSimple },
    onProgress: (step) => (verbosity >= 0 && !isSimple ? progress.update(step) : undefined),
  });
  progress.clear();
  if ("text" in outcome) printReport(outcome.text);
  const hidden = log.shows("warning") && !log.shows("docstring_warning") ? log.count("docstring_warning") : 0;
  if (hidden > 0) tell(`pyglass: ${hidden} docstring warning${hidden === 1 ? " is" : "s are"} hidden; -v shows all.`);
  if ("entry" in outcome && verbosity >= 0) {
    const path = relative(process.cwd(), outcome.entry);
    tell(`Open ${path.startsWith("..") ? outcome.entry : path}`);
  }
  return log.hasReachedThreshold ? THRESHOLD_REACHED : 0;
}
