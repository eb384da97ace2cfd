import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkLinks } from "../../../scripts/support/dead-links.ts";
import { findPython } from "../../../scripts/support/pythons.ts";
import { graphInputs } from "../../../src/build/graph-inputs.ts";
import { openProject } from "../../../src/project/project.ts";
import { folderWith } from "../../support/folder.ts";
import { ENV } from "../../support/project.ts";
import { siteFrom, wordsOn } from "../../support/site.ts";

const SHAPES = {
  "geo/__init__.py": "from . import shapes",
  "geo/units.py": "",
  "geo/shapes.py": `from .units import x
class Shape(Exception):
    sides: int
    def scale(self, by): ...
class Square(Shape): ...
class Alone: ...`,
};

/** The texts of each graph on a page. */
const graphsOn = (page: string) =>
  (page.match(/<svg.*?<\/svg>/gs) ?? []).map((svg) => svg.match(/[^>]+(?=<\/text>)/g).map((text) => text.trim()));

test("a class tree has linked bases and subclasses, and a class with neither gets none", async () => {
  const site = await siteFrom(SHAPES, { graph: ["classtree"] });
  expect(graphsOn(site.read("geo.shapes.Shape.html"))).toEqual([["Shape", "Exception", "Square"]]);
  expect(site.read("geo.shapes.Shape.html")).toMatch(/<svg.*<a href="geo.shapes.Square.html"><path/s);
  expect(graphsOn(site.read("geo.shapes.Alone.html"))).toEqual([]);
});

test("--graph all draws UML for classes, and the tree and imports of packages", async () => {
  const site = await siteFrom(SHAPES, { graph: ["all"] });
  expect(graphsOn(site.read("geo.shapes.Shape.html"))[0]).toEqual([
    "Shape",
    "sides: int",
    "scale(by)",
    "Exception",
    "Square",
  ]);
  expect(graphsOn(site.read("geo.html"))).toEqual([
    ["geo", "shapes", "units"],
    ["geo", "shapes", "units"],
  ]);
  expect(checkLinks(site.folder).faults).toEqual([]);
});

test.each([
  ["epytext", "G{classtree geo.shapes.Square}", ["Square", "Shape", "Exception"]],
  ["epytext", "G{importgraph}", ["geo", "shapes", "units"]],
  ["restructuredtext", ".. packagetree:: geo\n   :style: tree", ["geo", "shapes", "units"]],
  ["restructuredtext", ".. digraph:: flow\n\n   in -> out [label=pipe]", ["in", "out", "pipe"]],
])("a docstring in %s asks for one with %j", async (markup, text, labels) => {
  const site = await siteFrom({ ...SHAPES, "m.py": `"""Text.\n\n${text}\n"""\n__docformat__ = "${markup}"` });
  expect(graphsOn(site.read("m.html"))).toEqual([labels]);
});

test("bad dot source is a warning, and is shown as text", async () => {
  const site = await siteFrom({
    "m.py": '"""\n.. digraph:: g\n\n   a -> b\n   c -> -> d\n"""\n__docformat__ = "restructuredtext"',
  });
  expect(site.diagnostics).toMatchObject([
    { file: "m.py", code: "bad-graph", message: expect.stringContaining("line 2") },
  ]);
  expect(wordsOn(site.read("m.html"))).toContain("c -> -> d");
});

test("a huge graph is cut, and says so", async () => {
  const subclasses = Array.from({ length: 99 }, (_, i) => `class S${i}(A): ...`).join("\n");
  const site = await siteFrom({ "m.py": `class A:\n "G{classtree}"\n${subclasses}` }, { docformat: "epytext" });
  expect(wordsOn(site.read("m.A.html"))).toContain("(20 more are left out)");
});

test("Graphviz is not loaded for a project without graphs", async () => {
  const project = openProject(["geo"], { cwd: folderWith(SHAPES), env: ENV, inspect: "never" });
  expect((await graphInputs(project, {})).graphviz).toBeUndefined();
});

const CALLS =
  "def leaf(): pass\nclass A:\n @staticmethod\n def twig():\n  for _ in range(3): leaf()\ndef main(): A.twig()";

for (const [version, profiler] of [
  ["3.13", "cProfile"],
  ["3.13", "profile"],
  ["2.7", "cProfile"],
]) {
  const python = findPython(version);
  test.skipIf(python === undefined)(`calls come from a file of ${profiler} in Python ${version}`, async () => {
    const cwd = folderWith({ "m.py": CALLS });
    execFileSync(python, ["-c", `import ${profiler}, m; ${profiler}.run("m.main()", "out")`], { cwd });
    const files = { "m.py": CALLS, out: readFileSync(join(cwd, "out")) };
    const site = await siteFrom(files, { graph: ["callgraph"], pstat: ["out"] });
    expect(graphsOn(site.read("m.A.html"))[0].toSorted()).toEqual(["1", "3", "A.twig()", "leaf()", "main()"]);
  });
}

test.each([
  [{ pstat: ["m.py"] }, "m.py is not a pstats file: byte 0 starts nothing that a profile holds."],
  [{ pstat: ["cut"] }, "cut is not a pstats file: it ends early"],
  [{ pstat: ["none"] }, "cannot read the profile none: no such file or directory."],
  [{ graph: ["callgraph"] }, "Give one with --pstat FILE."],
])("%j is an error", async (options, message) => {
  await expect(siteFrom({ "m.py": CALLS, cut: "{(\xff" }, options)).rejects.toThrow(message);
});
