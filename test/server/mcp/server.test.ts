import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { installed } from "../../../scripts/support/pythons.ts";
import { MAX_ANSWER } from "../../../src/server/mcp/paging.ts";
import { mark, minorOf, NEWEST } from "../../inspect/pythons.ts";
import { folderWith } from "../../support/folder.ts";
import { CLI, ENV } from "../../support/project.ts";

const CLIENT = fileURLToPath(new URL("client.py", import.meta.url));
const official = installed("mcp");

/** `mode` is the client's: `legacy` opens with the handshake of 2025, which most assistants still use. */
function connect(args: string[], env = {}, mode = "auto") {
  const serverEnv = { PATH: dirname(NEWEST), PYGLASS_CACHE_DIR: ENV.PYGLASS_CACHE_DIR, ...env };
  const client = spawn(official.python, [CLIENT, mode, process.execPath, CLI, "serve", "--mcp", ...args], {
    cwd: folderWith(),
    env: { ...process.env, SERVER_ENV: JSON.stringify(serverEnv) },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const closed = once(client, "close");
  onTestFinished(async () => {
    client.stdin.end();
    await closed;
  });
  const waiting = [];
  createInterface(client.stdout).on("line", (line) => {
    const { id, ...reply } = JSON.parse(line);
    waiting[id](reply);
  });
  return (tool: string, args = {}) =>
    new Promise<{ text: string; isError: boolean; tools? }>((resolve) => {
      client.stdin.write(`${JSON.stringify({ id: waiting.push(resolve) - 1, tool, arguments: args })}\n`);
    });
}

const SHOP = `"""A shop."""
class Cart:
    """Holds goods."""
    def add(self, item: str, count: int = 1) -> None:
        """Adds an item.

        :param itme: What to add.
        """
    def add_all(self, items): "Adds several."
`;

describe.skipIf(official === undefined)("with the official Python client", () => {
  test("each tool answers for the project in the folder that is named", async () => {
    const ran = join(folderWith(), "ran");
    const project = folderWith({
      "pyproject.toml": '[project]\nname = "shop"\nversion = "2.1"\n[tool.pyglass.check]\nignore = ["undocumented"]',
      "shop/__init__.py": `${SHOP}${mark(ran)}def bare(): ...`,
    });
    const call = connect([project]);
    const { tools } = await call("list");
    expect(tools.map(({ name }) => name).sort()).toEqual(["check", "members", "search", "show", "source"]);
    expect(tools.every(({ annotations }) => annotations.readOnlyHint)).toBe(true);

    const { text: short } = await call("show", { name: "shop.Cart" });
    expect(short).toMatch(/^From .*Python 3\.\d+\)\.\n\n# shop.Cart\n.*Holds goods\.\n\nMethods: add, add_all$/s);
    expect(short).not.toContain("Adds");
    expect((await call("show", { name: "shop.Cart", full: true })).text).toContain("Adds several.");
    expect((await call("members", { name: "shop.Cart" })).text).toMatch(
      /^- `add\((?:self, )?item: str, count: int = 1\) -> None` Adds an item\.$/m,
    );
    expect((await call("source", { name: "shop.Cart.add_all" })).text).toMatch(
      /```python\n# .*__init__\.py:9\n +def add_all\(self, items\): "Adds several."\n```$/,
    );
    expect((await call("search", { query: "holds goods", package: "shop" })).text).toMatch(/^- `shop\.Cart.*Holds/);
    const { text: report } = await call("check");
    expect(report).toMatch(/__init__\.py:7: .*'itme'/);
    expect(report).not.toContain("[undocumented]");

    expect(await call("show", { name: "shop.Cart.add_item" })).toEqual({
      isError: true,
      text: expect.stringMatching(/has no 'add_item'.*The nearest names: shop.Cart.add, shop.Cart.add_all\.$/s),
    });
    expect(await call("show", {})).toMatchObject({ isError: true, text: expect.stringContaining("name") });
    const outside = join(folderWith({ "other.py": "x = 1" }), "other.py");
    for (const refused of [call("source", { name: outside }), call("check", { path: outside })])
      expect(await refused).toEqual({ isError: true, text: expect.stringContaining("outside the checkout") });
    expect(existsSync(ran)).toBe(false);
  });

  test("answers follow installs into the project's environment and edits, and long ones come in pages", async () => {
    const project = folderWith({ "app.py": '"""Before."""' });
    execFileSync(NEWEST, ["-m", "venv", "--without-pip", join(project, ".venv")]);
    const packages = join(project, `.venv/lib/python3.${minorOf(NEWEST)}/site-packages`);
    const call = connect([project], {}, "legacy");
    expect((await call("show", { name: "app" })).text).toContain("Before.");
    expect(await call("show", { name: "gadget" })).toMatchObject({ isError: true });

    writeFileSync(join(project, "app.py"), '"""And after."""');
    const lines = Array.from({ length: 600 }, (_, index) => `def spin_${index}(): "Spins."`);
    writeFileSync(join(packages, "gadget.py"), lines.join("\n"));
    mkdirSync(join(packages, "gadget-3.0.dist-info"));
    writeFileSync(join(packages, "gadget-3.0.dist-info/METADATA"), "Name: gadget\nVersion: 3.0\n");
    writeFileSync(join(packages, "gadget-3.0.dist-info/RECORD"), "gadget.py,,\n");
    expect((await call("show", { name: "app" })).text).toContain("And after.");
    expect((await call("search", { query: "spin_7", package: "gadget" })).text).toMatch(/^- `gadget\.spin_7\(\)`/);

    const pages = await Promise.all([1, 2].map((page) => call("source", { name: "gadget", page })));
    const [first, second] = pages.map(({ text }) => text);
    expect(first).toMatch(/^From gadget 3\.0, in \.venv .*```\n\nPage 1 of 2\. .*page=2\.$/s);
    expect(first.length).toBeLessThanOrEqual(MAX_ANSWER);
    expect(`${first}\n${second}`.match(/^def .*/gm)).toEqual(lines);
  });

  test("it answers while an import and the first index are under way", async () => {
    const signals = folderWith();
    const [started, release] = [join(signals, "started"), join(signals, "release")];
    const slow = `import os, time\n${mark(started)}while not os.path.exists(${JSON.stringify(release)}): time.sleep(0.02)
globals()[os.sep.join(["late"])] = len\n`;
    const env = {
      PYTHONPATH: folderWith({ "slow.py": slow }),
      PYGLASS_CACHE_DIR: folderWith(),
      PYGLASS_INSPECT_TIMEOUT: "60",
    };
    const call = connect([folderWith({ "app.py": '"""Quick."""' })], env);
    const ended = [];
    call("search", { query: "zip" }).then(() => ended.push("search"));
    const importing = call("show", { name: "slow.late" }).finally(() => ended.push("import"));
    await vi.waitFor(() => expect(existsSync(started)).toBe(true), { timeout: 60_000 });
    expect((await call("show", { name: "app" })).text).toContain("Quick.");
    expect(ended).toEqual([]);
    writeFileSync(release, "");
    expect((await importing).text).toContain("number of items");
  });
});

test("it ends with its input, and takes neither a port nor a module", () => {
  const serve = (...args: string[]) =>
    spawnSync(process.execPath, [CLI, "serve", "--mcp", ...args], { env: ENV, input: "", encoding: "utf8" });
  expect(serve()).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(serve("-p", "0")).toMatchObject({ status: 2, stdout: "" });
  expect(serve("json")).toMatchObject({ status: 2, stderr: expect.stringContaining("the project's folder") });
});
