import type { Command } from "commander";
import { run } from "../run.ts";
import { checkExcludes, givenPaths, type SharedFlags, TARGET_HELP, withLoadOptions } from "../shared-options.ts";
import { print } from "../terminal.ts";

const OBJECTS_PER_WRITE = 500;

export function addDump(program: Command): void {
  const command = program
    .command("dump")
    .description("print the API as JSON")
    .argument("[target...]", TARGET_HELP, givenPaths);
  withLoadOptions(command).action((targets: string[], flags: SharedFlags) =>
    run(flags, async (options) => {
      const { dump } = await import("../../dump/dump.ts");
      const { schema, objects } = dump(targets, options);
      await checkExcludes(command, targets, options);
      // One object a line, so that two dumps can be compared with diff and searched with grep.
      print(`{"schema": ${schema}, "objects": [`);
      for (let from = 0; from < objects.length; from += OBJECTS_PER_WRITE) {
        const lines = objects.slice(from, from + OBJECTS_PER_WRITE).map((object) => JSON.stringify(object));
        print(`${from === 0 ? "" : ","}\n${lines.join(",\n")}`);
      }
      print("\n]}\n");
      return 0;
    }),
  );
}
