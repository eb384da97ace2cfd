import { expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { load } from "../support/project.ts";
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
