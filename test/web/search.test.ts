import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { matchText } from "../../web/search/full-text.ts";
import { resultOf, unpack } from "../../web/search/names.ts";
import { parseQuery } from "../../web/search/query.ts";
import { matchNames } from "../../web/search/rank.ts";
import { sharedSite } from "../support/site.ts";
import { GARDEN } from "./garden.ts";

describe("search", () => {
  const site = sharedSite({ ...GARDEN, "garden/shed.py": 'class Pot: "One."\nclass POT:\n def größe(self): ...' });
  const content = (file: string) => runInNewContext(site.read(file), { pyglassSearch: (_, data) => data });
  const items = () => unpack(content("search-names.js"));
  const results = (query: string) => matchNames(items(), parseQuery(query), 30).map(({ item }) => resultOf(item));
  const names = (query: string) => results(query).map(({ name }) => name.replace("garden.", ""));
  const inText = (query: string) =>
    matchText(items(), [content("search-text-0.js")], parseQuery(query), 5).map(({ item }) => item.name);

  test("exact names come before prefixes, and public ones before tests and private ones", () => {
    expect(names("Hose")).toEqual([
      "tools.Hose",
      "tools.hose",
      "tests.Hose",
      "_soil.Hose",
      "tools.HoseReel",
      "tools.HoseReel.add_hose",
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

  test("the text must hold every word, or the phrase in quotes", () => {
    expect(inText("nozzle plant")).toEqual(["spray"]);
    expect(inText('"nozzle plant"')).toEqual([]);
    expect(inText('"wets a plant"')).toEqual(["spray"]);
    expect(inText("class:nozzle")).toEqual([]);
    expect(inText("ozzle")).toEqual([]);
    expect(inText("44")).toEqual(["step_44"]);
    expect(inText("( [ \\")).toEqual([]);
  });
});
