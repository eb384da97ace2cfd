/**
 * The first code to run: shows a cached page, or starts the bundle from its cached bytecode.
 * The bundle is also an ordinary CommonJS file, as a Worker needs.
 */

import { chmodSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { ANYWHERE } from "../storage/boundary.ts";
import { hashOf, readCachedBytes, writeCachedBytes } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { readBytes } from "../storage/read-file.ts";
import { stampOf } from "../storage/stamp.ts";
import { readCodeCache, shippedEntry, writeCodeCache } from "./code-cache.ts";
import { isUnconfigured } from "./config-file.ts";
import { statusAfter } from "./failure.ts";
import { cachedPage } from "./page-cache.ts";
import { page } from "./pager.ts";

/** The names of the files in `commands/`, filled in by the build. */
declare const COMMAND_NAMES: readonly string[];

/** After this many different command lines, the cache holds nearly all that a command ever runs. */
const MAX_COMMAND_LINES = 16;

/** They run so much of the bundle that loading all its bytecode pays: it saves a seventh of a small tree's build. */
const LONG_COMMANDS = ["build", "check", "diff", "dump", "epydoc", "sphinx-build"];

/** The server runs for long enough to gain from all that the compiler can do. */
const TUNED_COMMANDS = [...LONG_COMMANDS, "search", "show"];

/**
 * Only Node 20's V8 is known to have these. The figures are the CPU time that each saves by itself. Together they save
 * about 15% of a look-up or the first search, and a quarter of a build.
 */
const FLAGS_FOR_V8_11 = [
  // Inline only small functions: 18% of Twisted's build, 12% of Rich's.
  "--max-inlined-bytecode-size=60",
  // Optimise a function later: 15% of a look-up, 10% of a build. Without the last two, which keep a large function from
  // waiting longer still, the main thread takes a fifth longer over Twisted.
  "--interrupt-budget=550000 --ticks-before-optimization=1 --bytecode-size-allowance-per-tick=3000",
  // V8 discards optimised code whenever it changes a pretenuring decision: 4% of Twisted's build.
  "--no-allocation-site-pretenuring",
];

/** With Node 22 it saves 12% of Rich's build, 16% of the first search and 21% of Twisted's build. */
const FLAG_FOR_LATER_V8 = "--no-turbo-inlining";

/**
 * A command runs much code a few thousand times each, and V8's optimising compiler takes over half as long as the
 * command itself. When there is no spare core for it, these flags make it do less.
 */
function tuneCompiler(requireBeside: NodeJS.Require): void {
  if (availableParallelism() > 2) return;
  const flags = process.versions.v8.startsWith("11.") ? FLAGS_FOR_V8_11.join(" ") : FLAG_FOR_LATER_V8;
  requireBeside("node:v8").setFlagsFromString(flags);
}

/** Indexing drops each package when it is done. Collecting sooner takes the peak from 400 MB to 260, in the same time. */
function collectSooner(requireBeside: NodeJS.Require): void {
  requireBeside("node:v8").setFlagsFromString("--heap-growing-percent=50");
}

interface Bundle {
  exports: { main?: (args: readonly string[], commands: readonly string[]) => Promise<void> };
  /** A script from cached bytecode cannot use `import()` itself. */
  importModule: (specifier: string) => Promise<unknown>;
}

export function launch(bundleFile: string, args: readonly string[], requireBeside: NodeJS.Require): void {
  const command = COMMAND_NAMES.find((name) => name === args[0]) ?? "show";
  const usesCache = !args.includes("--no-cache");
  const cached = usesCache && command === "show" ? cachedPage(args) : undefined;
  try {
    if (cached) {
      page(cached.text, cached.title);
      return;
    }
    if (TUNED_COMMANDS.includes(command)) tuneCompiler(requireBeside);
    if (command === "search") collectSooner(requireBeside);
    // Loading the bundle with all commands makes a short look-up about a tenth slower.
    if (command === "show" && isPlainLookUp(args))
      runBundle(join(dirname(bundleFile), "look-up.cjs"), args, requireBeside, "look-up");
    else runBundle(bundleFile, args, requireBeside, usesCache ? command : undefined);
  } catch (error) {
    process.exitCode = statusAfter(error);
  }
}

/** Only names, and none that is a word of the command line. */
function isPlainLookUp(args: readonly string[]): boolean {
  const [first] = args;
  if (first === undefined || ["show", "help", "modules"].includes(first)) return false;
  return !args.some((arg) => arg.startsWith("-")) && isUnconfigured();
}

function compiled(bundleFile: string, code: Buffer, cachedData?: Buffer): Script {
  // The build makes sure that the bundle is ASCII, which is read without decoding.
  const source = `(function (exports, require, module, __filename, __dirname) {${code.toString("latin1")}\n})`;
  return new Script(source, { filename: bundleFile, cachedData });
}

/** For the build: compiles every function of the bundle, as pip compiles the modules that it installs. */
export function precompile(bundleFile: string, requireBeside: NodeJS.Require): void {
  tuneCompiler(requireBeside);
  const { setFlagsFromString } = requireBeside("node:v8");
  const code = readBytes(bundleFile, "source", ANYWHERE);
  setFlagsFromString("--no-lazy");
  const script = compiled(bundleFile, code);
  // V8 accepts bytecode only under the flags that were set when it was written.
  setFlagsFromString("--lazy");
  const entry = shippedEntry(bundleFile, code);
  writeCachedBytes(entry, () => [script.createCachedData()]);
  // Unlike a cache, it is for every user of the installation.
  chmodSync(entry.file, 0o644);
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

  const code = readBytes(bundleFile, "source", ANYWHERE);
  const wantsShipped = cache === undefined && LONG_COMMANDS.includes(args[0] ?? "");
  const shipped = wantsShipped ? readCachedBytes(shippedEntry(bundleFile, code)) : undefined;
  const script = compiled(bundleFile, code, cache?.bytecode ?? shipped);
  const isWhollyCompiled = shipped !== undefined && !script.cachedDataRejected;
  const commandLines = cache === undefined || script.cachedDataRejected ? [] : cache.commandLines;
  const line = hashOf(args.join(" "));
  if (usesCache && !isWhollyCompiled && commandLines.length < MAX_COMMAND_LINES && !commandLines.includes(line)) {
    process.once("exit", () =>
      writeCodeCache(file, identity, () => ({
        bytecode: script.createCachedData(),
        commandLines: [...commandLines, line],
      })),
    );
  }
  const bundle: Bundle = { exports: {}, importModule: (specifier) => import(specifier) };
  script.runInThisContext()(bundle.exports, requireBeside, bundle, bundleFile, dirname(bundleFile));
  void bundle.exports.main?.(args, COMMAND_NAMES);
}
