/**
 * Walks the site's main paths in a stock Firefox: from `file://`, then from the server, with an edit.
 * Usage: npx tsx scripts/trials/firefox.ts [FIREFOX], by default /usr/bin/firefox-esr. Run `npm run build` first.
 */
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, type Page } from "puppeteer-core";
import { build } from "../../src/index.ts";
import { serve } from "../../src/server/server.ts";

const methods = (prefix: string): string =>
  Array.from({ length: 45 }, (_, n) => `    def ${prefix}${n}(self):\n        "Does ${n}."\n`).join("");
const SOURCE = `"""Fires pots.

>>> fire()
1
"""
__docformat__ = "restructuredtext"
def _secret(): ...
class Base:
    "Smells of sulphur."
${methods("zap")}
class Oven(Base):
${methods("step")}`;

/** The expressions are text, since they run in the page. */
async function until(page: Page, expression: string): Promise<void> {
  await page.waitForFunction(`Boolean(${expression})`, { polling: 100 });
}

async function search(page: Page, words: string): Promise<void> {
  await page.keyboard.type(`/${words}`);
  await until(page, `document.querySelector('.search[aria-busy="false"] [role=option]')`);
}

const PATHS: Record<string, (page: Page, site: string) => Promise<void>> = {
  async "the keyboard finds and opens a name"(page, site) {
    await page.goto(`${site}index.html`);
    await search(page, "Oven.step30");
    await page.keyboard.press("Enter");
    await until(page, `document.querySelector("#step30:target") && document.querySelector(".outline")`);
  },
  async "a search of the text keeps the place"(page, site) {
    await page.goto(`${site}kiln.Oven.html#step20`);
    const before = await page.evaluate("scrollY");
    assert.notEqual(before, 0);
    await search(page, "sulphur");
    await until(page, `document.querySelector("[role=option]").innerText.includes("kiln.Base")`);
    await page.keyboard.press("Escape");
    assert.equal(await page.evaluate("scrollY"), before);
  },
  async "Back brings back a fold and the focus"(page, site) {
    await page.goto(`${site}kiln.Oven.html`);
    await page.locator(".inherited summary").click();
    await page.locator("main a[href$='#zap7']").click();
    await until(page, `document.querySelector("#zap7:target")`);
    await page.evaluate("setTimeout(() => history.back())");
    await until(page, `document.activeElement.matches("details[open] a[href$='#zap7']")`);
  },
  async "the switches hold from page to page"(page, site) {
    await page.goto(`${site}kiln.Base.html`);
    await page.locator("#show-private").click();
    await page.locator(".theme").click();
    await page.locator(".tree a[href='kiln.html']").click();
    await until(page, `document.querySelector("[data-theme=dark] #_secret")?.offsetHeight`);
  },
  async "Copy works, and a source link leads to its line"(page, site) {
    await page.goto(`${site}kiln.html#_secret`);
    await page.locator(".copy").click();
    await until(page, `document.querySelector(".copy").innerText === "Copied"`);
    await page.locator("#_secret .source").click();
    await until(page, `document.querySelector("#L7:target")`);
  },
  async "at 320 px nothing sticks out, and the menu opens"(page, site) {
    await page.setViewport({ width: 320, height: 600 });
    await page.goto(`${site}kiln.Oven.html`);
    await until(page, "document.documentElement.scrollWidth <= innerWidth");
    await page.locator(".menu").click();
    await until(page, `document.querySelector(".tree").offsetHeight`);
  },
};

const cwd = mkdtempSync(join(tmpdir(), "pyglass-firefox-"));
const file = join(cwd, "kiln", "__init__.py");
mkdirSync(join(cwd, "kiln"));
writeFileSync(file, SOURCE);
await build(["kiln"], { cwd, inspect: "never" });
const server = await serve(["kiln"], { cwd, inspect: "never" });
// Playwright drives only its own patched Firefox.
const browser = await launch({ browser: "firefox", executablePath: process.argv[2] ?? "/usr/bin/firefox-esr" });
const counts = { passed: 0, failed: 0 };

async function attempt(title: string, walk: (page: Page) => Promise<void>): Promise<void> {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 1400, height: 900 });
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  await walk(page).catch((error: unknown) => errors.push(String(error)));
  await context.close();
  counts[errors.length === 0 ? "passed" : "failed"]++;
  console.log(errors.length === 0 ? `ok      ${title}` : `FAILED  ${title}\n${errors.join("\n")}`);
}

try {
  console.log(await browser.version());
  for (const site of [`${pathToFileURL(join(cwd, "site")).href}/`, server.url])
    for (const [title, walk] of Object.entries(PATHS))
      await attempt(`${new URL(site).protocol} ${title}`, (page) => walk(page, site));
  await attempt("http: an edit shows on the open page", async (page) => {
    await page.goto(`${server.url}kiln.html`);
    writeFileSync(file, SOURCE.replace("Fires pots", "Fires bricks"));
    await until(page, `document.body.innerText.includes("Fires bricks")`);
  });
} finally {
  await browser.close();
  await server.close();
  rmSync(cwd, { recursive: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed === 0 ? 0 : 1;
