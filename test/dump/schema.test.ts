import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import schema from "../../schema/dump.schema.json" with { type: "json" };
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

/** The published schema allows new keys. This copy does not, so that a key cannot be added without its description. */
const closed = structuredClone(schema);
closed.$defs.object.unevaluatedProperties = false;
const validate = new Ajv2020({ strictTypes: false }).compile(closed);

const FILES = {
  "m.py": 'from typing import overload\nPair = tuple[int, int]\n@overload\ndef f(x: int): ...\ndef f(x, *, y=1): "F."',
};

test("real dumps, with every kind of object and origin, follow the schema", () => {
  const cwd = folderWith({ ...FILES, "s.pyi": "def g(x: int) -> str: ..." });
  const dump = JSON.parse(pyglass(["dump", "m", "s", "logging", "enum", "_struct"], { cwd }).stdout);
  validate(dump);
  expect(validate.errors).toBeNull();
  expect(new Set(dump.objects.map(({ kind }) => kind)).size).toBe(schema.$defs.object.oneOf.length);
  expect(new Set(dump.objects.map(({ origins }) => origins.definition))).toEqual(
    new Set(["source", "stub", "interpreter"]),
  );
});

test("the schema refuses a record that lacks a key or has a wrong one", () => {
  const dump = JSON.parse(pyglass(["dump", "m.f"], { cwd: folderWith(FILES) }).stdout);
  const changed = (change: object) => validate({ ...dump, objects: [{ ...dump.objects[0], ...change }] });
  expect([{}, { parameters: undefined }, { line: "3" }, { kind: "method" }, { novel: 1 }].map(changed)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});
