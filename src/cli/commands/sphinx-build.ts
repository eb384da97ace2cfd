import type { Command } from "commander";

export function addSphinxBuild(program: Command): void {
  program
    .command("sphinx-build")
    .description("run a sphinx-build command line")
    .argument("[word...]")
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[]) => (await import("../sphinx-build.ts")).runSphinxBuild(words, program));
}
