import { expect, test } from "vitest";
import { hugeModule } from "../scripts/bench/growth-cases.ts";
import { folderWith } from "./support/folder.ts";
import { pyglass } from "./support/project.ts";

test.each([
  ["many functions", ["build", "m.py", "-o", "site"], () => hugeModule(40_000)],
  ["many functions", ["m"], () => hugeModule(40_000)],
  ["one long line", ["dump", "m.py"], () => `x = [${"1,".repeat(2_000_000)}]`],
  ["many short lines", ["check", "m.py"], () => "x = 1\n".repeat(1_000_000)],
])("a module of %s that overfills the heap stops %j with advice", (_, command, text) => {
  const options = { cwd: folderWith({ "m.py": text() }), env: { NODE_OPTIONS: "--max-old-space-size=48" } };
  expect(pyglass([...command, "--no-cache"], options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^pyglass: this needs more than the 48 MB .*--max-old-space-size=96.*\n$/),
  });
});
