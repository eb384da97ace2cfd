/** What the control page builds by default: the same as `pyglass build` would. */
import type { Command } from "commander";
import type { BuildRequest } from "../server/builder.ts";
import { configure, takesTargets } from "./config.ts";

/** The `build` command with the server's targets and flags, and its own settings from `[tool.pyglass]`. */
export function equivalentBuild(server: Command): BuildRequest {
  const program = server.parent;
  const build = program?.commands.find((command) => command.name() === "build");
  if (!program || !build) throw new Error("there is no build command");
  for (const option of server.options) {
    const name = option.attributeName();
    // `show --source` and `show --format` mean something else than the options of `build` with those names.
    const isShared = build.options.some((own) => own.flags === option.flags && own.description === option.description);
    if (isShared && server.getOptionValueSource(name) === "cli")
      build.setOptionValueWithSource(name, server.getOptionValue(name), "cli");
  }
  build.args = takesTargets(server) ? server.args : [];
  build.processedArgs = [build.args.length > 0 ? server.processedArgs[0] : []];
  configure(build, program);
  return {
    targets: build.processedArgs[0],
    options: build.opts(),
    configWarnings: build.getOptionValue("configWarnings"),
  };
}
