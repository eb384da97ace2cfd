import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { installed } from "../../../scripts/support/pythons.ts";
import { standardLibraryAddress } from "../../../src/link/references/standard-library.ts";
import { writeSphinxInventory } from "../../../src/render/inventory.ts";
import { folderWith } from "../../support/folder.ts";
import { ENV } from "../../support/project.ts";
import { siteFrom } from "../../support/site.ts";

const INVENTORY = writeSphinxInventory("far", "1", [
  { name: "far.Thing", type: "class", address: "api.html#$" },
  { name: "away.go", type: "function", address: "go.html" },
]);
const USER = { "m.py": 'from far import Thing\ndef f(x: Thing):\n "Calls :func:`away.go`."' };
const linksOn = (page: string) => page.slice(page.indexOf("<main")).match(/(?<=href=")(?:https?:|\.).*?(?=")/g) ?? [];

async function serverOf(answer: () => Buffer | undefined) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const body = answer();
    response.writeHead(body ? 200 : 404).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  return { requests, url: `http://127.0.0.1:${server.address().port}/docs` };
}

test("a download is cached for a day, and an old copy serves when the next fails", async () => {
  let body: Buffer | undefined = INVENTORY;
  const { url, requests } = await serverOf(() => body);
  const options = { inventory: [url], env: { ...ENV, PYGLASS_CACHE_DIR: folderWith() } };
  const links = [`${url}/api.html#far.Thing`, `${url}/go.html`];
  expect((await siteFrom(USER, options)).diagnostics).toEqual([]);
  expect(linksOn((await siteFrom(USER, options)).read("m.html"))).toEqual(links);
  expect(requests).toEqual(["/docs/objects.inv"]);

  const tomorrow = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 25 * 3600 * 1000);
  onTestFinished(() => tomorrow.mockRestore());
  body = undefined;
  const site = await siteFrom(USER, options);
  expect(linksOn(site.read("m.html"))).toEqual(links);
  expect(site.diagnostics).toMatchObject([
    { message: "cannot load it: the server answered 404; an earlier copy is used" },
  ]);
});

test.each([
  ["a web page", Buffer.from("<!doctype html>"), "it is no objects.inv"],
  ["a cut file", INVENTORY.subarray(0, -8), "damaged"],
])("a download that gives %s is a warning", async (_, body, cause) => {
  const { url } = await serverOf(() => body);
  const site = await siteFrom(USER, { inventory: [`${url}/objects.inv`], cache: false });
  expect(site.diagnostics[0]).toMatchObject({ code: "inventory", message: expect.stringContaining(cause) });
  expect(linksOn(site.read("m.html"))).toEqual([]);
});

test.each([
  ["far/objects.inv", "../far/api.html#far.Thing"],
  ["far/objects.inv=https://far.test/v1", "https://far.test/v1/api.html#far.Thing"],
  [{ location: "api-objects.txt", root: "https://far.test/" }, "https://far.test/far.Thing-class.html"],
])("the file %j links to %s", async (source, address) => {
  const files = { ...USER, "far/objects.inv": INVENTORY, "api-objects.txt": "far.Thing\tfar.Thing-class.html\n" };
  expect(linksOn((await siteFrom(files, { inventory: [source] })).read("m.html"))[0]).toBe(address);
});

test("a table cannot make a link run a script, and a bad one names its line", async () => {
  const site = await siteFrom(
    { ...USER, t: "far.Thing\tjavascript:alert(1)" },
    { inventory: [{ location: "t", root: "" }] },
  );
  expect(site.read("m.html")).not.toContain("javascript");
  await expect(siteFrom({ ...USER, t: "a\tb\nc" }, { inventory: ["t"] })).rejects.toThrow(/inventory t: .* line 2/);
});

test.each([
  ["json", "library/json.html#module-json"],
  ["os.path.join", "library/os.path.html#os.path.join"],
  ["builtins.str.join", "library/stdtypes.html#str.join"],
  ["builtins.int", "library/functions.html#int"],
  ["builtins.KeyError", "library/exceptions.html#KeyError"],
  ["asyncio.Task.cancel", "library/asyncio-task.html#asyncio.Task.cancel"],
  ["os._exit", "library/os.html#os._exit"],
  ["json._private", undefined],
  ["numpy.ndarray", undefined],
])("the standard library's %s is at %s", (name, address) => {
  expect(standardLibraryAddress(name)).toBe(address && `https://docs.python.org/3/${address}`);
});

test("a local module is not taken for the standard one of its name", async () => {
  const files = { "m.py": "import code, json\ndef f(a: code.Thing, b: json.JSONEncoder): ...", "code.py": "" };
  expect(linksOn((await siteFrom(files, {}, ["m"])).read("m.html"))).toEqual([
    "https://docs.python.org/3/library/json.html#json.JSONEncoder",
  ]);
});

const sphinx = installed("sphinx");

test.skipIf(sphinx === undefined)("Sphinx links against our inventory, and we against Sphinx's", async () => {
  const ours = await siteFrom({
    "p/__init__.py": "from ._a import A\nX = 1\ndef f(): ...\nclass E(Exception): ...\ntype T = int",
    "p/_a.py": "class A:\n n = 1\n def m(self): ...\n @property\n def q(self): ...",
  });
  const roles = "mod:p class:p.A class:p._a.A meth:p.A.m attr:p.A.n attr:p.A.q data:p.X func:p.f exc:p.E type:p.T";
  const cwd = folderWith({
    "conf.py": `extensions = ["sphinx.ext.intersphinx"]\nintersphinx_mapping = {"p": ("https://p.test/", ${JSON.stringify(join(ours.folder, "objects.inv"))})}`,
    "index.rst": `Title\n=====\n\n${roles.replace(/(\w+):(\S+)/g, ":py:$1:`$2`")}\n\n.. py:class:: far.Thing\n`,
  });
  execFileSync(sphinx.python, ["-m", "sphinx", "-q", "-n", "-W", ".", "out"], { cwd });
  expect(
    readFileSync(join(cwd, "out/index.html"), "utf8")
      .match(/(?<=https:\/\/p\.test\/)[^"]*/g)
      .join(" "),
  ).toBe("p.html p.A.html p.A.html p.A.html#m p.A.html#n p.A.html#q p.html#X p.html#f p.E.html p.html#T");
  const site = await siteFrom(USER, { inventory: [`${join(cwd, "out/objects.inv")}=https://far.test`] });
  expect(linksOn(site.read("m.html"))).toEqual(["https://far.test/index.html#far.Thing"]);
});
