import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { randomEditor } from "../../scripts/compare/python-edits.ts";
import { seeded } from "../../scripts/fuzz/mutate.ts";
import { type BuildOptions, build } from "../../src/index.ts";
import { SourceFiles } from "../../src/project/source-files.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

const FILES = {
  "p/__init__.py": '"The package."\n__docformat__ = "epytext"\nfrom ._impl import Moved\n__all__ = ["Moved"]\n',
  "p/_impl.py": 'class Moved:\n  "Was moved."\n',
  "p/base.py": `"The bases."
class Base:
  """A base.

  @ivar size: How large.
  """
  def run(self):
    "Runs fast."
    return 1
  def rest(self): "Rests."
  def stop(self): pass
class _Hidden:
  def helped(self): "Helps."
`,
  "p/child.py": `"The children."
from .base import Base, _Hidden
class Child(Base, _Hidden):
  "A child of L{Base}, unlike L{Stranger}."
  def run(self): pass
  def stop(self): pass
default = Base()
`,
  "p/lender.py": 'def f(): "Lends."\n',
  "p/borrower.py": "from .lender import f\ndef g(): pass\ng.__doc__ = f.__doc__\n",
  "p/apart.py": '"Stands apart."\ndef alone(): "Is L{nowhere}."\n',
  "p/empty.py": "",
};

function project(options: BuildOptions = {}) {
  const cwd = folderWith(FILES);
  const run = async (more: BuildOptions) => {
    const warnings: string[] = [];
    let made = 0;
    const { files } = await build(["p"], {
      cwd,
      env: { ...ENV, PYGLASS_CACHE_DIR: join(cwd, "cache") },
      inspect: "never",
      onDiagnostic: ({ file, line, message }) => warnings.push(`${file}:${line}: ${message}`),
      onProgress: ({ total }) => (made = total),
      ...options,
      ...more,
    });
    const folder = join(cwd, more.output ?? "site");
    const content = Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]),
    );
    return { content, warnings: warnings.sort(), isPartial: made < files };
  };
  return {
    cwd,
    run,
    edit(file: string, old: string, now: string) {
      const text = readFileSync(join(cwd, "p", file), "utf8");
      expect(text).toContain(old);
      writeFileSync(join(cwd, "p", file), text.replace(old, now));
    },
    /** Rebuilds, and expects what a build with no cache gives. */
    async rebuilt(more: BuildOptions = {}) {
      const { isPartial, ...again } = await run(more);
      const { isPartial: _, ...cold } = await run({ ...more, cache: false, output: "cold" });
      expect(again).toEqual(cold);
      return { isPartial, ...again };
    },
  };
}

test.each([
  ["a docstring that an override inherits", "base.py", "Runs fast.", "Zooms.", "p.child.Child.html"],
  ["a docstring of a private base", "base.py", "Helps.", "Zooms.", "p.child.Child.html"],
  ["the summary that an instance borrows", "base.py", "A base.", "Zooms.", "p.child.html"],
  ["a class's summary", "base.py", "A base.", "Zooms.", "class-tree.html"],
  ["a module's summary", "base.py", "The bases.", "Zooms.", "index.html"],
  ["a class that is documented elsewhere", "_impl.py", "Was moved.", "Zooms.", "p.Moved.html"],
  ["the words of a field", "base.py", "How large.", "Zooms.", "search-text-0.js"],
  ["a function's body", "base.py", "return 1", "\n    return Zooms", "p.base-source.html"],
  ["a faulty reference", "apart.py", "L{nowhere}", "L{Child}, L{Zooms}", "p.apart.html"],
])("after an edit of %s, a rebuild makes only some files", async (_, file, old, now, page) => {
  const { run, edit, rebuilt } = project();
  await run({});
  edit(file, old, now);
  const { isPartial, content } = await rebuilt();
  expect(isPartial).toBe(true);
  expect(content[page]).toContain("Zooms");
  edit(file, now, old);
  expect((await rebuilt()).isPartial).toBe(true);
});

