import { expect, test } from "vitest";
import { MAX_ANSWER, pageOf } from "../../../src/server/mcp/paging.ts";

function allPages(text: string) {
  const count = Number(/Page 1 of (\d+)/.exec(pageOf(text, 1))?.[1] ?? 1);
  return Array.from({ length: count }, (_, index) => pageOf(text, index + 1));
}

test.each(["x", "🌍", "word ", "a line\n"])("any amount of %j comes whole, in pages within the limit", (unit) => {
  const text = unit.repeat(30_000);
  const pages = allPages(text);
  expect(pages.filter((page) => page.length > MAX_ANSWER || !page.isWellFormed())).toEqual([]);
  const joined = pages.map((page) => page.replace(/Page \d+ of .*$/, "")).join("");
  expect(joined.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
});

test("code that is split is fenced on each page", () => {
  const pages = allPages(`\`\`\`\`python\n${"x = 1\n```\n".repeat(3000)}\`\`\`\``);
  expect(pages.map((page) => /^````python\n.*\n````\n\nPage/s.test(page))).toEqual([true, true, true]);
});

test("a page past the end is an error that names the last", () => {
  expect(() => pageOf("Short.", 2)).toThrow("there is no page 2: the last is 1.");
});
