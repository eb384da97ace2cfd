/** What `pyglass epydoc --help [TOPIC]` prints. */
import { markupNames } from "../markup/registry.ts";
import { FLAG_GROUPS, type Flag } from "./flags.ts";

const FLAG_COLUMN = 26;

const TOPICS: Record<string, () => string> = {
  css: () =>
    "--css takes a file, which is applied over pyglass's own theme, or a name: default, white, blue, green, black or\n" +
    "grayscale. A sheet that was written for epydoc's pages must be rewritten; see docs/from-epydoc.md.",
  docformat: () =>
    "A module names its markup in __docformat__. --docformat gives that of the others, which is otherwise epytext.\n" +
    `The markups are ${markupNames().join(", ")}.`,
  inheritance: () =>
    "--inheritance says how a class's page shows what it inherits:\n" +
    "  grouped   in a table for each base\n" +
    "  listed    by name only (the default)\n" +
    "  included  among the class's own members",
  topics: () => "The topics of 'pyglass epydoc --help TOPIC' are css, docformat and inheritance.",
};

/** Any word but a topic gives the general help. */
export function helpText(topic: string | undefined): string {
  const wanted = topic?.toLowerCase() ?? "";
  if (Object.hasOwn(TOPICS, wanted)) return `${TOPICS[wanted]?.()}\n`;
  const groups = FLAG_GROUPS.map(({ title, flags }) => `\n${title}:\n${flags.map(flagLine).join("")}`);
  return (
    "Usage: pyglass epydoc [ACTION] [options] NAMES...\n\n" +
    "Takes the command line of epydoc 3.0.1. Code that is given by path is run only under\n" +
    "--introspect-only or --inspect, or if a config file says 'introspect: yes' or 'parse: no'.\n" +
    groups.join("")
  );
}

function flagLine({ short, long, takes, meaning }: Flag): string {
  const spelling = `  ${short ? `${short}, ` : ""}${long}${takes ? ` ${takes}` : ""}`;
  const start =
    spelling.length < FLAG_COLUMN ? spelling.padEnd(FLAG_COLUMN) : `${spelling}\n${" ".repeat(FLAG_COLUMN)}`;
  return `${start}${meaning}\n`;
}
