import type { Command } from "commander";

export function addSphinxBuild(program: Command): void {
  program
    .command("sphinx-build")
    .description("take sphinx-build's own command line")
    .argument("[word...]")
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[]) => (await import("../sphinx-build.ts")).runSphinxBuild(words, program));
}
