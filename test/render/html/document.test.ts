import fc from "fast-check";
import { Parser } from "htmlparser2";
import { expect, test } from "vitest";
import type { Block, CrossReference, Inline } from "../../../src/markup/tree.ts";
import { TextResolver } from "../../../src/pages/text.ts";
import { blocksToHtml } from "../../../src/render/html/document.ts";
import { anyBlocks, code, p } from "../../support/documents.ts";

const resolve = ({ target }: CrossReference) => (target === "lost" ? undefined : "m.html");
const links = { crossReference: resolve, relative: (uri: string) => uri };
const render = (...blocks: Block[]) =>
  blocksToHtml(new TextResolver(links, "f-", () => blocks).blocks(blocks), { root: "", headingLevel: 5 }).source;
const link = (uri: string, label: Inline = "x"): Inline => ({ tag: "reference", uri, children: [label] });
const name = (target: string): Inline => ({ tag: "cross_reference", target, children: [code(target)] });

test.each(["javascript:alert(1)", " JaVa\tScript:x", "\x01javascript:x", "data:text/html,x", "file:///etc", "", "#"])(
  "%j is no link",
  (uri) => {
    expect(render(p(link(uri)))).toBe("<p>x</p>");
  },
);

test.each(["https://example.org/a:b", "mailto:a@example.org", "../guide.html?at=1:2"])("%j is a link", (uri) => {
  expect(render(p(link(uri)))).toBe(`<p><a href="${uri}">x</a></p>`);
});

test("ids and links to them get the prefix", () => {
  expect(render({ tag: "anchor", id: "a b" }, p(link("#a b")))).toBe(
    '<span id="f-a-b"></span><p><a href="#f-a-b">x</a></p>',
  );
});

test("a name is linked if it leads somewhere, but never inside a link", () => {
  expect(render(p(name("m"), name("lost"), link("u", name("m"))))).toBe(
    '<p><a href="m.html"><code>m</code></a><code>lost</code><a href="u"><code>m</code></a></p>',
  );
});

test("an image is a link, so that a page asks for nothing", () => {
  expect(render(p({ tag: "image", uri: "https://example.org/a.png", alt: "A" }))).toBe(
    '<p><span class="image"><a href="https://example.org/a.png">A</a></span></p>',
  );
});

test("only a loose list has paragraphs", () => {
  expect(render({ tag: "bullet_list", items: [[p("a")], [p("b")]] })).toBe("<ul><li>a</li><li>b</li></ul>");
  expect(render({ tag: "enumerated_list", start: 3, style: "loweralpha", items: [[p("a")], [p("b"), p("c")]] })).toBe(
    '<ol type="a" start="3"><li><p>a</p></li><li><p>b</p><p>c</p></li></ol>',
  );
});

test("headings go down from the given level to the sixth", () => {
  const section = (...children: Block[]): Block => ({ tag: "section", title: ["T"], children });
  expect(render(section(section(section()))).match(/<h\d>/g)).toEqual(["<h5>", "<h6>", "<h6>"]);
});

test("a graph that nobody draws shows its names", () => {
  expect(render({ tag: "graph", kind: "classtree", names: ["m"], options: {} })).toBe(
    '<p><em>Class tree</em>: <a href="m.html"><code>m</code></a></p>',
  );
});

test("plain text keeps its lines, with tables and sessions apart and addresses linked", () => {
  const text = "See\n(http://example.org/a_(b)).\n\nIt takes:\n  a   one\n\n  b   two\n\nSo\n>>> x\n1";
  expect(render({ tag: "plain_text", text })).toBe(
    '<div class="plain"><p>See\n(<a href="http://example.org/a_(b)">http://example.org/a_(b)</a>).\n\nIt takes:</p>' +
      "<pre>  a   one\n\n  b   two</pre><p>So</p>" +
      '<pre class="doctest"><code><span class="prompt">&gt;&gt;&gt; </span>x\n<span class="output">1</span></code></pre></div>',
  );
});

test("a string in a session is coloured across its lines, and dots in output are no prompt", () => {
  expect(render({ tag: "doctest_block", text: ">>> '''a\n... if'''\nout\n... more" })).toBe(
    `<pre class="doctest"><code><span class="prompt">&gt;&gt;&gt; </span><span class="s">'''a</span>\n` +
      `<span class="prompt">... </span><span class="s">if'''</span>\n` +
      '<span class="output">out</span>\n<span class="output">... more</span></code></pre>',
  );
});

test("code is coloured by its language, under any of its names", () => {
  const listing = (text: string, language: string) => render({ tag: "literal_block", text, language });
  expect(listing("pass", "Python3")).toContain('<span class="k">pass</span>');
  expect(listing("a = 1", "toml")).toContain('<span class="hljs-number">1</span>');
  for (const unknown of ["klingon", "../core", "constructor"]) {
    expect(listing("a < 1", unknown)).toBe("<pre><code>a &lt; 1</code></pre>");
  }
});

test("a formula is MathML, or else its source", () => {
  expect(render(p({ tag: "math", tex: "x^2" }))).toMatch(/^<p><math><msup><mi>x<\/mi><mn[^>]*>2</);
  expect(render({ tag: "math_block", tex: "a &= b \\\\ c &= d \\label{top}" })).toMatch(/^(?!.* id=).*<mtable/);
  for (const tex of ["\\frac{", "\\href{javascript:x}{y}", "\\def\\a#1{\\a{#1#1}}\\a x", "\\includegraphics{a.png}"]) {
    expect(render(p({ tag: "math", tex }))).toBe(`<p><code class="tex">${tex}</code></p>`);
  }
});

test("no text in any node becomes an element, an attribute or a script link", () => {
  const hostile = fc.constantFrom(
    '"><evil evil="',
    "' evil='",
    "javascript:evil",
    "#<evil>",
    "http://a/<evil>",
    "\\text{<evil>}",
  );
  const property = fc.property(anyBlocks(hostile), (blocks) => {
    let openLinks = 0;
    new Parser({
      onopentag(tag, attributes) {
        expect([tag, ...Object.keys(attributes)]).not.toContain("evil");
        expect(attributes.href ?? "").not.toMatch(/^javascript/);
        if (tag === "a") expect(++openLinks).toBe(1);
      },
      onclosetag(tag) {
        if (tag === "a") openLinks--;
      },
    }).end(render(...blocks));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
