import { expect, test } from "vitest";
import { lowerHtml } from "../../../src/markup/html/index.ts";
import { code, p } from "../../support/documents.ts";

test("inline tags and entities become nodes and text", () => {
  expect(lowerHtml('<B>a</B> &lt; <tt>b</tt><br><a href="/x?a=1&amp;b" onclick="go()">c</a>')).toEqual([
    p(
      { tag: "strong", children: ["a"] },
      " < ",
      code("b"),
      { tag: "line_break" },
      { tag: "reference", uri: "/x?a=1&b", children: ["c"] },
    ),
  ]);
});

test("scripts, styles and comments are dropped with their content", () => {
  expect(lowerHtml("a<script>if (x<y) go('<b>')</script><style>p {}</style><!-- <b>c</b> -->b")).toEqual([p("ab")]);
});

test.each([
  "pass <name> or <Some Thing>",
  "if a<b and c>d",
  "adds a <script> tag to the <table>",
  "List<String> and </code>",
  '<object data="x">kept</object>',
  "an open <!-- comment",
])("what only looks like a tag stays text: %s", (text) => {
  expect(lowerHtml(text)).toEqual([p(text)]);
});

test("end tags that HTML implies may be left out", () => {
  expect(lowerHtml("One<p>Two<ol start=3 type=a><li>a<li>b</ol><dl><dt>t<dd>d</dl>")).toEqual([
    p("One"),
    p("Two"),
    { tag: "enumerated_list", start: 3, style: "loweralpha", items: [[p("a")], [p("b")]] },
    { tag: "definition_list", items: [{ term: ["t"], children: [p("d")] }] },
  ]);
});

test("a table keeps its caption, head, spans and stray text", () => {
  expect(lowerHtml("<table>stray<caption>T</caption><tr><th colspan=2>h<tr><td>a<td>b</table>")).toEqual([
    p("stray"),
    {
      tag: "table",
      title: ["T"],
      head: [[{ children: [p("h")], columns: 2 }]],
      body: [[{ children: [p("a")] }, { children: [p("b")] }]],
    },
  ]);
});

test("pre keeps its spacing", () => {
  expect(lowerHtml('<pre><code class="language-c">\nif (a)\n\n  b&lt;c;\n</code></pre>')).toEqual([
    { tag: "literal_block", language: "c", text: "if (a)\n\n  b<c;" },
  ]);
});
