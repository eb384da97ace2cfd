import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { NAMES_FILE } from "../../../src/pages/data/search-format.ts";
import { inTab } from "../browser.ts";
import { type Part, PYGLASS } from "../measure.ts";

const QUERIES = [
  "Deferred",
  "defer.inlineCallbacks",
  "reactor listentcp",
  "class:protocol",
  "LopingCall",
  "web.Agent.",
];

/** Runs in the page. Types each query a key at a time, and times each key until its results are laid out. */
const TYPIST = `(async () => {
  const input = document.querySelector(".search input");
  const list = document.getElementById("search-results");
  const type = (text) => new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      observer.disconnect();
      list.getBoundingClientRect();
      resolve(performance.now() - start);
    });
    observer.observe(list.nextSibling, { childList: true });
    input.value = text;
    input.dispatchEvent(new Event("input"));
  });
  input.focus();
  const times = [await type("t")];
  for (const query of ${JSON.stringify(QUERIES)})
    for (let length = 1; length <= query.length; length++) times.push(await type(query.slice(0, length)));
  return times;
})()`;

export const measure: Part = async (corpus, scratch) => {
  const [node = "", ...command] = PYGLASS;
  execFileSync(node, [...command, "build", "twisted", "--python", corpus.python, "-q"], { cwd: scratch });
  return inTab(async (page) => {
    await page.goto(pathToFileURL(join(scratch, "site", "twisted.html")).href);
    const [first = 0, ...keys] = await page.evaluate<number[]>(TYPIST);
    const sorted = keys.toSorted((a, b) => a - b);
    const index = statSync(join(scratch, "site", NAMES_FILE)).size / 1e6;
    return [
      {
        work: "Twisted's site: loading the search index, to the first results",
        ours: { seconds: first / 1000 },
        note: `${index.toFixed(2)} MB of index`,
      },
      {
        work: "Twisted's site: from a key to its search results",
        ours: { seconds: (sorted[sorted.length >> 1] ?? 0) / 1000 },
        note: `median of ${keys.length} keys; the slowest took ${sorted.at(-1)?.toFixed(0)} ms`,
      },
    ];
  });
};
