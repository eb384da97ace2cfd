/** Rich's site beside those of other builders, each with source pages and search. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inTurns, job, type Part, PYGLASS, required } from "../measure.ts";

export const measure: Part = (corpus, scratch) => {
  const [rich, site, docs] = [join(corpus.sitePackages, "rich"), join(scratch, "site"), join(scratch, "docs")];
  mkdirSync(docs);
  writeFileSync(join(docs, "index.rst"), "Rich\n====\n\n.. toctree::\n");
  const extensions = ["autoapi.extension", "sphinx.ext.napoleon", "sphinx.ext.viewcode"];
  writeFileSync(
    join(docs, "conf.py"),
    `extensions = ${JSON.stringify(extensions)}\nautoapi_dirs = ${JSON.stringify([rich])}\n`,
  );
  const options = { cwd: scratch, prepare: () => rmSync(site, { recursive: true, force: true }) };
  const { python } = required("peers");
  const work = "Rich's whole site, no cache";
  // pdoc follows a package's `__all__`, which in Rich names no submodule.
  const modules = `import pkgutil, runpy, sys
sys.path.append(${JSON.stringify(corpus.sitePackages)})
names = ["rich." + found.name for found in pkgutil.iter_modules([${JSON.stringify(rich)}]) if found.name[0] != "_"]
sys.argv[1:] = ["-d", "google", "-o", "site", "rich", *names]
runpy.run_module("pdoc", run_name="__main__")`;
  const { ours, pdoc, sphinx } = inTurns(3, {
    pdoc: job([python, "-c", modules], options),
    ours: job([...PYGLASS, "build", rich, "--python", corpus.python, "-o", site, "--no-cache"], options),
    sphinx: job([python, "-m", "sphinx", "-q", docs, site], options),
  });
  return [
    { work, ours, peer: { name: "pdoc", ...pdoc }, note: "pdoc imports the code, and leaves out private modules" },
    { work, ours, peer: { name: "Sphinx with AutoAPI", ...sphinx } },
  ];
};
