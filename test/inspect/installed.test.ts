import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, dump, show } from "../../src/index.ts";
import { forOwnReaders } from "../../src/server/options.ts";
import { Snapshots } from "../../src/server/snapshots.ts";
import { served } from "../server/served.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";
import { mark, NEWEST } from "./pythons.ts";

/** No reading of the source can tell this docstring. */
const COMPUTED = `import zlib
def _describe(f):
    f.__doc__ = "Checksum %d." % zlib.adler32(b"a")
    return f
@_describe
def tool(): pass
`;
const TRUTH = "Checksum 6422626.";

/** An environment with these files installed. */
function environment(files: (log: string) => Record<string, string>) {
  const folder = folderWith();
  const log = join(folder, "log");
  execFileSync(NEWEST, ["-m", "venv", "--without-pip", join(folder, "env")]);
  const python = join(folder, "env/bin/python");
  const program = "import sysconfig; print(sysconfig.get_path('purelib'))";
  const site = execFileSync(python, ["-c", program], { encoding: "utf8" }).trim();
  for (const [name, text] of Object.entries(files(log))) {
    mkdirSync(dirname(join(site, name)), { recursive: true });
    writeFileSync(join(site, name), text);
  }
  return { log, site, options: { python, cwd: folderWith(), env: ENV } };
}

const docstringIn = ({ objects }, name: string) => objects.find((object) => object.name === name).docstring;

test("the terminal, a dump and a site agree on an installed package, which is imported once", async () => {
  const { log, options } = environment((log) => ({
    "pkg/__init__.py": "from .tools import tool\n__all__ = ['tool']",
    "pkg/tools.py": mark(log) + COMPUTED,
    "pkg/plain.py": `${mark(log)}def f(): "Plain."`,
    "pkg/tests/__init__.py": mark(log) + COMPUTED,
  }));
  expect(docstringIn(dump(["pkg"], options), "pkg.tools.tool")).toBe(TRUTH);
  await build(["pkg"], options);
  expect(readFileSync(join(options.cwd, "site/pkg.html"), "utf8")).toContain(TRUTH);
  expect(show("pkg.tool", options)).toContain(TRUTH);
  expect(show("pkg", options)).toContain(TRUTH);
  expect(readFileSync(log, "utf8")).toBe("ran\n");
});

test("what a package does to the functions of its modules, their parameters and its classes is shown", () => {
  const { options } = environment(() => ({
    "pkg/__init__.py": "from ._decorated import *\nfrom ._made import Moved, Model",
    "pkg/_api.py": "def tool(): pass",
    "pkg/_decorated.py": `import zlib
from . import _api
__all__ = ["tool"]
for name in __all__:
    f = getattr(_api, name)
    vars()[name] = (lambda g: setattr(g, "__doc__", "Checksum %d." % zlib.adler32(b"a")) or g)(f)
`,
    "pkg/_made.py": `class Moved: "Moved."
Moved.__module__ = "pkg"
class Maker:
    def __get__(self, instance, owner):
        def made(self, *, weight=None): pass
        made.__doc__ = "Made for " + owner.__name__
        return made
class Model:
    request = Maker()
    def fit(self, x, data=None): pass
`,
    "pkg/_made.pyi": "class Moved: ...\nclass Model:\n    def fit(self, x: int): ...",
  }));
  const dumped = dump(["pkg"], options);
  const parametersOf = (name: string) => dumped.objects.find((object) => object.name === name).parameters;
  expect(docstringIn(dumped, "pkg._api.tool")).toBe(TRUTH);
  expect(show("pkg.tool", options)).toContain(TRUTH);
  expect(docstringIn(dumped, "pkg._made.Moved")).toBe("Moved.");
  expect(docstringIn(dumped, "pkg._made.Model.request")).toBe("Made for Model");
  expect(parametersOf("pkg._made.Model.fit")).toMatchObject([{}, { annotation: "int" }, { name: "data" }]);
});

test("a signature that an inner wrapper declares is the function's", () => {
  const { options } = environment(() => ({
    "pkg/__init__.py": `import functools, inspect
class dispatch:
    def __init__(self, f): self.__wrapped__ = f
    def __call__(self, *args, **kwargs): pass
    __signature__ = property(lambda self: inspect.signature(lambda graph, *, backend=None: 0))
def outer(f):
    def wrapper(*args, **kwargs): pass
    wrapper.__wrapped__ = f
    return wrapper
@outer
@dispatch
def search(graph): pass
`,
  }));
  expect(show("pkg.search", options)).toContain("search(graph, *, backend=None)");
});

test("a package that computes nothing is not imported", () => {
  const { log, options } = environment((log) => ({
    "pkg/__init__.py": `${mark(log)}import dataclasses, logging, re
log = logging.getLogger(__name__)
WORD = re.compile("a")
@dataclasses.dataclass
class Point:
    x: int
    @property
    def y(self): "Plain."
ORIGIN = Point(0)
`,
  }));
  dump(["pkg"], options);
  show("pkg", options);
  expect(existsSync(log)).toBe(false);
});

