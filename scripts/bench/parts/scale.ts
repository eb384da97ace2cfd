/** Ten copies of Twisted, each under a name of its own, as one site. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { around, job, type Part, PYGLASS } from "../measure.ts";

export const measure: Part = (corpus, scratch) => {
  const [twisted, site] = [join(corpus.sitePackages, "twisted"), join(scratch, "site")];
  const names = Array.from({ length: 10 }, (_, number) => `twiste${number}`);
  for (const file of readdirSync(twisted, { recursive: true, encoding: "utf8" })) {
    for (const name of /\.pyi?$/.test(file) ? names : []) {
      mkdirSync(dirname(join(scratch, name, file)), { recursive: true });
      const text = readFileSync(join(twisted, file), "latin1").replace(/\btwisted\b/g, name);
      writeFileSync(join(scratch, name, file), text, "latin1");
    }
  }
  const options = { cwd: scratch, prepare: () => rmSync(site, { recursive: true, force: true }) };
  const build = [...PYGLASS, "build", "--python", corpus.python, "-o", site, "--no-cache"];
  const { long: ten, short: one } = around(
    job([...build, ...names], options),
    job([...build, ...names.slice(0, 1)], options),
  );
  const note = `${(ten.seconds / one.seconds).toFixed(1)} times the time`;
  return [{ work: "Ten times Twisted, no cache", ours: ten, peer: { name: "one copy", ...one }, note }];
};
