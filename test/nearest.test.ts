import fc from "fast-check";
import { expect, test } from "vitest";
import { editDistance, nearestName } from "../src/model/nearest.ts";

test("a swap, a slip and a change of case find the name; another word does not", () => {
  const names = ["requests", "request_id", "Session"];
  const found = ["reqeusts", "reqests", "SESSION", "socket"].map((word) => nearestName(word, names));
  expect(found).toEqual(["requests", "requests", "Session", undefined]);
});

test("no candidate within reach is ruled out early", () => {
  const word = fc.stringMatching(/^[abcd_1é]{8,10}$/);
  const holds = (a: string, b: string) => a === b || (nearestName(a, [b]) === b) === editDistance(a, b) <= 3;
  fc.assert(fc.property(word, word, holds), { seed: 1, numRuns: 5000 });
});

test("the case that was typed breaks a tie", () => {
  expect(nearestName("Arow", ["arrow", "Arrow"])).toBe("Arrow");
});
