import { type Command, InvalidArgumentError } from "commander";
import { SEARCH_KINDS, type SearchKind } from "../../search/records.ts";
import { run } from "../run.ts";
import { type SharedFlags, withLoadOptions } from "../shared-options.ts";

export interface SearchFlags extends SharedFlags {
  kind?: SearchKind[];
  in?: string[];
  limit?: number;
  json?: boolean;
}

export function addSearch(program: Command): void {
  const command = program
    .command("search")
    .description("search the names and docs of everything installed")
    .argument("<word...>", "a name, or a question in plain words")
    .option("--in <package>", "search only this package or module (repeatable)", packages)
    .option("--kind <kind>", `find only these kinds: ${SEARCH_KINDS.join(", ")} (repeatable)`, kinds)
    .option("--limit <count>", "how many hits to show; 0 for all (default: 20)", limit)
    .option("--json", "print the hits as JSON");
  withLoadOptions(command).action((words: string[], flags: SearchFlags) =>
    run(flags, async (options, { progress }) => {
      const { printSearch } = await import("../print-search.ts");
      return printSearch(words.join(" "), options, progress);
    }),
  );
}

function kinds(value: string, earlier: SearchKind[] = []): SearchKind[] {
  const named = value.split(",").map((word) => {
    const kind = SEARCH_KINDS.find((known) => known === word);
    if (kind === undefined) throw new InvalidArgumentError(`The kinds are ${SEARCH_KINDS.join(", ")}.`);
    return kind;
  });
  return [...earlier, ...named];
}

function packages(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",")];
}

function limit(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("Give a whole number.");
  return Number(value) || Number.POSITIVE_INFINITY;
}
