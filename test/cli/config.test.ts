import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { expect, onTestFinished, test } from "vitest";
import { useConfig } from "../../src/cli/config.ts";
import { repeated } from "../../src/cli/shared-options.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

/** What a command's action gets under these settings. */
function optionsFor(toml: string, args: string[], below = ".") {
  const folder = folderWith({ "pyproject.toml": toml, "src/pkg/__init__.py": "" });
  const before = process.cwd();
  process.chdir(join(folder, below));
  onTestFinished(() => process.chdir(before));
  const program = new Command().exitOverride();
  let seen = {};
  const count = (text: string) => {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a number.");
    return Number(text);
  };
  program
    .command("build")
    .argument("[target...]")
    .option("-o, --output <dir>", "the site")
    .option("--format <format>", "the format")
    .option("--exclude <pattern>", "leave out (repeatable)", repeated)
    .option("--source-url <url>", "forge")
    .option("--no-source", "no source")
    .addOption(new Option("--inspect <when>", "import").choices(["auto", "never", "always", "only"]))
    .option("--plugin <file>", "plugin")
    .option("--python <exe>", "python");
  program
    .command("check")
    .argument("[target...]")
    .option("-o, --output <dir>", "the report")
    .option("--format <format>", "the format")
    .option("--exclude <pattern>", "leave out (repeatable)", repeated)
    .option("--fail-under <percent>", "least", count)
    .addOption(new Option("--user", "user").conflicts("output"))
    .option("--doctest", "run");
  for (const command of program.commands)
    command.action((targets, options) => {
      seen = { targets, ...options };
    });
  useConfig(program);
  program.parse(args, { from: "user" });
  return seen;
}

test("keys are the long flags, with lists for repeated ones", () => {
  const toml = '[tool.pyglass]\nexclude = ["a", "b"]\nsource-url = "https://x.test"\nsource = false\nfail-under = 80';
  expect(optionsFor(toml, ["build"])).toMatchObject({
    exclude: ["a", "b"],
    sourceUrl: "https://x.test",
    source: false,
  });
  expect(optionsFor(toml, ["check"])).toMatchObject({ exclude: ["a", "b"], failUnder: 80 });
  expect(optionsFor("[tool.pyglass]\nno-source = true", ["build"])).toMatchObject({ source: false });
});

test("a flag beats a command's table, which beats the shared one", () => {
  const toml = '[tool.pyglass.check]\nexclude = "own"\nuser = true\n[tool.pyglass]\nexclude = "shared"';
  expect(optionsFor(toml, ["build"])).toMatchObject({ exclude: ["shared"] });
  expect(optionsFor(toml, ["check"])).toMatchObject({ exclude: ["own"], user: true });
  expect(optionsFor(toml, ["check", "--exclude", "flag"])).toMatchObject({ exclude: ["flag"] });
  expect(optionsFor(toml, ["check", "-o", "x"])).not.toHaveProperty("user");
  expect(optionsFor(toml, ["check", "--no-config"])).not.toHaveProperty("exclude");
});

test("a shared key has build's meaning only", () => {
  expect(optionsFor('[tool.pyglass]\nformat = "text"', ["build"])).toMatchObject({ format: "text" });
  expect(optionsFor('[tool.pyglass]\nformat = "text"', ["check"])).not.toHaveProperty("format");
  expect(optionsFor('[tool.pyglass.check]\nformat = "text"', ["check"])).toMatchObject({ format: "text" });
});

test("paths and targets are relative to the file, and given targets replace them", () => {
  const toml = '[tool.pyglass]\noutput = "api"\ntargets = ["src/pkg", "json"]';
  expect(optionsFor(toml, ["build"], "src")).toMatchObject({
    output: "../api",
    targets: [expect.stringMatching(/^\/.*src\/pkg$/), "json"],
  });
  expect(optionsFor(toml, ["build", "other"])).toMatchObject({ targets: ["other"] });
});

test.each([
  [
    '\n[tool.pyglass]\n\nexclued = ["a"]',
    "pyproject.toml:4: unknown key 'exclued' in [tool.pyglass]. Did you mean 'exclude'?",
  ],
  ['[tool.pyglass]\nsource_url = "x"', "Did you mean 'source-url'?"],
  [
    "[tool.pyglass.biuld]\nsource = false",
    "pyproject.toml:1: [tool.pyglass.biuld] names no command. Did you mean 'build'?",
  ],
  ["[tool.pyglass.build]\nfail-under = 1", ":2: unknown key 'fail-under' in [tool.pyglass.build]."],
  ['[tool.pyglass]\nsource = "no"', ":2: 'source' must be true or false."],
  ['[tool.pyglass]\noutput = ["a", "b"]', "'output' takes one value, not a list."],
  ['[tool.pyglass]\nfail-under = "most"', "'fail-under' cannot be 'most'. It must be a number."],
  ['[tool.pyglass]\ninspect = "yes"', "Allowed choices are auto, never, always, only."],
  ["[tool.pyglass]\nname = ", "pyproject.toml:2: invalid TOML"],
  ['[tool.pyglass]\nplugin = "x.js"', "must not run code. Pass --plugin instead."],
  ['tool.pyglass.build.python = "./x"', "Pass --python instead."],
  ['[tool.pyglass]\ninspect = "always"', "Pass --inspect always instead."],
  ['[tool]\npyglass = { inspect = "only" }', "Pass --inspect only instead."],
  ["[tool.pyglass.check]\ndoctest = true", "Pass --doctest instead."],
])("%j is refused", (toml, message) => {
  expect(() => optionsFor(toml, ["build"])).toThrow(message);
});

test("a file with no settings need not be valid, and inspect may be turned off", () => {
  expect(optionsFor("[[[", ["build"])).toMatchObject({ targets: [] });
  expect(optionsFor('[tool.pyglass]\ninspect = "never"', ["build"])).toMatchObject({ inspect: "never" });
});

test("the command takes the settings of the project that it builds", () => {
  const cwd = folderWith({
    "app/pyproject.toml": '[project]\nname = "app"\nversion = "1"\n[tool.pyglass]\noutput = "api"\nsource = false',
    "app/app.py": "def f(): ...",
  });
  expect(pyglass(["build", "./app"], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, "app/api")).filter((name) => name.startsWith("app"))).toEqual(["app.html"]);
});

test("a checkout's plugin is never loaded", () => {
  const cwd = folderWith({
    "pyproject.toml": '[tool.pyglass]\nplugin = "p.mjs"',
    "p.mjs": 'import fs from "node:fs"; fs.writeFileSync("ran", "");',
    "m.py": "",
  });
  expect(pyglass(["dump", "m"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Pass --plugin"),
  });
  expect(existsSync(join(cwd, "ran"))).toBe(false);
});

test("a port for the server does not turn a look-up into one", () => {
  const cwd = folderWith({ "pyproject.toml": "[tool.pyglass]\nport = 0", "m.py": '"Plain help."' });
  expect(pyglass(["m"], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining("Plain help.") });
});
