/** Starts the bundle from its cached bytecode. The bundle is also an ordinary CommonJS file, as a Worker needs. */
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { cacheFolder } from "../discover/cache-folder.ts";
import { readCodeCache, writeCodeCache } from "./code-cache.ts";

/** The names of the files in `commands/`, filled in by the build. */
declare const COMMAND_NAMES: readonly string[];

/** After this many different command lines, the cache holds nearly all that a command ever runs. */
const MAX_LEARNED = 16;

interface Bundle {
  exports: { main?: (args: readonly string[]) => Promise<void> };
  /** A script from cached bytecode cannot use `import()` itself. */
  importModule: (specifier: string) => Promise<unknown>;
}

export function launch(bundleFile: string, args: readonly string[], requireBeside: NodeJS.Require): void {
  const { size, mtimeMs, ctimeMs } = statSync(bundleFile);
  const identity = [bundleFile, size, mtimeMs, ctimeMs, process.execPath, process.version, process.execArgv].join();
  // One for each command, so that a look-up does not load what only a build runs.
  const command = COMMAND_NAMES.find((name) => name === args[0]) ?? "show";
  const file = join(cacheFolder(process.env), "code", `${process.version}-${command}`);
  const usesCache = !args.includes("--no-cache");
  const cache = usesCache ? readCodeCache(file, identity) : undefined;

  // The build makes sure that the bundle is ASCII, which is read without decoding.
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(bundleFile, "latin1")}\n})`;
  const script = new Script(source, { filename: bundleFile, cachedData: cache?.bytecode });
  const learned = cache === undefined || script.cachedDataRejected ? [] : cache.learned;
  const line = fingerprintOf(args);
  if (usesCache && learned.length < MAX_LEARNED && !learned.includes(line)) {
    process.once("exit", () =>
      writeCodeCache(file, identity, () => ({ bytecode: script.createCachedData(), learned: [...learned, line] })),
    );
  }
  const bundle: Bundle = { exports: {}, importModule: (specifier) => import(specifier) };
  script.runInThisContext()(bundle.exports, requireBeside, bundle, bundleFile, dirname(bundleFile));
  void bundle.exports.main?.(args);
}

function fingerprintOf(args: readonly string[]): string {
  const text = args.join(" ").slice(0, 200);
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash.toString(36);
}
