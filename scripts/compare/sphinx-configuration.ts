/** `tsx scripts/compare/sphinx-configuration.ts PYTHON CONF.PY...`: the evaluated settings beside those from running each file. */
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { readSphinxConfiguration, type SphinxConfiguration } from "../../src/documents/sphinx/configuration/index.ts";
import { SETTINGS } from "../../src/documents/sphinx/configuration/settings.ts";
import { readMetadata } from "../../src/metadata/index.ts";
import type { Diagnostic } from "../../src/model/diagnostic.ts";
import { checkoutAround } from "../../src/storage/boundary.ts";

const [executable = "python", ...files] = process.argv.slice(2);
const totals = { projects: 0, whollyRight: 0, values: 0, right: 0, warned: 0, silent: 0 };

/** Python's sets have no order. */
function factsOf({ settings, themeLogos, searchPath, declarations }: SphinxConfiguration): Record<string, unknown> {
  const sorted = {
    nitpick_ignore: settings.nitpick_ignore.toSorted(),
    nitpick_ignore_regex: settings.nitpick_ignore_regex.toSorted(),
    myst_enable_extensions: settings.myst_enable_extensions.toSorted(),
  };
  return { ...settings, ...sorted, ...declarations, extensions: settings.extensions, ...themeLogos, searchPath };
}

for (const file of files) {
  const said: Diagnostic[] = [];
  const options = {
    metadata: readMetadata(checkoutAround(dirname(file))),
    report: (each: Diagnostic) => said.push(each),
  };
  const expected = factsOf(readSphinxConfiguration(file, { ...options, runner: { executable, env: {} } }));
  const failure = said.find(({ message }) => message.startsWith("running it failed"));
  said.length = 0;
  const found = factsOf(readSphinxConfiguration(file, options));
  console.log(failure ? `${file}: not compared: ${failure.message}` : file);
  for (const { line, message } of said) console.log(`  ${line}: ${message}`);
  if (failure) continue;
  const defaults = new Map(Object.entries(SETTINGS).map(([name, { fallback }]) => [name, fallback]));
  const isSet = (name: string, value: unknown): boolean =>
    defaults.has(name) ? !isDeepStrictEqual(value, defaults.get(name)) : Object.keys(value ?? {}).length > 0;
  const names = Object.keys(expected).filter(
    (name) => name !== "html_short_title" && (isSet(name, expected[name]) || isSet(name, found[name])),
  );
  const wrong = names.filter((name) => !isDeepStrictEqual(found[name], expected[name]));
  for (const name of wrong) {
    const isWarned = said.some(
      ({ message }) =>
        message.includes(`'${name === "html_title" ? "release" : name}'`) || message.startsWith("settings may"),
    );
    totals[isWarned ? "warned" : "silent"]++;
    if (!isWarned)
      console.log(`  SILENT ${name}: ${JSON.stringify(found[name])}, not ${JSON.stringify(expected[name])}`);
  }
  totals.projects++;
  totals.whollyRight += Number(wrong.length === 0);
  totals.values += names.length;
  totals.right += names.length - wrong.length;
}
console.log(totals);
