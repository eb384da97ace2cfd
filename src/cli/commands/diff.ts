import { type Command, Option } from "commander";
import { PyglassError } from "../../model/diagnostic.ts";
import { printReport } from "../print-report.ts";
import { run, type SharedFlags, withLoadOptions } from "../shared-options.ts";

type DiffFlags = SharedFlags & { against?: string; format?: "text" | "markdown" | "json" };

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("what changed in a public API; fails on a breaking change")
    .usage("[options] OLD NEW | --against REVISION [TARGET...]")
    .argument("[version...]", "paths, wheels, sdists or saved dumps; with --against, the targets")
    .option("--against <revision>", "compare with a git revision, or compare two: 'v1..v2'")
    .addOption(new Option("--format <format>", "how to print (default: text)").choices(["text", "markdown", "json"]));
  withLoadOptions(command).action((versions: string[], flags: DiffFlags) =>
    run(flags, async (options) => {
      const { diff, diffAgainst } = await import("../../diff/diff.ts");
      const { DIFF_FORMATS } = await import("../../diff/formats.ts");
      const result =
        flags.against === undefined
          ? diff(...pairOf(versions), options)
          : diffAgainst(flags.against, versions, options);
      printReport(DIFF_FORMATS[flags.format ?? "text"](result));
      return result.isBreaking ? 1 : 0;
    }),
  );
}

function pairOf([old, now, ...more]: readonly string[]): [string, string] {
  if (old !== undefined && now !== undefined && more.length === 0) return [old, now];
  throw new PyglassError("usage", "diff needs two versions, as in 'diff old.whl .', or --against REVISION.");
}
