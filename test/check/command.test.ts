import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CODES } from "../../src/check/codes.ts";
import { CHECK_FORMATS } from "../../src/check/formats.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pyglass } from "../support/project.ts";
import { checked } from "./checking.ts";

test("the command prints findings and coverage, and its status tells which way it went", () => {
  const cwd = folderWith({ "m.py": '"M."\ndef f(): ...' });
  expect(pyglass(["check", "m.py"], { cwd })).toEqual({
    status: 1,
    stdout:
      "m.py:2: function 'f' is not documented [undocumented]\n\n1 finding.\nCoverage: 50.0% (1 of 2 objects documented).\n",
    stderr: "",
  });
  const passing = pyglass(["check", "m.py", "--fail-under", "50%", "--format", "json"], { cwd });
  expect(passing.status).toBe(0);
  expect(JSON.parse(passing.stdout)).toMatchObject({ schema: 1, passed: true, findings: [{ object: "m.f", line: 2 }] });
  expect(pyglass(["check", "m.py", "--fail-under", "most"], { cwd })).toMatchObject({ status: 2, stdout: "" });
});

test("a file's name and a message stay text in every format", () => {
  const result = checked({ "m.py": "" }, { failUnder: 80 });
  result.findings = [
    { ...result.findings[0], code: "bad-markup", file: "a,b:c.py", message: "50%\n::stop-commands::\x1b[2J" },
  ];
  expect(CHECK_FORMATS.text(result).split("\n")[0]).toBe("a,b:c.py:1: 50%\\n::stop-commands::\\x1b[2J [bad-markup]");
  expect(CHECK_FORMATS.github(result).split("\n").slice(0, 2)).toEqual([
    "::error file=a%2Cb%3Ac.py,line=1,title=bad-markup::50%25%0A::stop-commands::\\x1b[2J",
    "::error title=coverage::Coverage: 0.0%25 (0 of 1 object documented), under the required 80%25.",
  ]);
});

test("every code is in the manual", () => {
  const manual = readFileSync(new URL("../../docs/check.md", import.meta.url), "utf8");
  expect(CODES.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});

test("from a subfolder, GitHub gets paths from its workspace, even one that is reached through a link", () => {
  const top = folderWith({ "checkout/lib/m.py": "" });
  symlinkSync("checkout", join(top, "link"));
  const firstLine = (GITHUB_WORKSPACE) =>
    pyglass(["check", "m.py", "--format", "github"], {
      cwd: join(top, "checkout/lib"),
      env: { ...ENV, GITHUB_WORKSPACE },
    }).stdout.split(",")[0];
  expect(firstLine(join(top, "checkout"))).toBe("::error file=lib/m.py");
  expect(firstLine(join(top, "link"))).toBe("::error file=lib/m.py");
  expect(firstLine(undefined)).toBe("::error file=m.py");
});
