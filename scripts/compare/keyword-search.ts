/** `npx tsx scripts/compare/keyword-search.ts`: does `pyglass -k` find every module that `pydoc -k` does? */
import { execFileSync } from "node:child_process";
import { inScratchFolder, PYGLASS, required } from "../bench/measure.ts";

const WORDS = `zip json http socket thread sql parser test xml random unicode cache log time array
  protocol Database compress async math`.split(/\s+/);

/**
 * pydoc's own scanner, asked as `-k` asks it, but with the answer kept apart from what imported modules print.
 * Third-party compiled modules count only where their name has the word, since pyglass does not import them.
 */
const ORACLE = `
import importlib.machinery, json, os, pydoc, sys, sysconfig, warnings
warnings.simplefilter("ignore")
answer = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
words = sys.argv[1:]
del sys.argv[1:]
found = {word: [] for word in words}
for word in words:
    def note(path, name, synopsis):
        is_compiled = (path or "").endswith(tuple(importlib.machinery.EXTENSION_SUFFIXES))
        is_exempt = is_compiled and path.startswith(sysconfig.get_path("platlib"))
        if not is_exempt or word.lower() in name.lower():
            found[word].append(name)
    pydoc.ModuleScanner().run(note, word, onerror=lambda name: None)
json.dump(found, answer)
answer.close()
`;

const { python } = required("corpus");
const missed = await inScratchFolder((cwd) => {
  const run = ([program = "", ...args]: readonly string[]): string =>
    execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"], maxBuffer: 2 ** 28 });
  const expected: Record<string, string[]> = JSON.parse(run([python, "-c", ORACLE, ...WORDS]));
  console.log("| Word | pydoc | pyglass | Missed |\n|---|--:|--:|---|");
  return Object.entries(expected).flatMap(([word, names]) => {
    const lines = run([...PYGLASS, "-k", word, "--python", python]).split("\n");
    const ours = new Set(lines.flatMap((line) => line.split(" ")[0] || []));
    const lacking = names.filter((name) => !ours.has(name));
    console.log(`| ${word} | ${names.length} | ${ours.size} | ${lacking.join(", ")} |`);
    return lacking;
  });
});
console.log(`\n${missed.length} missed.`);
process.exitCode = missed.length > 0 ? 1 : 0;
