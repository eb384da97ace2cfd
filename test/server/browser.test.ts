import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { accessibilityFaults, CHROMIUM, useBrowser } from "../support/browser.ts";
import { served } from "./served.ts";

const HOSTILE = "<img src=x onerror=alert(1)>";
const functions = (from: number, to: number) =>
  Array.from(
    { length: to - from },
    (_, n) => `def step${from + n}():\n  """Does step ${from + n}.\n\n  >>> 1\n  """\n`,
  ).join("");
const HEAD = '"""Fires pots."""\n__docformat__ = "restructuredtext"\n';

async function expectAccessible(page: Page) {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await accessibilityFaults(page)).toEqual([]);
  }
}

describe.skipIf(CHROMIUM === undefined)("in Chromium", () => {
  const open = useBrowser();

  test("saving a file updates the open page, and the reader stays where they were", async () => {
    const { url, cwd } = await served({ "kiln.py": HEAD + functions(20, 50) }, ["kiln"]);
    const page = await open(`${url}kiln.html`);
    await page.evaluate(() => document.getElementById("step35").scrollIntoView());
    const topOfStep = async () => (await page.locator("#step35").boundingBox()).y;
    const before = await topOfStep();
    const faulty = 'class Oven: ...\ndef step9():\n  "An *open star."\n';
    writeFileSync(join(cwd, "kiln.py"), HEAD + functions(10, 50) + faulty);

    await page.locator("#step9 .faults", { hasText: /kiln\.py:\d+: .*\[bad-markup\]/ }).waitFor();
    expect(await topOfStep()).toBeCloseTo(before, -0.5);
    expect(await page.locator("#step10 button.copy").count()).toBe(1);
    expect(await page.locator("nav.outline").getByText("step10").count()).toBe(1);
    await page.locator("nav.site .tree").getByText("Oven").waitFor();
    await expect.poll(() => page.locator("nav.site .tree").count()).toBe(1);
  });

  test("a syntax error keeps the page and the place, and the bar, the search and a rename follow edits", async () => {
    const source = (name: string) => `${HEAD}class ${name}:\n${functions(10, 40).replace(/^(?=.)/gm, "  ")}`;
    const project = (name: string) => `[project]\nname = "${name}"\nversion = "1"\n`;
    const files = { "kiln.py": source("Oven"), "pyproject.toml": project("kiln") };
    const { url, cwd } = await served(files, ["."]);
    const page = await open(`${url}kiln.Oven.html#step30`, {}, /404/);
    const place = async () => (await page.locator("#step30").boundingBox()).y;
    const before = await place();
    await page.getByRole("combobox").fill("step11");
    await page.getByRole("option").first().waitFor();

    writeFileSync(join(cwd, "kiln.py"), source("Oven").replace('pots."""', "pots."));
    await page.locator(".notices", { hasText: /kiln\.py:\d+: .*\[syntax-error\]/ }).waitFor();
    expect(await place()).toBeCloseTo(before, -0.5);

    writeFileSync(join(cwd, "kiln.py"), `${source("Oven")}def glaze(): ...\n_secret = 1\n`);
    writeFileSync(join(cwd, "pyproject.toml"), project("Kiln-Two"));
    await page.locator(".bar .project", { hasText: "Kiln-Two" }).waitFor();
    await page.locator("#show-private").waitFor();
    expect(await page.locator(".notices").innerText()).toBe("");
    expect(await place()).toBeCloseTo(before, -0.5);
    await page.getByRole("combobox").fill("glaze");
    await page.getByRole("option", { name: "kiln.glaze" }).waitFor();

    writeFileSync(join(cwd, "kiln.py"), source("Furnace"));
    await page.locator("main").getByRole("link", { name: "kiln.Furnace" }).click();
    await page.waitForURL(`${url}kiln.Furnace.html`);
  });

  test("from the index, the keyboard finds a module of the standard library", async () => {
    const { url } = await served({ "hostile.py": `"""zzfind ${HOSTILE}"""` });
    const page = await open(url);
    await expectAccessible(page);
    await page.keyboard.press("/");
    await page.keyboard.type("zzfind");
    await page.getByRole("option", { name: HOSTILE }).waitFor({ timeout: 90_000 });
    await page.getByRole("combobox").fill("module:textwrap");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${url}textwrap.html`);
  });

  test("the control page picks modules, saves and loads options, builds, and opens the result", async () => {
    const files = {
      "kiln.py": `${HEAD}def f():\n  ":${HOSTILE} *x"\n`,
      "notes.txt": "",
      "docs/use.md": "# Use\n\nMind the sulphur.",
    };
    const { controlUrl, url, cwd, ask } = await served(files);
    const page = await open(controlUrl);
    expect(page.url()).toBe(`${url}control-page.html`);
    for (const name of ["json", "kiln"]) {
      await page.getByLabel("A module, file").fill(name);
      await page.keyboard.press("Enter");
    }
    await page.getByRole("button", { name: "Remove json" }).click();
    await page.getByLabel("Project name").fill(HOSTILE);
    await page.getByLabel("Output folder").fill(".");
    await page.getByLabel("Folder of guides").fill("docs");
    await page.getByLabel("Source pages").selectOption("no");
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save options").click()]);
    const saved = readFileSync(await download.path(), "utf8");
    expect(saved).toMatch(/^\[tool\.pyglass\]\ntargets = \[ ?"kiln" ?\]\n.*source = false\n$/s);

    await page.reload();
    expect(await page.getByLabel("Project name").inputValue()).toBe(HOSTILE);
    expect(await page.getByLabel("Source pages").inputValue()).toBe("no");
    expect(await page.locator("#targets code").allTextContents()).toEqual(["kiln"]);
    await page.getByLabel("Project name").fill("Replaced by the file");
    await page.locator("#file").setInputFiles({ name: "p.toml", mimeType: "text/plain", buffer: Buffer.from(saved) });
    await page.getByText("Loaded p.toml.").waitFor();
    await page.getByRole("button", { name: "Build" }).click();
    await page.getByText(/Documented 1 module in .* \(1 warning\)/).waitFor({ timeout: 90_000 });
    expect(await page.locator("#warnings").textContent()).toMatch(/^kiln\.py:4: .*\[bad-markup\]$/);
    expect([existsSync(join(cwd, "kiln.html")), existsSync(join(cwd, "kiln-source.html"))]).toEqual([true, false]);
    expect((await ask("/last-build/notes.txt")).status).toBe(404);
    await expectAccessible(page);

    await page.goto(url + (await page.getByText("Open the result").getAttribute("href")));
    expect(await page.locator("h1").textContent()).toBe(HOSTILE);
    await page.getByRole("combobox").fill("sulphur");
    await page.getByRole("option", { name: "Mind the sulphur" }).click();
    expect(await page.locator("nav.site [aria-current=page]").textContent()).toBe("Use");
  });

  test("without the token the control page says where to get it, and a failed build says why", async () => {
    const { url, controlUrl } = await served({ "kiln.py": "" });
    const page = await open(`${url}control-page.html`);
    await page.getByText("the address that the server printed").waitFor();
    await page.goto(controlUrl);
    await page.getByLabel("A module, file").fill("klin");
    await page.getByRole("button", { name: "Build" }).click();
    await page.getByText(/The build failed: no module named 'klin'.*Did you mean 'kiln'/).waitFor({ timeout: 90_000 });
  });
});
