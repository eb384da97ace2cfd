import type { Command } from "commander";
import { PyglassError } from "../../model/diagnostic.ts";
import { page } from "../pager.ts";
import { run, type SharedFlags, withLoadOptions } from "../shared-options.ts";
import { tell, textOptions } from "../terminal.ts";

export function addShow(program: Command): void {
  const command = program
    .command("show")
    .description("help in the terminal; the word 'show' may be left out")
    .argument("<name...>", "a dotted name, a file or a folder");
  withLoadOptions(command).action((names: string[], flags: SharedFlags) =>
    run(flags, async (options) => {
      const { show } = await import("../../help/show.ts");
      let status = 0;
      for (const name of names) {
        try {
          page((name === names[0] ? "" : "\n") + show(name, { ...options, ...textOptions() }), name);
        } catch (error) {
          // One wrong name does not cost the others.
          if (!(error instanceof PyglassError) || error.reason !== "not-found") throw error;
          tell(`pyglass: ${error.message}`);
          status = 1;
        }
      }
      return status;
    }),
  );
}
