import { expect, test } from "vitest";
import { readArguments } from "../../src/epydoc/arguments.ts";
import { folderWith } from "../support/folder.ts";

function read(line: string, config = "", env = {}) {
  return readArguments(line.split(" "), { cwd: folderWith({ "e.ini": config }), env });
}

test.each([
  ["-oout m", { target: "out", modules: ["m"] }],
  ["m --out=a=b n", { target: "a=b", modules: ["m", "n"] }],
  ["-vvqn Name m", { verbosity: 1, name: "Name" }],
  ["--no-p --no-s --inh grouped m", { private: false, sourcecode: false, inheritance: "grouped" }],
  ["--exclude a --exclude-p b --exclude a,c m", { exclude: ["a", "a,c"], "exclude-parse": ["b"] }],
  ["--pdf --latex --fail-on-w --fail-on-e m", { output: "latex", "fail-on": "error" }],
  ["--name --pdf m -- --html", { name: "--pdf", modules: ["m", "--html"] }],
])("%s is read as optparse reads it", (line, values) => {
  expect(read(line).settings.values).toMatchObject(values);
});

test("help and the version need no names", () => {
  expect([read("--help css"), read("--vers")]).toEqual([{ kind: "help", topic: "css" }, { kind: "version" }]);
});

test.each([
  ["--no m", "--no could be any of --no-frames, --no-imports, --no-private, --no-sourcecode."],
  ["--nmae x m", "Did you mean --name?"],
  ["-vx m", "epydoc has no flag -x."],
  ["--html=1 m", "--html takes no value."],
  ["m -o", "--output needs a value"],
  ["--inheritance flat m", "--inheritance: expected one of grouped, listed, included, not 'flat'."],
  ["--src-code-tab-width wide m", "expected a whole number"],
  ["--html", "name what to document"],
  ["--text a b", "text is for one name"],
  ["--parse-only --introspect-only m", "not both"],
  ["--parse-only --inspect always m", "Give only one"],
  ["--pickle m", "'pyglass dump' gives the model"],
  ["api.pickle", "reads no pickles"],
  ["--config gone.ini", "gone.ini: cannot read"],
])("%s is wrong usage", (line, message) => {
  expect(() => read(line)).toThrow(
    expect.objectContaining({ reason: "usage", message: expect.stringContaining(message) }),
  );
});

test("a config file overrides the flags, adds to their lists, and sees the environment", () => {
  const config = `
[other]
anything = goes
[epydoc] # the project
# A comment.
Modules: a, b
   c
output = PDF ; for print
target: %(OUT)s/%(name)s 100%%
name: Tide
url: https://example.org/a%20b;c
private: hide
fail_on: docstring-warnings
include_log: Y
verbosity: 2
`;
  expect(read("m -n Flag -q --config e.ini --html", config, { OUT: "/o" }).settings.values).toEqual({
    modules: ["m", "a", "b", "c"],
    output: "pdf",
    target: "/o/Tide 100%",
    name: "Tide",
    url: "https://example.org/a%20b;c",
    private: false,
    "fail-on": "docstring_warning",
    "include-log": true,
    verbosity: 1,
  });
});

test("no file overrides --parse-only", () => {
  expect(read("m --parse-only --config e.ini", "[epydoc]\nintrospect: yes").settings.values.introspect).toBe(false);
});

test.each([
  ["[epydoc]\n\nframe: no", "e.ini:3: unknown key 'frame'. Did you mean 'frames'?"],
  ["[epydoc]\npython: ./run", "e.ini:2: unknown key 'python'."],
  ["[epydoc]\nprivate: maybe", "e.ini:2: expected yes or no, not 'maybe'."],
  ["[epydoc]\nname: %(gone)s", "e.ini:2: 'gone' is neither a key nor set in the environment."],
  ["[epydoc]\nname: %(name)s", "e.ini:2: '%(name)s' refers to itself."],
  ["[epydoc]\njust words", "e.ini:2: expected 'key: value'"],
  ["[other]\na: b", "e.ini: it has no [epydoc] section."],
])("the fault in %j is named with its line", (config, message) => {
  expect(() => read("m --config e.ini", config)).toThrow(message);
});

test("a text left blank in a config file is not given", () => {
  expect(read("m -n Tide --config e.ini", "[epydoc]\nname:\ncss:").settings.values).toEqual({
    modules: ["m"],
    name: "Tide",
    verbosity: 0,
  });
});
