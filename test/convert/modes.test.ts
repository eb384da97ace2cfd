import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type ConvertOptions, convert } from "../../src/index.ts";
import { MODES } from "../../src/markup/rst/modes/names.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

const mainOf = (page) => /<main class="doc">(.*)<\/main>/s.exec(page)[1];
const html = (text: string, options: ConvertOptions) => mainOf(convert(text, options).output);
const errorsOf = (text: string, options: ConvertOptions) =>
  convert(text, options).errors.map(({ line, message }) => `${line}: ${message}`);

describe("python", () => {
  const files = {
    "kiln/__init__.py": "from .parts import Oven\ndef fire(): ...\n",
    "kiln/parts.py": "class Oven:\n  def cool(self): ...\ndef vent(): ...\n",
    "notes.rst": `Firing
======

Load the \`Oven\`, call \`fire()\`, then :meth:\`~kiln.Oven.cool\`. A \`bisque firing\` takes a \`day\`.

.. currentmodule:: kiln.parts

Open the \`vent\` and never :func:\`explode\`.
`,
  };

  test("--link-to makes backquoted names lead to the site of the API", () => {
    const args = ["convert", "notes.rst", "--link-to", "kiln", "--link-base", "../api"];
    const { stdout, stderr } = pyglass(args, { cwd: folderWith(files) });
    expect([...mainOf(stdout).matchAll(/href="(.*?)"/g)].map((match) => match[1])).toEqual([
      "../api/kiln.Oven.html",
      "../api/kiln.html#fire",
      "../api/kiln.Oven.html#cool",
      "../api/kiln.parts.html#vent",
    ]);
    expect(stdout).toContain("<em>bisque firing</em> takes a <code>day</code>");
    expect(stderr).toContain("notes.rst:8: cannot find 'explode' [unresolved-reference]");
  });

  test("with nothing to link to, names are code and no fault", () => {
    expect(html("Load the `Oven`.", { mode: "python" })).toBe("<p>Load the <code>Oven</code>.</p>");
    expect(errorsOf(files["notes.rst"], { mode: "python" })).toEqual([]);
  });
});

describe("pep", () => {
  const PEP = `PEP: 9876
Title: Trailing commas in \`\`del\`\`
Author: The Example Team <team@example.org>,
        The Other Team
Status: Draft
Type: Standards Track
Content-Type: text/x-rst
Requires: 8, 257
Created: 14-Aug-2001
Post-History: \`01-Sep-2001 <https://example.org/thread>\`__

Abstract
========

This extends PEP 8, in the *words* of RFC 2119, as \`the tracker <https://example.org/1>\`_ asks [#]_.
It is not about STEP 3 or \`\`PEP 20\`\`, and this sentence is long enough to be wrapped.

Details
-------

* One::

      del a, b,

Copyright
=========

Public domain.

.. [#] Twice.
`;

  test("the headers make the title and a table, and numbers become links", () => {
    const page = convert(PEP, { mode: "pep" });
    expect(page.errors).toEqual([]);
    expect(page.output).toContain("<title>PEP 9876 – Trailing commas in del</title>");
    expect(page.output).toContain(
      '<h2>Abstract</h2><p>This extends <a href="https://peps.python.org/pep-0008">PEP 8</a>',
    );
    expect(page.output).toContain('<a href="https://peps.python.org/pep-0257">257</a>');
    expect(page.output).toMatch(/<a href="[^"]*rfc2119[^"]*">RFC 2119<\/a>/);
    expect(page.output).toContain("STEP 3 or <code>PEP 20</code>");
  });

  test("faulty headers are named with their lines, and still shown", () => {
    const text = "PEP: 1\nTitle: T\nAuther: A\nStatus: Done\nType: Process\nType: Process\nCreated: today\n\nText.";
    expect(errorsOf(text, { mode: "pep" })).toEqual([
      "1: the header 'Author' is missing",
      "3: a PEP has no header 'Auther'. Did you mean 'Author'?",
      expect.stringMatching(/^4: 'Status' must be one of Draft, .*; not 'Done'$/),
      "6: the header 'Type' is given twice",
      "7: 'Created' must be a date such as 14-Aug-2001, not 'today'",
    ]);
    expect(html(text, { mode: "pep" })).toContain("<strong>Auther</strong>");
  });

  test("a text with no headers is reported and kept", () => {
    expect(errorsOf("Just text.", { mode: "pep" })).toEqual([expect.stringContaining("must start with its headers")]);
    expect(convert("Just text.", { to: "pep" }).output).toBe("    Just text.\n");
  });

  test("--to pep writes the classic layout", () => {
    expect(convert(PEP, { to: "pep" }).output).toBe(`PEP: 9876
Title: Trailing commas in del
Author: The Example Team <team@example.org>,
    The Other Team
Status: Draft
Type: Standards Track
Content-Type: text/plain
Requires: 8, 257
Created: 14-Aug-2001
Post-History: 01-Sep-2001 <https://example.org/thread>


Abstract

    This extends PEP 8, in the *words* of RFC 2119, as the tracker [2]
    asks [1]. It is not about STEP 3 or PEP 20, and this sentence is
    long enough to be wrapped.

  Details

    - One:

          del a, b,


References

    [2] https://example.org/1


Copyright

    Public domain.

    [1] Twice.
`);
  });
});

