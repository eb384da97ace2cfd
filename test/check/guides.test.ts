import { expect, test } from "vitest";
import { CHECK_FORMATS } from "../../src/check/formats.ts";
import { check, checkDocs } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pyglass } from "../support/project.ts";
import { checked } from "./checking.ts";

const MODULE = '"M."\ndef two():\n    "Two."\n    return 2\n';
const GUIDE =
  "# Use\n\n```pycon\n>>> from m import two\n>>> two()\n2\n```\n\n```pycon\n>>> two() + 1\n4\n```\n\n>>>two()\n";
const options = { env: ENV, doctest: true, select: ["doctest-failure"] };
const linesOf = ({ findings }) => findings.map(({ file, line, message }) => `${file}:${line}: ${message}`);

test("a guide's examples share their variables, and end at the fence", () => {
  const cwd = folderWith({ "m.py": MODULE, "docs/use.md": GUIDE });
  const result = check(["m.py"], { ...options, cwd, pages: "docs" });
  expect(linesOf(result)).toEqual([
    "docs/use.md:10: the example gives '3', not '4'",
    "docs/use.md:14: the example lacks blank after >>>: '>>>two()'",
  ]);
  expect(result).toMatchObject({ examples: 3, findings: [{ object: "doc:use.md", subject: "two() + 1" }, {}] });
});

test("the guides that the shared table names for a site are not run", () => {
  const cwd = folderWith({ "m.py": MODULE, "docs/use.md": GUIDE, "pyproject.toml": '[tool.pyglass]\npages = "docs"' });
  expect(pyglass(["check", "m.py", "--doctest"], { cwd }).status).toBe(0);
});

test("a Sphinx tree's doctest directives run as Sphinx runs them", async () => {
  const index = `Title
=====

.. testsetup::

   print("noise")
   x = two()

.. doctest::
   :options: +NORMALIZE_WHITESPACE

   >>> [x, object()]
   [2,    <object ...>]

.. doctest::
   :skipif: x == 2

   >>> 1 / 0

.. testcode::

   y = x + 1
   print(y)

.. testoutput::

   4

.. include:: more.rst

Only an illustration::

   >>> 1 / 0

>>> class A: pass
>>> A
<class 'A'>
`;
  const cwd = folderWith({
    "m.py": MODULE,
    "docs/conf.py":
      'extensions = ["sphinx.ext.doctest"]\ndoctest_global_setup = "from m import two"\nexclude_patterns = ["more.rst"]',
    "docs/index.rst": index,
    "docs/more.rst": "Text.\n\n>>> y\n0\n",
  });
  expect(linesOf(await checkDocs(["m.py"], { ...options, cwd, docs: "docs", offline: true }))).toEqual([
    "docs/index.rst:22: the example gives '3', not '4'",
    "docs/more.rst:3: the example gives '3', not '0'",
  ]);
});

test("SARIF gives each finding a rule, a place and a fingerprint that outlives its line", () => {
  const resultsOf = (source: string) => JSON.parse(CHECK_FORMATS.sarif(checked({ "é.py": source }), "")).runs[0];
  const [first, moved] = [resultsOf('"M."\ndef f(): ...'), resultsOf('"M."\n\ndef f(): ...')];
  expect(first.tool.driver.rules).toEqual([{ id: "undocumented" }]);
  expect(first.results).toMatchObject([
    {
      ruleId: "undocumented",
      level: "error",
      locations: [{ physicalLocation: { artifactLocation: { uri: "%C3%A9.py" }, region: { startLine: 2 } } }],
      partialFingerprints: moved.results[0].partialFingerprints,
    },
  ]);
});