test.each([
  ["a new function", "apart.py", "def alone", "def nowhere(): pass\ndef alone", "p.apart.html", 'href="#nowhere"'],
  ["a new class", "apart.py", "def alone", "class Stranger: pass\ndef alone", "p.child.Child.html", "apart.Stranger"],
  [
    "a new method of a base",
    "base.py",
    "  def stop",
    "  def jump(self): pass\n  def stop",
    "p.child.Child.html",
    "jump",
  ],
  [
    "a new override",
    "child.py",
    "  def stop",
    "  def rest(self): pass\n  def stop",
    "p.base.Base.html",
    "Child.html#rest",
  ],
  [
    "a new subclass",
    "apart.py",
    "def alone",
    "from .base import *\nclass Kin(Base): pass\ndef alone",
    "p.base.Base.html",
    "Kin",
  ],
  ["a changed signature", "base.py", "def helped(self", "def helped(self, gladly", "p.child.Child.html", "gladly"],
  ["a first docstring", "base.py", "def stop(self): pass", 'def stop(self): "Halts."', "p.child.Child.html", "Halts."],
  [
    "a new export",
    "__init__.py",
    '__all__ = ["',
    'from .base import Base\n__all__ = ["Base", "',
    "p.child.html",
    "p.Base-2.html",
  ],
  ["a field that makes a member", "base.py", "@ivar size", "@ivar weight", "p.child.Child.html", "weight"],
  ["a docstring that is copied", "lender.py", "Lends.", "Gives.", "p.borrower.html", "Gives."],
  [
    "the first note for an index",
    "apart.py",
    '"Stands apart."',
    '"""Apart.\n\n@todo: All."""',
    "name-index.html",
    "todo-index",
  ],
  ["the first line of a file", "empty.py", "", "# type: ignore\n", "p.empty.html", "p.empty-source.html"],
])(
  "after %s, a rebuild makes only some files, and again after it is undone",
  async (_, file, old, now, page, shown) => {
    const { run, edit, rebuilt } = project();
    expect((await run({})).content[page]).not.toContain(shown);
    edit(file, old, now);
    const { isPartial, content } = await rebuilt();
    expect(isPartial).toBe(true);
    expect(content[page]).toContain(shown);
    edit(file, now, old);
    expect((await rebuilt()).isPartial).toBe(true);
  },
);

test.each([
  [
    "a field that hides a member",
    "base.py",
    "@ivar size",
    "@undocumented: rest\n  @ivar size",
    "p.child.Child.html",
    "#rest",
  ],
  ["a mark that hides a member", "base.py", "Rests.", "@private", "p.child.Child.html", "#rest"],
  ["a mark that hides a module", "apart.py", "Stands apart.", "@private", "p.html", "p.apart"],
  ["a removed class", "base.py", "class _Hidden:", "def _other():", "p.child.Child.html", "helped"],
])("after %s, other pages lose it too", async (_, file, old, now, page, lost) => {
  const { run, edit, rebuilt } = project();
  expect((await run({})).content[page]).toContain(lost);
  edit(file, old, now);
  expect((await rebuilt()).content[page]).not.toContain(lost);
});

test("statements that only change places change what names mean", async () => {
  const { cwd, run, rebuilt } = project();
  const [imported, alias] = ["from .base import Base\n", "Other = Base\n"];
  writeFileSync(join(cwd, "p/first.py"), imported + alias);
  writeFileSync(join(cwd, "p/second.py"), "from .first import Other\nclass Kin(Other): pass\n");
  expect((await run({})).content["p.base.Base.html"]).toContain("Kin");
  writeFileSync(join(cwd, "p/first.py"), alias + imported);
  expect((await rebuilt()).content["p.base.Base.html"]).not.toContain("Kin");
});

