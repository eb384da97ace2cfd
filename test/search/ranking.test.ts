import { beforeEach, expect, test } from "vitest";
import { search } from "../../src/search/search.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

const FILES = {
  "frames/__init__.py":
    'from frames.core.frame import Frame, Column\nfrom frames._fast import sqrt\n__all__ = ["Frame", "Column", "sqrt"]',
  "frames/core/__init__.py": "",
  "frames/core/generic.py": 'class Generic:\n def head(self): "The first rows."\n def fill(self): "Fills gaps."',
  "frames/core/frame.py": `from frames.core.generic import Generic
class Frame(Generic):
    """A table.

    >>> import frames
    >>> frames.Frame()"""
class Column(Generic):
    def fill(self): "Fills one column."
class FrameFormatter:
    def header(self): "The top line."
`,
  "frames/_vendor/__init__.py": "",
  "frames/_vendor/six.py": "def reraise(): ...",
  "frames/third_party/typeshed/os.pyi": "def reraise(): ...",
  "alpha.py": 'def launch(): "Starts a job."\ndef halt(): "Stops a job."\ndef lambda_(): ...',
  "beta.py": 'def launch(): "Starts a job."\ndef halt(): "Stops a job."',
  "user.py": "import beta as b\nb.launch()",
  "numpy/__init__.py": "",
  "numpy/linalg.py": 'def norm(x): "The length of a vector."',
  "pdb.py": "",
  "system.py":
    "import kernel\nfrom kernel import *\n__all__ = ['own']\n__all__.extend(exported(kernel))\ndef own(): ...",
  "kernel.py": 'def listdir(): "Names the files."',
  "routes/__init__.py": "from routes._local import *",
  "routes/_local.py": 'class Route: "A way."',
  "holder.py": "from frames import Column\nclass Holder:\n column: Column",
  "data_frames-1.dist-info/METADATA": "Name: data-frames\nVersion: 1\n",
  "data_frames-1.dist-info/top_level.txt": "frames\n",
};

let cwd: string;
let env: Record<string, string>;
// With no Python to be found, only the current folder and PYTHONPATH are searched.
beforeEach(() => {
  cwd = folderWith();
  env = { PATH: "", VIRTUAL_ENV: "", CONDA_PREFIX: "", PYTHONPATH: folderWith(FILES), PYGLASS_CACHE_DIR: folderWith() };
});

const names = async (words: string, options = {}) =>
  (await search(words, { cwd, env, ...options })).hits.map(({ name }) => name);

test.each([
  ["Frame.head", "frames.Frame.head"],
  ["Column.head", "frames.Column.head"],
  ["head", "frames.Frame.head"],
  ["first rows", "frames.Frame.head"],
  ["frames.core.generic.Generic.head", "frames.core.generic.Generic.head"],
  ["frames.sqrt", "frames.sqrt"],
  ["np.linalg.norm", "numpy.linalg.norm"],
  ["alpha.launch", "alpha.launch"],
  ["system.listdir", "system.listdir"],
  ["holder.Holder.column.fill", "holder.Holder.column.fill"],
  ["lambda", "lambda"],
])("'%s' finds %s first", async (words, name) => {
  expect((await names(words))[0]).toBe(name);
});

test("an override hides what its class would inherit", async () => {
  const { hits } = await search("Column.fill", { cwd, env });
  expect(hits.map(({ summary }) => summary)).toEqual(["Fills one column."]);
});

test("what other code uses comes first, and so does a package that the project imports", async () => {
  expect(await names("launch")).toEqual(["beta.launch", "alpha.launch"]);
  expect(await names("halt")).toEqual(["alpha.halt", "beta.halt"]);
  expect(await names("halt", { cwd: folderWith({ "app.py": "import beta" }) })).toEqual(["beta.halt", "alpha.halt"]);
});

test("vendored copies and bundled stubs are left out", async () => {
  expect(await names("reraise")).toEqual([]);
});

test("--in takes a package, a submodule or a distribution", async () => {
  expect(pyglass(["search", "launch", "--in", "alpha"], { cwd, env }).stdout).toBe(
    "alpha.launch()  [function]\n    Starts a job.\n",
  );
  expect(await names("rows", { within: ["frames.core"] })).toEqual(["frames.core.generic.Generic.head"]);
  expect(await names("rows", { within: ["data-frames"] })).toEqual(["frames.Frame.head"]);
  await expect(names("rows", { within: ["framse"] })).rejects.toThrow(/no package named 'framse'.*mean 'frames'/);
});

test.each([
  ["np.linalg.norm", "numpy.linalg.norm.", "The length of a vector."],
  ["data-frames", "frames.", "A table."],
  ["Route", "routes.Route.", "A way."],
  ["Frame.head", "frames.Frame.head.", "The first rows."],
  ["launch", "beta.launch. It could also be alpha.launch.", "Starts a job."],
])("a look-up takes '%s' as %s", (typed, note, text) => {
  const { status, stdout, stderr } = pyglass([typed], { cwd, env });
  expect([status, stderr]).toEqual([0, `pyglass: taking '${typed}' as ${note}\n`]);
  expect(stdout).toContain(text);
});

test("the project's own alias comes before the customary one", () => {
  const project = folderWith({ "app.py": "import beta as np" });
  expect(pyglass(["np.halt"], { cwd: project, env }).stderr).toBe("pyglass: taking 'np.halt' as beta.halt.\n");
});

test("a name is suggested only if it exists", () => {
  expect(pyglass(["pd.Series.str.split"], { cwd, env }).stderr).toMatch(/^pyglass: no module named 'pd'(?!.*pdb)/);
  expect(pyglass(["alpah.halt"], { cwd, env }).stderr).toContain("Did you mean 'alpha.halt'?");
});
