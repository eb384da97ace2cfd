/** Fetches a project's sdist and builds its site with its own tool, once, into the development cache. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { extract } from "tar";
import { DOWNLOADS, installed } from "../../support/pythons.ts";
import { type Project, RELEASED_BEFORE, type Tool } from "./projects.ts";

const CACHE = join(DOWNLOADS, "trees");

export interface Oracle {
  /** Holds `site`, `source`, `environment` and `build.log`. */
  folder: string;
  site: string;
  /** The interpreter that has the project's dependencies, as its maintainer's does. */
  python: string;
  seconds: number;
}

export interface Command {
  command: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export function oracleOf(project: Project): Oracle {
  const digest = createHash("sha256")
    .update(JSON.stringify([project, RELEASED_BEFORE]))
    .digest("hex")
    .slice(0, 8);
  const folder = join(CACHE, `${project.name}-${digest}`);
  const [source, site, record] = [join(folder, "source"), join(folder, "site"), join(folder, "built.json")];
  if (!existsSync(record)) {
    whileLocked(`${folder}.lock`, () => {
      rmSync(folder, { recursive: true, force: true });
      const log = join(folder, "build.log");
      unpackForOracle(project, source);
      const python = makeEnvironment(project, join(folder, "environment"), source, log);
      const build = buildCommand(project, project.tool, python, source, site);
      const start = performance.now();
      run({ ...build, command: ["nice", ...build.command] }, log);
      const seconds = (performance.now() - start) / 1000;
      if (project.tool === "zensical") renameSync(join(source, "site"), site);
      writeFileSync(record, JSON.stringify({ seconds }));
    });
  }
  const { seconds }: { seconds: number } = JSON.parse(readFileSync(record, "utf8"));
  return { folder, site, python: join(folder, "environment", "bin", "python"), seconds };
}

/** Zensical has no flag for the output folder: it writes to `site` in the source. */
export function buildCommand(project: Project, tool: Tool, python: string, source: string, site: string): Command {
  const docs = dirname(project.config);
  const argumentsOf: Record<Tool, string[]> = {
    sphinx: ["-b", "html", "-d", `${site}-doctrees`, ".", site],
    // An inventory that cannot be downloaded would end a strict build.
    mkdocs: ["build", "--no-strict", "-f", project.config, "-d", site],
    zensical: ["build", "-f", project.config],
  };
  return {
    command: [python, "-m", tool, ...argumentsOf[tool]],
    cwd: tool === "sphinx" ? join(source, docs) : source,
    env: {
      PATH: `${dirname(python)}:${process.env.PATH}`,
      PYTHONPATH: fileURLToPath(new URL("offline", import.meta.url)),
      // Inventories that another build downloaded must not serve.
      XDG_CACHE_HOME: `${site}-cache`,
    },
  };
}

/** Unpacks the sdist as it was published. */
export function unpack(project: Project, folder: string): void {
  mkdirSync(folder, { recursive: true });
  extract({ file: sdistOf(project), cwd: folder, strip: 1, sync: true });
}

export function unpackForOracle(project: Project, folder: string): void {
  unpack(project, folder);
  for (const { file, from, to } of project.edits ?? []) {
    const text = readFileSync(join(folder, file), "utf8");
    if (!text.includes(from)) throw new Error(`${file} of ${project.name} does not hold ${JSON.stringify(from)}`);
    writeFileSync(
      join(folder, file),
      text.replace(from, () => to),
    );
  }
}

/** An interpreter with nothing installed, not even pip. */
export function barePython(): string {
  const folder = join(CACHE, "bare-python");
  if (!existsSync(folder))
    run({ command: [uvPython(), "-m", "venv", "--without-pip", folder], cwd: DOWNLOADS, env: {} });
  return join(folder, "bin", "python");
}

/** Installs the project from `source`, with what its documentation needs. Returns the interpreter. */
export function makeEnvironment(project: Project, folder: string, source: string, log?: string): string {
  const python = join(folder, "bin", "python");
  run({ command: [uvPython(), "-m", "venv", "--without-pip", folder], cwd: source, env: {} }, log);
  const install = [uvPython(), "-m", "uv", "pip", "install", "--python", python, "--no-config"];
  const requirements = ["--exclude-newer", RELEASED_BEFORE, "--editable", ".", ...project.requirements];
  run({ command: ["nice", ...install, ...requirements], cwd: source, env: {} }, log);
  return python;
}

function sdistOf({ name, version }: Project): string {
  const file = join(CACHE, "sdists", `${name}-${version}.tar.gz`);
  if (existsSync(file)) return file;
  mkdirSync(dirname(file), { recursive: true });
  const download = mkdtempSync(`${file}-`);
  try {
    const pip = [uvPython(), "-m", "pip", "download", "--no-deps", "--no-binary", name];
    run({ command: [...pip, `${name}==${version}`], cwd: download, env: {} });
    renameSync(join(download, readdirSync(download)[0] ?? ""), file);
  } finally {
    rmSync(download, { recursive: true, force: true });
  }
  return file;
}

function uvPython(): string {
  const packages = installed("uv");
  if (packages === undefined) throw new Error("the comparison needs Python 3.12 or later");
  return packages.python;
}

function run({ command: [program = "", ...rest], cwd, env }: Command, log?: string): void {
  const result = spawnSync(program, rest, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const output = result.error?.message ?? result.stdout + result.stderr;
  if (log !== undefined) appendFileSync(log, `$ ${program} ${rest.join(" ")}\n${output}\n`);
  if (result.status !== 0) throw new Error(`${program} ${rest.join(" ")} failed:\n${output.slice(-1500)}`);
}

/** Two runs must not build into one folder. The lock holds its owner's process id, so a killed run leaves no block. */
function whileLocked(lock: string, work: () => void): void {
  mkdirSync(dirname(lock), { recursive: true });
  if (existsSync(lock)) {
    const owner = Number(readFileSync(lock, "utf8"));
    if (isRunning(owner)) throw new Error(`process ${owner} is building this oracle; try again when it is done`);
    rmSync(lock);
  }
  writeFileSync(lock, String(process.pid), { flag: "wx" });
  try {
    work();
  } finally {
    rmSync(lock);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
