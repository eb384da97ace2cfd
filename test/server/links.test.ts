import { expect, test } from "vitest";
import { deadLinksFrom } from "./crawl.ts";
import { served } from "./served.ts";

const FILES = {
  "lib/site-packages/clay/__init__.py": "from ._pots import Pot, shape\n__all__ = ['Pot', 'shape']",
  "lib/site-packages/clay/_pots.py": `
from typing import TYPE_CHECKING, AnyStr, Generic, TypeVar
from ._types import T
if TYPE_CHECKING:
    from _typeshed import StrPath
    from typing import _T
    from json import Missing
    K = TypeVar("K")
class BasePot(Generic[T]):
    def fill(self, item: T, other: "K") -> T: "Fills it."
class Pot(BasePot[int], dict): ...
def shape(a: AnyStr, b: "StrPath", c: "_T", d: "Missing", e: T) -> Pot: ...
`,
  "lib/site-packages/clay/_types.py": "from typing import TypeVar\nT = TypeVar('T')\n__all__ = []",
  "kiln.py": "from clay import Pot\nfrom clay._types import T\nclass Oven(Pot):\n  def fire(self, pot: T): ...",
};

test("no link on a served page is dead", async () => {
  const { url } = await served(FILES, [], { inspect: "auto" });
  const starts = ["clay.html", "kiln.html", "language-topics.html", "language-keywords.html", "language-symbols.html"];
  const { dead, count } = await deadLinksFrom(
    starts.map((start) => url + start),
    ({ pathname }) => /^\/(?:clay|kiln|topic|language)/.test(pathname),
  );
  expect(dead).toEqual([]);
  expect(count).toBeGreaterThan(150);
});

test("a draft says that it is one, and a member of a nameless base is found on its public class", async () => {
  const { ask, text } = await served(FILES);
  expect(await text("/clay.Pot.html")).toContain("This is a draft.");
  expect((await ask("/get?key=clay.Pot.fill")).headers.location).toBe("/clay.Pot.html#fill");
  await ask("/class-tree.html?in=clay");
  expect(await text("/clay.Pot.html")).not.toContain("draft");
});
