import { relative } from "node:path";
import { type Command, Option } from "commander";
import type { BuildOptions } from "../../build/build.ts";
import { FORMATS } from "../../build/formats.ts";
import { run, type SharedFlags, withLoadOptions } from "../shared-options.ts";
import { withSiteOptions } from "../site-options.ts";
import { tell } from "../terminal.ts";

export function addBuild(program: Command): void {
  const command = program
    .command("build")
    .description("write the reference")
    .argument("[target...]", "default: the project in this folder")
    .option("-o, --output <dir>", "the folder to write into (default: site)")
    .addOption(new Option("--format <format>", "what to write (default: html)").choices(Object.keys(FORMATS)))
    .option("--private", "include private names in formats other than html");
  withLoadOptions(withSiteOptions(command)).action((targets: string[], flags: SharedFlags & BuildOptions) =>
    run(flags, async (options, { progress }) => {
      const { build } = await import("../../build/build.ts");
      const { entry, modules } = await build(targets, { ...options, onProgress: (step) => progress.update(step) });
      progress.clear();
      const path = relative(process.cwd(), entry);
      if (!flags.quiet)
        tell(`Documented ${modules} module${modules === 1 ? "" : "s"}. Open ${path.startsWith("..") ? entry : path}`);
      return 0;
    }),
  );
}
