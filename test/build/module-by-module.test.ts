import { expect, test } from "vitest";
import { siteFrom } from "../support/site.ts";

const FILES = {
  "p/__init__.py": '__docformat__ = "epytext"',
  "p/_hidden.py": 'def f(): "See L{gone1}."',
  "p/a.py": 'class Base:\n  def run(self): "Runs L{gone2} at once."',
  "p/b.py": "from p.a import Base\nclass Child(Base):\n  def run(self): ...",
  "p/z/__init__.py": "",
  "p/z/_last.py": 'def f(): "See L{gone3}."',
};

test.each([true, false])(
  "each module's faults are told once, whether it has pages or not (cache: %s)",
  async (cache) => {
    const { diagnostics } = await siteFrom(FILES, { private: false, cache });
    expect(diagnostics.map(({ message }) => message)).toEqual([1, 2, 3].map((number) => `cannot find 'gone${number}'`));
  },
);

test("a page borrows the docs of a module that the build has finished with", async () => {
  expect((await siteFrom(FILES)).read("p.b.Child.html")).toContain("at once.");
});
