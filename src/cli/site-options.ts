import { type Command, InvalidArgumentError, Option } from "commander";
import { repeated } from "./shared-options.ts";

const GRAPHS = ["classtree", "umlclasstree", "packagetree", "importgraph", "callgraph", "all"];

function graphs(value: string, earlier?: string[]): string[] {
  if (GRAPHS.includes(value.toLowerCase())) return repeated(value.toLowerCase(), earlier);
  throw new InvalidArgumentError(`Allowed choices are ${GRAPHS.join(", ")}.`);
}

export function withDocsOptions(command: Command): Command {
  return command
    .option("--docs <path>", "take a Sphinx or MkDocs tree: its conf.py, mkdocs.yml or zensical.toml, or their folder")
    .option("--offline", "download nothing; cached inventories still serve");
}

/** The options that shape a site, built or served. */
export function withSiteOptions(command: Command): Command {
  return withDocsOptions(command)
    .option("--dir-urls", "with --docs: give each Sphinx page a folder, as dirhtml does")
    .option("--reference", "with --docs: add the whole generated reference")
    .option("--allow-html", "with --docs: let the tree's raw HTML and scripts through")
    .option("--name <name>", "the project's name")
    .option("--url <url>", "the project's home page")
    .option("--site-url <url>", "where the site is published: for canonical links, a sitemap and a 404 page")
    .option("--logo <file>", "an image for the top bar and the icon")
    .option("--css <file>", "a style sheet to load after pyglass's own")
    .addOption(
      new Option("--pages <dir>", "add the guides in this folder: .rst, .md or .epytext files").conflicts("docs"),
    )
    .option("--top <name>", "open on this name, page or web address, not on the README")
    .addOption(
      new Option("--inheritance <style>", "how to show inherited members (default: listed)").choices([
        "grouped",
        "listed",
        "included",
      ]),
    )
    .option("--no-private", "leave out private names")
    .option("--no-source", "leave out the source pages")
    .option("--source-url <url>", "link to the source on a forge, such as https://github.com/OWNER/REPO/blob/main")
    .option("--inventory <file|url>", "link to the names in another project's objects.inv (repeatable)", repeated)
    .option("--graph <kind>", `draw these: ${GRAPHS.join(", ")} (repeatable)`, graphs)
    .option("--pstat <file>", "a profile to draw call graphs from (repeatable)", repeated);
}
