import { expect, test } from "vitest";
import { summaryFor } from "../../src/link/docs/documentation.ts";
import { membersOf } from "../../src/link/names/members.ts";
import { Answers } from "../../src/link/query/answers.ts";
import { memo } from "../../src/link/query/memo.ts";
import { inputsIn, recorded } from "../../src/link/query/reads.ts";
import { findObject } from "../../src/project/find-object.ts";
import { openProject } from "../../src/project/project.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

function opened() {
  const cwd = folderWith({
    "base.py": '"Bases."\nclass Base:\n "A base."\n def run(self): "Runs."',
    "child.py": "from base import Base\nclass Child(Base):\n def run(self): pass",
  });
  const project = openProject(["base", "child"], { cwd, env: ENV, inspect: "never" });
  return { ...project, find: (name: string) => findObject(project, name) };
}

const readsOf = (work: () => unknown) => [...inputsIn(recorded(work).reads)];

test("a docstring, a line number and a source text record their own reading", () => {
  const { find, files } = opened();
  const run = find("base.Base.run");
  expect(readsOf(() => run.docstring.text)).toEqual([{ module: "base", part: 2 }]);
  expect(readsOf(() => run.docstring.line)).toEqual(["base"]);
  expect(readsOf(() => run.lastLine)).toEqual(["base"]);
  expect(readsOf(() => files.textOf(run.file))).toEqual([run.file]);
  expect(structuredClone(run.docstring)).toMatchObject({ text: "Runs.", line: 4 });
});

test("a remembered answer of any owner counts as read each time it is given", () => {
  const { find, linker } = opened();
  let computed = 0;
  const summary = memo((_owner, name: string) => [computed++, summaryFor(linker, find(name))]);
  const owner = { answers: new Answers() };
  summary(owner, "child.Child.run");
  expect(readsOf(() => summary(owner, "child.Child.run"))).toContainEqual({ module: "base", part: 2 });
  expect(computed).toBe(1);
});

test("a class's members depend on no docstring, although a docstring could declare one", () => {
  const { find, linker } = opened();
  expect(readsOf(() => membersOf(linker, find("base.Base")))).toEqual([]);
});
