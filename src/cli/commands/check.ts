import { type Command, InvalidArgumentError, Option } from "commander";
import type { CheckOptions } from "../../check/check.ts";
import { CONSISTENCY_CODES, DEFAULT_CODES, OPTIONAL_CODES } from "../../check/codes.ts";
import type { DocsOptions } from "../../documents/docs.ts";
import { printReport } from "../print-report.ts";
import { run } from "../run.ts";
import {
  checkExcludes,
  givenPaths,
  helpList,
  repeated,
  type SharedFlags,
  TARGET_HELP,
  withLoadOptions,
} from "../shared-options.ts";
import { withDocsOptions } from "../site-options.ts";

type CheckFlags = SharedFlags &
  CheckOptions &
  Pick<DocsOptions, "docs" | "offline"> & { format?: "text" | "json" | "github" | "sarif" };

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("find mistakes in the docs, and measure coverage")
    .argument("[target...]", TARGET_HELP, givenPaths)
    .option(
      "--select <codes>",
      "report only these codes, or the sets 'default', 'recommended' and 'all' (repeatable)",
      repeated,
    )
    .option("--ignore <codes>", "do not report these codes (repeatable)", repeated)
    .option("--private", "require docs for private objects too")
    .option("--external <package>", "trust references into a package that is not installed (repeatable)", repeated)
    .option("--fail-under <percent>", "fail below this coverage, not for each undocumented object", asPercentage)
    .option("--baseline <file>", "accept the findings that this file lists")
    .option("--update-baseline", "write this run's findings into the baseline")
    .option("--doctest", "run the >>> examples; this imports your code")
    .addOption(
      new Option("--pages <dir>", "with --doctest: run the examples of the guides in this folder too").conflicts(
        "docs",
      ),
    )
    .option("--doctest-option <flag>", "one of doctest's option flags, such as ELLIPSIS (repeatable)", repeated)
    .option("--doctest-timeout <seconds>", "how long one example may take (default: 60)", Number)
    .addOption(
      new Option("--format <format>", "the output format (default: text)").choices(["text", "json", "github", "sarif"]),
    )
    .addHelpText("after", () => {
      return `\nCodes in 'default':${helpList(DEFAULT_CODES)}\n\nAdded by 'all':${helpList(OPTIONAL_CODES)}\n\nAdded by 'recommended', which also drops undocumented-variable:${helpList(CONSISTENCY_CODES)}`;
    });
  withLoadOptions(withDocsOptions(command)).action((targets: string[], flags: CheckFlags) =>
    run(flags, async (options) => {
      const [{ check, checkDocs }, { CHECK_FORMATS }] = [
        await import("../../check/check.ts"),
        await import("../../check/formats.ts"),
      ];
      const { docs } = options;
      const result = docs === undefined ? check(targets, options) : await checkDocs(targets, { ...options, docs });
      await checkExcludes(command, targets, options);
      printReport(CHECK_FORMATS[flags.format ?? "text"](result));
      return result.passed ? 0 : 1;
    }),
  );
}

function asPercentage(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text.replace(/%$/, ""));
  if (!(value >= 0 && value <= 100)) throw new InvalidArgumentError("It must be a percentage from 0 to 100.");
  return value;
}
