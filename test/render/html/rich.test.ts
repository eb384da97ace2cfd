import { describe, expect, test } from "vitest";
import { codeToHtml } from "../../../src/render/html/code.ts";
import { blocksToHtml } from "../../../src/render/html/document.ts";
import { iconToHtml } from "../../../src/render/html/icons.ts";
import { mermaidToSvg } from "../../../src/render/mermaid/index.ts";
import { blocksToText } from "../../../src/render/text/document.ts";
import { siteFrom } from "../../support/site.ts";

const htmlOf = (...blocks) => blocksToHtml(blocks, { root: "", headingLevel: 2 }).source;
const textsIn = (svg: string) => [...svg.matchAll(/>([^<>]+)<\/text>/g)].map(([, text]) => text).sort();

describe("code", () => {
  const code = { tag: "literal_block", language: "python", text: '"""a\nb"""', firstLine: 9, emphasized: [2] };

  test("a string over two lines is coloured on each numbered line", () => {
    expect(htmlOf(code)).toContain(
      '<span class="line emphasized" data-line="10"><span class="s">b&quot;&quot;&quot;</span></span>',
    );
  });

  test("the terminal shows caption, numbers, emphasis and notes", () => {
    const annotations = [[{ tag: "paragraph", children: ["Why."] }]];
    const block = { ...code, text: "a\nb  # (1)!", caption: ["f.py"], annotations };
    expect(blocksToText([block], { width: 40, colour: false })).toEqual([
      "f.py",
      "",
      "       9  a",
      "    ▌ 10  b  # (1)",
      "",
      "1. Why.",
    ]);
  });

  test.each([
    ["console", "(venv) $ ls\nout", '<span class="prompt">(venv) $ </span>'],
    ["console", "$ ls\nout", '<span class="output">out</span>'],
    ["ipython", "In [1]: pass", '<span class="prompt">In [1]: </span><span class="k">pass</span>'],
    ["rst", ".. note:: x", '<span class="hljs-keyword">.. note::</span>'],
    ["html+jinja", "<b>{{ x }}</b>", '<span class="hljs-name">b</span>'],
  ])("%s is coloured: %j", (language, text, part) => {
    expect(codeToHtml(text, language).source).toContain(part);
  });
});

describe("Mermaid", () => {
  test("arrows need no spaces, and statements may share a line", () => {
    const svg = mermaidToSvg('graph LR; A-->B; B--->|a;b| C[x-->y]\nclick A href "x"', "page")?.source ?? "";
    expect(textsIn(svg)).toEqual(["A", "B", "a;b", "x--&gt;y"]);
  });

  test("a label may hold entities and run over lines", () => {
    const svg = mermaidToSvg('graph TD\nA[one\ntwo] --> |"f(#quot;x#quot;)"| B', "page")?.source ?? "";
    expect(svg).toMatch(/>f\(&quot;x&quot;\)<.*>one<.*>two</s);
  });

  test("a node may get its label after its first mention", () => {
    const svg = mermaidToSvg("graph TD\nA -- B --> B\nA[One] -->|x| C\nB((Two)) --> C{Three}", "page")?.source ?? "";
    expect(textsIn(svg)).toEqual(["B", "One", "Three", "Two", "x"]);
  });

  test("what would take too long to read or to lay out is not drawn", () => {
    const nodes = (name: string) => Array.from({ length: 40 }, (_, at) => name + at).join(" & ");
    expect(mermaidToSvg(`graph TD\n${nodes("a")} --> ${nodes("b")}`, "page")).toBeUndefined();
    expect(mermaidToSvg(`graph TD\n${"a>]&".repeat(60)} !`, "page")).toBeUndefined();
  });

  test("only shapes and text reach the page", () => {
    const source = 'graph TD\nA["<script>go()</script>"] --> B\nstyle A fill:url(//a.org/x),stroke:"><script>';
    const svg = mermaidToSvg(source, "page")?.source;
    expect(svg).toContain("&lt;script&gt;go()");
    expect(svg).not.toMatch(/<script|<style|a\.org|googleapis/);
  });

  test.each(['pie\n"a": 1', "graph TD\nA --o B", "graph TD\nA@{ shape: cyl }", "graph SIDEWAYS\nA"])(
    "%j shows as code",
    (text) => {
      expect(htmlOf({ tag: "literal_block", language: "mermaid", text })).toMatch(/^<pre>/);
    },
  );
});

test("an icon of another set gets the Octicon that means the same", () => {
  const pathOf = (icon: string) => /<path.*/.exec(iconToHtml(icon)?.source ?? "")?.[0];
  expect(pathOf("octicons-mark-github-24")).toBeDefined();
  expect(pathOf("fontawesome-brands-github")).toBe(pathOf("octicons-mark-github-24"));
  expect(iconToHtml("material-constructor")).toBeUndefined();
});

test("a tree draws dot files and inheritance, and includes parts and differences of files", async () => {
  const { read, diagnostics } = await siteFrom(
    {
      "m.py": '"""M."""\nclass A(Exception): ...\nclass _B(A): ...\nclass C(A):\n\tx = 1\n',
      "pyproject.toml": '[project]\nname = "m"',
      "docs/conf.py": "",
      "docs/g.dot": "// A comment\ngraph G { one -- two }",
      "docs/old.txt": "a\nb\n",
      "docs/new.txt": "a\nc\n",
      "docs/index.rst": `T\n=\n
.. graphviz:: g.dot

.. inheritance-diagram:: m
   :parts: 1

.. literalinclude:: new.txt
   :diff: old.txt

.. literalinclude:: ../m.py
   :pyobject: C
   :lines: 2
   :lineno-match:
   :tab-width: 2
   :append: # end

.. graph:: bad

   a -> b`,
    },
    { docs: "docs", offline: true },
    ["m.py"],
  );
  const page = read("index.html");
  const plain = page.replace(/<[^>]*>/g, "");
  expect(textsIn(page)).toEqual(["A", "C", "one", "two"]);
  expect(plain).toContain("--- old.txt\n+++ new.txt\n@@ -1,2 +1,2 @@\n a\n-b\n+c");
  expect(page).toContain('data-line="5">  x = ');
  expect(plain).toContain("x = 1\n# end");
  expect(diagnostics).toMatchObject([{ code: "bad-graph", file: expect.stringMatching(/index\.rst$/), line: 19 }]);
});

test("a docstring cannot give its blocks the classes of the page", async () => {
  const { read } = await siteFrom({ "m.py": '"""M.\n\n.. container:: bar\n\n   Spoof."""' });
  expect(read("m.html")).toContain('<div data-role="plain"><p>Spoof.');
});
