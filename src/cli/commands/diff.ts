import { type Command, Option } from "commander";
import { CHANGE_KINDS } from "../../diff/change.ts";
import type { GateOptions } from "../../diff/gate.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { printReport } from "../print-report.ts";
import { run } from "../run.ts";
import { helpList, repeated, type SharedFlags, withLoadOptions } from "../shared-options.ts";

type DiffFlags = SharedFlags &
  GateOptions & { against?: string; lastRelease?: boolean; format?: "text" | "markdown" | "json" | "github" };

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("list the changes in a public API; fail on breaking ones")
    .usage("[options] [OLD NEW | --against REVISION [TARGET...] | --last-release TARGET...]")
    .argument("[version...]", "a path, wheel, sdist or saved dump (default: the last release tag and this project)")
    .option("--against <revision>", "compare with a git revision, or compare two: 'v1..v2'")
    .addOption(new Option("--last-release", "compare the targets with the last release tag").conflicts("against"))
    .option(
      "--ignore <changes>",
      "leave out kinds of change, names such as 'pkg.old*', or KIND:NAME (repeatable)",
      repeated,
    )
    .option("--fail-on <kinds>", "count these kinds of change as breaking too (repeatable)", repeated)
    .option("--allow-uncertain", "do not fail on changes that the source cannot confirm")
    .option("--baseline <file>", "accept the breaking changes that this file lists")
    .option("--update-baseline", "write this run's breaking changes into the baseline")
    .option("--check-version", "fail only if the new version number is too low for the changes")
    .option("--new-version <number>", "the new version's number, if the project does not state it")
    .addOption(
      new Option("--format <format>", "the output format (default: text)").choices([
        "text",
        "markdown",
        "json",
        "github",
      ]),
    )
    .addHelpText("after", () => `\nKinds of change:${helpList(CHANGE_KINDS)}`);
  withLoadOptions(command).action((versions: string[], flags: DiffFlags) =>
    run(flags, async (options) => {
      const { comparePair, compareWithLastRelease, compareWithRevision } = await import("../../diff/diff.ts");
      const { gate } = await import("../../diff/gate.ts");
      const { DIFF_FORMATS } = await import("../../diff/formats.ts");
      const verdict = gate(() => {
        if (flags.against !== undefined) return compareWithRevision(flags.against, versions, options);
        if (flags.lastRelease || versions.length === 0) return compareWithLastRelease(versions, options);
        return comparePair(...pairOf(versions), options);
      }, options);
      printReport(DIFF_FORMATS[flags.format ?? "text"](verdict));
      return verdict.passed ? 0 : 1;
    }),
  );
}

function pairOf([old, now, ...more]: readonly string[]): [string, string] {
  if (old !== undefined && now !== undefined && more.length === 0) return [old, now];
  throw new PyglassError(
    "usage",
    "diff needs two versions, as in 'diff old.whl .', or --against REVISION, or --last-release.",
  );
}
