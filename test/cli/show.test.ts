import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV, pyglass } from "../support/project.ts";

const files = {
  "mill/__init__.py": '"Grinds grain."\nfrom mill._wheel import Wheel\n__all__ = ["Wheel"]',
  "mill/_wheel.py": [
    "class Wheel:",
    '    """Turns <b>slowly</b>.\n\n    Needs water."""',
    "    @staticmethod",
    "    def turn(times=1):",
    '        "Turns once."',
    "        return times",
    "",
  ].join("\n"),
  "mill/sacks.py": '"Holds flour."\nfrom mill import Wheel\ndef fill(wheel: Wheel): ...',
};
const run = (...args: string[]) => pyglass([...args, "--inspect", "never"], { cwd: folderWith(files) });

test("one wrong name costs only itself, and the exit status", () => {
  const { stdout, stderr, status } = run("mill.Whel", "mill.sacks");
  expect(stderr).toBe("pyglass: module 'mill' has no 'Whel'. Did you mean 'mill.Wheel'?\n");
  expect(stdout).toContain("mill.sacks - Holds flour.");
  expect(status).toBe(1);
});

test.each([
  [["--source", "--json", "mill"], "cannot be used with"],
  [["-w"], "--write needs a name"],
  [["-k", "two", "words"], "-k takes one word"],
  [["search", "x", "--kind", "clas"], "The kinds are module, class"],
  [["search", "x", "--limit", "many"], "Give a whole number"],
  [["search", "+"], "no letter or digit"],
])("%j is wrong usage", (args, message) => {
  expect(run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("--source gives the definition with its decorators, from the file that has it", () => {
  expect(run("--source", "mill.Wheel.turn").stdout).toMatch(
    /^# .*_wheel\.py:5\n {4}@staticmethod\n {4}def turn\(times=1\):\n {8}"Turns once\."\n {8}return times\n$/,
  );
});

test("--json gives the object first, then its members wherever they are defined", () => {
  const { objects } = JSON.parse(run("--json", "mill").stdout);
  expect(objects.map(({ publicName }) => publicName)).toEqual(["mill", "mill.Wheel", "mill.Wheel.turn"]);
});

test("--format markdown gives a page with headings and fenced signatures", () => {
  const { stdout } = run("--format", "markdown", "mill.Wheel");
  expect(stdout).toMatch(/^# mill\.Wheel\n/);
  expect(stdout).toContain("```python\ndef turn(times=1)\n```");
});

test.each([[[]], [["--source"]], [["--json"]], [["--format", "markdown"]]])(
  "control characters are spelled out with %j",
  (flags) => {
    const cwd = folderWith({ "m.py": '"Title \x1b]0;owned\x07 \x9b2J"\ndef f(a="\x1b[2J"): ...' });
    const { stdout } = pyglass(["m", "--inspect", "never", ...flags], { cwd });
    expect(stdout).toContain("owned");
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
  },
);

test("-w NAME writes one page that holds its classes and needs no other file", () => {
  const cwd = folderWith(files);
  expect(pyglass(["-w", "mill", "--inspect", "never"], { cwd })).toMatchObject({
    stdout: "wrote mill.html\n",
    status: 0,
  });
  const page = readFileSync(join(cwd, "mill.html"), "utf8");
  expect(page).toContain("Turns once.");
  expect(page).toContain("&lt;b&gt;slowly");
  expect(page).toContain("<style>");
  const addresses = [...page.matchAll(/ (?:href|src)="(?!data:|https:\/\/docs\.python)([^"]*)"/g)].map(
    (found) => found[1],
  );
  expect(addresses).toContain("#Wheel.turn");
  expect(addresses.filter((address) => !page.includes(` id="${address.slice(1)}"`))).toEqual([]);
});

test("-w DIR writes a page for each module, and they link to each other", () => {
  const cwd = folderWith(files);
  pyglass(["-w", "./mill", "--inspect", "never"], { cwd });
  expect(readdirSync(cwd).sort()).toEqual(["mill", "mill._wheel.html", "mill.html", "mill.sacks.html"]);
  expect(readFileSync(join(cwd, "mill.sacks.html"), "utf8")).toContain('href="mill.html#Wheel"');
});

test("-w names the file that it cannot write", () => {
  const cwd = folderWith(files);
  mkdirSync(join(cwd, "mill.html"));
  const { stderr, status } = pyglass(["-w", "mill", "--inspect", "never"], { cwd });
  expect([stderr, status]).toEqual(["pyglass: cannot write mill.html: illegal operation on a directory.\n", 1]);
});

test("a closed pipe ends quietly", () => {
  const cwd = folderWith({ "big.py": `"""${"A line of text.\n\n".repeat(20_000)}"""` });
  const script = '{ "$0" "$1" big --inspect never; echo "status $?" >&2; } | head -n 1';
  const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI], {
    cwd,
    env: ENV,
    encoding: "utf8",
  });
  expect([stdout, stderr]).toEqual(["NAME\n", "status 0\n"]);
});

test("an operator that looks like an option is still a symbol", () => {
  expect(pyglass(["-="]).stdout).toMatch(/^Augmented assignment statements/);
});

test("a build's last line comes below the summary of its warnings", () => {
  const broken = Object.fromEntries(Array.from({ length: 27 }, (_, i) => [`p/m${i}.py`, "def f(:\n"]));
  const { stderr } = pyglass(["build", "./p", "--inspect", "never"], {
    cwd: folderWith({ "p/__init__.py": "", ...broken }),
  });
  expect(stderr).toMatch(/more \[syntax-error\] warnings.*\nDocumented 28 modules.*\n$/);
});
