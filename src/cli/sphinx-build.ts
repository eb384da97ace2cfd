/** Turns Sphinx's command line, as Makefiles, tox files and Read the Docs write it, into one of `pyglass build`. */

import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { FORMATS } from "../build/formats.ts";
import { manifestOf } from "../build/output/manifest.ts";
import type { SphinxArguments } from "../documents/docs.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { isFile, isFolder } from "../storage/disk.ts";
import { repeated } from "./shared-options.ts";
import { print, tell } from "./terminal.ts";

/** The arguments of `build` for each builder. */
const BUILDERS: Record<string, string[] | undefined> = {
  html: ["--format", "html"],
  dirhtml: ["--format", "html", "--dir-urls"],
  readthedocs: ["--format", "html"],
  readthedocsdirhtml: ["--format", "html", "--dir-urls"],
  latex: ["--format", "latex"],
  latexpdf: ["--format", "pdf"],
  pdf: ["--format", "pdf"],
  man: ["--format", "man"],
  markdown: ["--format", "markdown"],
  text: ["--format", "text"],
  dummy: ["--format", "html"],
};

const ADVICE: Record<string, string | undefined> = {
  doctest: "'pyglass check --doctest --docs DIR' runs the examples",
  linkcheck: "'pyglass check --docs DIR' checks the links within the docs, but no web address",
  coverage: "'pyglass check --docs DIR' lists the objects that are on no page",
};

/** Flags that are accepted and change nothing, each with the reason. */
const WITHOUT_EFFECT: [flags: string, reason: string][] = [
  ["-j, --jobs <n>", "pyglass chooses its own threads"],
  ["-a, --write-all", "every page is always made"],
  ["-E, --fresh-env", "every document is always read"],
  ["-d, --doctree-dir <path>", "no doctrees are kept"],
  ["-A, --html-define <name=value>", "there are no theme templates"],
  ["-T, --show-traceback", "errors come without tracebacks"],
  ["-P, --pdb", "there is no debugger"],
  ["--keep-going", "a build always runs to its end"],
  ["--exception-on-warning", "use -W to fail on warnings"],
  ["--color", "messages have no colour"],
  ["-N, --no-color", "messages have no colour"],
];

/** Flags of `pyglass build` that are passed on as they are. */
const PASSED_ON = [
  "--python <exe>",
  "--inspect <when>",
  "--plugin <file>",
  "--allow-path <path>",
  "--site-url <url>",
].concat(["--allow-html", "--offline", "--reference", "--no-cache", "--no-config"]);

interface SphinxFlags {
  builder?: string;
  makeMode?: string;
  confDir?: string;
  isolated?: boolean;
  define?: string[];
  tag?: string[];
  nitpicky?: boolean;
  failOnWarning?: boolean;
  warningFile?: string;
  verbose?: boolean;
  quiet?: boolean;
  silent?: boolean;
}

export async function runSphinxBuild(words: readonly string[], program: Command): Promise<void> {
  const [passedOn, notes]: [string[], Set<string>] = [[], new Set()];
  const command = sphinxCommand(program, passedOn, notes).parse(words, { from: "user" });
  const flags = command.opts<SphinxFlags>();
  const [source = "", folder = "", ...files] = command.args;
  const builder = flags.makeMode ?? flags.builder ?? "html";
  if (flags.makeMode === "help") return print(`Builders: ${Object.keys(BUILDERS).join(", ")}, clean.\n`);
  if (flags.makeMode === "clean") return clean(folder);
  const format = Object.hasOwn(BUILDERS, builder) ? BUILDERS[builder] : undefined;
  if (format === undefined) {
    const advice = Object.hasOwn(ADVICE, builder) ? ADVICE[builder] : `It has ${Object.keys(BUILDERS).join(", ")}`;
    throw new PyglassError("usage", `pyglass has no builder '${builder}'. ${advice}.`);
  }
  const configuration = join(flags.confDir ?? source, "conf.py");
  if (!isFolder(source)) throw new PyglassError("not-found", `there is no source folder ${source}.`);
  if (!flags.isolated && !isFile(configuration))
    throw new PyglassError(
      "not-found",
      `there is no ${configuration}. Name its folder with -c, or do without it with -C.`,
    );
  if (files.length > 0) notes.add("the names of files (every page is always made)");
  if (notes.size > 0 && !flags.silent) tell(`pyglass: without effect: ${[...notes].join("; ")}.`);

  const sphinx: SphinxArguments = {
    sourceFolder: resolve(source),
    isIsolated: flags.isolated,
    overrides: { ...overridesIn(flags.define ?? []), ...(flags.nitpicky && { nitpicky: "1" }) },
    tags: flags.tag,
  };
  // In make mode, each builder has a folder of its own.
  const named = flags.makeMode === undefined ? folder : join(folder, builder === "latexpdf" ? "latex" : builder);
  const output = builder === "dummy" ? mkdtempSync(join(tmpdir(), "pyglass-dummy-")) : named;
  const switches = { "--strict": flags.failOnWarning, "--verbose": flags.verbose, "--quiet": flags.silent };
  const chosen = Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? flag : []));
  const build = program.commands.find((each) => each.name() === "build");
  const internal = { sphinx, warningFile: flags.warningFile, hasClosingLine: !flags.quiet && builder !== "dummy" };
  for (const [key, value] of Object.entries(internal)) build?.setOptionValueWithSource(key, value, "cli");
  try {
    await build?.parseAsync(["--docs", configuration, "--output", output, ...format, ...chosen, ...passedOn], {
      from: "user",
    });
  } finally {
    if (builder === "dummy") rmSync(output, { recursive: true, force: true });
  }
}

