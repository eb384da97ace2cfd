import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";
import { checked, found } from "./checking.ts";

describe("selection", () => {
  const files = { "m.py": '"L{gone}"\ndef f(a): ...' };
  const codes = (options: object) => checked(files, options).findings.map(({ code }) => code);

  test("--select replaces the default set, which has a name, and --ignore takes from it", () => {
    expect(codes({})).toEqual(["unresolved-reference", "undocumented"]);
    expect(codes({ select: ["missing-type"] })).toEqual(["missing-type"]);
    expect(codes({ select: ["default, missing-type"], ignore: ["undocumented"] })).toEqual([
      "unresolved-reference",
      "missing-type",
    ]);
    expect(codes({ select: ["all"] })).toContain("missing-author");
  });

  test.each([
    [{ ignore: ["undocumneted"] }, "there is no check 'undocumneted'. Did you mean 'undocumented'?"],
    [{ select: ["doctest-failure"] }, "Add --doctest"],
    [{ failUnder: 101 }, "from 0 to 100"],
    [{ updateBaseline: true }, "needs --baseline"],
  ])("%j is refused", (options, message) => {
    expect(() => codes(options)).toThrow(message);
  });
});

describe("a comment", () => {
  test.each([
    ["on a definition", "def f(): ...  # pyglass: ignore"],
    ["after another comment", "def f(): ...  # noqa: E1  # pyglass: ignore[bad-markup, undocumented]"],
    ["at the end of a long header", "def f(\n  a,\n):  # pyglass: ignore\n  pass"],
    ["after a docstring", 'def f():\n  """L{a}\n  L{b}\n  """  # pyglass: ignore[unresolved-reference]'],
    ["on the header above a docstring", 'def f():  # pyglass: ignore\n  """F.\n\n  L{a}\n  """'],
  ])("silences %s", (_, source) => {
    expect(found("default", `"M."\n${source}`)).toEqual([]);
    expect(found("default", `"M."\n${source.replace("pyglass", "other")}`)).not.toEqual([]);
  });

  test.each([
    ["another code", "def f(): ...  # pyglass: ignore[bad-markup]"],
    ["the next line", "# pyglass: ignore\ndef f(): ..."],
    ["a class's members", "class A:  # pyglass: ignore\n  def f(self): ..."],
    ["from inside a string", "def f(a='# pyglass: ignore'): ..."],
    ["the other lines of a list", '__all__ = [\n  "a",  # pyglass: ignore\n  "b",\n]'],
  ])("does not silence %s", (_, source) => {
    expect(found("default", `"M."\n${source}`)).toHaveLength(1);
  });

  test("with an unknown code is warned of", () => {
    const warnings = [];
    found("default", '"M."\ndef f(): ...  # pyglass: ignore[undocumentd]', { onDiagnostic: (d) => warnings.push(d) });
    expect(warnings).toMatchObject([{ file: "m.py", line: 2, message: expect.stringContaining("'undocumented'?") }]);
  });
});

describe("a baseline", () => {
  const OLD = '"L{gone}"\ndef f(): ...\n';
  function project(files: Record<string, string>) {
    const cwd = folderWith(files);
    return {
      run: (options = {}, targets = ["m"]) =>
        check(targets, { cwd, env: ENV, inspect: "never", baseline: "b.json", ...options }),
      write: (name: string, text: string) => writeFileSync(join(cwd, name), text),
      stored: () => readFileSync(join(cwd, "b.json"), "utf8"),
    };
  }
  /** As the first release wrote it. Every later one must read this. */
  const VERSION_1 = `{"baseline": 1, "findings": [
{"object":"m","code":"unresolved-reference","subject":"gone"},
{"object":"m.f","code":"undocumented"}
]}
`;

  test("is written sorted, without lines or messages", () => {
    const { run, stored } = project({ "m.py": OLD });
    expect(run({ updateBaseline: true })).toMatchObject({ passed: true, baseline: { accepted: 2 } });
    expect(stored()).toBe(VERSION_1);
  });

  test("survives lines moving and a module becoming a package", () => {
    const { run } = project({ "m/__init__.py": `#\n#\n${OLD.replace("def", "\n\n\ndef")}`, "b.json": VERSION_1 });
    expect(run()).toMatchObject({ passed: true, findings: [], baseline: { accepted: 2, gone: 0 } });
  });

  test("lets new findings through, also one more of the same, and counts those that are mended", () => {
    const { run } = project({ "m.py": '"L{gone} L{other}\\nL{gone}"\ndef f(): "F."', "b.json": VERSION_1 });
    const { findings, baseline } = run();
    expect(findings.map(({ subject }) => subject)).toEqual(["other", "gone"]);
    expect(baseline).toEqual({ accepted: 1, gone: 1 });
  });

  test("keeps what a partial run did not look at, and codes of later releases", () => {
    const later = VERSION_1.replace("[\n", '[\n{"object":"m","code":"from-the-future","count":2},\n');
    const { run, write, stored } = project({ "m.py": OLD, "n.py": '"N."', "b.json": later });
    expect(run({ updateBaseline: true }, ["n"]).baseline).toEqual({ accepted: 0, gone: 0 });
    expect(stored()).toBe(later);
    write("m.py", '"M."');
    run({ updateBaseline: true, select: ["undocumented"] });
    expect(stored()).toBe(later.replace(/,\n.*"m.f".*/, ""));
  });

  test.each([
    ['{"baseline": 2, "findings": []}', "b.json is a baseline of version 2. Upgrade pyglass"],
    ['{"name": "my-package"}', "b.json:1: this is no baseline"],
    ['{"baseline": 1, "findings": [\n<<<<<<< HEAD\n]}', "b.json:2: this is not JSON"],
    ['{"baseline": 1, "findings": [\n{"object":"m","code":"x"},\n{"object":3}\n]}', "b.json:3: a finding needs"],
  ])("that holds %j is refused, and not overwritten", (text, message) => {
    const { run, stored } = project({ "m.py": OLD, "b.json": text });
    expect(() => run({ updateBaseline: true })).toThrow(message);
    expect(stored()).toBe(text);
  });

  test("that is absent or cannot be written is an error", () => {
    const { run } = project({ "m.py": OLD });
    expect(() => run()).toThrow("there is no baseline 'b.json'. Add --update-baseline");
    expect(() => run({ baseline: "no/b.json", updateBaseline: true })).toThrow("cannot write 'no/b.json'");
  });
});
