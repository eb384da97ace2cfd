import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { folderWith } from "./support/folder.ts";
import { CLI, ENV, pyglass } from "./support/project.ts";

const SMALL = { "p/__init__.py": '"""Top."""', "p/good.py": 'def f(): "Fine."' };
const LARGE = { "p/__init__.py": Array.from({ length: 1500 }, (_, index) => `class C${index}: "Doc."`).join("\n") };
const onUnix = test.skipIf(process.platform === "win32");

const contentOf = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

function expectWholeNextBuild(cwd: string) {
  for (const output of ["site", "fresh"]) expect(pyglass(["build", "p", "-o", output], { cwd }).status).toBe(0);
  expect(contentOf(join(cwd, "site"))).toEqual(contentOf(join(cwd, "fresh")));
}

test("after a build is killed, the next gives the bytes of a fresh one", async () => {
  const cwd = folderWith(LARGE);
  const child = spawn(process.execPath, [CLI, "build", "p"], { cwd, env: ENV, stdio: "ignore" });
  const ended = once(child, "exit");
  while (!existsSync(join(cwd, "site", "p.C20.html")) && child.exitCode === null) await sleep(2);
  child.kill("SIGKILL");
  await ended;
  expectWholeNextBuild(cwd);
});

onUnix("a disk that takes no more is named, and the next build is whole", () => {
  const cwd = folderWith({ "p/__init__.py": `"""${"Word. ".repeat(20_000)}"""` });
  const limited = [
    "-c",
    'trap "" XFSZ; ulimit -f 100; exec "$@"',
    "sh",
    process.execPath,
    CLI,
    "build",
    "p",
    "--no-cache",
  ];
  const { status, stderr } = spawnSync("sh", limited, { cwd, env: ENV, encoding: "utf8" });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^pyglass: cannot write .*\.html: the file would be too large\.\n$/),
  ]);
  expectWholeNextBuild(cwd);
});

onUnix("links that loop or lead nowhere cost only themselves", () => {
  const cwd = folderWith(SMALL);
  symlinkSync(".", join(cwd, "p/again"));
  symlinkSync("self.py", join(cwd, "p/self.py"));
  symlinkSync("absent.py", join(cwd, "p/dangling.py"));
  expect(pyglass(["build", "p"], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, "site")).filter((name) => /^p\.(?:\w+\.)*html$/.test(name))).toEqual([
    "p.good.html",
    "p.html",
  ]);
});

test("a damaged cache, or one that cannot be written, changes no answer", () => {
  const cwd = folderWith({ ...SMALL, blocker: "" });
  const ask = (cache: string) => pyglass(["math.sin", "p.good"], { cwd, env: { PYGLASS_CACHE_DIR: join(cwd, cache) } });
  const first = ask("cache");
  const files = readdirSync(join(cwd, "cache"), { recursive: true }).map((name) => join(cwd, "cache", name));
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) if (statSync(file).isFile()) truncateSync(file, statSync(file).size >> 1);
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining("sine") });
  expect([ask("cache"), ask("blocker/cache")]).toEqual([first, first]);
});

/** Work that grows with the square of these runs into the suite's time limit. */
test.each([
  ["notes", `"""${"\n@note: a".repeat(90_000)}"""`],
  [
    "parameters",
    `class A:\n """${Array.from({ length: 50_000 }, (_, n) => `\n @param a${n}: b`).join("")}"""\n def __init__(s): ...`,
  ],
  [
    "names in a field",
    `def f(a):\n """\n @type ${Array.from({ length: 100_000 }, (_, n) => `a${n % 50_000}`).join(" ")}: ${"b ".repeat(100_000)}"""`,
  ],
  [
    "types of one name",
    `def f(a):\n """${Array.from({ length: 30_000 }, (_, n) => `\n @param b: c\n @type a: ${n}`).join("")}"""`,
  ],
  ["dashes in a comment", `# a${"-".repeat(900_000)}a\ndef f(): ...`],
  ["spaces in a default", `def f(a="a${" ".repeat(900_000)}a"): ...`],
])("very many %s take no longer than reading them", (_, source) => {
  const cwd = folderWith({ "m.py": `${source}\n__docformat__ = "epytext"\ndef last(): "Fine."` });
  expect(pyglass(["m.py"], { cwd }).stdout).toContain("Fine.");
  expect(pyglass(["build", "m.py"], { cwd }).status).toBe(0);
});

test.each(["build", "check", "dump"])("%s says so when Node's heap is too small for the project", (command) => {
  const source = Array.from({ length: 400 }, (_, number) => `class C${number}:\n  def f(self, a): "Doc."`).join("\n");
  const cwd = folderWith(Object.fromEntries(Array.from({ length: 150 }, (_, number) => [`p/m${number}.py`, source])));
  const { status, stderr } = pyglass([command, "p"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=128" } });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^pyglass: this needs more than the \d+ MB .* NODE_OPTIONS=--max-old-space-size=\d+.*\n$/);
});

test("what is past a limit is refused by name, in little memory, and the rest is documented", () => {
  const cwd = folderWith({
    ...SMALL,
    "p/huge.py": "",
    "p/deep.py": Array.from({ length: 300 }, (_, depth) => `${" ".repeat(depth)}if x:`).join("\n"),
    "p/long.py": `__docformat__ = "rst"\ndef f(): """${"*a* ".repeat(300_000)}"""`,
    "p/brackets.py": `X = ${"[".repeat(50_000)}${"]".repeat(50_000)}\nclass A(${"f(".repeat(5000)}${")".repeat(5000)}): ...`,
    "p/chain.py": Array.from({ length: 1000 }, (_, index) => `A${index + 1} = A${index}`).join("\n"),
  });
  truncateSync(join(cwd, "p/huge.py"), 3 * 2 ** 30);
  mkdirSync(join(cwd, "p/folder.py"));
  const { status, stderr } = pyglass(["build", "p"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=256" } });
  expect(status).toBe(0);
  expect(stderr).toMatch(/huge\.py: skipped: it is larger than 64 MB/);
  expect(stderr).toMatch(/deep\.py:\d+: blocks nest more than 100 deep/);
  expect(stderr).toMatch(/long\.py:2: the text is too long/);
  expect(readFileSync(join(cwd, "site/p.good.html"), "utf8")).toContain("Fine.");
});
