import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { load, pyglass } from "../support/project.ts";

const SOURCE = `import functools
from pydantic import BaseModel, ConfigDict, computed_field
from pydantic.alias_generators import to_camel
def _f(a): ...
@functools.wraps(_f)
def f(*args): ...
class M(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel)
    first_name: str
    @computed_field
    def cost(self): ...
`;

function changesFromEarlierDump(source) {
  const { objects, get } = load({ "m.py": SOURCE });
  Object.assign(get("m.f"), { wraps: undefined }).parameters[0] = {
    name: "args",
    kind: "var-positional",
    annotation: null,
    default: null,
  };
  get("m.M.__init__").parameters[1].name = "first_name";
  Object.assign(get("m.M.cost"), { ...get("m.M.__init__"), ...get("m.M.cost"), kind: "function", isGenerated: false });
  const cwd = folderWith({ "m.py": source });
  writeFileSync(join(cwd, "old.json"), JSON.stringify({ schema: 1, objects }));
  return pyglass(["diff", "old.json", "m.py"], { cwd }).stdout;
}

test("a dump that read the same code less well shows no change, and shows a real one", () => {
  expect(changesFromEarlierDump(SOURCE)).toContain("No changes");
  expect(changesFromEarlierDump(SOURCE.replace("first_name", "given_name"))).toContain("givenName");
});
