import { expect, test } from "vitest";
import { trackedProject } from "../../src/build/rebuild/tracked-project.ts";
import { summaryFor } from "../../src/link/docs/documentation.ts";
import { membersOf } from "../../src/link/names/members.ts";
import { scopeOf } from "../../src/link/names/modules.ts";
import { Answers } from "../../src/link/query/answers.ts";
import { memo } from "../../src/link/query/memo.ts";
import { inputNamed, recorded, sourcesIn } from "../../src/link/query/reads.ts";
import { allNamesIn } from "../../src/link/query/tracked-names.ts";
import { findObject } from "../../src/project/find-object.ts";
import { openProject } from "../../src/project/project.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

function opened() {
  const cwd = folderWith({
    "base.py": '"Bases."\nclass Base:\n "A base."\n def run(self): "Runs."',
    "child.py": "from base import Base\nclass Child(Base):\n def run(self): pass",
  });
  const project = trackedProject(openProject(["base", "child"], { cwd, env: ENV, inspect: "never" }));
  return { ...project, find: (name: string) => findObject(project, name) };
}

const readsOf = (work: () => unknown) => [...sourcesIn(recorded(work).reads)];

test("a docstring, a line number and a source text record their own reading", () => {
  const { find, linker } = opened();
  const run = find("base.Base.run");
  expect(readsOf(() => run.docstring.text)).toEqual([run.docstring.input]);
  expect(readsOf(() => run.signature.parameters)).toEqual([run.signature.input]);
  expect(readsOf(() => run.docstring.line)).toEqual([inputNamed("base")]);
  expect(readsOf(() => run.lastLine)).toEqual([inputNamed("base")]);
  expect(readsOf(() => linker.host.sourceText(run.file))).toEqual([inputNamed(run.file)]);
  expect(structuredClone(run.docstring)).toMatchObject({ text: "Runs.", line: 4 });
});

test("a remembered answer of any owner counts as read each time it is given", () => {
  const { find, linker } = opened();
  let computed = 0;
  const summary = memo((_owner, name: string) => [computed++, summaryFor(linker, find(name))]);
  const owner = { answers: new Answers() };
  summary(owner, "child.Child.run");
  expect(readsOf(() => summary(owner, "child.Child.run"))).toContain(find("base.Base.run").docstring.input);
  expect(computed).toBe(1);
});

test("asking for one member depends on no docstring, although a docstring could declare one, and on no other name", () => {
  const { find, linker } = opened();
  const cls = find("base.Base");
  const members = membersOf(linker, cls);
  const { input } = scopeOf(linker, cls);
  const reads = readsOf(() => membersOf(linker, cls).get("run"));
  expect(reads).toContain(inputNamed("run", input));
  expect(reads).not.toContain(cls.docstring.input);
  expect(reads).not.toContain(allNamesIn(input));
  expect(readsOf(() => members.has("absent"))).toEqual([inputNamed("absent", input)]);
  expect(readsOf(() => [...members])).toContain(allNamesIn(input));
});
