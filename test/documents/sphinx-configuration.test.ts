import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { findPython, installed } from "../../scripts/support/pythons.ts";
import { readSphinxConfiguration } from "../../src/documents/sphinx/configuration/index.ts";
import { folderWith } from "../support/folder.ts";

const python = findPython("3.13") ?? findPython("3.12");
const sphinx = installed("sphinx");
const metadata = { name: "Demo", version: "2.1.0rc1" };

function read(conf: string, options = {}, files = {}) {
  const folder = join(
    folderWith({ "p/pyproject.toml": "", "p/docs/conf.py": conf, "secret.txt": "private", ...files }),
    "p",
  );
  const said: string[] = [];
  const report = ({ line, message }) => said.push(`${line}: ${message.replace("; --inspect always runs conf.py", "")}`);
  const configuration = readSphinxConfiguration(join(folder, "docs/conf.py"), {
    metadata,
    report,
    now: new Date("2030-05-06"),
    ...options,
  });
  return { ...configuration, said, folder };
}

test.skipIf(!sphinx)("the defaults are Sphinx's own", () => {
  const code = `
import json, sys
from sphinx.application import Sphinx
names = ["sphinx.ext." + name for name in "autodoc autosummary napoleon todo autosectionlabel intersphinx extlinks".split()]
app = Sphinx("docs", None, "out", "trees", "html", {"extensions": names}, status=None)
json.dump({each.name: each.value for each in app.config}, sys.stdout, default=str)`;
  const { settings, folder } = read("");
  const theirs = JSON.parse(execFileSync(sphinx.python, ["-c", code], { cwd: folder, encoding: "utf8" }));
  const isEmpty = (value) =>
    value === null || (typeof value !== "boolean" && typeof value !== "number" && Object.keys(value).length === 0);
  const normal = (value) => (isEmpty(value) ? null : typeof value === "string" ? value.replace("  ", " ") : value);
  const shared = Object.keys(settings).filter((name) => name in theirs && name !== "extensions");
  expect(shared.length).toBeGreaterThan(75);
  expect(shared.map((name) => [name, normal(settings[name])])).toEqual(
    shared.map((name) => [name, normal(theirs[name])]),
  );
});

test.each([
  "from importlib import metadata\nrelease = metadata.version('demo')",
  "import sys, os\nsys.path.insert(0, os.path.abspath('../code'))\nfrom mine import __version__ as release",
  "import demo\nrelease = demo.__version__",
  "import tomllib, pathlib\nwith (pathlib.Path(__file__).parents[1] / 'v.toml').open('rb') as f:\n    release = tomllib.load(f)['v']",
  "from pallets_sphinx_themes import get_version\nrelease, version = get_version('Demo')",
  "from packaging.version import parse\nrelease = parse('2.1.0rc1+local').public",
  "import re\nrelease = re.sub(r'(\\d)-', r'\\1', '2.1.0-rc1')",
  "import os\nrelease = os.environ.get('PATH', os.getenv('HOME', '2.1.0rc1'))",
])("the release is found by %j", (conf) => {
  const files = {
    "p/code/mine/__init__.py": "import numpy\n__version__ = '2.1.0' + 'rc1'",
    "p/src/demo/__init__.py": "from ._generated import __version__",
    "p/v.toml": "v = '2.1.0rc1'",
  };
  expect(read(conf, {}, files)).toMatchObject({ settings: { release: "2.1.0rc1" }, said: [] });
});

test("the package is asked for a version that its files do not tell", () => {
  const packageValue = (name: string) => (name === "other.VERSION" ? [1, 2] : undefined);
  expect(read("import other\nversion = '.'.join(map(str, other.VERSION))", { packageValue }).settings.version).toBe(
    "1.2",
  );
});

const CONF = `
import datetime, os, sys
sys.path.append(os.path.abspath("_ext"))
project, release = "Demo", "1.0"
copyright = f"{datetime.date(2030, 1, 1).year if tags.has('never') else 2020}-%Y"
master_doc = "contents"
extensions = ["sphinx.ext.autodoc", "myst_parser", "local"]
source_suffix = ".txt"
if "draft" in tags:
    todo_include_todos = 1
    tags.add("long")
intersphinx_mapping = {"py": ("https://p.example", None), "x": ("https://x.example", ("x.inv", None)), "https://old.example": None}
extlinks = {"bug": ("https://b.example/%s", "bug %s")}
autodoc_default_options = {"members": None, "exclude-members": "a, b", "undoc-members": False}
nitpick_ignore = [("py:class", name) for name in ("A", "B")]
html_css_files = ["a.css", ("print.css", {"media": "print"})]
html_theme_options = {"logo": {"image_light": "l.svg", "image_dark": "d.svg"}}
other = {"size": 1.5}
def setup(app):
    app.add_object_type("confval", "confval", indextemplate="pair: %s; setting", parse_node=lambda: 0)
    app.add_css_file("own.css")
    app.connect("autodoc-skip-member", print)
`;
const EXTENSION = {
  "p/docs/_ext/local.py": `
class Note: pass
def setup(app):
    app.setup_extension("sphinx.ext.todo")
    app.add_crossref_type(directivename="topic-name", rolename="topic")
    app.add_config_value("edition", "free", "env")
    for name in ("pr", "cve"):
        app.add_role(name, lambda: name)
    app.add_directive_to_domain("py", "note", Note)
`,
};

