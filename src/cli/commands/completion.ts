import { Argument, type Command, Option } from "commander";
import { print } from "../terminal.ts";

export function addCompletion(program: Command): void {
  program
    .command("completion")
    .description("print a tab completion script for bash, zsh or fish")
    .addArgument(new Argument("<shell>").choices(["bash", "zsh", "fish"]))
    // The scripts call back with the words typed so far, the last being the one to complete.
    .addOption(new Option("--offer").hideHelp())
    .argument("[word...]")
    .usage("bash|zsh|fish")
    .action(async (shell: "bash" | "zsh" | "fish", words: string[], { offer }: { offer?: boolean }) => {
      const { candidates, SCRIPTS } = await import("../completion.ts");
      print(
        offer
          ? candidates(program, words)
              .map((word) => `${word}\n`)
              .join("")
          : SCRIPTS[shell],
      );
    });
}
