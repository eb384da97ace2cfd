import { type Command, InvalidArgumentError, Option } from "commander";
import type { CheckOptions } from "../../check/check.ts";
import { CONSISTENCY_CODES, DEFAULT_CODES, OPTIONAL_CODES } from "../../check/codes.ts";
import type { DocsOptions } from "../../documents/docs.ts";
import { printReport } from "../print-report.ts";
import {
  checkExcludes,
  givenPaths,
  helpList,
  repeated,
  run,
  type SharedFlags,
  withLoadOptions,
} from "../shared-options.ts";
import { withDocsOptions } from "../site-options.ts";

type CheckFlags = SharedFlags &
  CheckOptions &
  Pick<DocsOptions, "docs" | "offline"> & { format?: "text" | "json" | "github" | "sarif" };

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("find faults in the documentation, and measure its coverage")
    .argument("[target...]", "default: the project in this folder", givenPaths)
    .option(
      "--select <codes>",
      "look only for these, or for the sets 'default', 'recommended' and 'all' (repeatable)",
      repeated,
    )
    .option("--ignore <codes>", "do not look for these (repeatable)", repeated)
    .option("--private", "expect documentation of private objects too")
    .option("--external <package>", "trust references into a package that is not installed (repeatable)", repeated)
    .option("--fail-under <percent>", "the least coverage that passes; lets some objects be undocumented", asPercentage)
    .option("--baseline <file>", "accept the findings that this file lists")
    .option("--update-baseline", "write this run's findings into the baseline")
    .option("--doctest", "run the examples, which imports the modules that have any")
    .addOption(
      new Option("--pages <dir>", "with --doctest: run the examples of the guides in this folder too").conflicts(
        "docs",
      ),
    )
    .option("--doctest-option <flag>", "one of doctest's option flags, such as ELLIPSIS (repeatable)", repeated)
    .option("--doctest-timeout <seconds>", "how long one example may take (default: 60)", Number)
    .addOption(
      new Option("--format <format>", "how to print (default: text)").choices(["text", "json", "github", "sarif"]),
    )
    .addHelpText("after", () => {
      return `\nLooked for by default:${helpList(DEFAULT_CODES)}\n\nOn request:${helpList(OPTIONAL_CODES)}\n\nIn 'recommended', with the default ones but undocumented-variable:${helpList(CONSISTENCY_CODES)}`;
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
