/** Builds dist/: the command, the library with its types, and what runs in the browser. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** Each file appears whole or not at all, so a command that is running meanwhile is not disturbed. */
async function bundle(options: BuildOptions, rewrite = (text: string): string => text): Promise<void> {
  const { outputFiles = [] } = await build({ bundle: true, write: false, logLevel: "warning", ...options });
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, rewrite(text));
    renameSync(`${path}.${process.pid}`, path);
  }
}

const forNode: BuildOptions = { platform: "node", target: "node20" };

/** Commander loads this for subcommands that are programs, which we have none of. It brings in `net` and all streams. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  setup(builder) {
    builder.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
    }));
  },
};

/** Ordinary look-ups need these, so they share the bundle's cached bytecode. They still run only on first use. */
const bundledOnFirstUse: Plugin = {
  name: "bundled-on-first-use",
  setup(builder) {
    const lazy = /createRequire\(import\.meta\.url\)(?=\("(?:markdown-it|htmlparser2|get-east-asian-width)"\))/g;
    builder.onLoad({ filter: /[\\/]src[\\/](?:markup|render)[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(lazy, "require"),
      loader: "ts",
    }));
  },
};

const COMMAND_BANNER =
  '"use strict";const bundleUrl = require("node:url").pathToFileURL(__filename).href,' +
  "importModule = module.importModule ?? ((specifier) => import (specifier));";

/** What src/cli/launcher.ts counts on. esbuild leaves other characters only in comments and regular expressions. */
function forLauncher(code: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return code.replace(/(?<![\w$."'`\\])import\(/g, "importModule(").replace(/[^\0-\x7f]/g, escaped);
}

const commandNames = readdirSync("src/cli/commands").map((file) => file.replace(/\.ts$/, ""));

/** CommonJS starts faster than a module. Heavy dependencies are required on first use, so they stay outside. */
function commandBundle(entryPoint: string, outfile: string): Promise<void> {
  const options: BuildOptions = {
    ...forNode,
    entryPoints: [entryPoint],
    outfile,
    format: "cjs",
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: COMMAND_BANNER },
    plugins: [lazyChildProcess, bundledOnFirstUse],
  };
  return bundle(options, forLauncher);
}

await Promise.all([
  commandBundle("src/cli/main.ts", "dist/cli.cjs"),
  commandBundle("src/cli/look-up-main.ts", "dist/look-up.cjs"),
  bundle({
    ...forNode,
    entryPoints: ["src/cli/launcher.ts"],
    outfile: "dist/launcher.cjs",
    format: "cjs",
    define: { COMMAND_NAMES: JSON.stringify(commandNames), "import.meta.url": "__filename" },
  }),
  bundle({ ...forNode, entryPoints: ["src/build/output/thread-main.ts"], outfile: "dist/writer.cjs", format: "cjs" }),
  bundle({
    ...forNode,
    entryPoints: ["src/build/typst/relay-thread.ts"],
    outfile: "dist/typst-relay.cjs",
    format: "cjs",
  }),
  bundle({ ...forNode, entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "esm", packages: "external" }),
  bundle({
    entryPoints: ["web/pyglass.ts", "web/pyglass.css", "web/server/pyglass-server.ts", "web/server/pyglass-server.css"],
    entryNames: "[name]",
    outdir: "dist/web",
    minify: true,
    target: ["chrome112", "firefox117", "safari16.5"],
  }),
]);

// In a process of its own, since V8 accepts bytecode only under the flags that it was made with.
const PRECOMPILE = 'require("./dist/launcher.cjs").precompile(require("node:path").resolve("dist/cli.cjs"), require)';
execFileSync(process.execPath, ["-e", PRECOMPILE], { stdio: "inherit" });

if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
