/**
 * Prints a seeded sample of `pyglass check`'s findings on Twisted, Rich and Requests, or on packages in a folder,
 * each with its source, to be read.
 * Each package's codes take turns, since a plain sample would be nearly all undocumented objects.
 * Usage: npx tsx scripts/trials/sample-findings.ts SEED [COUNT [CODES FOLDER PACKAGE…]]
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { check } from "../../src/check/check.ts";
import type { Finding } from "../../src/check/finding.ts";
import { formatDiagnostic } from "../../src/model/diagnostic.ts";
import { required } from "../bench/measure.ts";

const [seed = "1", count = "100", codes = "default", folder, ...packages] = process.argv.slice(2);
const { python, sitePackages } = required("corpus");
const cwd = folder ?? sitePackages;
const [LINES_BEFORE, LINES_AFTER] = [3, 6];

const rank = (finding: Finding): string =>
  createHash("sha256")
    .update(`${seed} ${formatDiagnostic(finding)}`)
    .digest("hex");

const turns = (packages.length > 0 ? packages : ["twisted", "rich", "requests"]).flatMap((name) => {
  const taken = new Map<string, number>();
  const shuffled = check([`./${name}`], { cwd, python, select: [codes] })
    .findings.map((finding) => ({ finding, rank: rank(finding) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return shuffled.map(({ finding }) => {
    const turn = taken.get(finding.code) ?? 0;
    taken.set(finding.code, turn + 1);
    return { finding, turn };
  });
});

for (const [index, { finding }] of turns
  .sort((a, b) => a.turn - b.turn)
  .slice(0, Number(count))
  .entries()) {
  console.log(`\n${index + 1}. ${formatDiagnostic(finding)}`);
  const lines = readFileSync(resolve(cwd, finding.file), "utf8").split("\n");
  const first = Math.max(1, finding.line - LINES_BEFORE);
  for (const [offset, text] of lines.slice(first - 1, finding.line + LINES_AFTER).entries())
    console.log(`${first + offset === finding.line ? ">" : " "} ${text}`);
}
