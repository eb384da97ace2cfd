import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { terminalText } from "../../../src/documents/notebooks/terminal-text.ts";
import { sphinxSite } from "../../support/sphinx-site.ts";

const PNG = Buffer.from("a picture").toString("base64");
const markdown = (text, more = {}) => ({ cell_type: "markdown", metadata: {}, source: text.split(/(?<=\n)/), ...more });
const code = (source, outputs = [], metadata = {}) => ({
  cell_type: "code",
  execution_count: 3,
  metadata,
  outputs,
  source,
});
const shown = (data, metadata = {}) => ({ output_type: "display_data", data, metadata });
const printed = (text, name = "stdout") => ({ output_type: "stream", name, text });
const notebook = (...cells) => JSON.stringify({ cells, metadata: {}, nbformat: 4 }, null, 1);
const INDEX = "Top\n===\n\n.. toctree::\n   :glob:\n\n   *\n";
const siteWith = (extension, files, settings = "") =>
  sphinxSite({ "conf.py": `extensions = ["${extension}"]\n${settings}`, "index.rst": INDEX, ...files });

test("nbsphinx has Jupyter's ids, links between notebooks, labels and a prolog", async () => {
  const site = await siteWith(
    "nbsphinx",
    {
      "a.ipynb": notebook(
        markdown("# First Steps"),
        markdown("## Load *the* Data\n\n[there](b.ipynb#The-End) [file](data.csv)"),
        markdown('<div class="alert alert-warning">\n\nMind **this**.\n\n</div>'),
        markdown("secret", { metadata: { nbsphinx: "hidden" } }),
        { cell_type: "raw", metadata: { raw_mimetype: "text/restructuredtext" }, source: "See :doc:`b`." },
        code("1 + 1", [{ output_type: "execute_result", data: { "text/plain": "2" } }]),
      ),
      "b.ipynb": notebook(markdown("# B\n## The End")),
      "data.csv": "1,2",
    },
    "nbsphinx_prolog = '.. nbinfo:: From {{ env.doc2path(env.docname, base=None) }}'",
  );
  expect(site.ids("a")).toEqual(expect.arrayContaining(["First-Steps", "Load-the-Data"]));
  expect(site.links("a").join("\n")).toMatch(
    /there -> b\.html#The-End\nfile -> _downloads\/\w+\/data\.csv\nB -> b\.html/,
  );
  expect(site.words("a")).toMatch(/From a\.ipynb.*Warning Mind this\..*\[3\]: ?1 \+ 1 ?\[3\]: ?2/);
  expect(site.words("a")).not.toContain("secret");
  expect(site.files).toContain("a.ipynb");
  expect(site.rows).toContain("std:label /b.ipynb#the-end b.html#The-End The End");
  expect(site.warnings).toEqual([]);
});

test("outputs take their richest safe form, and pictures become files", async () => {
  const site = await siteWith("myst_nb", {
    "a.ipynb": notebook(
      markdown("# Out Put\n\n![dot](attachment:dot.png)", { attachments: { "dot.png": { "image/png": PNG } } }),
      code("plot()", [
        shown({ "image/png": PNG, "text/plain": "<Figure>" }),
        shown({ "image/svg+xml": ["<svg>", "</svg>"] }),
        shown({
          "text/html": "<style scoped>th { top: 0 }</style><table onclick='x()'><tr><td>cell</td></tr></table>",
          "text/plain": "plain table",
        }),
        shown({ "text/html": "<script>run()</script>", "text/plain": "no script" }),
        shown({ "text/latex": "$x^2$" }),
        { output_type: "error", traceback: ["\x1b[0;31mKeyError\x1b[0m: <k>"] },
      ]),
    ),
  });
  const page = site.read("a.html");
  const pictures = readdirSync(join(site.folder, "_images"));
  expect(pictures.map((name) => readFileSync(join(site.folder, "_images", name), "utf8")).sort()).toEqual([
    "<svg></svg>",
    "a picture",
  ]);
  expect(page.match(/<img src="_images\/\w+\.png"/g)).toHaveLength(2);
  expect(page).toMatch(/<td>.*cell.*no script.*<math.*<span data-colour="red">KeyError<\/span>: &lt;k&gt;/s);
  expect(page).not.toMatch(/onclick|top: 0|run\(\)|plain table/);
  expect(site.ids("a")).toContain("out-put");
});

test("MyST-NB heeds tags, glue and text notebooks", async () => {
  const glue = shown({ "x/text/plain": "3.14159" }, { scrapbook: { name: "pi", mime_prefix: "x/" } });
  const site = await siteWith("myst_nb", {
    "a.ipynb": notebook(
      markdown("# A\n\nAbout {glue:text}`pi:.2f`."),
      code("gone", [glue], { tags: ["remove-cell"] }),
      code("unseen", [printed("kept"), printed("noise", "stderr")], { tags: ["remove-input", "remove-stderr"] }),
      code("folded", [], { tags: ["hide-input"] }),
    ),
    "b.md": "# B\n\n```{code-cell} ipython3\n:tags: [remove-cell]\ngone\n```\n\n```{code-cell}\nstays\n```\n",
  });
  expect(site.words("a")).toMatch(/About 3\.14\. kept ?Show code cell source folded/);
  expect(site.words("b")).toMatch(/^B\W* stays$/);
  expect(site.warnings).toEqual([expect.stringMatching(/^b\.md:3: the cells have no outputs/)]);
});

test("a damaged notebook costs only itself, and an .nblink reads one from elsewhere", async () => {
  const site = await siteWith('nbsphinx", "nbsphinx_link', {
    "bad.ipynb": '{\n "cells": [1 2]}',
    "odd.ipynb": notebook(null, { cell_type: "code", outputs: [7, { output_type: "stream" }] }, markdown("# Odd")),
    "../pyproject.toml": "",
    "linked.nblink": '{"path": "../examples/far.ipynb"}',
    "../examples/far.ipynb": notebook(markdown("# Far Away")),
  });
  expect(site.warnings).toEqual(["bad.ipynb:2: the notebook cannot be read, because it is not valid JSON"]);
  expect(site.links("index")).toEqual(expect.arrayContaining(["Odd -> odd.html", "Far Away -> linked.html"]));
});

test("a progress bar leaves its last state", () => {
  expect(terminalText("10%\r50%\r\x1b[K100%\r\ndone\x1b[38;5;9m!\n")).toMatchObject({
    text: "100%\ndone!",
    colours: [{ start: 9, colour: "red" }],
  });
});

test("MyST's substitutions may be expressions", async () => {
  const site = await sphinxSite({
    "conf.py":
      "extensions = ['myst_parser']\nversion = '2.1'\nmyst_enable_extensions = ['substitution']\nmyst_substitutions = {'os': ['a', 'b']}",
    "index.md": "# Top\n\nOn {{ os | join('+') }} since {{ env.config.version }}.",
  });
  expect(site.words("index")).toContain("On a+b since 2.1.");
});