test("a warning goes when another module gains the name, and comes back with its removal", async () => {
  const { cwd, run, rebuilt } = project();
  const warning = "p/child.py:4: cannot find 'Stranger'";
  expect((await run({})).warnings).toContain(warning);
  for (let round = 0; round < 2; round++) {
    writeFileSync(join(cwd, "p/new.py"), "class Stranger: pass\n");
    const added = await rebuilt();
    expect([added.isPartial, added.warnings.includes(warning)]).toEqual([true, false]);
    rmSync(join(cwd, "p/new.py"));
    const removed = await rebuilt();
    expect([removed.isPartial, removed.warnings.includes(warning)]).toEqual([true, true]);
  }
});

test("a new function does not make the pages again that only link into its module", async () => {
  const { cwd, run, edit } = project();
  mkdirSync(join(cwd, "p/tests"));
  writeFileSync(join(cwd, "p/tests/__init__.py"), "");
  writeFileSync(join(cwd, "p/tests/test_user.py"), 'from .. import Moved\ndef use(it: Moved): "Takes a L{Moved}."\n');
  await run({});
  const parsing = vi.spyOn(SourceFiles.prototype, "read");
  onTestFinished(() => parsing.mockRestore());
  edit("_impl.py", "class Moved", "def extra(): pass\nclass Moved");
  await run({});
  const parsed = new Set(parsing.mock.calls.map(([file]) => basename(file)));
  expect([parsed.has("_impl.py"), parsed.has("test_user.py")]).toEqual([true, false]);
});

test("random edits give the bytes and warnings of a build with no cache", async () => {
  const { cwd, run, rebuilt } = project();
  const editOnce = randomEditor(seeded(1), join(cwd, "p"));
  await run({});
  for (let edit = 0; edit < 25; edit++) {
    editOnce();
    await rebuilt();
  }
});

test("summaries of inherited members follow their docstrings on every page that shares them", async () => {
  const { cwd, run, edit, rebuilt } = project({ inheritance: "grouped" });
  appendFileSync(join(cwd, "p/child.py"), "class One(Base): pass\nclass Two(Base): pass\n");
  await run({});
  edit("base.py", "Rests.", "Sleeps.");
  const { isPartial, content } = await rebuilt();
  expect([isPartial, content["p.child.Two.html"].includes("Sleeps.")]).toEqual([true, true]);
});

