import type { Command } from "commander";
import type { LiveRequest } from "../../help/live.ts";
import { ANYWHERE } from "../../storage/boundary.ts";
import { readText } from "../../storage/read-file.ts";
import { page } from "../pager.ts";
import { run } from "../run.ts";
import { print, textOptions } from "../terminal.ts";

/** For the Python package alone. No module can have this name. */
export function addShowLive(program: Command): void {
  program
    .command("show-live", { hidden: true })
    .argument("<request>")
    .action((file: string) =>
      run({ quiet: true }, async (options) => {
        const { showLive } = await import("../../help/live.ts");
        const request = JSON.parse(readText(file, "data", ANYWHERE)) as LiveRequest;
        const { format, width, colour, summary, full } = request;
        const howToGetAll = full ? undefined : "help(…, full=True)";
        if (format === "terminal")
          page(await showLive(request, { ...options, ...textOptions(), howToGetAll }), request.name);
        else print(await showLive(request, { ...options, width, colour, summary }));
        return 0;
      }),
    );
}
