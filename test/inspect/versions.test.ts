import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { load, pageOf } from "../support/project.ts";
import { minorOf, NEWEST, OLDEST } from "./pythons.ts";

test("a compiled class that Python has not yet used has its members", () => {
  const python = findPython("3.11") ?? OLDEST;
  const api = load({ "m.py": "import socket\nclass Mine(socket.socket): ..." }, { inspect: "always", python });
  expect(api.get("m.Mine").inherited["_socket.socket"]).toContain("recv");
});

test("an annotation that uses a variable of an enclosing function shows its value", () => {
  const text = "def make(t):\n def f(x: t, y: list[t]) -> t: ...\n return f\nmade = make(int)";
  expect(load({ "m.py": text }, { inspect: "only", python: NEWEST }).get("m.made")).toMatchObject({
    parameters: [{ annotation: "int" }, { annotation: "list[int]" }],
    returns: "int",
  });
});

test.for(["never", "only"])("a lazy import leads to what it imports, with --inspect %s", (inspect, { skip }) => {
  skip(inspect === "only" && minorOf(NEWEST) < 15, "needs Python 3.15");
  const files = { "m.py": 'lazy from n import f\nlazy from nowhere import g\n__all__ = ["f"]', "n.py": "def f(): ..." };
  expect(load(files, { inspect, python: NEWEST }).get("m").reexports).toEqual({ f: "n.f" });
});

test.each([
  ["ssl.Purpose.nid", "a field of a named tuple that is a base's namesake"],
  ["inspect.FrameInfo.lineno", "a field whose name is computed"],
  ["ctypes.c_int16.value", "a member of an alias that a loop sets"],
  ["zipimport.zipimporter.create_module", "a member of a class with a frozen base"],
])("%s is found: %s", (name) => {
  expect(pageOf({}, name, { inspect: "auto", python: NEWEST })).toContain(name);
});

test("an alias that is set under a condition leads where the interpreter's does", () => {
  const doc = execFileSync(NEWEST, ["-c", "import selectors; print(selectors.DefaultSelector.__doc__)"], {
    encoding: "utf8",
  });
  expect(pageOf({}, "selectors.DefaultSelector", { inspect: "auto", python: NEWEST, width: 200 })).toContain(
    doc.trim(),
  );
});
