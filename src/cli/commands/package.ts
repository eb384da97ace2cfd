import { relative } from "node:path";
import { Argument, type Command, Option } from "commander";
import { PyglassError } from "../../model/diagnostic.ts";
import type { PackageKind, PackageOptions } from "../../packaging/index.ts";
import { run } from "../run.ts";
import { type SharedFlags, withLoadOptions } from "../shared-options.ts";
import { print, tell } from "../terminal.ts";

type Flags = SharedFlags & Pick<PackageOptions, "output" | "formats" | "prefix" | "user" | "withDocs">;

const KINDS: PackageKind[] = ["sdist", "wheel", "rpm", "install"];
const ONLY_FOR = { formats: "sdist", prefix: "install", user: "install" } as const;

export function addPackage(program: Command): void {
  const command = program
    .command("package")
    .description("build an sdist, wheel or RPM, or install the project")
    .addArgument(new Argument("<kind>", "what to build; 'install' builds a wheel and runs pip").choices(KINDS))
    .option("-o, --output <dir>", "the folder to write into (default: dist)")
    .option("--formats <list>", "for sdist: any of gztar,zip,bztar,tar (default: gztar)", (list) => list.split(","))
    .option("--prefix <dir>", "for install: the folder to install under")
    .addOption(new Option("--user", "for install: install for this user only").conflicts("prefix"))
    .option("--with-docs", "add the HTML reference and man pages");
  withLoadOptions(command).action((kind: PackageKind, flags: Flags) =>
    run(flags, async (options) => {
      for (const [flag, meant] of Object.entries(ONLY_FOR)) {
        const isGiven = command.getOptionValueSource(flag) === "cli";
        if (isGiven && kind !== meant) throw new PyglassError("usage", `--${flag} is for 'package ${meant}'.`);
      }
      const { packageProject } = await import("../../packaging/index.ts");
      const files = (await packageProject(kind, options)).map((file) => {
        const path = relative(process.cwd(), file);
        return path.startsWith("..") ? file : path;
      });
      if (kind !== "install") print(`${files.join("\n")}\n`);
      else if (!flags.quiet) tell(`Installed ${files.join(", ")}`);
      return 0;
    }),
  );
}