describe.each([["evaluated", undefined], ...(python ? [["run", { executable: python, env: {} }]] : [])])(
  "a conf.py that is %s",
  (_, runner) => {
    const result = () => read(CONF, { runner, tags: ["draft"] }, EXTENSION);

    test("gives typed settings", () => {
      const { said, folder, ...configuration } = result();
      expect(said).toEqual([]);
      expect(structuredClone(configuration)).toMatchObject({
        settings: {
          root_doc: "contents",
          html_title: "Demo 1.0 documentation",
          copyright: ["2020-2030"],
          extensions: ["sphinx.ext.autodoc", "myst_parser", "local", "sphinx.ext.todo"],
          source_suffix: { ".txt": "restructuredtext", ".md": "markdown" },
          todo_include_todos: true,
          intersphinx_mapping: {
            py: { url: "https://p.example", locations: [null] },
            x: { url: "https://x.example", locations: ["x.inv", null] },
            "https://old.example": { url: "https://old.example", locations: [null] },
          },
          extlinks: { bug: { url: "https://b.example/%s", caption: "bug %s" } },
          autodoc_default_options: { members: true, "exclude-members": "a, b", "undoc-members": false },
          nitpick_ignore: [
            ["py:class", "A"],
            ["py:class", "B"],
          ],
          html_css_files: ["a.css", "print.css"],
        },
        raw: { other: { size: 1.5 }, edition: "free" },
        themeLogos: { light: "l.svg", dark: "d.svg" },
        tags: ["draft", "long"],
      });
    });

    test("tells what it and its local extensions declare", () => {
      const { declarations, localExtensions, searchPath, folder } = result();
      expect(declarations).toEqual({
        apidocCommands: [],
        objectTypes: [
          { directive: "confval", role: "confval", indexTemplate: "pair: %s; setting", isDescribed: true },
          { directive: "topic-name", role: "topic", indexTemplate: "", isDescribed: false },
        ],
        roles: ["pr", "cve"],
        directives: ["py:note"],
        cssFiles: ["own.css"],
        extensions: ["sphinx.ext.todo"],
        events: ["autodoc-skip-member"],
        configValues: { edition: "free" },
      });
      expect([localExtensions.local, ...searchPath].map((path) => relative(folder, path))).toEqual([
        join("docs/_ext/local.py"),
        join("docs/_ext"),
      ]);
    });
  },
);

test("overrides are converted as sphinx-build converts them", () => {
  const overrides = {
    master_doc: "top",
    nitpicky: "1",
    numfig: "0",
    exclude_patterns: "a,b",
    myst_heading_anchors: "3",
    "html_context.a": "b",
    extlinks: "x",
    release: "9",
  };
  expect(
    read("import git\nnumfig = True\nrelease = git.describe()\nhtml_context = {'c': 1}", { overrides }),
  ).toMatchObject({
    settings: {
      root_doc: "top",
      nitpicky: true,
      numfig: false,
      exclude_patterns: ["a", "b"],
      myst_heading_anchors: 3,
      release: "9",
    },
    raw: { html_context: { a: "b", c: 1 } },
    said: [expect.stringContaining("-D extlinks is ignored")],
  });
});

test.each([
  [
    "import git\nv = git.describe()\nrelease = v[1:]",
    "3: cannot work out 'release': 'git.describe()' (line 2) calls code that is outside the project",
  ],
  ["import other\nproject = other.name", "2: cannot work out 'project': 'other.name' is outside the project"],
  [
    "rst_prolog = open('../../secret.txt').read()",
    "1: cannot work out 'rst_prolog': 'open('../../secret.txt')' (line 1) looks outside the project",
  ],
  [
    "import sys, x\nsys.path.append(x.folder())",
    "2: cannot work out 'sys.path': 'x.folder()' (line 2) calls code that is outside the project",
  ],
  [
    "from shared.conf import *",
    "1: settings may be missing: 'from shared.conf import *' (line 1) imports names from outside the project",
  ],
  ["project = 'x'\nwhile True: pass", "2: settings may be missing: 'the code' (line 2) takes too long to follow"],
  [
    "autodoc_typehints = 'nowhere'",
    "1: 'autodoc_typehints' should be one of signature, description, none, both; using the default",
  ],
])("%j gets one warning", (conf, warning) => {
  expect(read(conf).said).toEqual([warning]);
});

test("the known part of a setting is kept, and settings that do not matter get no warning", () => {
  const { settings, said } = read(
    "import x\nextensions = ['a']\nif x.y():\n    extensions.append('b')\nlatex_engine = x.z()",
  );
  expect(settings.extensions).toEqual(["a"]);
  expect(said).toEqual([expect.stringMatching(/^2: cannot work out all of 'extensions'/)]);
});

test.skipIf(process.platform === "win32")("a link does not lead out of the checkout", () => {
  const { folder, file } = read("rst_prolog = open('link').read()");
  symlinkSync("../../secret.txt", join(folder, "docs/link"));
  expect(readSphinxConfiguration(file).settings.rst_prolog).toBe("");
});

test.skipIf(!python)("conf.py is run only when asked, and is evaluated if that fails", () => {
  const conf = "project = 'P'\nopen('ran', 'w')\nimport missing_theme";
  expect(existsSync(join(read(conf).folder, "docs/ran"))).toBe(false);
  const { folder, settings, said } = read(conf, { runner: { executable: python, env: {} } });
  expect([existsSync(join(folder, "docs/ran")), settings.project]).toEqual([true, "P"]);
  expect(said).toEqual([expect.stringMatching(/^3: running it failed: ModuleNotFoundError/)]);
});

test("a conf.py that is not Python is an error with its line", () => {
  expect(() => read("\nproject = (")).toThrow(/conf\.py:2: '\(' is never closed/);
});
