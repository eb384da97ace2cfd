/** `pyglass NAME…` with no option and no setting. It has a bundle of its own, without the other commands. */
import { allowCollectorTuning } from "../model/memory.ts";
import { statusAfter } from "./failure.ts";
import { run } from "./run.ts";
import { refuseMistypedCommand, showPages } from "./show-pages.ts";

export async function main(names: readonly string[], commands: readonly string[]): Promise<void> {
  allowCollectorTuning();
  try {
    await run({ cache: true }, async (options) => {
      await refuseMistypedCommand(names[0] ?? "", commands, options);
      return showPages(names, options);
    });
  } catch (error) {
    process.exitCode = statusAfter(error);
  }
}
