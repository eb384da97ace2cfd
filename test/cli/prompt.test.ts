import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";
import { hasProgram, inTerminal, PYGLASS } from "../support/terminal.ts";

const files = {
  "orchard/__init__.py": '"Fruit trees."\nclass Ladder:\n    "Reaches high."\n    def climb(self):\n        "Goes up."',
  "orchard/long.py": Array.from({ length: 40 }, (_, i) => `def f${i}():\n    "Number ${i}."\n`).join(""),
};
const PROMPT = "help> ";
const session = (steps: [string, string][], env = {}) =>
  inTerminal([...PYGLASS, "--inspect", "never"], { cwd: folderWith(files), steps, env });

test("Tab completes each part of a dotted name, and a wrong name does not end the session", () => {
  const { text, status, echoes } = session([
    [PROMPT, "orcha\t"],
    ["rd", ".La\t"],
    ["dder", ".c\t"],
    ["limb", "\r"],
    ["Goes up.", ""],
    [PROMPT, "orchad\r"],
    [PROMPT, "QUIT\r"],
  ]);
  expect(text).toContain("orchard.Ladder.climb - Goes up.");
  expect(text).toContain("Did you mean 'orchard'?");
  expect({ status, echoes }).toEqual({ status: 0, echoes: true });
});

test("the up arrow recalls a line from an earlier session", () => {
  const env = { PYGLASS_CACHE_DIR: folderWith() };
  session(
    [
      [PROMPT, "orchard.Ladder\r"],
      ["Reaches", ""],
      [PROMPT, "\x04"],
    ],
    env,
  );
  const { text, status } = session(
    [
      [PROMPT, "\x1b[A"],
      ["Ladder", "\r"],
      ["Reaches", ""],
      [PROMPT, "\r"],
    ],
    env,
  );
  expect(text).toContain("orchard.Ladder - Reaches high.");
  expect(status).toBe(0);
});

test("Ctrl-C discards a line, and leaves quietly on an empty one", () => {
  const { text, status } = session([
    [PROMPT, "nonsense"],
    ["nonsense", "\x03orchard\r"],
    ["Fruit trees.", ""],
    [PROMPT, "\x03"],
  ]);
  expect(text).not.toMatch(/No module|Error/);
  expect(status).toBe(0);
});

test.skipIf(!hasProgram("less"))("the pager gets the keys, and the prompt gets them back", () => {
  const { text, status } = session([
    [PROMPT, "orchard.long\r"],
    ["q to quit", "G"],
    ["(END)", "q"],
    [PROMPT, "source orchard.Ladder.climb\r"],
    ["Goes up", ""],
    [PROMPT, "q\r"],
  ]);
  expect(text).toContain("def climb(self):");
  expect(status).toBe(0);
});

test("piped lines are answered without a prompt, up to the word that leaves", () => {
  const input = "'orchard.Ladder'\n\nbrief orchard\nexit\norchard.long\n";
  const { stdout, status } = pyglass(["--inspect", "never"], { cwd: folderWith(files), input });
  expect(stdout.match(/^ {4}\S+ - .*/gm)).toEqual(["    orchard.Ladder - Reaches high.", "    orchard - Fruit trees."]);
  expect(stdout).not.toMatch(/help>|Number 1/);
  expect(status).toBe(0);
});

test("search and modules work at the prompt", () => {
  // With no Python to be found, only this folder is searched.
  const env = { PATH: "", VIRTUAL_ENV: "", CONDA_PREFIX: "" };
  const { stdout } = pyglass([], { cwd: folderWith(files), env, input: "search reaches\nmodules fruit\n" });
  expect(stdout).toBe("orchard.Ladder  [class]\n    Reaches high.\n\norchard - Fruit trees.\n\n");
});