function sphinxCommand(program: Command, passedOn: string[], notes: Set<string>): Command {
  const command = new Command("pyglass sphinx-build")
    .copyInheritedSettings(program)
    .enablePositionalOptions(false)
    .description("Build a Sphinx project, with sphinx-build's command line.")
    .version(`pyglass ${manifest.version}, in place of sphinx-build`, "--version", "print the version")
    .argument("<sourcedir>")
    .argument("<outputdir>")
    .argument("[file...]")
    .option("-b, --builder <builder>", `${Object.keys(BUILDERS).join(", ")} (default: html)`)
    .option("-M, --make-mode <builder>", "write into a folder named for the builder; also 'clean' and 'help'")
    .option("-c, --conf-dir <path>", "the folder of conf.py (default: sourcedir)")
    .option("-C, --isolated", "use no conf.py")
    .option("-D, --define <setting=value>", "override a setting of conf.py (repeatable)", repeated)
    .option("-t, --tag <tag>", "include the 'only' blocks with this tag (repeatable)", repeated)
    .option("-n, --nitpicky", "warn about every unresolved reference")
    .option("-W, --fail-on-warning", "exit with status 1 if there are warnings")
    .option("-w, --warning-file <file>", "also write the warnings here")
    .option("-v, --verbose", "print every warning")
    .option("-q, --quiet", "print only warnings")
    .option("-Q, --silent", "print nothing");
  const listen = (flags: string, help: string, onUse: (option: Option, value: string | undefined) => void): void => {
    const option = new Option(flags, help);
    command.addOption(option).on(`option:${option.name()}`, (value?: string) => onUse(option, value));
  };
  for (const flags of PASSED_ON)
    listen(flags, "as for 'pyglass build'", ({ long = "" }, value) =>
      passedOn.push(long, ...(value === undefined ? [] : [value])),
    );
  for (const [flags, reason] of WITHOUT_EFFECT)
    listen(flags, `no effect: ${reason}`, ({ short, long }) => notes.add(`${short ?? long} (${reason})`));
  return command;
}

function overridesIn(definitions: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    definitions.map((definition) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(definition) ?? [];
      if (name === undefined || value === undefined)
        throw new PyglassError("usage", `-D takes name=value, not '${definition}'.`);
      return [name, value];
    }),
  );
}

/** Sphinx empties the whole folder. pyglass removes only what it wrote, as it does everywhere. */
async function clean(folder: string): Promise<void> {
  const { writeOutput } = await import("../build/output-folder.ts");
  let removed = 0;
  for (const builder of isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : []) {
    const path = join(folder, builder.name);
    for (const format of builder.isDirectory() ? Object.keys(FORMATS) : []) {
      const list = join(path, manifestOf(format));
      if (!existsSync(list)) continue;
      removed += (
        await writeOutput(
          path,
          format,
          new Map(),
          () => undefined,
          () => undefined,
        )
      ).removed;
      rmSync(list);
    }
  }
  tell(`Removed the ${removed} files that pyglass wrote in ${folder}. Any others were left.`);
}
