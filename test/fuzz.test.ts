import { join } from "node:path";
import { expect, test } from "vitest";
import { mutated, seeded } from "../scripts/fuzz/mutate.ts";
import { shortSources, sourcesIn } from "../scripts/fuzz/samples.ts";
import { readAsPython } from "../scripts/fuzz/subjects.ts";
import { installed } from "../scripts/support/pythons.ts";

const corpus = installed("corpus");

test.skipIf(!corpus)("damaged source still gives a dump and a site", () => {
  const samples = shortSources(sourcesIn(join(corpus.sitePackages, "rich")));
  const random = seeded(7);
  for (let run = 0; run < 300; run++) {
    const text = mutated(random, samples);
    expect(() => readAsPython(text), text).not.toThrow();
  }
});
