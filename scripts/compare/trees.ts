/** Builds real projects' documentation with their own tool and with pyglass, and tells what pyglass's site lacks. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { checkLinks } from "../support/dead-links.ts";
import { compareSites, missedTargets } from "./trees/compare.ts";
import { oracleOf, unpack } from "./trees/oracle.ts";
import { type Project, projectsNamed } from "./trees/projects.ts";
import { pyglassCommand } from "./trees/pyglass.ts";
import { details, HEADER, type Result, tableRow } from "./trees/report.ts";
import { readSite, readSiteCached } from "./trees/site.ts";

const program = new Command("npx tsx scripts/compare/trees.ts")
  .argument(
    "[name...]",
    "projects, or the groups all-sphinx, all-mkdocs, more-sphinx and unseen (default: the first two)",
  )
  .option("--details", "write every difference to a file for each project")
  .option("--environment", "let pyglass read the dependencies that the oracle has (default: nothing is installed)")
  .option("--oracles", "only build the oracles' sites, and print where they are")
  .option("--pyglass <path>", "the built checkout to run (default: this one)")
  .option("--output <dir>", "where sites and details go (default: a temporary folder for that checkout)")
  .parse();
const options = program.opts<{
  details?: true;
  environment?: true;
  oracles?: true;
  pyglass?: string;
  output?: string;
}>();
const checkout = resolve(options.pyglass ?? fileURLToPath(new URL("../..", import.meta.url)));
const checkoutId = `${basename(checkout)}-${createHash("sha256").update(checkout).digest("hex").slice(0, 4)}`;
const output = resolve(options.output ?? join(tmpdir(), "pyglass-trees", checkoutId));

function compareProject(project: Project): Result {
  const oracle = oracleOf(project);
  const [source, site] = [join(output, project.name, "source"), join(output, project.name, "site")];
  const detailsFile = join(output, `${project.name}.txt`);
  for (const stale of [source, site, detailsFile]) rmSync(stale, { recursive: true, force: true });
  unpack(project, source);

  const [node = "", ...command] = pyglassCommand(checkout, project, site, options.environment && oracle.python);
  const start = performance.now();
  const run = spawnSync(node, [...command, "--verbose"], {
    cwd: source,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 600_000,
  });
  const seconds = { ours: (performance.now() - start) / 1000, oracle: oracle.seconds };
  if (run.status !== 0)
    throw new Error(`pyglass ended with ${run.signal ?? run.status}: ${run.stderr.slice(-1500).trim()}`);

  const comparison = compareSites(readSiteCached(oracle.site), readSite(site));
  const deadLinks = checkLinks(site).faults;
  const warnings = run.stderr.split("\n").filter((line) => /\[[\w-]+\]$/.test(line));
  const missed = missedTargets(comparison, deadLinks.length, project.tool === "sphinx");
  const result = { name: project.name, comparison, deadLinks, warnings, missed, seconds };
  const folders = {
    "The oracle's site": oracle.site,
    "Our site": site,
    "Our source": source,
    "Run there": command.join(" "),
  };
  if (options.details) writeFileSync(detailsFile, details(result, folders));
  return result;
}

function chosenProjects(): Project[] {
  try {
    return projectsNamed(program.args);
  } catch (error) {
    return program.error((error as Error).message, { exitCode: 2 });
  }
}

const projects = chosenProjects();
if (!options.oracles) console.log(HEADER);
for (const project of projects) {
  try {
    if (options.oracles) {
      const { folder, seconds } = oracleOf(project);
      console.log(`${project.name.padEnd(20)}  ${seconds.toFixed(1).padStart(6)} s  ${folder}`);
    } else {
      const result = compareProject(project);
      console.log(tableRow(result));
      if (result.missed.length > 0) process.exitCode = 1;
    }
  } catch (error) {
    console.log(`${project.name.padEnd(20)}  ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
if (!options.oracles)
  console.log(`\nSites: ${output}/NAME/site${options.details ? `\nDetails: ${output}/NAME.txt` : ""}`);
