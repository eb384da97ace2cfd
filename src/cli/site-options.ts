import { type Command, Option } from "commander";

/** The options that shape a site, built or served. */
export function withSiteOptions(command: Command): Command {
  return command
    .option("--name <name>", "the project's name")
    .option("--url <url>", "the project's home page")
    .addOption(
      new Option("--inheritance <style>", "how to show inherited members (default: listed)").choices([
        "grouped",
        "listed",
        "included",
      ]),
    )
    .option("--no-private", "leave out private names")
    .option("--no-source", "leave out the source pages");
}