describe("email", () => {
  const MESSAGE = `From list@example.org Mon Sep  3 10:00:00 2001
Received: from relay.example.org
  by mail.example.org
From: Support <support@example.org>
To: list@example.org
Subject: Re: *args and
 friends_

On Monday, the list wrote:
> Before that, someone wrote:
>> Earlier still:
>>> Does it *work*?
>>
>> - Yes.
>
> Are you sure?
Quite sure:

>>> 1 + 1
2

OK
-- 
Support *desk*
  https://example.org/help
`;

  test("headers, nested quotations, a session and the signature", () => {
    const page = html(MESSAGE, { mode: "email" });
    expect(errorsOf(MESSAGE, { mode: "email" })).toEqual([]);
    expect(page).toContain("<h1>Re: *args and friends_</h1>");
    expect(page).toContain('Support &lt;<a href="mailto:support@example.org">');
    expect(page).toContain(
      "<blockquote><p>Before that, someone wrote:</p><blockquote><p>Earlier still:</p>" +
        "<blockquote><p>Does it <em>work</em>?</p></blockquote><ul><li>Yes.</li></ul></blockquote>" +
        '<p>Are you sure?</p></blockquote><p>Quite sure:</p><pre class="doctest">',
    );
    expect(page).toContain('<p>OK</p><hr><p>Support *desk*<br>\u00a0\u00a0<a href="https://example.org/help">');
    expect(page).toMatch(/Other headers.*Received: from relay.example.org\n {2}by mail.example.org/s);
  });

  test("a quotation under the signature is not part of it", () => {
    expect(html("Yes.\n-- \nDesk\n\n> Well?", { mode: "email" })).toBe(
      "<p>Yes.</p><hr><p>Desk</p><blockquote><p>Well?</p></blockquote>",
    );
  });

  test("a message loads no picture", () => {
    expect(html(".. image:: https://example.org/seen.png", { mode: "email" })).not.toContain("<img");
  });

  test("a saved MIME message is decoded", () => {
    const saved = `Subject: =?iso-8859-1?q?Caf=E9?=
Content-Type: multipart/mixed; boundary=b

--b
Content-Type: text/plain; charset=iso-8859-1
Content-Transfer-Encoding: quoted-printable

> D=E9j=E0 =
vu?

Oui.
--b
Content-Type: application/pdf; name=menu.pdf
Content-Transfer-Encoding: base64

AAAA
--b--
`.replaceAll("\n", "\r\n");
    const { stdout } = pyglass(["convert", "a.eml"], { cwd: folderWith({ "a.eml": saved }) });
    expect(mainOf(stdout)).toMatch(
      /<h1>Café<\/h1>.*menu\.pdf.*<blockquote><p>Déjà vu\?<\/p><\/blockquote><p>Oui\.<\/p>/s,
    );
  });
});

describe("wiki", () => {
  test("a link leads into the page, else to a sibling, else shows as missing", () => {
    const text = "See Glazes_, `front page`_, `Kiln Log`_ and Recipes_.\n\nGlazes\n======\n";
    const folder = folderWith({ "Glazes.txt": "", "FrontPage.txt": "", "Kiln Log.txt": "", "Recipes.png": "" });
    const options = { mode: "wiki", file: join(folder, "Home.txt") } as const;
    expect(html(text, options)).toContain(
      'See <a href="#glazes">Glazes</a>, <a href="FrontPage.html">front page</a>, ' +
        '<a href="Kiln%20Log.html">Kiln Log</a> and <em>Recipes</em> (missing page).',
    );
    expect(errorsOf(text, options)).toEqual([]);
  });

  test("lists need no careful indentation, and no blank lines", () => {
    const text = `To fire:
1. Load the kiln, as in
1990. Slowly.
 - shelves first,
     then pots
 - cones last
1. Run::

     kiln --start

Wait.`;
    expect(errorsOf(text, { mode: "wiki" })).toEqual([]);
    expect(html(text, { mode: "wiki" }).replace(/<\/?(?:p|span[^>]*|code)>/g, "")).toBe(
      "To fire:<ol><li>Load the kiln, as in\n1990. Slowly.<ul><li>shelves first,\nthen pots</li><li>cones last</li></ul></li>" +
        "<li>Run:<pre>kiln --start</pre></li></ol>Wait.",
    );
  });
});

