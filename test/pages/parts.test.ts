import { describe, expect, test } from "vitest";
import { checkLinks } from "../../scripts/support/dead-links.ts";
import { CHROMIUM, useBrowser } from "../support/browser.ts";
import { sharedSite } from "../support/site.ts";

const padding = `    # ${"x".repeat(400)}\n`;
const functions = Array.from({ length: 4100 }, (_, n) => `def f${n}():\n${padding}    "Like :func:\`f4099\`."\n`);

describe("a module too large for one page", () => {
  const site = sharedSite({ "m.py": `"""Many."""\n${functions.join("")}` }, { cache: false });

  test("comes in parts, and links lead to the part that has the member", () => {
    expect(site.files).toEqual(expect.arrayContaining(["m.html", "m-part-2.html", "m-part-3.html"]));
    expect(site.read("m.html").split('class="member"')).toHaveLength(2001);
    expect(site.read("m-part-3.html")).toContain('<div class="member" id="f4099">');
    expect(site.read("m.html")).toContain('<a href="m-part-3.html#f4099"><code>f4099()');
  });

  test("keeps every member's anchor at the old address", () => {
    expect(site.read("m.html")).toContain('<a id="f2000" href="m-part-2.html#f2000">');
    expect(new Set(site.read("m.html").match(/ id="f\d+"/g)).size).toBe(4100);
  });

  test("has its source in parts that start at a definition", () => {
    const firstLine = Number(/data-first-line="(\d+)" aria-current/.exec(site.read("m-source-part-2.html"))[1]);
    expect((firstLine - 2) % 3).toBe(0);
    expect(site.read("m-part-3.html")).toContain('href="m-source-part-2.html#L12299"');
  });

  describe.skipIf(!CHROMIUM)("in a browser", () => {
    const open = useBrowser();
    test.each([
      ["m.html#f2500", "m-part-2.html#f2500"],
      ["m-source.html#L12299", "m-source-part-2.html#L12299"],
    ])("%s goes on to %s", async (old, now) => {
      const page = await open(site.urlOf(old));
      await expect.poll(() => page.url(), { timeout: 20_000 }).toBe(site.urlOf(now));
    });
  });

  test("has no dead link", () => {
    expect(checkLinks(site.folder).faults).toEqual([]);
  });
});
