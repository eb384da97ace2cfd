import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { parseQuery } from "../../src/model/ranking/query.ts";
import { SiteText } from "../../web/search/full-text.ts";
import { resultOf, unpack } from "../../web/search/names.ts";
import { SiteNames } from "../../web/search/site-names.ts";
import { searchSite } from "../../web/search/site-search.ts";
import { sharedSite } from "../support/site.ts";
import { GARDEN } from "./garden.ts";

describe("search", () => {
  const site = sharedSite({
    ...GARDEN,
    "garden/shed.py": 'class Pot: "One."\nclass POT:\n def größe(self): ...',
    "garden/_base.py": 'class Base:\n def fit(self): "Learns."\n def score(self): "Marks."\n def prune(self): "Cuts."',
    "garden/models.py": `from garden._base import Base
class Left(Base): pass
class Right(Base):
    def score(self): "Marks anew."
class SVC(Left, Right):
    def grow(self): ...
    def wilt(self): ...
class LinearSVC:
    def fit(self): "Learns a line."
    def unrelated(self): ...
`,
  });
  const content = (file: string) => runInNewContext(site.read(file), { pyglassSearch: (_, data) => data });
  const siteNames = () => new SiteNames(unpack(content("search-names.js")));
  const results = (query: string) => searchSite(siteNames(), parseQuery(query)).map((item) => resultOf(item));
  const names = (query: string) => results(query).map(({ name }) => name.replace("garden.", ""));
  const inText = (query: string) => {
    const all = siteNames();
    const text = new SiteText(all, [content("search-text-0.js")]);
    return searchSite(all, parseQuery(query), text).map(({ name }) => name);
  };

  test("an inherited member is found under the class that was named, and leads to its docs", () => {
    expect(results("SVC.fit")[0]).toMatchObject({ name: "garden.models.SVC.fit", isPrivate: false });
    expect(results("SVC.score")[0].address).toBe("garden.models.Right.html#score");
    expect(names("SVC.")).toEqual(expect.arrayContaining(["models.SVC.grow", "models.SVC.prune"]));
  });

  test("a private base's member is found under a public subclass", () => {
    expect(names("prune")).toEqual(["models.SVC.prune"]);
  });

  test("the name of a class is never dropped", () => {
    expect(names("Pot.unrelated")).toEqual([]);
  });

  test("exact names come before prefixes, and public ones before private ones, and tests last", () => {
    expect(names("Hose")).toEqual([
      "tools.Hose",
      "tools.hose",
      "_soil.Hose",
      "tools.HoseReel",
      "tools.HoseReel.add_hose",
      "tests.Hose",
    ]);
    expect(names("hose")[0]).toBe("tools.hose");
  });

  test.each([
    ["garden.tools.Hose.spray", "tools.Hose.spray"],
    ["garden.spray", "tools.Hose.spray"],
    ["too.ho.spr", "tools.Hose.spray"],
    ["hose spray()", "tools.Hose.spray"],
    ["soil.Hose", "_soil.Hose"],
    ["addHose", "tools.HoseReel.add_hose"],
    ["add hose", "tools.HoseReel.add_hose"],
    ["sqiurt", "tools.Hose.squirt"],
    ["HoseRell", "tools.HoseReel"],
    ["Hoes.spray", "tools.Hose.spray"],
    ["__init__", "tools.Hose.__init__"],
    ["class:hose", "tools.Hose"],
    ["def: Hose", "tools.hose"],
    ["method:hose", "tools.HoseReel.add_hose"],
  ])("%j finds %s first", (query, name) => {
    expect(names(query)[0]).toBe(name);
  });

  test("a final dot lists members, and a path that leads nowhere is shortened", () => {
    expect(names("HoseReel.")).toEqual(["tools.HoseReel.add_hose"]);
    expect(names("garden._impl.Hose.spray")).toEqual(["tools.Hose.spray"]);
    expect(names("tools.nothing")).toEqual([]);
  });

  test("an address that does not follow from the name is kept", () => {
    expect(results("größe")[0].address).toBe("garden.shed.POT.html#gr%C3%B6%C3%9Fe");
    expect(results("Pot")[0].address).toBe("garden.shed.Pot-2.html");
  });

  test("a question may have filler, endings and typos, and a phrase in quotes must be there", () => {
    expect(inText("nozzle plant")[0]).toBe("spray");
    expect(inText("how do I wet my plants with a nozle quickly")[0]).toBe("spray");
    expect(inText('"nozzle plant"')).toEqual([]);
    expect(inText('"wets a plant"')).toEqual(["spray"]);
    expect(inText("class:nozzle")).toEqual([]);
    expect(inText("ozzle")).toEqual([]);
    expect(inText("44")).toEqual(["step_44"]);
    expect(inText("( [ \\")).toEqual([]);
  });
});
