/**
 * Records what a release offers and stores, for test/release/ to hold later versions to. Run it once for each release:
 *
 *     npx tsx scripts/generate/release-record.ts BUILT_CHECKOUT
 */
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Product, RELEASE_TESTS } from "../support/release/product.ts";
import { SURVEYS } from "../support/release/surveys.ts";

const [checkout] = process.argv.slice(2);
if (checkout === undefined) throw new Error("Give the folder of a built checkout of the release.");
const commit = execFileSync("git", ["rev-parse", "--short=7", "HEAD"], { cwd: checkout, encoding: "utf8" }).trim();
const record = join(RELEASE_TESTS, "records", commit);
mkdirSync(record, { recursive: true });

const product = new Product(resolve(checkout));
try {
  for (const [name, survey] of Object.entries(SURVEYS)) {
    const facts = [...new Set(await survey(product))].filter(Boolean).sort();
    writeFileSync(join(record, `${name}.txt`), `${facts.join("\n")}\n`);
  }
  writeFileSync(join(record, "dump.json"), product.run("dump").replaceAll(product.sample, "/sample"));
  product.run("check", "--update-baseline");
  copyFileSync(join(product.sample, "baseline.json"), join(record, "baseline.json"));
  copyFileSync(join(product.sample, "public/.pyglass-files"), join(record, "file-list"));
  copyFileSync(join(product.sample, "public/bakery.ovens.stone.html"), join(record, "written-page"));
} finally {
  product.remove();
}