describe("a look-up in a package that writes to its globals", () => {
  const source = (log: string) => `${mark(log)}def plain(): "Plain."
def _make(name):
    def made(): pass
    made.__doc__ = "Made as %s." % name
    return made
for _name in ["tool"]:
    globals()[_name] = _make(_name)
`;

  test("imports it for a name that it makes, and for no other", () => {
    const { log, options } = environment((log) => ({ "pkg/__init__.py": source(log) }));
    expect(show("pkg.plain", options)).toContain("Plain.");
    expect(existsSync(log)).toBe(false);
    expect(show("pkg.tool", options)).toContain("Made as tool.");
    expect(existsSync(log)).toBe(true);
  });

  test("follows its code where it may not be imported, or fails to be", () => {
    const { options } = environment((log) => ({ "pkg/__init__.py": `import not_installed\n${source(log)}` }));
    for (const choice of [{ inspect: "never" as const }, { excludeInspect: ["pkg"] }, {}])
      expect(show("pkg.tool", { ...options, ...choice })).toContain("Made as tool.");
  });
});

describe("a build runs no editable install", () => {
  const HOOK = (checkout: string) => `import sys, importlib.util
MAPPING = {"mine": ${JSON.stringify(join(checkout, "mine"))}}
class Finder:
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        if name in MAPPING: return importlib.util.spec_from_file_location(name, MAPPING[name] + "/__init__.py")
def install(): sys.meta_path.insert(0, Finder)
`;
  test.each<[string, (site: string, checkout: string) => void]>([
    ["on the path", (site, checkout) => writeFileSync(join(site, "mine.pth"), checkout)],
    ["behind a link", (site, checkout) => symlinkSync(join(checkout, "mine"), join(site, "mine"))],
    [
      "behind an import hook",
      (site, checkout) => {
        writeFileSync(join(site, "__editable___mine_finder.py"), HOOK(checkout));
        writeFileSync(join(site, "mine.pth"), "import __editable___mine_finder; __editable___mine_finder.install()");
      },
    ],
  ])("%s, even for an installed package that imports it", (_, install) => {
    const { log, site, options } = environment(() => ({
      "pkg/__init__.py": `try:\n    import mine\nexcept ImportError:\n    pass\n${COMPUTED}`,
    }));
    install(site, folderWith({ "mine/__init__.py": mark(log) + COMPUTED }));
    expect(docstringIn(dump(["mine"], options), "mine.tool")).toBe(null);
    expect(docstringIn(dump(["pkg"], options), "pkg.tool")).toBe(TRUTH);
    expect(existsSync(log)).toBe(false);
    expect(show("mine.tool", options)).toContain(TRUTH);
  });
});

test("the checkout cannot shadow what an installed package imports", () => {
  const { log, options } = environment(() => ({ "pkg/__init__.py": `import helper\n${COMPUTED}`, "helper.py": "" }));
  const cwd = folderWith({ "helper.py": mark(log), "src/helper.py": mark(log) });
  const env = { ...ENV, PYTHONPATH: `${cwd}:${join(cwd, "src")}` };
  expect(docstringIn(dump(["pkg"], { ...options, cwd, env }), "pkg.tool")).toBe(TRUTH);
  expect(existsSync(log)).toBe(false);
});

test("an installed package that is given by path is not run", () => {
  const { log, site, options } = environment((log) => ({ "pkg/__init__.py": mark(log) + COMPUTED }));
  expect(docstringIn(dump([join(site, "pkg")], options), "pkg.tool")).toBe(null);
  expect(existsSync(log)).toBe(false);
});

describe("the server", () => {
  async function serving() {
    const log = join(folderWith(), "log");
    const files = { "lib/site-packages/pkg/__init__.py": mark(log) + COMPUTED };
    return { log, ...(await served(files, [], { inspect: "auto", python: NEWEST })) };
  }

  test("imports for its own user, and for no request from another site", async () => {
    const { log, ask, text } = await serving();
    for (const headers of [
      { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" },
      { referer: "https://example.org/" },
    ]) {
      for (const path of ["/get?key=pkg.tool", "/class-tree.html?in=pkg"]) await ask(path, { headers });
      const page = await ask("/pkg.html", { headers });
      expect(page.text).toContain("tool");
      expect(page.text).not.toContain("data-watch");
    }
    expect(existsSync(log)).toBe(false);
    expect(await text("/pkg.html")).toContain(TRUTH);
  });

  test("imports for a page only the modules that it needs", async () => {
    const log = join(folderWith(), "log");
    const pkg = { "__init__.py": "", "asked.py": COMPUTED, "other.py": mark(log) + COMPUTED };
    const files = Object.fromEntries(
      Object.entries(pkg).map(([name, code]) => [`lib/site-packages/pkg/${name}`, code]),
    );
    const { text } = await served(files, [], { inspect: "auto", python: NEWEST });
    expect(await text("/pkg.asked.html")).toContain(TRUTH);
    expect(existsSync(log)).toBe(false);
  });

  test("imports nothing when other machines can reach it", async () => {
    const { log, options } = environment((log) => ({ "pkg/__init__.py": mark(log) + COMPUTED }));
    const snapshots = new Snapshots([], forOwnReaders([], { ...options, host: "0.0.0.0" }));
    const files = await (await snapshots.get("pkg")).files();
    expect(files.get("pkg.html")()).toContain("tool");
    expect(existsSync(log)).toBe(false);
  });
});
