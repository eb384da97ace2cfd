/**
 * The first code to run: shows a cached page, or starts the bundle from its cached bytecode.
 * The bundle is also an ordinary CommonJS file, as a Worker needs.
 */

import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { ANYWHERE } from "../storage/boundary.ts";
import { hashOf } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { readBytes } from "../storage/read-file.ts";
import { stampOf } from "../storage/stamp.ts";
import { readCodeCache, writeCodeCache } from "./code-cache.ts";
import { statusAfter } from "./failure.ts";
import { cachedPage } from "./page-cache.ts";
import { page } from "./pager.ts";

/** The names of the files in `commands/`, filled in by the build. */
declare const COMMAND_NAMES: readonly string[];

/** After this many different command lines, the cache holds nearly all that a command ever runs. */
const MAX_COMMAND_LINES = 16;

const LONG_COMMANDS = ["build", "check", "diff", "dump", "epydoc", "sphinx-build"];

/** Only Node 20's V8 is known to have all of these. */
const FLAGS_FOR_V8_11 = [
  // Cheaper compiling.
  "--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=300",
  "--no-turbo-inline-array-builtins --no-turbo-loop-peeling",
  // Optimise a function by its run time alone, regardless of its size or of changes in its type feedback.
  "--interrupt-budget=550000 --ticks-before-optimization=1 --bytecode-size-allowance-per-tick=3000",
  // Inline caches hold four hidden classes by default, and strings alone have more.
  "--max-valid-polymorphic-map-count=10",
  // V8 discards optimised code whenever it changes a pretenuring decision.
  "--no-allocation-site-pretenuring",
];

/**
 * A long command runs much code a few thousand times each, and V8's optimising compiler takes over half as long as the
 * command itself. When there is no spare core for it, these flags make it do less.
 */
function tuneForLongCommand(requireBeside: NodeJS.Require): void {
  if (availableParallelism() > 2) return;
  const flags = process.versions.v8.startsWith("11.") ? FLAGS_FOR_V8_11.join(" ") : "--no-turbo-inlining";
  requireBeside("node:v8").setFlagsFromString(flags);
}

interface Bundle {
  exports: { main?: (args: readonly string[]) => Promise<void> };
  /** A script from cached bytecode cannot use `import()` itself. */
  importModule: (specifier: string) => Promise<unknown>;
}

export function launch(bundleFile: string, args: readonly string[], requireBeside: NodeJS.Require): void {
  const command = COMMAND_NAMES.find((name) => name === args[0]) ?? "show";
  if (LONG_COMMANDS.includes(command)) tuneForLongCommand(requireBeside);
  const usesCache = !args.includes("--no-cache");
  const cached = usesCache && command === "show" ? cachedPage(args) : undefined;
  try {
    if (cached) page(cached.text, cached.title);
    else runBundle(bundleFile, args, requireBeside, usesCache ? command : undefined);
  } catch (error) {
    process.exitCode = statusAfter(error);
  }
}

/** Each command has its own bytecode, so that a look-up does not load what only a build runs. */
function runBundle(
  bundleFile: string,
  args: readonly string[],
  requireBeside: NodeJS.Require,
  cacheName?: string,
): void {
  const identity = [bundleFile, stampOf(bundleFile), process.execPath, process.version, process.execArgv].join();
  const file = join(cacheFolder(process.env), "code", `${process.version}-${cacheName}`);
  const usesCache = cacheName !== undefined;
  const cache = usesCache ? readCodeCache(file, identity) : undefined;

  // The build makes sure that the bundle is ASCII, which is read without decoding.
  const code = readBytes(bundleFile, "source", ANYWHERE).toString("latin1");
  const source = `(function (exports, require, module, __filename, __dirname) {${code}\n})`;
  const script = new Script(source, { filename: bundleFile, cachedData: cache?.bytecode });
  const commandLines = cache === undefined || script.cachedDataRejected ? [] : cache.commandLines;
  const line = hashOf(args.join(" "));
  if (usesCache && commandLines.length < MAX_COMMAND_LINES && !commandLines.includes(line)) {
    process.once("exit", () =>
      writeCodeCache(file, identity, () => ({
        bytecode: script.createCachedData(),
        commandLines: [...commandLines, line],
      })),
    );
  }
  const bundle: Bundle = { exports: {}, importModule: (specifier) => import(specifier) };
  script.runInThisContext()(bundle.exports, requireBeside, bundle, bundleFile, dirname(bundleFile));
  void bundle.exports.main?.(args);
}
