/** Holds today's product to each release. The records are made once, by scripts/generate/release-record.ts: never edit them. */
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { Product, RELEASE_TESTS } from "../../scripts/support/release/product.ts";
import { SURVEYS } from "../../scripts/support/release/surveys.ts";

const CHECKOUT = join(RELEASE_TESTS, "../..");

function freshProduct() {
  const product = new Product(CHECKOUT);
  onTestFinished(() => product.remove());
  return product;
}

describe.each(readdirSync(join(RELEASE_TESTS, "records")))("release %s", (commit) => {
  const recorded = (name) => join(RELEASE_TESTS, "records", commit, name);
  const surveyed = new Product(CHECKOUT);
  afterAll(() => surveyed.remove());

  test.each(Object.keys(SURVEYS))("nothing is lost of its %s", async (name) => {
    const promised = readFileSync(recorded(`${name}.txt`), "utf8")
      .trimEnd()
      .split("\n");
    const offered = new Set(await SURVEYS[name](surveyed));
    expect(promised.length).toBeGreaterThan(5);
    expect(promised.filter((fact) => !offered.has(fact))).toEqual([]);
  });

  test("its dump shows no change in the same code, and shows a real one", () => {
    const product = freshProduct();
    const diff = () => JSON.parse(product.run("diff", recorded("dump.json"), "src/bakery"));
    expect(diff()).toMatchObject({ isBreaking: false, changes: [] });
    writeFileSync(join(product.sample, "src/bakery/ovens/stone.py"), "");
    expect(diff).toThrow(/status 1.*"bakery\.ovens\.stone\.StoneOven"/s);
  });

  test("its baseline still accepts each finding, and no other", () => {
    const product = freshProduct();
    copyFileSync(recorded("baseline.json"), join(product.sample, "baseline.json"));
    const accepted = JSON.parse(readFileSync(recorded("baseline.json"), "utf8")).findings.length;
    expect(JSON.parse(product.run("check"))).toMatchObject({ findings: [], baseline: { accepted, gone: 0 } });
    writeFileSync(join(product.sample, "src/bakery/cakes.py"), "");
    expect(() => product.run("check")).toThrow(/status 1.*"bakery\.cakes"/s);
  });

  test("its list of written files still tells what a build may remove", () => {
    const product = freshProduct();
    const inSite = (name) => join(product.sample, "public", name);
    mkdirSync(inSite(""));
    copyFileSync(recorded("file-list"), inSite(".pyglass-files"));
    copyFileSync(recorded("written-page"), inSite("bakery.ovens.stone.html"));
    writeFileSync(inSite("CNAME"), "The user's own file.");
    product.run("build", "--exclude", "bakery.ovens.stone");
    expect(["bakery.ovens.stone.html", "CNAME"].filter((name) => existsSync(inSite(name)))).toEqual(["CNAME"]);
  });

  test("the settings of its [tool.pyglass] table still take effect", () => {
    const product = freshProduct();
    product.run("build");
    const read = (name) => readFileSync(join(product.sample, "public", name), "utf8");
    const page = read("bakery.html");
    for (const text of [
      "The Bakery",
      'href="https://example.org/bakery"',
      "https://example.org/bakery/blob/main/src/bakery/_core.py#L",
      "https://example.org/mill/api.html#mill.Flour",
      "pyglass-logo.svg",
    ])
      expect(page).toContain(text);
    expect(read("pyglass-custom.css")).toContain("brown");
    expect(read("bakery.Oven.html")).toMatch(/<svg.*StoneOven.*<\/svg>/s);
    expect(existsSync(join(product.sample, "public/bakery.vendored.html"))).toBe(false);
  });
});
