/** From saving a file until the change is on disk under `build --watch`, or on the open page under `serve`. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { barePython, buildCommand, makeEnvironment, unpack, unpackForOracle } from "../../compare/trees/oracle.ts";
import { type Project, projectsNamed } from "../../compare/trees/projects.ts";
import { pyglassCommand } from "../../compare/trees/pyglass.ts";
import type { Packages } from "../../support/pythons.ts";
import { inTab, type Tab } from "../browser.ts";
import { EDITS_OF_TWISTED, type Edit, newWord } from "../edits.ts";
import { inTurns, job, type Measurement, median, type Part, PYGLASS, type Row } from "../measure.ts";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));
const ROUNDS = 5;
/** Nobody saves again at once, so whatever follows a rebuild in the background has ended. */
const PAUSE_MS = 500;

const EDIT_OF_FLASK: Edit = {
  name: "an edit of one guide",
  page: "quickstart.html",
  make: (folder, word) => appendFileSync(join(folder, "docs/quickstart.rst"), `\nOne more paragraph, ${word}.\n`),
};

/** Runs a command until `work` is done. That can wait for the next line that it prints with a pattern. */
async function whileRunning<Result>(
  [program = "", ...args]: readonly string[],
  cwd: string,
  work: (line: (pattern: RegExp) => Promise<string>) => Promise<Result>,
): Promise<Result> {
  const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;
  const child = spawn(program, args, { cwd, env: { ...env, PYGLASS_CACHE_DIR: `${cwd}-cache` } });
  const closed = once(child, "close");
  // The server says where it is on standard output, and a build reports on standard error.
  const [wanted, other] = args.includes("serve") ? [child.stdout, child.stderr] : [child.stderr, child.stdout];
  other.resume();
  const lines = createInterface(wanted)[Symbol.asyncIterator]();
  try {
    return await work(async (pattern) => {
      for (let next = await lines.next(); !next.done; next = await lines.next())
        if (pattern.test(next.value)) return next.value;
      throw new Error(`${args.join(" ")} has ended`);
    });
  } finally {
    child.kill();
    await closed;
  }
}

/** The median for each edit. They take turns, so that none has a warmer process than the others. */
async function timeEach(
  edits: readonly Edit[],
  time: (edit: Edit, word: string) => Promise<number>,
): Promise<Measurement[]> {
  const times = edits.map((): Measurement[] => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, edit] of edits.entries()) times[index]?.push({ seconds: (await time(edit, newWord())) / 1000 });
  return times.map(median);
}

function underWatch(
  build: readonly string[],
  folder: string,
  site: string,
  edits: readonly Edit[],
): Promise<Measurement[]> {
  return whileRunning([...build, "--watch"], folder, async (line) => {
    await line(/^Watching/);
    return timeEach(edits, async ({ make, page }, word) => {
      await sleep(PAUSE_MS);
      const start = performance.now();
      make(folder, word);
      await line(/ changed: /);
      const time = performance.now() - start;
      if (!readFileSync(join(site, page), "utf8").includes(word)) throw new Error(`${page} does not show the edit`);
      return time;
    });
  });
}

function inBrowser(tab: Tab, serve: readonly string[], folder: string, edits: readonly Edit[]): Promise<Measurement[]> {
  return whileRunning(serve, folder, async (line) => {
    const [url] = /http:\S+/.exec(await line(/^Server ready/)) ?? [];
    return timeEach(edits, async ({ make, page }, word) => {
      if (tab.url() !== url + page) await tab.goto(url + page);
      await tab.getByText("This is a draft").waitFor({ state: "detached", timeout: 120_000 });
      await sleep(PAUSE_MS);
      const shown = tab.evaluate<number>(
        `new Promise((resolve) => addEventListener("pyglass-content", () =>
          document.querySelector("main").textContent.includes("${word}") && resolve(Date.now())))`,
      );
      // Scripts run in order, so the listener is in place after this one.
      await tab.evaluate("0");
      const start = Date.now();
      make(folder, word);
      return (await shown) - start;
    });
  });
}

function rowsOf(
  project: string,
  edits: readonly Edit[],
  peer: Row["peer"],
  times: Record<string, Measurement[]>,
): Row[] {
  return Object.entries(times).flatMap(([how, measured]) =>
    measured.map((ours, index) => ({ work: `${project} after ${edits[index]?.name}, ${how}`, ours, peer })),
  );
}

async function twistedRows(tab: Tab, { sitePackages, python }: Packages, folder: string): Promise<Row[]> {
  const site = `${folder}-site`;
  cpSync(join(sitePackages, "twisted"), join(folder, "twisted"), {
    recursive: true,
    filter: (path) => !path.endsWith(".pyc"),
  });
  const target = ["./twisted", "--python", python];
  const build = [...PYGLASS, "build", ...target, "-o", site];
  const prepare = (): void => rmSync(site, { recursive: true, force: true });
  const { cold } = inTurns(3, { cold: job([...build, "--no-cache"], { cwd: folder, prepare }) });
  return rowsOf(
    "Twisted",
    EDITS_OF_TWISTED,
    { name: "a build with no cache", ...cold },
    {
      "under `--watch`": await underWatch(build, folder, site, EDITS_OF_TWISTED),
      "in `serve`, until the page has changed": await inBrowser(
        tab,
        [...PYGLASS, "serve", ...target],
        folder,
        EDITS_OF_TWISTED,
      ),
    },
  );
}

async function flaskRows(tab: Tab, project: Project, folder: string): Promise<Row[]> {
  const [ours, source, site] = [join(folder, "ours"), join(folder, "source"), join(folder, "site")];
  unpack(project, ours);
  unpackForOracle(project, source);
  const python = makeEnvironment(project, join(folder, "environment"), source);
  const { command, ...options } = buildCommand(project, "sphinx", python, source, `${site}-of-sphinx`);
  job(command, options)();
  const prepare = (): void => EDIT_OF_FLASK.make(source, newWord());
  const { sphinx } = inTurns(3, { sphinx: job(command, { ...options, prepare }) });
  const serve = [...PYGLASS, "serve", "--docs", project.config, "--offline", "--python", barePython()];
  return rowsOf(
    "Flask's documentation",
    [EDIT_OF_FLASK],
    { name: "`sphinx-build` again", ...sphinx },
    {
      "under `--watch`": await underWatch(pyglassCommand(CHECKOUT, project, site), ours, site, [EDIT_OF_FLASK]),
      "in `serve`, until the page has changed": await inBrowser(tab, serve, ours, [EDIT_OF_FLASK]),
    },
  );
}

export const measure: Part = (corpus, scratch) =>
  inTab(async (tab) => {
    const rows = await twistedRows(tab, corpus, join(scratch, "code"));
    for (const flask of projectsNamed(["flask"])) rows.push(...(await flaskRows(tab, flask, join(scratch, "flask"))));
    return rows;
  });