test("a base class's page is made again without parsing the modules of its subclasses", async () => {
  const { cwd, run, edit, rebuilt } = project();
  const members = "  def __proto__(self): pass\n  def valueOf(self): pass\n";
  writeFileSync(join(cwd, "p/root.py"), `class Root:\n${members}  def toString(self): return 1\n`);
  // Unlike others, a test module is never read as a sample of the package's markup.
  writeFileSync(join(cwd, "p/test_leaf.py"), `from .root import Root\nclass Leaf(Root):\n${members}`);
  await run({});
  edit("root.py", "class Root", "\nclass Root");
  const parsing = vi.spyOn(SourceFiles.prototype, "read");
  onTestFinished(() => parsing.mockRestore());
  const page = (await run({})).content["p.root.Root.html"];
  const parsed = parsing.mock.calls.map(([file]) => basename(file));
  expect(parsed).toContain("root.py");
  expect(parsed).not.toContain("test_leaf.py");
  expect(page).toContain('<dt>Subclasses</dt><dd><code><a href="p.test_leaf.Leaf.html">');
  const overridden = [...page.matchAll(/Overridden in <code><a href="p.test_leaf.Leaf.html#(\w+)/g)];
  expect(overridden.map(([, name]) => name).sort()).toEqual(["__proto__", "valueOf"]);
  await rebuilt();
});

test("warnings about files that a rebuild does not read are given again, each time", async () => {
  const { run, edit, rebuilt } = project();
  await run({});
  for (const [old, now] of [
    ["Was", "Is"],
    ["Is", "Was"],
  ]) {
    edit("_impl.py", old, now);
    expect((await rebuilt()).warnings).toContain("p/apart.py:2: cannot find 'nowhere'");
  }
});

test("a new module, a removed one and another option are noticed", async () => {
  const { cwd, run, rebuilt } = project();
  await run({});
  writeFileSync(join(cwd, "p/new.py"), '"New."');
  expect((await rebuilt()).content).toHaveProperty(["p.new.html"]);
  rmSync(join(cwd, "p/apart.py"));
  expect((await rebuilt()).content).not.toHaveProperty(["p.apart.html"]);
  expect((await rebuilt({ name: "Other" })).content["p.new.html"]).toContain("Other");
});

test("a page that was deleted comes back, and one that was edited is set aside", async () => {
  const { cwd, run, rebuilt } = project();
  await run({});
  rmSync(join(cwd, "site/p.apart.html"));
  await rebuilt();
  writeFileSync(join(cwd, "site/p.apart.html"), "Mine.");
  const { content } = await run({});
  expect(content["p.apart.html.edited"]).toBe("Mine.");
  expect(content["p.apart.html"]).toContain("Stands apart.");
});

test("a damaged record is not believed", async () => {
  const { cwd, run, edit, rebuilt } = project();
  await run({});
  const [record] = readdirSync(join(cwd, "cache/sites")).map((name) => join(cwd, "cache/sites", name));
  writeFileSync(record, readFileSync(record, "latin1").replaceAll("Stands", "Stinks"), "latin1");
  edit("base.py", "The bases.", "Bases.");
  expect((await rebuilt()).isPartial).toBe(false);
});

test("the body of a function that import-time code calls is an input of a rebuild", async () => {
  const { cwd, run, edit, rebuilt } = project();
  const tools = `def noted(f):
  f.__doc__ += " Noted."
  return f
def plain(f):
  return f
def grown(cls):
  setattr(cls, "first", lambda self: 1)
  return cls
`;
  const user = 'from .tools import *\n@noted\ndef f(): "F."\n@plain\ndef g(): "G."\n@grown\nclass C: pass\n';
  writeFileSync(join(cwd, "p/tools.py"), tools);
  writeFileSync(join(cwd, "p/user.py"), user);
  await run({});
  const shown = async (word: string) => {
    const { content, isPartial } = await rebuilt();
    const pages = Object.entries(content).filter(([name]) => name.startsWith("p.user"));
    return { isShown: pages.some(([, text]) => text.includes(word)), isPartial };
  };
  edit("tools.py", "Noted.", "Marked.");
  expect(await shown("Marked.")).toEqual({ isShown: true, isPartial: true });
  edit("tools.py", '"first"', '"second"');
  expect(await shown("second")).toEqual({ isShown: true, isPartial: true });
  edit("tools.py", "plain(f):\n", 'plain(f):\n  f.__doc__ = "Replaced."\n');
  expect(await shown("Replaced.")).toEqual({ isShown: true, isPartial: true });
});

test("what another module makes of a definition is followed on the pages that only inherit it", async () => {
  const { cwd, run, edit, rebuilt } = project({ inheritance: "included" });
  writeFileSync(join(cwd, "p/tools.py"), "class lazy(object): pass\n");
  writeFileSync(join(cwd, "p/owner.py"), "from .tools import lazy\nclass Owner:\n  @lazy\n  def size(cls): pass\n");
  writeFileSync(join(cwd, "p/heir.py"), "from .owner import Owner\nclass Heir(Owner): pass\n");
  expect((await run({})).content["p.heir.Heir.html"]).not.toContain("Properties");
  edit("tools.py", "object", "property");
  expect((await rebuilt()).content["p.heir.Heir.html"]).toContain("Properties");
});

test("a compiled module can be recorded, and is then not made again", async () => {
  const cwd = folderWith();
  const options = { cwd, env: { ...ENV, PYGLASS_CACHE_DIR: join(cwd, "cache") } };
  await build(["itertools"], options);
  expect(readFileSync(join(cwd, "site/itertools.html"), "utf8")).toContain('id="tee"');
  let made = 0;
  const { files, changed } = await build(["itertools"], { ...options, onProgress: ({ total }) => (made = total) });
  expect([changed, made < files / 2]).toEqual([0, true]);
});