describe("html", () => {
  test("three hyphens make a rule anywhere, but still underline a short title", () => {
    expect(html("Above the rule\n---\nBelow\n\n- item\n\n  ---\n\nEnd\n---\n", { mode: "html" })).toBe(
      '<p>Above the rule</p><hr><p>Below</p><ul><li><p>item</p><hr></li></ul><section id="end"><h1>End</h1></section>',
    );
    expect(html("A\n\n---\n\nB", { mode: "plain" })).not.toContain("<hr>");
  });

  test("figures are numbered, and only pictures in the document's folder are embedded", () => {
    const folder = folderWith({ "doc/img/a.png": "PNG", "doc/key.txt": "secret", "outside.png": "secret" });
    const text = ["img/a.png", "key.txt", "../outside.png", "javascript:alert(1)"]
      .map((uri) => `.. figure:: ${uri}\n   :alt: A kiln\n\n   The *kiln*.\n`)
      .join("\n");
    const page = html(text, { mode: "html", file: join(folder, "doc/page.rst") });
    expect(page).toContain(
      '<figure><img src="data:image/png;base64,UE5H" alt="A kiln"><figcaption><strong>Figure 1.</strong> The <em>kiln</em>.',
    );
    expect([...page.matchAll(/src="(.*?)"/g)].map((match) => match[1]).slice(1)).toEqual(["key.txt", "../outside.png"]);
    expect(page).toContain("Figure 4.");
  });
});

describe("book", () => {
  const titled = (...titles: string[]) => titles.map((title) => `${title}\n${"=".repeat(30)}\n\nText.\n`).join("\n");

  test("chapters and appendices are numbered, on from any number that is given", () => {
    const parts = titled(
      "Preface",
      "Chapter: Clay",
      "Chapter 5: *Fire*",
      "Chapter: Glaze",
      "Appendix: Cones",
      "Appendix Z: Ash",
      "Appendix: Salt",
    );
    const text = `.. contents::\n\nSee \`Chapter 6\`_ and Cones_.\n\n.. newpage::\n\n${parts}`;
    const page = html(text, { mode: "book" });
    expect(errorsOf(text, { mode: "book" })).toEqual([]);
    expect([...page.matchAll(/<h1>(.*?)<\/h1>/g)].map((match) => match[1])).toEqual([
      "Preface",
      "Chapter 1: Clay",
      "Chapter 5: <em>Fire</em>",
      "Chapter 6: Glaze",
      "Appendix A: Cones",
      "Appendix Z: Ash",
      "Appendix AA: Salt",
    ]);
    expect(page).toContain('<a href="#chapter-glaze">Chapter 6: Glaze</a>');
    expect(page).toContain('<a href="#chapter-glaze">Chapter 6</a> and <a href="#appendix-cones">Cones</a>');
    expect(page).toContain('<hr style="break-after:page">');
  });

  test("a number that is used twice is reported", () => {
    expect(errorsOf(titled("Chapter: A", "Chapter 1: B"), { mode: "book" })).toEqual([
      "6: there is already a title numbered 'Chapter 1'",
    ]);
  });
});

test("no mode throws, loses a word, or lets markup through", () => {
  const start = fc.constantFrom(..."|||  |    |> |>> |>>> |- |1. |To: |PEP: |Chapter: ".split("|"));
  const end = fc.constantFrom(..."||\n|\n--|\n---|\n===========================|::|_| PEP 8| <script>".split("|"));
  fc.assert(
    fc.property(fc.array(fc.tuple(start, end), { maxLength: 8 }), fc.constantFrom(...MODES), (lines, mode) => {
      const page = html(lines.map(([before, after], index) => `${before}word${index}${after}`).join("\n"), { mode });
      for (const index of lines.keys()) expect(page.replace(/<[^>]*>/g, "")).toContain(`word${index}`);
      expect(page).not.toContain("<script");
    }),
    { numRuns: 1000 },
  );
});

test("a very deep quotation does not overflow the stack", () => {
  expect(html(`${"> ".repeat(5000)}deep`, { mode: "email" })).toContain("deep");
});
