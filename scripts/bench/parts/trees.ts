/** Real projects' whole documentation, cold, beside `sphinx-build`, `mkdocs build` and Zensical. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildCommand, makeEnvironment, unpack, unpackForOracle } from "../../compare/trees/oracle.ts";
import { MKDOCS, type Project, SPHINX, type Tool } from "../../compare/trees/projects.ts";
import { pyglassCommand } from "../../compare/trees/pyglass.ts";
import { inTurns, type Job, job, type Measurement, type Part, type Row } from "../measure.ts";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));
const NAMES: Record<Tool, string> = { sphinx: "sphinx-build", mkdocs: "mkdocs build", zensical: "Zensical" };

export const measure: Part = function* (_corpus, scratch) {
  const all: Row[] = [];
  for (const project of [...MKDOCS, ...SPHINX]) {
    const rows = measureProject(project, join(scratch, project.name));
    all.push(...rows);
    yield* rows;
  }
  yield* Object.values(NAMES).flatMap((name) => totalBeside(name, all));
};

function measureProject(project: Project, folder: string): Row[] {
  const [ourSource, source, site] = [join(folder, "ours"), join(folder, "source"), join(folder, "site")];
  const needsZensical = project.tool === "mkdocs";
  unpack(project, ourSource);
  unpackForOracle(project, source);
  const requirements = needsZensical ? [...project.requirements, "zensical"] : project.requirements;
  const python = makeEnvironment({ ...project, requirements }, join(folder, "environment"), source);

  const prepare = (): void => {
    const outputs = [site, `${site}-doctrees`, `${site}-cache`, join(source, "site"), join(source, ".cache")];
    for (const output of outputs) rmSync(output, { recursive: true, force: true });
  };
  const peerJob = (tool: Tool): Job => {
    const { command, cwd, env } = buildCommand(project, tool, python, source, site);
    return job(command, { cwd, env, prepare });
  };
  // This untimed run also leaves Python its bytecode, as an installed tool has.
  const tools: Tool[] = needsZensical && succeeds(peerJob("zensical")) ? [project.tool, "zensical"] : [project.tool];
  peerJob(project.tool)();

  const jobs: Record<string, Job> = Object.fromEntries(tools.map((tool) => [NAMES[tool], peerJob(tool)]));
  const pyglass = job(pyglassCommand(CHECKOUT, project, site), { cwd: ourSource, prepare });
  // One turn is enough, since the figure is the sum over many projects.
  const { pyglass: ours, ...peers } = inTurns(1, { ...jobs, pyglass });
  const notes: Record<string, string> = {};
  if (needsZensical && tools.includes("zensical")) notes[NAMES.zensical] = "skips the plugins that it lacks";
  else if (needsZensical) notes[NAMES.mkdocs] = "Zensical cannot build it";
  return Object.entries<Measurement>(peers).map(([name, peer]) => ({
    work: `${project.name}'s documentation, no cache`,
    ours,
    peer: { name, ...peer },
    note: notes[name],
  }));
}

function succeeds(run: Job): boolean {
  try {
    run();
    return true;
  } catch {
    return false;
  }
}

function totalBeside(name: string, all: readonly Row[]): Row[] {
  const rows = all.filter(({ peer }) => peer?.name === name);
  const sum = (side: "ours" | "peer"): number => rows.reduce((total, row) => total + (row[side]?.seconds ?? 0), 0);
  const work = `The ${rows.length} projects that ${name} built`;
  return rows.length > 0 ? [{ work, ours: { seconds: sum("ours") }, peer: { name, seconds: sum("peer") } }] : [];
}
