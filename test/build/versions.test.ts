import { existsSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { latestAmong, withVersion } from "../../src/build/publishing/version-list.ts";
import { build } from "../../src/index.ts";
import { accessibilityFaults, CHROMIUM, useBrowser } from "../support/browser.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

function project(files = {}) {
  const cwd = folderWith(files);
  const site = join(cwd, "site");
  const read = (name: string) => readFileSync(join(site, name), "utf8");
  return {
    site,
    read,
    listed: () => JSON.parse(read("versions.json")),
    publish(docVersion: string, code = "def fire(): pass") {
      writeFileSync(join(cwd, "kiln.py"), code);
      return build(["kiln.py"], { cwd, env: ENV, inspect: "never", docVersion, siteUrl: "https://example.org/k/" });
    },
  };
}

test("a version is added or replaced, and no other is touched", async () => {
  const { site, read, listed, publish } = project();
  await publish("1.9");
  const stamps = () => readdirSync(join(site, "1.9")).map((name) => [name, statSync(join(site, "1.9", name)).ctimeMs]);
  const before = stamps();
  await publish("1.10", "class Oven: pass");
  await publish("1.10", "class Door: pass");
  expect(stamps()).toEqual(before);
  expect(listed()).toEqual([
    { version: "1.10", title: "1.10", aliases: ["latest"] },
    { version: "1.9", title: "1.9", aliases: [] },
  ]);
  expect(readdirSync(join(site, "latest"))).toEqual(readdirSync(join(site, "1.10")));
  expect(existsSync(join(site, "latest/kiln.Oven.html"))).toBe(false);
  expect(read("latest/kiln.html")).toContain('rel="canonical" href="https://example.org/k/1.10/kiln.html"');
  expect(read("404.html")).toContain('href="/k/1.10/pyglass.css"');
});

test.each([
  [["dev"], "dev"],
  [["dev", "1.0"], "1.0"],
  [["1.0", "dev"], "1.0"],
  [["1.0", "2.0rc1"], "1.0"],
  [["2.0rc1", "2.0"], "2.0"],
  [["v2.0", "1.9"], "v2.0"],
  [["2.0", "2.0.post1"], "2.0.post1"],
])("after %j the latest is %s", (names, expected) => {
  let entries = [];
  for (const name of names) {
    entries = withVersion(entries, name);
    if (latestAmong(entries, name) === name)
      entries = entries.map((entry) => ({ ...entry, aliases: entry.version === name ? ["latest"] : [] }));
  }
  expect(entries.find(({ aliases }) => aliases.length > 0).version).toBe(expected);
});

test.each(["", "..", "../x", "a/b", "a\\b", ".git", "LATEST", "index.html", "nul", '"><b>', "a\n"])(
  "the name %j is refused",
  async (name) => {
    const { site, publish } = project();
    await expect(publish(name)).rejects.toThrow("--doc-version cannot be");
    expect(existsSync(site)).toBe(false);
  },
);

test("mike's entries, link and front page are kept", async () => {
  const entry = { version: "0.9", title: "Old", aliases: ["stable", "latest"], properties: { hidden: true } };
  const { site, read, listed, publish } = project({
    "site/versions.json": JSON.stringify([entry]),
    "site/index.html": "mike's",
    "site/0.9/index.html": "old",
  });
  symlinkSync("0.9", join(site, "latest"));
  await publish("1.0");
  expect(listed()[1]).toEqual({ ...entry, aliases: ["stable"] });
  expect([readlinkSync(join(site, "latest")), read("index.html"), readdirSync(join(site, "0.9"))]).toEqual([
    "1.0",
    "mike's",
    ["index.html"],
  ]);
  await expect(publish("Stable")).rejects.toThrow("'stable' already names version 0.9");
  writeFileSync(join(site, "versions.json"), "[{");
  await expect(publish("2.0")).rejects.toThrow("it is not JSON. Nothing was written.");
});

describe.skipIf(!CHROMIUM)("in a browser", () => {
  const open = useBrowser();
  async function twoVersions(isServed: boolean) {
    const { site, publish } = project();
    await publish("1.0", "def fire(): pass\nclass Gone: pass");
    await publish("2.0");
    if (!isServed) return pathToFileURL(site).href;
    const server = createServer(({ url }, response) => {
      const file = join(site, url);
      if (existsSync(file)) response.end(readFileSync(file));
      else response.writeHead(404).end();
    });
    onTestFinished(() => void server.close());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    return `http://127.0.0.1:${server.address().port}`;
  }

  test.each([false, true])("the switcher stays on the page, by keyboard too (served: %s)", async (isServed) => {
    const top = await twoVersions(isServed);
    const page = await open(`${top}/1.0/kiln.html#fire`, {}, /404/);
    await page.locator(".version-switcher summary").focus();
    expect(await page.locator(".version-notice").isVisible()).toBe(true);
    for (const key of ["Enter", "Tab", "Escape"]) await page.keyboard.press(key);
    expect(await page.locator(".version-switcher ul").isVisible()).toBe(false);
    await page.keyboard.press("ArrowDown");
    if (isServed) expect(await accessibilityFaults(page)).toEqual([]);
    await page.keyboard.press("Enter");
    await page.waitForURL(`${top}/2.0/kiln.html#fire`);
    expect(await page.locator(".version-notice").isVisible()).toBe(false);

    await page.goto(`${top}/1.0/kiln.Gone.html`);
    await page.locator(".version-switcher summary").click();
    await page.getByRole("link", { name: "2.0 latest" }).click();
    await page.waitForURL(`${top}/2.0/index.html`);
  });

  test("without JavaScript there are the notice and a list of versions", async () => {
    const top = await twoVersions(false);
    const page = await open(`${top}/1.0/kiln.html`, { javaScriptEnabled: false });
    await page.getByRole("link", { name: "Go to the latest" }).click();
    await page.waitForURL(`${top}/latest/index.html`);
    expect(await page.locator(".version-notice").isVisible()).toBe(false);
    await page.locator(".version-switcher").click();
    await page.waitForURL(`${top}/pyglass-versions.html`);
    expect(await page.locator("li").allInnerTexts()).toEqual(["2.0 (latest)", "1.0"]);
  });
});
