import { expect, test, vi } from "vitest";
import { Searches } from "../../../src/server/mcp/searches.ts";

test("a search that outlasts the wait says how far the index is, which is made only once", async () => {
  let finish: (text: string) => void;
  const ask = vi.fn(async ({ query }) => `hits for ${query}`);
  ask.mockImplementationOnce((_question, _signal, onProgress) => {
    queueMicrotask(() => onProgress({ done: 3, total: 9 }));
    return new Promise((resolve) => (finish = resolve));
  });
  const searches = new Searches({ ask }, new AbortController().signal, 50);
  for (const query of ["a", "b"]) await expect(searches.find(query, {})).rejects.toThrow("(3 of 9 modules)");
  expect(ask).toHaveBeenCalledTimes(1);
  expect(await searches.find("c", { within: ["json"] })).toBe("hits for c");
  const waiting = searches.find("d", {});
  finish("hits for a");
  expect(await waiting).toBe("hits for d");
});
