import { existsSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Guards } from "../../src/server/guards.ts";
import { LruCache } from "../../src/server/lru-cache.ts";
import { served } from "./served.ts";

const FILES = { "kiln.py": '"""Fires pots."""' };

test("only its own host names are answered", async () => {
  const { ask, port } = await served(FILES, ["kiln"]);
  const statusFor = async (host: string) => (await ask("/kiln.html", { headers: { host } })).status;
  for (const host of [`localhost:${port}`, "LOCALHOST:9", `127.0.0.1:${port}`, "[::1]"])
    expect(await statusFor(host)).toBe(200);
  for (const host of [
    "example.org",
    "localhost.example.org",
    "127.0.0.1.example.org",
    "localhost@example.org",
    "192.0.2.1",
  ])
    expect([host, await statusFor(host)]).toEqual([host, 403]);
});

test("another site may link to it, but not load from it", async () => {
  const { ask } = await served(FILES, ["kiln"]);
  const from = (site: string, dest: string) =>
    ask("/kiln.html", { headers: { "sec-fetch-site": site, "sec-fetch-dest": dest } });
  expect((await from("cross-site", "document")).status).toBe(200);
  expect((await from("cross-site", "script")).status).toBe(403);
  expect((await from("same-site", "iframe")).status).toBe(403);
  expect((await from("same-origin", "empty")).headers["content-security-policy"]).toContain("default-src 'self'");
});

test("a build needs the token, the server's own origin, and POST", async () => {
  const { act, ask, text, controller, cwd } = await served(FILES, ["kiln"]);
  const token = controller["x-pyglass-token"];
  const refused = [
    { origin: controller.origin },
    { ...controller, "x-pyglass-token": token.replace(/^./, "!") },
    { "x-pyglass-token": token },
    { ...controller, origin: "http://localhost:1" },
    { ...controller, origin: "null" },
  ];
  for (const headers of refused) expect((await act("start", { targets: ["kiln"] }, headers)).status).toBe(403);
  expect(await ask("/control-page/start", { headers: controller })).toMatchObject({
    status: 405,
    headers: { allow: "POST" },
  });
  expect((await ask("/kiln.html", { method: "DELETE" })).status).toBe(405);
  expect(JSON.parse((await act("status")).text).state).toBe("none");
  expect(existsSync(join(cwd, "site"))).toBe(false);
  expect(await text("/control-page.html")).not.toContain(token);
});

test("a build takes only the options that the page has", async () => {
  const { act, ask, controller } = await served(FILES, ["kiln"]);
  const problemOf = async (value: unknown) => {
    const { status, text } = await act("start", value);
    return `${status} ${text.trim()}`;
  };
  expect(await problemOf({ python: "other" })).toBe("400 there is no option 'python'.");
  expect(await problemOf({ format: "doc" })).toMatch(/^400 'format' cannot be 'doc'. The choices are html, /);
  expect(await problemOf({ targets: "kiln" })).toBe("400 'targets' must be a list of texts.");
  expect(await problemOf({ name: "x".repeat(2 ** 21) })).toMatch(/^413 /);
  expect((await ask("/control-page/start", { method: "POST", headers: controller, body: "{" })).status).toBe(400);
});

test("a loaded file cannot turn on running code, and its faults have lines", async () => {
  const { act } = await served(FILES, ["kiln"]);
  const load = async (content: string) => (await act("load", { name: "p.toml", content })).text;
  expect(JSON.parse(await load('[tool.pyglass]\ninspect = "always"\nplugin = "x.js"\nexclude = "a"'))).toEqual({
    settings: { exclude: ["a"] },
    ignored: ["inspect", "plugin"],
  });
  expect(await load("[tool.pyglass]\n\nname = ")).toMatch(/^p\.toml:3: /);
  const tables = '[tool.pyglass]\nname = "A"\nno-private = true\n[tool.pyglass.build]\nname = "B"';
  expect(JSON.parse(await load(tables))).toEqual({ settings: { name: "B", private: false }, ignored: [] });
  expect(await load("[project]")).toBe("p.toml: it has no [tool.pyglass] table.\n");
});

test("one build runs at a time, and can be stopped", async () => {
  const { act } = await served(FILES, ["kiln"]);
  expect(JSON.parse((await act("start", { targets: ["kiln"] })).text).state).toBe("running");
  expect((await act("start", {})).text).toContain("a build is running");
  expect(JSON.parse((await act("stop")).text).state).toBe("stopped");
});

test("a port in use gets a clear message", async () => {
  const { port } = await served(FILES, ["kiln"]);
  await expect(served(FILES, ["kiln"], { port: Number(port) })).rejects.toThrow(
    `cannot serve: port ${port} is in use. Give another, or 0 for any free one.`,
  );
});

describe("when other machines can connect", () => {
  const guards = new Guards("0.0.0.0", "0.0.0.0");

  test("it answers to addresses and to the machine's name, but not to a stranger's", () => {
    expect(["192.0.2.1:80", hostname(), "example.org"].map((host) => guards.checkReader({ host })?.status)).toEqual([
      undefined,
      undefined,
      403,
    ]);
  });

  test("not even the token starts a build", () => {
    const headers = { host: "localhost:80", origin: "http://localhost:80" };
    expect(guards.checkController({ ...headers, "x-pyglass-token": guards.token })?.body).toContain("Builds are off");
    const own = new Guards("127.0.0.1", "localhost");
    expect(own.checkController({ ...headers, "x-pyglass-token": own.token })).toBeUndefined();
  });
});

test("the caches forget what was used longest ago, also when a value has grown", () => {
  const cache = new LruCache<{ size: number }>(10, ({ size }) => size);
  const [a, , c] = ["a", "b", "c"].map((key) => cache.set(key, { size: 3 }));
  cache.get("a");
  const d = cache.set("d", { size: 3 });
  expect([cache.get("b"), cache.holds("a", a), cache.holds("c", c)]).toEqual([undefined, true, true]);
  d.size = 50;
  cache.trim();
  expect([cache.get("a"), cache.get("c"), cache.get("d")]).toEqual([undefined, undefined, d]);
});
