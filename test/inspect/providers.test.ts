import { expect, test } from "vitest";
import { load, pageOf } from "../support/project.ts";
import { NEWEST } from "./pythons.ts";

const ALWAYS = { inspect: "always", python: NEWEST } as const;
const provider = (pages: string) => `def __inspect__(path, format_hint=None):\n  return ${pages}.get(path)\n`;

test("a provider is asked first, and names the markup", () => {
  const pages = `{"m": ("markdown", "The **module**.", []), "m.A.f": ("epytext", "B{Provided}.", [])}`;
  const api = load({ "m.py": `"Own."\nclass A:\n  "Kept."\n  def f(self): "Own."\n${provider(pages)}` }, ALWAYS);
  expect(api.get("m")).toMatchObject({ summary: "The module.", markup: "markdown" });
  expect(api.get("m.A.f")).toMatchObject({ summary: "Provided.", line: 4, origins: { docstring: "provider" } });
  expect(api.get("m.A").docstring).toBe("Kept.");
});

test("subpaths document what has no Python object", () => {
  const pages = `{"m": ("text", "Top.", ["bus"]), "m.bus": ("text", "Bus.", ["m.bus.speed"]), "m.bus.speed": ("text", "Speed.", []),
    "m.f": ("text", "F.", ["mode"]), "m.f.mode": ("text", "Mode.", []), "m.unlisted": ("text", "Unlisted.", [])}`;
  const files = { "m.py": `def f(): ...\n${provider(pages)}` };
  expect(load(files, ALWAYS).get("m.bus.speed").docstring).toBe("Speed.");
  expect(pageOf(files, "m.f.mode", ALWAYS)).toContain("Mode.");
  expect(pageOf(files, "m.unlisted", ALWAYS)).toContain("Unlisted.");
});

test("a package's provider speaks for its modules, under either name", () => {
  const pages = `{"p.f": ("text", "By its public name.", []), "p.impl.g": ("text", "By its own.", [])}`;
  const api = load(
    { "p/__init__.py": `from .impl import f\n${provider(pages)}`, "p/impl.py": "def f(): ...\ndef g(): ..." },
    ALWAYS,
  );
  expect([api.get("p.impl.f").docstring, api.get("p.impl.g").docstring]).toEqual([
    "By its public name.",
    "By its own.",
  ]);
});

test.each([
  ["1 / 0", "raises ZeroDivisionError"],
  ['"text"', "must return (markup, text, subpaths) or None"],
])("a provider that returns %s costs one warning", (result, message) => {
  const api = load({ "m.py": `def f(): "Own."\ndef __inspect__(path, format_hint=None):\n  return ${result}` }, ALWAYS);
  expect(api.diagnostics).toMatchObject([{ file: "m.py", message: expect.stringContaining(message) }]);
  expect(api.get("m.f").docstring).toBe("Own.");
});

test("an unknown markup is read as plain text, with a warning", () => {
  const api = load({ "m.py": provider(`{"m": ("troff", "<b>Text</b>", [])}`) }, ALWAYS);
  expect(api.get("m")).toMatchObject({ markup: "plaintext", summary: "<b>Text</b>" });
  expect(api.diagnostics).toMatchObject([{ code: "unknown-markup" }]);
});

test("a provider that invents paths without end is cut off", () => {
  const api = load({ "m.py": 'def __inspect__(path, format_hint=None):\n  return "text", "More.", ["x"]' }, ALWAYS);
  expect(api.get(`m${".x".repeat(12)}`).docstring).toBe("More.");
  expect(api.get(`m${".x".repeat(13)}`)).toBeUndefined();
});
